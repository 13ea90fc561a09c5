/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a cell, one character position of a display, can hold.
 */

#ifndef SPLC780D_CELLS_H
#define SPLC780D_CELLS_H

#include <linux/bits.h>

#include "charset.h"

/* Of the largest display, a 40x4 */
#define SPLC780D_CELLS		160

/* A cell holds a Unicode character, or one of these. */
#define SPLC780D_CELL_RAW	BIT(31)	/* with a code for the chip in bits 7-0 */
#define SPLC780D_CELL_CLEARED	BIT(30)	/* will be blanked, unless text follows soon */

/**
 * struct splc780d_user_glyphs - the glyphs that the raw codes 0 to 7 show
 * @defined: a bit for each slot that the user has defined
 * @rows: their pixels, from the top row down
 */
struct splc780d_user_glyphs {
	u8 defined;
	u8 rows[SPLC780D_SLOTS][SPLC780D_GLYPH_ROWS];
};

#endif /* SPLC780D_CELLS_H */
