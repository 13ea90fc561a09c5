// SPDX-License-Identifier: GPL-2.0
/* Maps Unicode to the charsets of X11's bitmap fonts, whose names differ from iconv's. */

#include <stdlib.h>
#include <string.h>
#include <unictype.h>

#include "base/memory.h"
#include "graphics/font-charset.h"

#define EUC_TOP_BITS	0x8080

/* By the start of the registry, which may go on with a year */
static const struct {
	const char *registry, *iconv_name;
	bool is_euc;
	uint8_t euc_prefix;
} aliases[] = {
	{ "GB2312", "EUC-CN", true, 0 },
	{ "JISX0201", "SHIFT_JIS", false, 0 },
	{ "JISX0208", "EUC-JP", true, 0 },
	{ "JISX0212", "EUC-JP", true, 0x8f },
	{ "KSC5601", "EUC-KR", true, 0 },
	{ "KSX1001", "EUC-KR", true, 0 },
	{ "RAWIN", "CP1251", false, 0 },
	{ "VISCII", "VISCII", false, 0 },
};

/* iconv would take an empty name for the locale's charset, and options after a slash. */
static iconv_t open_converter(const char *name)
{
	iconv_t converter = *name && !strchr(name, '/') ? iconv_open(name, "WCHAR_T") : NULL;

	return converter == (iconv_t)-1 ? NULL : converter;
}

struct font_charset font_charset_open(const char *registry, const char *encoding)
{
	struct font_charset charset = { };
	char *const names[] = {
		format("%s-%s", registry, encoding),			/* KOI8-R */
		format("%.*s", (int)strcspn(registry, "."), registry),	/* TIS620.2533-0 */
		format("CP%s", encoding),				/* IBM-437 */
		/* microsoft-cp1251; but iconv also has names such as "874" */
		format("%s", encoding[strspn(encoding, "0123456789")] ? encoding : ""),
	};

	for (size_t i = 0; i < ARRAY_SIZE(aliases); i++) {
		if (!strncasecmp(registry, aliases[i].registry, strlen(aliases[i].registry))) {
			charset.converter = open_converter(aliases[i].iconv_name);
			/* With the encoding 1, the top bits are set in the font too. */
			charset.is_euc = aliases[i].is_euc && strcmp(encoding, "1");
			charset.euc_prefix = aliases[i].euc_prefix;
		}
	}
	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		charset.converter = charset.converter ?: open_converter(names[i]);
		free(names[i]);
	}
	return charset;
}

void font_charset_close(struct font_charset *charset)
{
	if (charset->converter)
		iconv_close(charset->converter);
}

static uint32_t convert(iconv_t converter, uint32_t code)
{
	char bytes[sizeof(uint32_t)], *in = (char *)&code, *out = bytes;
	size_t in_left = sizeof(code), out_left = sizeof(bytes);
	bool failed = iconv(converter, &in, &in_left, &out, &out_left);
	uint32_t number = 0;

	/* Some converters hold a letter back in case an accent follows. */
	if (iconv(converter, NULL, NULL, &out, &out_left) || failed) {
		iconv(converter, NULL, NULL, NULL, NULL);
		return 0;
	}
	for (const char *byte = bytes; byte < out; byte++)
		number = number << 8 | (uint8_t)*byte;
	return number;
}

uint32_t font_charset_number(const struct font_charset *charset, uint32_t code)
{
	uint32_t number;

	/* Nearly every charset contains ASCII, and icon fonts use the private area. */
	if (!charset->converter)
		return code < 0x80 || uc_is_property_private_use(code) ? code : 0;

	number = convert(charset->converter, code);
	if (!charset->is_euc || number < 0x80)
		return number;
	return number >> 16 == charset->euc_prefix ? (uint16_t)number & ~EUC_TOP_BITS : 0;
}
