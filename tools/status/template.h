/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_TEMPLATE_H
#define LCDCTL_TEMPLATE_H

#include "text/text.h"

#define MAX_PIECES	256
#define MAX_PIECE_WIDTH	256

enum piece_kind {
	PIECE_TEXT,
	PIECE_NEWLINE,
	PIECE_VALUE,
	PIECE_BAR,
	PIECE_FILL,
};

struct piece {
	enum piece_kind kind;
	unsigned int line;	/* from 1 */
	char *name, *argument;	/* of the field of a value or bar; else NULL */
	unsigned int width;	/* in columns; 0 if none was given */

	/* For a value and a bar, the template's user sets these. */
	struct text text;
	double percent;
};

struct template {
	struct piece pieces[MAX_PIECES];
	size_t count;
};

/* The room for a line, and a way to count the columns of a text */
struct ruler {
	unsigned int columns;
	uint32_t blank;		/* a character that is one column wide */
	unsigned int (*measure)(void *context, const struct text *text);
	void *context;
};

int template_parse(struct template *template, const struct text *text);
struct text template_expand(const struct template *template, const struct ruler *ruler);
void template_free(struct template *template);

#endif
