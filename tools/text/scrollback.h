/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SCROLLBACK_H
#define LCDCTL_SCROLLBACK_H

#include "text/escape.h"
#include "text/layout.h"

#define SCROLLBACK_WIDTH	1024

/* The last lines that a terminal would hold. Initialize it to zero, and set wraps. */
struct scrollback {
	bool wraps;		/* a line over SCROLLBACK_WIDTH wraps instead of being cut */
	struct escape escape;
	struct {
		uint32_t codes[SCROLLBACK_WIDTH];
		size_t length;
	} lines[LAYOUT_ROWS];	/* a ring buffer */
	unsigned int newest;	/* index in lines */
	unsigned int older;	/* the number of lines before it */
	bool pending_newline, pending_return;	/* these act at the next character */
};

void scrollback_feed(struct scrollback *scrollback, uint32_t code);
bool scrollback_is_empty(const struct scrollback *scrollback);
struct text scrollback_text(const struct scrollback *scrollback, unsigned int lines);

#endif
