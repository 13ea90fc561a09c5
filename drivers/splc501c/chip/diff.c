// SPDX-License-Identifier: GPL-2.0
/*
 * The commands and data that turn the shown frame into the wanted one.
 */

#include <linux/string.h>

#include "commands.h"
#include "frame.h"

/* A column address takes two bytes, so up to two unchanged columns are sent, not skipped. */
#define SPLC501C_SKIP_COST	2

/* Set the RAM page and column. A negative @page keeps the current RAM page. */
int splc501c_send_address(splc501c_send_fn send, void *context, int page,
			  unsigned int column)
{
	const u8 commands[] = {
		SPLC501C_PAGE | page,
		SPLC501C_COLUMN_HIGH | column >> 4,
		SPLC501C_COLUMN_LOW | (column & 0xf),
	};
	size_t first = page < 0;

	return send(context, false, commands + first, sizeof(commands) - first);
}

/* Return the end of the run of changes that begins at @start. */
static unsigned int splc501c_run_end(const u8 *shown, const u8 *wanted, unsigned int start)
{
	unsigned int end = start + 1;
	unsigned int i;

	for (i = end; i < SPLC501C_COLUMNS && i <= end + SPLC501C_SKIP_COST; i++)
		if (shown[i] != wanted[i])
			end = i + 1;

	return end;
}

static int splc501c_diff_page(u8 *shown, const u8 *wanted, int page, bool everything,
			      splc501c_send_fn send, void *context)
{
	unsigned int start, end;
	int ret;

	if (!everything && !memcmp(shown, wanted, SPLC501C_COLUMNS))
		return 0;

	for (start = 0; start < SPLC501C_COLUMNS; start = end) {
		end = start + 1;
		if (!everything && shown[start] == wanted[start])
			continue;

		end = everything ? SPLC501C_COLUMNS : splc501c_run_end(shown, wanted, start);
		ret = splc501c_send_address(send, context, page, start) ?:
		      send(context, true, wanted + start, end - start);
		if (ret)
			return ret;

		memcpy(shown + start, wanted + start, end - start);
		page = -1;
	}

	return 0;
}

/**
 * splc501c_diff() - send what differs between two frames, in one chip's part
 * @shown: what the RAM holds; updated after each run that is sent successfully
 * @wanted: what it should hold
 * @first: the column of the frames at which this chip's part begins
 * @everything: send all of @wanted, whatever @shown holds
 * @send: sends commands, or data
 * @context: passed to @send
 *
 * Return: 0, or the first error from @send.
 */
int splc501c_diff(struct splc501c_frame *shown, const struct splc501c_frame *wanted,
		  unsigned int first, bool everything, splc501c_send_fn send, void *context)
{
	int page, ret = 0;

	for (page = 0; !ret && page < SPLC501C_RAM_PAGES; page++)
		ret = splc501c_diff_page(splc501c_ram_page(shown, page) + first,
					 splc501c_ram_page(wanted, page) + first, page,
					 everything, send, context);

	return ret;
}
