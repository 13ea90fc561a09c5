/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_GLYPH_H
#define LCDCTL_GLYPH_H

#include <stdbool.h>

/* A blank that is one column wide in every font */
#define FIGURE_SPACE	0x2007

/* U+2589 to U+258F are 7/8 to 1/8 as wide, and U+2587 down to U+2581 7/8 to 1/8 as high. */
#define FULL_BLOCK	0x2588
#define EIGHTHS		8

/* A character's picture. The pen is at its start, on the baseline. The owner frees pixels. */
struct glyph {
	int left, top;		/* of the top left corner: right of the pen, and above it */
	int advance;		/* how far the pen moves */
	unsigned int width, height;	/* of the array of pixels */
	unsigned int scale;	/* each of these is drawn as a square of this side */
	bool *pixels;
};

#endif
