// SPDX-License-Identifier: GPL-2.0
/* Growable strings of Unicode code points, and their division into lines. */

#include <stdlib.h>
#include <string.h>
#include <unistr.h>

#include "base/memory.h"
#include "text/text.h"

#define FIRST_CAPACITY		64

#define NEXT_LINE		0x85
#define LINE_SEPARATOR		0x2028
#define PARAGRAPH_SEPARATOR	0x2029

void text_add(struct text *text, uint32_t code)
{
	if (text->length == text->capacity) {
		text->capacity = 2 * text->capacity ?: FIRST_CAPACITY;
		text->codes = resize(text->codes, text->capacity, sizeof(*text->codes));
	}
	text->codes[text->length++] = code;
}

void text_repeat(struct text *text, uint32_t code, size_t count)
{
	while (count--)
		text_add(text, code);
}

void text_add_codes(struct text *text, const uint32_t *codes, size_t length)
{
	for (size_t i = 0; i < length; i++)
		text_add(text, codes[i]);
}

/* An invalid sequence becomes U+FFFD, the replacement character. */
void text_add_utf8(struct text *text, const char *string)
{
	for (size_t i = 0, size = strlen(string); i < size;) {
		ucs4_t code;

		i += u8_mbtouc(&code, (const uint8_t *)string + i, size - i);
		text_add(text, code);
	}
}

/* Frees the contents of a text, and moves those of another into it. */
void text_replace(struct text *text, struct text other)
{
	free(text->codes);
	*text = other;
}

/* CR is not included, since its meaning depends on what follows it. */
bool ends_line(uint32_t code)
{
	return code == '\n' || code == NEXT_LINE || code == LINE_SEPARATOR ||
	       code == PARAGRAPH_SEPARATOR;
}

/* The index of the next '\n' from start on, or the length */
size_t text_line_end(const struct text *text, size_t start)
{
	while (start < text->length && text->codes[start] != '\n')
		start++;
	return start;
}

/* Empty lines at the end do not count. */
size_t text_count_lines(const struct text *text)
{
	size_t lines = 0, line = 1;

	for (size_t i = 0; i < text->length; i++) {
		if (text->codes[i] == '\n')
			line++;
		else
			lines = line;
	}
	return lines;
}
