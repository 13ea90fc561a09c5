/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The glyph slots of CGRAM. Nothing here does I/O.
 */

#ifndef SPLC780D_SLOTS_H
#define SPLC780D_SLOTS_H

#include <linux/math.h>

#include "splc780d/screen/screen.h"

/**
 * struct splc780d_slots - what one rendering hands to the next; starts as zeroes
 * @span: slots that a glyph takes: two with the 5x10 font, else one
 * @held: the font's glyph in each slot, shown or not; 0 where the user's is
 */
struct splc780d_slots {
	unsigned int span;
	u64 held[SPLC780D_SLOTS];
};

/*
 * Return a bit for each slot behind @code; none if it is in the ROM. A glyph
 * takes @span slots: two with the 5x10 font, else one.
 */
static inline u8 splc780d_slots_of(unsigned int span, int code)
{
	if (code < 0 || code >= SPLC780D_CGRAM_CODES)
		return 0;

	return (BIT(span) - 1) << round_down(code % SPLC780D_SLOTS, span);
}

void splc780d_slots_render(struct splc780d_slots *slots,
			   const struct splc780d_screen *screen, const u32 *cells,
			   s16 *codes, unsigned int count, s16 *cgram);

#endif /* SPLC780D_SLOTS_H */
