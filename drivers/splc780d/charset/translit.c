// SPDX-License-Identifier: GPL-2.0
/*
 * Fallbacks for a character that cannot be shown exactly, and how much legibility
 * each loses. Every chain of fallbacks ends in ASCII, and stays one cell wide.
 */

#include "charset.h"

#define SPLC780D_LONG_SOLIDUS	0x0338
#define SPLC780D_ELLIPSIS	0x2026
#define SPLC780D_EIGHTH_BLOCK	0x2581
#define SPLC780D_FULL_BLOCK	0x2588

/* A block that replaces another loses 1 for each of the 40 pixels that differs. */
enum splc780d_loss {
	SPLC780D_LOSS_SHAPE = 1,	/* nearly the same picture */
	SPLC780D_LOSS_CASE = 2,
	SPLC780D_LOSS_ACCENT = 3,	/* or another detail */
	SPLC780D_LOSS_LETTER = 8,	/* a letter of another alphabet */
	SPLC780D_LOSS_SIGN = 16,	/* a hint, which needs its context */
	SPLC780D_LOSS_ALL = 200,
};

/* chars[n] falls back to plain[n], or to plain[0] if there is only that. */
static const struct splc780d_fallbacks {
	enum splc780d_loss loss;
	const wchar_t *chars;
	const wchar_t *plain;
} splc780d_fallbacks[] = {
	/* Cyrillic falls back by shape where the Latin letter for its sound would be misread. */
	{ SPLC780D_LOSS_SHAPE, L"пЗУЛє",
			       L"π3YΛε" },
	{ SPLC780D_LOSS_ACCENT, L"бгзшьъЪҐґщЩ",
				L"6r3wbьЬГгшШ" },
	{ SPLC780D_LOSS_LETTER, L"БДдЖжИилЦцЧчШЫыЭэЮюЯя",
				L"6Dd**UulUu44WYy33UURR" },
	{ SPLC780D_LOSS_LETTER, L"вмнтЂђЄЉљЊњЋЏџ",
				L"BMHTDdELlNnhDd" },

	{ SPLC780D_LOSS_SHAPE, L"αβηικρυχω",
			       L"aßnikpuxw" },
	{ SPLC780D_LOSS_ACCENT, L"γεςτ",
				L"yest" },
	{ SPLC780D_LOSS_LETTER, L"ΓΔδζΘθΛλμΞξΠπΣσΦφΨψΩ",
				L"GDdzOOLluXxnnSsFfYyO" },

	{ SPLC780D_LOSS_ACCENT, L"ÐđðĦħıĿŀŁłŉŊŋØøŦŧſƒªºℓ",
				L"DddHhiLlLlnNnOoTtsfaol" },
	{ SPLC780D_LOSS_LETTER, L"ÆæŒœÞþßẞĲĳƏə",
				L"AaOoTtsSYyEe" },

	{ SPLC780D_LOSS_SHAPE, L"\xa0\x2000\x2001\x2002\x2003\x2004\x2005\x2006\x2007", L" " },
	{ SPLC780D_LOSS_SHAPE, L"\x2008\x2009\x200a\x2028\x2029\x202f\x205f\x3000", L" " },
	{ SPLC780D_LOSS_SHAPE, L"‘’‚‛′ʼ´΄", L"'" },
	{ SPLC780D_LOSS_SHAPE, L"“”„‟″«»¨", L"\"" },
	{ SPLC780D_LOSS_SHAPE, L"‐‑‒–—―−─", L"-" },
	{ SPLC780D_LOSS_SHAPE, L"‹›⁄∕¦│‖∗¸☑☆",
			       L"<>//||║*,✓★" },

	{ SPLC780D_LOSS_ACCENT, L"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱˣ",
				L"0123456789+-=()nix" },
	{ SPLC780D_LOSS_ACCENT, L"₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎",
				L"0123456789+-=()" },
	{ SPLC780D_LOSS_ACCENT, L"{}¡·℃℉←↑→↓◀▲▶▼○★✗",
				L"()!.CF<^>v<^>vo*x" },
	{ SPLC780D_LOSS_LETTER, L"|°©®№†≈≡⏪⏮⏩⏭⏯⏫⏬⏏●■◆◇□",
				L"!ocRN+~=◀◀▶▶▶▲▼▲*#*oo" },
	{ SPLC780D_LOSS_SIGN, L"\\~¢£¤¥€₽₴₺§¶™¬±÷‰√∞≠≤≥",
			      L"/-cL$YEPGLSPT-+/%v8#<>" },
	{ SPLC780D_LOSS_SIGN, L"¼½¾⅓⅔⅕⅛⅜⅝⅞", L"/" },
	{ SPLC780D_LOSS_SIGN, L"↔↕↖↗↘↙↵↺↻⏸⏻♥♪♫✓⚠⚡☀⌂⌛",
			      L"-|↑↑↓↓←@@\"O*d♪v!!*^X" },
	{ SPLC780D_LOSS_SIGN, L"🔋📶🔊🔇🌡💧🔔🔒🔀🔁",
			      L"BY<xTH!LX↻" },
	{ SPLC780D_LOSS_SIGN, L"☁☂❄",
			      L"~T*" },
	{ SPLC780D_LOSS_ALL, L"¿", L"?" },

	/* Heavy, double, dashed and half lines fall back to the light ones. */
	{ SPLC780D_LOSS_SHAPE, L"━┄┅┈┉╌╍═╴╶╸╺╼╾", L"─" },
	{ SPLC780D_LOSS_SHAPE, L"┃┆┇┊┋╎╏║╵╷╹╻╽╿", L"│" },
	{ SPLC780D_LOSS_SHAPE, L"┍┎┏╒╓╔╭", L"┌" },
	{ SPLC780D_LOSS_SHAPE, L"┑┒┓╕╖╗╮", L"┐" },
	{ SPLC780D_LOSS_SHAPE, L"┕┖┗╘╙╚╰", L"└" },
	{ SPLC780D_LOSS_SHAPE, L"┙┚┛╛╜╝╯", L"┘" },
	{ SPLC780D_LOSS_SHAPE, L"┝┞┟┠┡┢┣╞╟╠", L"├" },
	{ SPLC780D_LOSS_SHAPE, L"┥┦┧┨┩┪┫╡╢╣", L"┤" },
	{ SPLC780D_LOSS_SHAPE, L"┭┮┯┰┱┲┳╤╥╦", L"┬" },
	{ SPLC780D_LOSS_SHAPE, L"┵┶┷┸┹┺┻╧╨╩", L"┴" },
	{ SPLC780D_LOSS_SHAPE, L"┽┾┿╀╁╂╃╄╅╆╇╈╉╊╋╪╫╬", L"┼" },
	{ SPLC780D_LOSS_ACCENT, L"┌┐└┘├┤┬┴┼", L"+" },
	{ }
};

