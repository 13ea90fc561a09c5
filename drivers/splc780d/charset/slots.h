/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The eight glyph slots of the chip's character generator RAM (CGRAM), which
 * the user's glyphs share with those of the driver's font. Nothing here does I/O.
 */

#ifndef SPLC780D_SLOTS_H
#define SPLC780D_SLOTS_H

#include <linux/math.h>

#include "cells.h"

/* For a code or a byte of CGRAM: if wanted, any value will do; if shown, it is unknown. */
#define SPLC780D_ANY	(-1)

/**
 * struct splc780d_slots_input - what is to be shown
 * @rom: the module's character ROM
 * @span: slots that a glyph takes: two with the 5x10 font, else one
 * @glyphs: the user's
 * @cells: for each address of the display's RAM, its cell; 0 if it is not visible
 * @count: of @cells; at most SPLC780D_CELLS
 */
struct splc780d_slots_input {
	enum splc780d_charset rom;
	unsigned int span;
	const struct splc780d_user_glyphs *glyphs;
	const u32 *cells;
	unsigned int count;
};

/**
 * struct splc780d_slots - kept from one rendering to the next; starts as zeroes
 * @span: that of the last input
 * @held: the font's glyph in each slot, shown or not; 0 where the user's is
 */
struct splc780d_slots {
	unsigned int span;
	u64 held[SPLC780D_SLOTS];
};

/*
 * Return a bit for each slot that @code shows; none if it is in the ROM. A glyph
 * takes @span slots: two with the 5x10 font, else one.
 */
static inline u8 splc780d_slots_of(unsigned int span, int code)
{
	if (code < 0 || code >= SPLC780D_CGRAM_CODES)
		return 0;

	return (BIT(span) - 1) << round_down(code % SPLC780D_SLOTS, span);
}

void splc780d_slots_render(struct splc780d_slots *slots, const struct splc780d_slots_input *input,
			   s16 *codes, s16 *cgram);

#endif /* SPLC780D_SLOTS_H */
