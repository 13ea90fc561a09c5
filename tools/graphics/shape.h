/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SHAPE_H
#define LCDCTL_SHAPE_H

#include "graphics/font.h"
#include "graphics/picture.h"

struct placed_glyph {
	struct glyph_id id;
	size_t character;	/* the index of the first character that it stands for */
	int advance;
	int right, up;		/* its offset from the pen */
};

/* The glyphs of a line, from left to right. The owner frees glyphs. */
struct shape {
	struct placed_glyph *glyphs;
	size_t count, capacity;
};

struct shape shape_line(struct font *font, const uint32_t *codes, size_t length);
long shape_rise(const struct shape *shape, struct font *font);
void shape_draw(const struct shape *shape, struct font *font, struct picture *picture, long x,
		long baseline);

#endif
