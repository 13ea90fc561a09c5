/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_ESCAPE_H
#define LCDCTL_ESCAPE_H

#include <stdbool.h>
#include <stdint.h>

/* What a character does. With any effect but the first, it is part of an escape sequence. */
enum escape_effect {
	ESCAPE_TEXT,
	ESCAPE_NOTHING,
	ESCAPE_NEW_SCREEN,
	ESCAPE_RETURN,		/* to the start of the row */
	ESCAPE_ERASE_REST,	/* of the row */
	ESCAPE_ERASE_ROW,
	ESCAPE_DATA_START,	/* the caller notes how much text it has */
	ESCAPE_DATA_END,	/* and goes back to that: any text since then was data */
};

enum escape_state {
	IN_TEXT,
	IN_ESCAPE,		/* just after ESC */
	IN_INTERMEDIATES,
	IN_CSI,			/* in a control sequence, after ESC [ */
	IN_OSC,			/* in the number of an operating system command, after ESC ] */
	IN_STRING,		/* in a control string of one line, such as a title */
	IN_DATA_STRING,		/* in a control string that may span lines */
	IN_DATA_OR_TEXT,	/* after the first line of that */
	IN_DATA_ESCAPE,		/* after an ESC there */
	IN_FIXED_LENGTH,	/* in a sequence with "number" characters left */
};

/* The parser's state. Initialize it to zero. */
struct escape {
	enum escape_state state;
	bool has_parameters;	/* something has followed ESC [ or ESC ] */
	unsigned int number;	/* the largest parameter */
	unsigned int digits;	/* the parameter that is being read */
};

enum escape_effect escape_feed(struct escape *escape, uint32_t code);

#endif
