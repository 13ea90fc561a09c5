// SPDX-License-Identifier: GPL-2.0
/*
 * Glyphs of 5x8 pixels for characters that a ROM lacks. Some are drawn in
 * glyphs.h, and the others are put together from those.
 */

#include "charset.h"
#include "glyphs.h"

/* The pixels of the first @rows rows, from 1 to 8 */
#define SPLC780D_TOP(rows)	(0x1f1f1f1f1f1f1f1fULL >> (8 * (SPLC780D_GLYPH_ROWS - (rows))))
#define SPLC780D_BOTTOM(rows)	(SPLC780D_TOP(8) ^ SPLC780D_TOP(8 - (rows)))

#define SPLC780D_ACCENT_ROWS	2
#define SPLC780D_SUBSCRIPT_DROP	3

static u64 splc780d_font_find(const struct splc780d_strip *strip, u32 ch)
{
	u64 glyph = 0;
	int i, row;

	for (; strip->chars; strip++) {
		i = splc780d_find(strip->chars, ch);
		if (i < 0)
			continue;

		for (row = 0; row < SPLC780D_GLYPH_ROWS; row++)
			glyph |= (u64)strip->rows[row][i] << (8 * row);
		break;
	}

	return glyph;
}

/* Put an accent on a letter, if the letter leaves room for one. */
static u64 splc780d_font_compose(u32 ch)
{
	u64 accent, body;
	u32 base, mark;

	base = splc780d_decompose(ch, &mark);
	if (!base)
		return 0;

	base = splc780d_homoglyph(base);
	accent = splc780d_font_find(splc780d_accents, mark);
	body = splc780d_font_find(splc780d_bodies, base) ?:
	       splc780d_font_find(splc780d_glyphs, base);
	if (!accent || !body || body & SPLC780D_TOP(SPLC780D_ACCENT_ROWS))
		return 0;

	return accent | body;
}

/* Return the glyph of @ch, or 0 if the font lacks it. */
u64 splc780d_font_glyph(u32 ch)
{
	static const wchar_t *const raised = L"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾";
	static const u8 upper_eighths[] = { 2, 3, 5, 6, 7 };

	ch = splc780d_homoglyph(ch);

	switch (ch) {
	case 0x2080 ... 0x208e:		/* subscripts */
		return splc780d_font_find(splc780d_glyphs, raised[ch - 0x2080]) <<
		       (8 * SPLC780D_SUBSCRIPT_DROP);
	case 0x2580 ... 0x259f:		/* block elements */
	case 0x25e2 ... 0x25e5:		/* half cells, cut from corner to corner */
		return SPLC780D_GLYPH_BLOCK | splc780d_font_find(splc780d_glyphs, ch);
	case 0x268c:			/* two bars, for large digits */
		return SPLC780D_GLYPH_BLOCK | SPLC780D_TOP(3) | SPLC780D_BOTTOM(3);
	case 0x1fb80:			/* upper and lower eighth */
		return SPLC780D_GLYPH_BLOCK | SPLC780D_TOP(1) | SPLC780D_BOTTOM(1);
	case 0x1fb82 ... 0x1fb86:	/* upper blocks */
		return SPLC780D_GLYPH_BLOCK | SPLC780D_TOP(upper_eighths[ch - 0x1fb82]);
	default:
		return splc780d_font_find(splc780d_glyphs, ch) ?: splc780d_font_compose(ch);
	}
}
