/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FONT_CHARSET_H
#define LCDCTL_FONT_CHARSET_H

#include <iconv.h>
#include <stdbool.h>
#include <stdint.h>

/* The numbering of the characters in a BDF or PCF font that is not in Unicode */
struct font_charset {
	iconv_t converter;	/* NULL if iconv does not know the charset */
	bool is_euc;		/* the font numbers the two bytes of EUC without their top bits */
	uint8_t euc_prefix;	/* the byte that comes before these two, or 0 */
};

/* Takes the properties CHARSET_REGISTRY and CHARSET_ENCODING, such as "KOI8" and "R". */
struct font_charset font_charset_open(const char *registry, const char *encoding);
void font_charset_close(struct font_charset *charset);
/* Returns the font's number for a Unicode character, or 0 if the charset lacks it. */
uint32_t font_charset_number(const struct font_charset *charset, uint32_t code);

#endif
