/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_TEXT_H
#define LCDCTL_TEXT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define REPLACEMENT	0xfffd

/* A string of Unicode code points. All zeroes is an empty one; the owner frees codes. */
struct text {
	uint32_t *codes;
	size_t length, capacity;
};

void text_add(struct text *text, uint32_t code);
void text_repeat(struct text *text, uint32_t code, size_t count);
void text_add_codes(struct text *text, const uint32_t *codes, size_t length);
void text_add_utf8(struct text *text, const char *string);
void text_replace(struct text *text, struct text other);

bool ends_line(uint32_t code);
size_t text_line_end(const struct text *text, size_t start);
size_t text_count_lines(const struct text *text);

#endif
