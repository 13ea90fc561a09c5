// SPDX-License-Identifier: GPL-2.0
/*
 * The default status page, on a display of any size. The address comes before
 * all else, since it is of no use unless it is whole; then the host's name. The
 * rest get a row each while rows last, and then the end of any row with room.
 */

#include <stdlib.h>
#include <sys/param.h>

#include "status/summary.h"

/* The longest address on the narrowest display, and a row for each other value */
#define SHEET_ROWS	16

struct sheet {
	unsigned int columns, rows, used;
	struct text left[SHEET_ROWS], right[SHEET_ROWS];
};

static size_t room_in(const struct sheet *sheet, unsigned int y)
{
	size_t length = sheet->left[y].length + sheet->right[y].length;

	return length < sheet->columns ? sheet->columns - length : 0;
}

static void add_rows(struct sheet *sheet, const struct text *value)
{
	for (size_t i = 0; i < value->length && sheet->used < sheet->rows; i += sheet->columns)
		text_add_codes(&sheet->left[sheet->used++], value->codes + i,
			       MIN(value->length - i, sheet->columns));
}

/* A value that cannot be told by its unit needs its label everywhere. */
static void add_value(struct sheet *sheet, const char *label, bool needs_label,
		      const struct text *value)
{
	struct text labelled = { };
	const struct text *shortest = needs_label ? &labelled : value;

	if (!value->length)
		return;
	text_add_utf8(&labelled, label);
	text_add_codes(&labelled, value->codes, value->length);

	if (sheet->used < sheet->rows && shortest->length <= sheet->columns) {
		add_rows(sheet, labelled.length <= sheet->columns ? &labelled : value);
	} else {
		for (unsigned int y = 0; y < sheet->used; y++) {
			if (shortest->length >= room_in(sheet, y))
				continue;
			text_add(&sheet->right[y], ' ');
			text_add_codes(&sheet->right[y], shortest->codes, shortest->length);
			break;
		}
	}
	free(labelled.codes);
}

struct text summary_arrange(const struct summary *summary, unsigned int columns,
			    unsigned int rows, uint32_t blank)
{
	struct sheet sheet = { .columns = columns ?: 1, .rows = MIN(rows, SHEET_ROWS) };
	bool host_on_top = howmany(summary->address->length, sheet.columns) < sheet.rows;
	struct text out = { };

	if (host_on_top)
		text_add_codes(&sheet.left[sheet.used++], summary->host->codes,
			       MIN(summary->host->length, sheet.columns));
	add_rows(&sheet, summary->address);
	/* Nothing is to be mistaken for the rest of an address that takes several rows. */
	if (summary->address->length > sheet.columns)
		text_repeat(&sheet.left[sheet.used - 1], ' ', room_in(&sheet, sheet.used - 1));
	if (!host_on_top)
		add_value(&sheet, "", false, summary->host);
	add_value(&sheet, "CPU ", false, summary->temperature);
	add_value(&sheet, "load ", true, summary->load);
	add_value(&sheet, "", false, summary->time);

	for (unsigned int y = 0; y < sheet.used; y++) {
		text_add_codes(&out, sheet.left[y].codes, sheet.left[y].length);
		text_repeat(&out, blank, sheet.right[y].length ? room_in(&sheet, y) : 0);
		text_add_codes(&out, sheet.right[y].codes, sheet.right[y].length);
		text_add(&out, '\n');
		free(sheet.left[y].codes);
		free(sheet.right[y].codes);
	}
	return out;
}