/* Return the fallback of @ch, and add to *@loss. Repeated, it ends in ASCII. */
static u32 splc780d_simplify(u32 ch, unsigned int *loss)
{
	const struct splc780d_fallbacks *row;
	u32 base, mark;

	switch (ch) {
	case 0x3041 ... 0x3096:	/* hiragana, as katakana */
		return ch + (0x30a1 - 0x3041);
	case 0xff01 ... 0xff5e:	/* full-width forms of ASCII */
		return ch - (0xff01 - '!');
	}

	for (row = splc780d_fallbacks; row->chars; row++) {
		int i = splc780d_find(row->chars, ch);

		if (i >= 0) {
			*loss += row->loss;
			return row->plain[row->plain[1] ? i : 0];
		}
	}

	base = splc780d_homoglyph(ch);
	if (base != ch)
		return base;

	/* The solidus negates a symbol, so the symbol alone is no fallback. */
	base = splc780d_decompose(ch, &mark);
	if (base && mark != SPLC780D_LONG_SOLIDUS) {
		*loss += SPLC780D_LOSS_ACCENT;
		return base;
	}

	*loss = SPLC780D_LOSS_ALL;
	return '?';
}

/* Return the number of pixels in which two glyphs differ. */
static unsigned int splc780d_distance(u64 a, u64 b)
{
	unsigned int pixels = 0;

	for (a = (a ^ b) & ~(u64)SPLC780D_GLYPH_BLOCK; a; a &= a - 1)
		pixels++;

	return pixels;
}

static void splc780d_add_code(struct splc780d_candidates *list, int code, unsigned int loss)
{
	if (code >= 0 && loss < list->code_loss) {
		list->code = code;
		list->code_loss = loss;
	}
}

