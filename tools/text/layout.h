/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_LAYOUT_H
#define LCDCTL_LAYOUT_H

#include "text/text.h"

#define LAYOUT_ROWS	64

/* Blank columns between the end of a scrolling row and its start */
#define MARQUEE_GAP	4

enum alignment {
	ALIGN_LEFT,
	ALIGN_CENTER,
	ALIGN_RIGHT,
};

/* What becomes of a line that is wider than the display */
enum overflow {
	OVERFLOW_WRAP,
	OVERFLOW_CUT,
	OVERFLOW_SCROLL,
};

struct row {
	const uint32_t *codes;
	const uint16_t *widths;
	size_t length;
};

/* Widths are in cells on a character display, and in pixels on a graphic one. */
struct layout {
	unsigned int width, rows;
	unsigned int column;	/* the width of a digit, and of the marquee's step */
	enum alignment alignment;
	enum overflow overflow;
	bool tail;		/* if there are too many rows, keep the last ones */
	bool verbatim;		/* keep the spaces at the ends of a line */

	/* Set by layout_text(). The rows point into the text and its widths. */
	struct row row[LAYOUT_ROWS];
	size_t steps;		/* until a marquee repeats; 0 if nothing scrolls */
	bool incomplete;	/* some of the text did not fit */
};

void layout_text(struct layout *layout, const struct text *text, const uint16_t *widths);
unsigned int layout_place(const struct layout *layout, unsigned int y, size_t step, long x[2]);

#endif
