// SPDX-License-Identifier: GPL-2.0
/*
 * What can stand for a character on the glass, and how much is lost by it.
 * Every character of the font leads to ASCII, and stays one cell wide.
 */

#include "charset.h"

#define SPLC780D_LONG_SOLIDUS	0x0338
#define SPLC780D_ELLIPSIS	0x2026
#define SPLC780D_EIGHTH_BLOCK	0x2581
#define SPLC780D_FULL_BLOCK	0x2588

/* A block that stands for another loses 1 for each dot, of 40, that differs. */
enum splc780d_loss {
	SPLC780D_LOSS_SHAPE = 1,	/* nearly the same picture */
	SPLC780D_LOSS_CASE = 2,
	SPLC780D_LOSS_ACCENT = 3,	/* or another detail */
	SPLC780D_LOSS_LETTER = 8,	/* a letter of another alphabet */
	SPLC780D_LOSS_SIGN = 16,	/* a hint, which needs its context */
	SPLC780D_LOSS_ALL = 200,
};

/* chars[n] gives way to plain[n], or to plain[0] if there is only that. */
static const struct splc780d_stand_ins {
	enum splc780d_loss loss;
	const wchar_t *chars;
	const wchar_t *plain;
} splc780d_stand_ins[] = {
	/* Cyrillic goes by shape where the sound's letter would be misread. */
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
	{ SPLC780D_LOSS_ALL, L"¿", L"?" },

	/* Heavy, double, dashed and half lines give way to the light ones. */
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

/* Return the next best thing to @ch, and add to *@loss. Repeated, it ends in ASCII. */
static u32 splc780d_simplify(u32 ch, unsigned int *loss)
{
	const struct splc780d_stand_ins *row;
	u32 base, mark;

	switch (ch) {
	case 0x3041 ... 0x3096:	/* hiragana, as katakana */
		return ch + (0x30a1 - 0x3041);
	case 0xff01 ... 0xff5e:	/* full-width forms of ASCII */
		return ch - (0xff01 - '!');
	}

	for (row = splc780d_stand_ins; row->chars; row++) {
		int i = splc780d_find(row->chars, ch);

		if (i >= 0) {
			*loss += row->loss;
			return row->plain[row->plain[1] ? i : 0];
		}
	}

	base = splc780d_twin(ch);
	if (base != ch)
		return base;

	/* The solidus negates a symbol, so the symbol alone is no stand-in. */
	base = splc780d_decompose(ch, &mark);
	if (base && mark != SPLC780D_LONG_SOLIDUS) {
		*loss += SPLC780D_LOSS_ACCENT;
		return base;
	}

	*loss = SPLC780D_LOSS_ALL;
	return '?';
}

/* Return the dots in which two glyphs differ. */
static unsigned int splc780d_distance(u64 a, u64 b)
{
	unsigned int dots = 0;

	for (a = (a ^ b) & ~(u64)SPLC780D_GLYPH_BLOCK; a; a &= a - 1)
		dots++;

	return dots;
}

static void splc780d_looks_add_code(struct splc780d_looks *looks, int code, unsigned int loss)
{
	if (code >= 0 && loss < looks->code_loss) {
		looks->code = code;
		looks->code_loss = loss;
	}
}

/* Keep the glyphs in order; the worst may drop off the end. */
static void splc780d_looks_add_glyph(struct splc780d_looks *looks, u64 glyph, unsigned int loss)
{
	int i = SPLC780D_LOOKS - 1;

	if (!glyph || (looks->glyphs[i] && looks->losses[i] <= loss))
		return;

	for (; i && (!looks->glyphs[i - 1] || looks->losses[i - 1] > loss); i--) {
		looks->glyphs[i] = looks->glyphs[i - 1];
		looks->losses[i] = looks->losses[i - 1];
	}
	looks->glyphs[i] = glyph;
	looks->losses[i] = loss;
}

/* Add @ch as a look that loses @loss: from the ROM, or else from the font. */
static void splc780d_looks_add(struct splc780d_looks *looks, enum splc780d_charset rom,
			       u32 ch, unsigned int loss)
{
	if (!ch || loss >= looks->code_loss)
		return;

	splc780d_looks_add_code(looks, splc780d_rom_code(rom, ch), loss);
	if (loss < looks->code_loss)
		splc780d_looks_add_code(looks, splc780d_rom_code(rom, splc780d_twin(ch)), loss);
	if (loss < looks->code_loss)
		splc780d_looks_add_glyph(looks, splc780d_font_glyph(ch), loss);
}

/* Without a slot, a block becomes the nearest of those that the ROM has, or imitates. */
static void splc780d_looks_add_blocks(struct splc780d_looks *looks, enum splc780d_charset rom)
{
	u64 glyph = looks->glyphs[0];
	unsigned int to_eighth = splc780d_distance(glyph,
						   splc780d_font_glyph(SPLC780D_EIGHTH_BLOCK));
	unsigned int to_full = splc780d_distance(glyph, splc780d_font_glyph(SPLC780D_FULL_BLOCK));

	splc780d_looks_add_code(looks, splc780d_rom_code(rom, SPLC780D_FULL_BLOCK), to_full);
	splc780d_looks_add_code(looks, '#', to_full + SPLC780D_LOSS_LETTER);
	splc780d_looks_add_code(looks, '_', to_eighth + SPLC780D_LOSS_ACCENT);
	splc780d_looks_add_code(looks, ' ', splc780d_distance(glyph, 0));
}

/* Find the ways to show @ch on a module with @rom. This scans most of the tables. */
void splc780d_looks_find(struct splc780d_looks *looks, enum splc780d_charset rom, u32 ch)
{
	unsigned int loss = 0;
	int i;

	*looks = (struct splc780d_looks){ .code = '?', .code_loss = SPLC780D_LOSS_ALL };

	for (; loss < looks->code_loss; ch = splc780d_simplify(ch, &loss)) {
		splc780d_looks_add(looks, rom, ch, loss);
		if (looks->code_loss <= loss)
			break;

		if (looks->glyphs[0] & SPLC780D_GLYPH_BLOCK) {
			splc780d_looks_add_blocks(looks, rom);
			break;
		}

		splc780d_looks_add(looks, rom, splc780d_other_case(ch), loss + SPLC780D_LOSS_CASE);
	}

	for (i = 0; i < SPLC780D_LOOKS; i++)
		if (looks->losses[i] >= looks->code_loss)
			looks->glyphs[i] = 0;
}

/* Return what is lost with @glyph at hand. That is never more than without it. */
unsigned int splc780d_looks_loss(const struct splc780d_looks *looks, u64 glyph)
{
	unsigned int distance;
	int i;

	if (glyph & looks->glyphs[0] & SPLC780D_GLYPH_BLOCK) {
		distance = splc780d_distance(glyph, looks->glyphs[0]);
		return distance < looks->code_loss ? distance : looks->code_loss;
	}

	for (i = 0; i < SPLC780D_LOOKS && looks->glyphs[i]; i++)
		if (looks->glyphs[i] == glyph)
			return looks->losses[i];

	return looks->code_loss;
}

/* Can @ch appear on a module with @rom as anything but a '?' that it is not? */
bool splc780d_can_show(enum splc780d_charset rom, u32 ch)
{
	struct splc780d_looks looks;

	/* These are converted before they reach a cell, and so are in no table. */
	if (ch == SPLC780D_ELLIPSIS || splc780d_is_zero_width(ch) || splc780d_is_user_glyph(ch))
		return true;

	splc780d_looks_find(&looks, rom, ch);
	return looks.glyphs[0] || looks.code_loss < SPLC780D_LOSS_ALL;
}
