/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PIXELS_H
#define LCDCTL_PIXELS_H

#include "graphics/shape.h"
#include "text/layout.h"

/* The rows of a layout, shaped in a font. Initialize it to zero, and set the font. */
struct pixel_text {
	struct font *font;
	struct shape rows[LAYOUT_ROWS];
	long overshoot;		/* how far the first row's accents reach above it */
};

/* A single line at any place; top is that of a row of the font's line_height. */
size_t pixels_line_width(struct font *font, const struct text *line);
void pixels_draw_line(struct font *font, const struct text *line, struct picture *picture, long x,
		      long top);

struct font *pixels_largest_font(struct font *font, const struct text *text, unsigned int width,
				 unsigned int height);
void pixels_measure(struct font *font, const struct text *text, uint16_t *widths);
void pixels_shape(struct pixel_text *shaped, const struct layout *layout);
void pixels_draw(struct pixel_text *shaped, const struct layout *layout, size_t step,
		 bool centred, struct picture *picture);
void pixels_free(struct pixel_text *shaped);

#endif
