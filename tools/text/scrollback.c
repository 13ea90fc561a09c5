// SPDX-License-Identifier: GPL-2.0
/*
 * As much of a terminal as a log or a progress line needs. A newline and a CR
 * act only when more text comes, so that neither wastes a row of a small display.
 */

#include <sys/param.h>

#include "text/scrollback.h"
#include "text/tidy.h"

static size_t *newest_length(struct scrollback *scrollback)
{
	return &scrollback->lines[scrollback->end.newest % LAYOUT_ROWS].length;
}

static void open_line(struct scrollback *scrollback)
{
	scrollback->end.newest++;
	scrollback->end.older = MIN(scrollback->end.older + 1, LAYOUT_ROWS - 1);
	*newest_length(scrollback) = 0;
	scrollback->end.pending_newline = false;
}

static void erase_line(struct scrollback *scrollback)
{
	if (!scrollback->end.pending_newline)
		*newest_length(scrollback) = 0;
	scrollback->end.pending_return = false;
}

static void clear(struct scrollback *scrollback)
{
	open_line(scrollback);
	scrollback->end.older = 0;
}

/* The lines since data_start were data, and may have replaced older ones in the ring. */
static void drop_data(struct scrollback *scrollback)
{
	unsigned int added = scrollback->end.newest - scrollback->data_start.newest;

	scrollback->end = scrollback->data_start;
	if (added < LAYOUT_ROWS)
		scrollback->end.older = MIN(scrollback->end.older, LAYOUT_ROWS - 1 - added);
	else
		clear(scrollback);
}

static void print(struct scrollback *scrollback, uint32_t code)
{
	size_t *length;

	if (scrollback->end.pending_return)
		erase_line(scrollback);
	if (scrollback->end.pending_newline ||
	    (scrollback->wraps && *newest_length(scrollback) == SCROLLBACK_WIDTH))
		open_line(scrollback);

	length = newest_length(scrollback);
	if (*length < SCROLLBACK_WIDTH)
		scrollback->lines[scrollback->end.newest % LAYOUT_ROWS].codes[(*length)++] = code;
}

static void feed_text(struct scrollback *scrollback, uint32_t code)
{
	if (ends_line(code)) {
		if (scrollback->end.pending_newline)
			open_line(scrollback);
		scrollback->end.pending_newline = true;
	} else if (code == '\r') {
		scrollback->end.pending_return = true;
	} else if (code == '\f') {
		clear(scrollback);
	} else if (code == '\b') {
		if (!scrollback->end.pending_newline && !scrollback->end.pending_return &&
		    *newest_length(scrollback))
			--*newest_length(scrollback);
	} else if (code >= ' ' || code == '\t') {
		print(scrollback, code);
	}
}

void scrollback_feed(struct scrollback *scrollback, uint32_t code)
{
	switch (escape_feed(&scrollback->escape, code)) {
	case ESCAPE_TEXT:
		feed_text(scrollback, code);
		break;
	case ESCAPE_NEW_SCREEN:
		clear(scrollback);
		break;
	case ESCAPE_RETURN:
		scrollback->end.pending_return = true;
		break;
	case ESCAPE_ERASE_REST:
		if (scrollback->end.pending_return)
			erase_line(scrollback);
		break;
	case ESCAPE_ERASE_ROW:
		erase_line(scrollback);
		break;
	case ESCAPE_DATA_START:
		scrollback->data_start = scrollback->end;
		break;
	case ESCAPE_DATA_END:
		drop_data(scrollback);
		break;
	case ESCAPE_NOTHING:
		break;
	}
}

bool scrollback_is_empty(const struct scrollback *scrollback)
{
	return !scrollback->end.older &&
	       !scrollback->lines[scrollback->end.newest % LAYOUT_ROWS].length;
}

/* Returns up to that number of the newest lines, after tidy_text(). */
struct text scrollback_text(const struct scrollback *scrollback, unsigned int lines)
{
	struct text text = { };

	for (unsigned int age = MIN(lines, scrollback->end.older + 1); age--;) {
		unsigned int i = (scrollback->end.newest - age) % LAYOUT_ROWS;

		text_add_codes(&text, scrollback->lines[i].codes, scrollback->lines[i].length);
		if (age)
			text_add(&text, '\n');
	}
	tidy_text(&text);
	return text;
}
