// SPDX-License-Identifier: GPL-2.0
/*
 * The contents of the character ROMs. The scans of Sunplus's tables are not
 * legible, so 002A and 003A have only the codes on which two public maps agree.
 */

#include "charset.h"

const char *const splc780d_charsets[SPLC780D_CHARSETS] = {
	[SPLC780D_CHARSET_A00] = "a00",
	[SPLC780D_CHARSET_A02] = "a02",
	[SPLC780D_CHARSET_002A] = "002a",
	[SPLC780D_CHARSET_003A] = "003a",
	[SPLC780D_CHARSET_RAW] = "raw",
};

/*
 * Characters at consecutive codes. Where several share a code, the first in
 * the table is what the code reads back as. A character that has a homoglyph, as
 * splc780d_homoglyph() gives it, needs that listed too.
 */
struct splc780d_rom_run {
	u8 first;
	const wchar_t *chars;
};

static const struct splc780d_rom_run splc780d_rom_a00[] = {
	{ 0x5c, L"¥" },
	{ 0x7b, L"{|}→←" },
	{ 0xa5, L"·" },
	{ 0xdf, L"°αäßεµσρ" },
	{ 0xe8, L"√" },
	{ 0xeb, L"ˣ¢£ñö" },
	{ 0xf2, L"θ∞ΩüΣπ" },
	{ 0xfa, L"千万円÷" },
	{ 0xff, L"█" },
	{ 0xe2, L"β" },
	{ 0xe4, L"μ" },
	{ 0xa1, L"｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ" },
	{ 0xb0, L"ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ" },
	{ 0xc0, L"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ" },
	{ 0xd0, L"ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ" },
	{ 0xa1, L"。「」、・ヲァィゥェォャュョッ" },
	{ 0xb0, L"ーアイウエオカキクケコサシスセソ" },
	{ 0xc0, L"タチツテトナニヌネノハヒフヘホマ" },
	{ 0xd0, L"ミムメモヤユヨラリルレロワン゛゜" },
	{ 0xde, L"\x3099\x309a" },
	{ }
};

static const struct splc780d_rom_run splc780d_rom_a02[] = {
	{ 0x10, L"▶◀" },
	{ 0x14, L"⏫⏬●↵↑↓→←≤≥▲▼" },
	{ 0x5c, L"\\" },
	{ 0x7b, L"{|}~⌂" },
	{ 0x80, L"БДЖЗИЙЛПУЦЧШЩЪЫЭ" },
	{ 0x90, L"α♪ΓπΣσ♬τ" },
	{ 0x99, L"ΘΩδ∞♥ε∩" },
	{ 0xa0, L"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®" },
	{ 0xb0, L"°±²³" },
	{ 0xb5, L"µ¶·ω¹º»¼½¾¿" },
	{ 0xc0, L"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ" },
	{ 0xd0, L"ÐÑÒÓÔÕÖ×ΦÙÚÛÜÝÞß" },
	{ 0xe0, L"àáâãäåæçèéêëìíîï" },
	{ 0xf0, L"ðñòóôõö÷øùúûüýþÿ" },
	{ 0x87, L"Π" },
	{ 0x92, L"Г" },
	{ 0x96, L"♫" },
	{ 0x99, L"θ" },
	{ 0xb5, L"μ" },
	{ 0xd8, L"Ф" },
	{ }
};

/* It has other signs in the places of the backslash, braces, bar and tilde. */
static const struct splc780d_rom_run splc780d_rom_002a[] = {
	{ 0xa0, L"БГЁЖЗИЙЛПУФЧШЪЫЭ" },
	{ 0xb0, L"ЮЯбвгёжзийклмнпт" },
	{ 0xc0, L"чшъыьэюя«»" },
	{ 0xcc, L"№" },
	{ 0xd9, L"↑↓" },
	{ 0xe0, L"ДЦЩдфцщ" },
	{ 0xa1, L"ΓË" },
	{ 0xa8, L"Π" },
	{ 0xaa, L"Φ" },
	{ 0xb5, L"ë" },
	{ 0xba, L"κ" },
	{ 0xe4, L"φ" },
	{ }
};

static const struct splc780d_rom_run splc780d_rom_003a[] = {
	{ 0x10, L"±≡⎲⎳⎧" },
	{ 0x16, L"⎫⎭⎰⎱≈∫" },
	{ 0x1d, L"∼²³" },
	{ 0x5c, L"\\" },
	{ 0x7b, L"{|}~" },
	{ 0x80, L"ÇüéâäàåçêëèïîìÄÅ" },
	{ 0x90, L"ÉæÆôöòûùÿÖÜñÑ" },
	{ 0x9f, L"¿áíóú¢£¥" },
	{ 0xa9, L"¡ÃãÕõØø" },
	{ 0xb1, L"¨°" },
	{ 0xb4, L"´½¼×÷≤≥«»≠√" },
	{ 0xc0, L"⌠⌡∞" },
	{ 0xc4, L"↵↑↓→←" },
	{ 0xcd, L"·®©™" },
	{ 0xd2, L"§¶ΓΔΘΛΞΠΣΥΦΨΩα" },
	{ 0xe0, L"βγδεζηθικλμνξπρσ" },
	{ 0xf0, L"τυχψω" },
	{ 0xe0, L"ß" },
	{ }
};

static const struct splc780d_rom_run *const splc780d_roms[] = {
	[SPLC780D_CHARSET_A00] = splc780d_rom_a00,
	[SPLC780D_CHARSET_A02] = splc780d_rom_a02,
	[SPLC780D_CHARSET_002A] = splc780d_rom_002a,
	[SPLC780D_CHARSET_003A] = splc780d_rom_003a,
};

/* Return the code of @ch, or -1 if the ROM lacks it. */
int splc780d_rom_code(enum splc780d_charset rom, u32 ch)
{
	const struct splc780d_rom_run *run;

	if (splc780d_is_common(ch))
		return ch;

	for (run = splc780d_roms[rom]; run->chars; run++) {
		int i = splc780d_find(run->chars, ch);

		if (i >= 0)
			return run->first + i;
	}

	return -1;
}

/* Return the character at @code, or U+FFFD if Unicode has none like it. */
u32 splc780d_rom_char(enum splc780d_charset rom, u8 code)
{
	const struct splc780d_rom_run *run;
	int i;

	if (splc780d_is_common(code))
		return code;

	for (run = splc780d_roms[rom]; run->chars; run++)
		for (i = 0; run->chars[i]; i++)
			if (run->first + i == code)
				return run->chars[i];

	return SPLC780D_REPLACEMENT;
}
