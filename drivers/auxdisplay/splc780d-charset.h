/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the driver knows about characters. These are pure look-ups.
 */

#ifndef SPLC780D_CHARSET_H
#define SPLC780D_CHARSET_H

#include <linux/types.h>

#define SPLC780D_GLYPH_ROWS	8

#define SPLC780D_REPLACEMENT	0xfffd

enum splc780d_charset {
	SPLC780D_CHARSET_A00,
	SPLC780D_CHARSET_A02,
	SPLC780D_CHARSET_RAW,
};

/* The tables are wide strings; the kernel builds with a 16-bit wchar_t. */
static inline int splc780d_find(const u16 *string, u32 ch)
{
	int i;

	for (i = 0; string[i]; i++)
		if (string[i] == ch)
			return i;

	return -1;
}

/* The marks that voice a kana. Unlike an accent, each takes a cell. */
static inline bool splc780d_is_voicing(u32 ch)
{
	return ch == 0x3099 || ch == 0x309a;
}

/* splc780d-unicode.c */
bool splc780d_is_zero_width(u32 ch);
u32 splc780d_compose(u32 base, u32 mark);
u32 splc780d_decompose(u32 ch, u32 *mark);
u32 splc780d_simplify(u32 ch);

/* splc780d-rom.c */
int splc780d_rom_code(enum splc780d_charset rom, u32 ch);
u32 splc780d_rom_char(enum splc780d_charset rom, u8 code);

/* splc780d-font.c */
const u8 *splc780d_font_glyph(u32 ch);

#endif /* SPLC780D_CHARSET_H */
