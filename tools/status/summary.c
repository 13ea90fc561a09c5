// SPDX-License-Identifier: GPL-2.0
/*
 * The summary: the default page as plain text, wherever none of those in
 * default-page.c suits. The address has priority, since part of one is of no use,
 * and the host's name is next. The other values get a row each while there are
 * free rows, and then the end of any row with room.
 */

#include <stdlib.h>
#include <sys/param.h>

#include "status/summary.h"

/* Enough for the longest address on the narrowest display, and a row for each other value */
#define GRID_ROWS	16

struct grid {
	unsigned int columns, rows, used;
	struct text left[GRID_ROWS], right[GRID_ROWS];
};

static size_t room_in(const struct grid *grid, unsigned int y)
{
	size_t length = grid->left[y].length + grid->right[y].length;

	return length < grid->columns ? grid->columns - length : 0;
}

static void add_rows(struct grid *grid, const struct text *value)
{
	for (size_t i = 0; i < value->length && grid->used < grid->rows; i += grid->columns)
		text_add_codes(&grid->left[grid->used++], value->codes + i,
			       MIN(value->length - i, grid->columns));
}

/* needs_label is for a value without a unit, which would mean nothing on its own. */
static void add_value(struct grid *grid, const char *label, bool needs_label,
		      const struct text *value)
{
	struct text labelled = { };
	const struct text *shortest = needs_label ? &labelled : value;

	if (!value->length)
		return;
	text_add_utf8(&labelled, label);
	text_add_codes(&labelled, value->codes, value->length);

	if (grid->used < grid->rows && shortest->length <= grid->columns) {
		add_rows(grid, labelled.length <= grid->columns ? &labelled : value);
	} else {
		for (unsigned int y = 0; y < grid->used; y++) {
			if (shortest->length >= room_in(grid, y))
				continue;
			text_add(&grid->right[y], ' ');
			text_add_codes(&grid->right[y], shortest->codes, shortest->length);
			break;
		}
	}
	free(labelled.codes);
}

struct text summary_arrange(const struct summary *summary, unsigned int columns,
			    unsigned int rows, uint32_t blank)
{
	struct grid grid = { .columns = columns ?: 1, .rows = MIN(rows, GRID_ROWS) };
	bool host_on_top = howmany(summary->address->length, grid.columns) < grid.rows;
	struct text out = { };

	if (host_on_top)
		text_add_codes(&grid.left[grid.used++], summary->host->codes,
			       MIN(summary->host->length, grid.columns));
	add_rows(&grid, summary->address);
	/* Pad the last row of a wrapped address, so that no value looks like part of it. */
	if (summary->address->length > grid.columns)
		text_repeat(&grid.left[grid.used - 1], ' ', room_in(&grid, grid.used - 1));
	if (!host_on_top)
		add_value(&grid, "", false, summary->host);
	add_value(&grid, "CPU ", false, summary->temperature);
	add_value(&grid, "load ", true, summary->load);
	add_value(&grid, "", false, summary->time);

	for (unsigned int y = 0; y < grid.used; y++) {
		text_add_codes(&out, grid.left[y].codes, grid.left[y].length);
		text_repeat(&out, blank, grid.right[y].length ? room_in(&grid, y) : 0);
		text_add_codes(&out, grid.right[y].codes, grid.right[y].length);
		text_add(&out, '\n');
		free(grid.left[y].codes);
		free(grid.right[y].codes);
	}
	return out;
}
