/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FONT_H
#define LCDCTL_FONT_H

#include <stdbool.h>
#include <stdint.h>

#include "graphics/glyph.h"

#define MIN_FONT_SIZE		5
#define MAX_FONT_SIZE		256

#define GLYPH_CACHE_SIZE	512

/* A glyph of a face; or without a face, the glyph that signs.c has for a code point */
struct glyph_id {
	struct face *face;
	unsigned int index;
};

/* A font at one size. What its own face lacks comes from any other that is installed. */
struct font {
	unsigned int size;	/* all lengths are in pixels */
	unsigned int ascent, line_height;
	unsigned int column;	/* the advance of a digit */
	unsigned int cap_height;	/* the height of a digit */

	struct font_family *family;
	struct face *face;
	unsigned int face_size;	/* what the faces are set to */
	bool is_pixel_font;	/* the face is one of the default bitmap fonts */
	unsigned int ascii[128];	/* the face's glyph indices, since most text is ASCII */
	struct {
		struct glyph_id id;
		struct glyph glyph;
	} cache[GLYPH_CACHE_SIZE];
};

/* Returns NULL after a message. NULL and 0 stand for the default name and size. */
struct font *font_open(const char *name, unsigned int size);
/* The same font at another size, which is kept for the next call. This cannot fail. */
struct font *font_at_size(struct font *font, unsigned int size);
/* Closes all sizes of the font. */
void font_close(struct font *font);

bool font_has(struct font *font, uint32_t code);
/* If no face has the character, this is the font's glyph for a missing one. */
struct glyph_id font_find(struct font *font, uint32_t code);
/* The result is valid until the next call. */
const struct glyph *font_glyph(struct font *font, struct glyph_id id);

#endif
