/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the driver knows about characters. These are pure look-ups, which lcdctl
 * compiles too, so their files include no other header of the driver.
 */

#ifndef SPLC780D_CHARSET_H
#define SPLC780D_CHARSET_H

#ifdef __KERNEL__
#include <linux/nls.h>
#include <linux/types.h>
#else
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define u8	uint8_t
#define u32	uint32_t
#define u64	uint64_t
#endif

#define SPLC780D_GLYPH_ROWS	8
#define SPLC780D_SLOTS		8	/* glyphs in the chip's character generator RAM (CGRAM) */
#define SPLC780D_CGRAM_CODES	16	/* codes 0-7 show the slots, and 8-15 repeat them */

/* From this private-use character up, one for each slot shows the user's glyph in it. */
#define SPLC780D_USER_GLYPH	0xe000

#define SPLC780D_REPLACEMENT	0xfffd

enum splc780d_charset {
	SPLC780D_CHARSET_A00,
	SPLC780D_CHARSET_A02,
	SPLC780D_CHARSET_002A,
	SPLC780D_CHARSET_003A,
	SPLC780D_CHARSET_RAW,
	SPLC780D_CHARSETS
};

/* For messages */
#define SPLC780D_CHARSET_CHOICES	"a00, a02, 002a, 003a or raw"

/*
 * A glyph is a u64 with a byte for each row, the top one lowest, so that equal
 * glyphs compare equal. It is never 0. This bit marks block elements, the pieces
 * of bars and large digits, for which any similar block is a fallback.
 */
#define SPLC780D_GLYPH_BLOCK	0x80

/* Enough for an accented letter and its base, in both cases */
#define SPLC780D_CANDIDATES	4

/**
 * struct splc780d_candidates - the ways to show a character, each with a cost in legibility
 * @glyphs: those that are better than @code, the best first; then zeroes
 * @losses: how much harder each glyph makes the text to read; 0 if it is exact
 * @code: the best ROM code
 * @code_loss: the loss with that code
 */
struct splc780d_candidates {
	u64 glyphs[SPLC780D_CANDIDATES];
	u8 losses[SPLC780D_CANDIDATES];
	u8 code;
	u8 code_loss;
};

static inline u8 splc780d_glyph_row(u64 glyph, unsigned int row)
{
	return (glyph >> (8 * row)) & 0x1f;
}

/* The part of ASCII that every ROM has */
static inline bool splc780d_is_common(u32 ch)
{
	return ch >= ' ' && ch <= 'z' && ch != '\\';
}

static inline bool splc780d_is_user_glyph(u32 ch)
{
	return ch >= SPLC780D_USER_GLYPH && ch < SPLC780D_USER_GLYPH + SPLC780D_SLOTS;
}

/*
 * Return the index of @ch among the characters of @string, or -1. The kernel's
 * wchar_t has 16 bits, so a character above U+FFFF is a UTF-16 surrogate pair
 * there. To keep counting simple, a string has either only those or none.
 */
static inline int splc780d_find(const wchar_t *string, u32 ch)
{
	int i;

	if (sizeof(*string) == 2 && ch > 0xffff) {
		u32 high = 0xd800 + ((ch - 0x10000) >> 10), low = 0xdc00 + (ch & 0x3ff);

		for (i = 0; string[i]; i++)
			if ((u32)string[i] == high && (u32)string[i + 1] == low)
				return i / 2;

		return -1;
	}

	for (i = 0; string[i]; i++)
		if ((u32)string[i] == ch)
			return i;

	return -1;
}

/* The marks that voice a kana. Unlike an accent, each takes a cell. */
static inline bool splc780d_is_voicing(u32 ch)
{
	return ch == 0x3099 || ch == 0x309a;
}

/* unicode.c */
bool splc780d_is_zero_width(u32 ch);
u32 splc780d_compose(u32 base, u32 mark);
u32 splc780d_decompose(u32 ch, u32 *mark);
u32 splc780d_homoglyph(u32 ch);
u32 splc780d_other_case(u32 ch);

/* rom.c */
extern const char *const splc780d_charsets[SPLC780D_CHARSETS];
int splc780d_rom_code(enum splc780d_charset rom, u32 ch);
u32 splc780d_rom_char(enum splc780d_charset rom, u8 code);

/* font.c */
u64 splc780d_font_glyph(u32 ch);

/* translit.c */
void splc780d_candidates_find(struct splc780d_candidates *list, enum splc780d_charset rom, u32 ch);
unsigned int splc780d_candidates_loss(const struct splc780d_candidates *list, u64 glyph);
bool splc780d_can_show(enum splc780d_charset rom, u32 ch);

#endif /* SPLC780D_CHARSET_H */
