/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_TEMPLATE_H
#define LCDCTL_TEMPLATE_H

#include "status/value.h"

#define MAX_PIECES	256

enum piece_kind {
	PIECE_TEXT,
	PIECE_FIELD,
	PIECE_FILL,
};

struct piece {
	enum piece_kind kind;
	struct text text;	/* as written, or a field's value */
	struct value value;	/* of a field */

	/* Set when its line is laid out, in cells or pixels */
	unsigned int length;	/* of the text */
	unsigned int room;
};

struct line {
	struct piece *first, *end;
	unsigned int size;	/* its height in pixels; 0 for that of the font */
	bool inverted;
};

struct page {
	struct line *first, *end;
	unsigned int seconds;
};

/* Each line ends with a newline, which counts towards MAX_PIECES too. */
struct template {
	struct piece pieces[MAX_PIECES];
	struct line lines[MAX_PIECES];
	struct page pages[MAX_PIECES];
	size_t piece_count, line_count, page_count;
	bool is_builtin;	/* set before parsing: no file's name can change its meaning */
};

int template_parse(struct template *template, const struct text *text);
void template_free(struct template *template);

static inline bool piece_is_image(const struct piece *piece)
{
	return piece->kind == PIECE_FIELD && piece->value.field->type == FIELD_IMAGE;
}

#endif