/* Keep the glyphs in order; the worst may drop off the end. */
static void splc780d_add_glyph(struct splc780d_candidates *list, u64 glyph, unsigned int loss)
{
	int i = SPLC780D_CANDIDATES - 1;

	if (!glyph || (list->glyphs[i] && list->losses[i] <= loss))
		return;

	for (; i && (!list->glyphs[i - 1] || list->losses[i - 1] > loss); i--) {
		list->glyphs[i] = list->glyphs[i - 1];
		list->losses[i] = list->losses[i - 1];
	}
	list->glyphs[i] = glyph;
	list->losses[i] = loss;
}

/* Add @ch as a candidate that loses @loss: from the ROM, or else from the font. */
static void splc780d_add_char(struct splc780d_candidates *list, enum splc780d_charset rom,
			      u32 ch, unsigned int loss)
{
	if (!ch || loss >= list->code_loss)
		return;

	splc780d_add_code(list, splc780d_rom_code(rom, ch), loss);
	if (loss < list->code_loss)
		splc780d_add_code(list, splc780d_rom_code(rom, splc780d_homoglyph(ch)), loss);
	if (loss < list->code_loss)
		splc780d_add_glyph(list, splc780d_font_glyph(ch), loss);
}

/* Without a slot, a block becomes the nearest of the ROM's full block, '#', '_' and ' '. */
static void splc780d_add_blocks(struct splc780d_candidates *list, enum splc780d_charset rom)
{
	u64 glyph = list->glyphs[0];
	unsigned int to_eighth = splc780d_distance(glyph,
						   splc780d_font_glyph(SPLC780D_EIGHTH_BLOCK));
	unsigned int to_full = splc780d_distance(glyph, splc780d_font_glyph(SPLC780D_FULL_BLOCK));

	splc780d_add_code(list, splc780d_rom_code(rom, SPLC780D_FULL_BLOCK), to_full);
	splc780d_add_code(list, '#', to_full + SPLC780D_LOSS_LETTER);
	splc780d_add_code(list, '_', to_eighth + SPLC780D_LOSS_ACCENT);
	splc780d_add_code(list, ' ', splc780d_distance(glyph, 0));
}

/* Find the ways to show @ch on a module with @rom. This scans most of the tables. */
void splc780d_candidates_find(struct splc780d_candidates *list, enum splc780d_charset rom, u32 ch)
{
	unsigned int loss = 0;
	int i;

	*list = (struct splc780d_candidates){ .code = '?', .code_loss = SPLC780D_LOSS_ALL };

	for (; loss < list->code_loss; ch = splc780d_simplify(ch, &loss)) {
		splc780d_add_char(list, rom, ch, loss);
		if (list->code_loss <= loss)
			break;

		if (list->glyphs[0] & SPLC780D_GLYPH_BLOCK) {
			splc780d_add_blocks(list, rom);
			break;
		}

		splc780d_add_char(list, rom, splc780d_other_case(ch), loss + SPLC780D_LOSS_CASE);
	}

	for (i = 0; i < SPLC780D_CANDIDATES; i++)
		if (list->losses[i] >= list->code_loss)
			list->glyphs[i] = 0;
}

/* Return the loss if @glyph is in a slot. That is never more than with the ROM alone. */
unsigned int splc780d_candidates_loss(const struct splc780d_candidates *list, u64 glyph)
{
	unsigned int distance;
	int i;

	if (glyph & list->glyphs[0] & SPLC780D_GLYPH_BLOCK) {
		distance = splc780d_distance(glyph, list->glyphs[0]);
		return distance < list->code_loss ? distance : list->code_loss;
	}

	for (i = 0; i < SPLC780D_CANDIDATES && list->glyphs[i]; i++)
		if (list->glyphs[i] == glyph)
			return list->losses[i];

	return list->code_loss;
}

/* Return false if a module with @rom could only replace @ch by '?'. */
bool splc780d_can_show(enum splc780d_charset rom, u32 ch)
{
	struct splc780d_candidates list;

	/* These are converted before they reach a cell, and so are in no table. */
	if (ch == SPLC780D_ELLIPSIS || splc780d_is_zero_width(ch) || splc780d_is_user_glyph(ch))
		return true;

	splc780d_candidates_find(&list, rom, ch);
	return list.glyphs[0] || list.code_loss < SPLC780D_LOSS_ALL;
}
