/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FONT_H
#define LCDCTL_FONT_H

#include <fontconfig/fontconfig.h>
#include <freetype/freetype.h>
#include <stdbool.h>
#include <stdint.h>

#define MIN_FONT_SIZE		5
#define MAX_FONT_SIZE		256

/* Hinted for pixels that are dark or light, which keeps stems one pixel wide */
#define FONT_LOAD_FLAGS		FT_LOAD_TARGET_MONO

#define GLYPH_CACHE_SIZE	512

/* A blank that is one column wide in every font */
#define FIGURE_SPACE		0x2007

struct glyph {
	FT_Face face;
	unsigned int index;
	int left, top;		/* of the pixels, right of the pen and above it */
	int advance;
	unsigned int width, height;
	bool *pixels;
};

/* A chosen face, and behind it all others that fontconfig has, for what it lacks */
struct font {
	unsigned int size;	/* all of these are in pixels */
	unsigned int ascent, line_height;
	unsigned int column;	/* the advance of a digit */
	unsigned int cap_height;	/* the height of a digit */

	const char *name;
	struct font *next;	/* a ring of the sizes in use */

	FT_Library library;
	FcFontSet *patterns;
	FT_Face *faces;		/* for each pattern; opened when needed */
	struct glyph cache[GLYPH_CACHE_SIZE];
};

/* FreeType's lengths are in 64ths of a pixel. */
static inline int to_pixels(long length)
{
	return (length + (length < 0 ? -32 : 32)) / 64;
}

struct font *font_open(const char *name, unsigned int size);
struct font *font_at_size(struct font *font, unsigned int size);
bool font_has(struct font *font, uint32_t code);
void font_close(struct font *font);
FT_Face font_face_for(struct font *font, uint32_t code);
unsigned int font_index(FT_Face face, uint32_t code);
const struct glyph *font_glyph(struct font *font, FT_Face face, unsigned int index);

#endif
