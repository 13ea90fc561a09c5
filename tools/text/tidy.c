// SPDX-License-Identifier: GPL-2.0
/* Removes escape sequences and controls from a text, and normalizes it to NFC and '\n'. */

#include <stdlib.h>
#include <unictype.h>
#include <uninorm.h>

#include "text/escape.h"
#include "text/tidy.h"

#define NON_JOINER		0x200c
#define JOINER			0x200d

/* The length of the line ending at codes, or 0. Converting CR LF twice gives CR CR LF. */
static size_t newline_length(const uint32_t *codes, size_t left)
{
	size_t nuls = 0;

	/* NUL ends each string of a device tree's property. */
	while (nuls < left && !codes[nuls])
		nuls++;
	if (nuls)
		return nuls + (nuls < left ? newline_length(codes + nuls, left - nuls) : 0);

	if (left >= 3 && codes[0] == '\r' && codes[1] == '\r' && codes[2] == '\n')
		return 3;
	if (left >= 2 && codes[0] == '\r' && codes[1] == '\n')
		return 2;
	return *codes == '\r' || ends_line(*codes);
}

/* Persian and the Indian scripts are spelled with the joiners. */
static bool is_drawn(uint32_t code)
{
	return code == NON_JOINER || code == JOINER ||
	       (code <= 0x10ffff &&
		!uc_is_general_category_withtable(code, UC_CATEGORY_MASK_Cc | UC_CATEGORY_MASK_Cf |
						  UC_CATEGORY_MASK_Cs));
}

static void drop_escapes(struct text *text)
{
	struct escape escape = { };
	size_t length = 0, data_start = 0;

	for (size_t i = 0; i < text->length; i++) {
		enum escape_effect effect = escape_feed(&escape, text->codes[i]);

		if (effect == ESCAPE_TEXT)
			text->codes[length++] = text->codes[i];
		else if (effect == ESCAPE_DATA_START)
			data_start = length;
		else if (effect == ESCAPE_DATA_END)
			length = data_start;
	}
	text->length = length;
}

static void drop_controls(struct text *text)
{
	size_t length = 0;

	for (size_t i = 0; i < text->length;) {
		size_t newline = newline_length(text->codes + i, text->length - i);
		uint32_t code = text->codes[i];

		if (newline)
			text->codes[length++] = '\n';
		else if (code == '\t')
			text->codes[length++] = ' ';
		else if (is_drawn(code))
			text->codes[length++] = code;
		i += newline ?: 1;
	}
	text->length = length;
}

/* Only a lack of memory makes it fail, and then the text stays as it is. */
static void compose(struct text *text)
{
	size_t length;
	uint32_t *codes = u32_normalize(UNINORM_NFC, text->codes, text->length, NULL, &length);

	if (codes)
		text_replace(text, (struct text){ codes, length, length });
}

void tidy_text(struct text *text)
{
	drop_escapes(text);
	drop_controls(text);
	if (text->length)
		compose(text);
}
