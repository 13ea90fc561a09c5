/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SCROLLBACK_H
#define LCDCTL_SCROLLBACK_H

#include "text/escape.h"
#include "text/layout.h"

#define SCROLLBACK_WIDTH	1024

struct scrollback_position {
	unsigned int newest;	/* the number of the last line; modulo LAYOUT_ROWS, its index */
	unsigned int older;	/* how many lines before it are kept */
	bool pending_newline, pending_return;	/* these act at the next character */
};

/* The last lines that a terminal would hold. Initialize it to zero, and set wraps. */
struct scrollback {
	bool wraps;		/* a line over SCROLLBACK_WIDTH wraps instead of being cut */
	struct escape escape;
	struct {
		uint32_t codes[SCROLLBACK_WIDTH];
		size_t length;
	} lines[LAYOUT_ROWS];	/* a ring buffer */
	struct scrollback_position end;
	struct scrollback_position data_start;	/* see ESCAPE_DATA_START */
};

void scrollback_feed(struct scrollback *scrollback, uint32_t code);
bool scrollback_is_empty(const struct scrollback *scrollback);
struct text scrollback_text(const struct scrollback *scrollback, unsigned int lines);

#endif
