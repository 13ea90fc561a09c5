/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The sources that turn characters into codes, for a test module to compile.
 */

#ifndef CHARACTERS_H
#define CHARACTERS_H

#include "splc780d/charset/font.c"
#include "splc780d/charset/translit.c"
#include "splc780d/charset/rom.c"
#include "splc780d/charset/slots.c"
#include "splc780d/charset/unicode.c"

static inline u64 glyph_of(const u8 *rows)
{
	u64 glyph = 0;

	for (int row = 0; row < SPLC780D_GLYPH_ROWS; row++)
		glyph |= (u64)rows[row] << (8 * row);

	return glyph;
}

/* Return what @ch loses as @code, with @rows in CGRAM behind that; -1 if it is wrong. */
static inline int loss_as(enum splc780d_charset rom, u32 ch, u8 code, const u8 *rows)
{
	struct splc780d_candidates list;
	unsigned int loss;

	splc780d_candidates_find(&list, rom, ch);
	if (code >= SPLC780D_SLOTS)
		return code == list.code ? list.code_loss : -1;

	loss = splc780d_candidates_loss(&list,
					glyph_of(rows) | (list.glyphs[0] & SPLC780D_GLYPH_BLOCK));
	return loss < list.code_loss ? loss : -1;
}

static inline bool code_stands_for(enum splc780d_charset rom, u32 ch, u8 code, const u8 *rows)
{
	return loss_as(rom, ch, code, rows) >= 0;
}

#endif /* CHARACTERS_H */
