// SPDX-License-Identifier: GPL-2.0
/* Placing measured text in rows: word wrap, alignment and the marquee. */

#include <string.h>
#include <sys/param.h>

#include "text/layout.h"

static size_t width_of(struct row row)
{
	size_t width = 0;

	for (size_t i = 0; i < row.length; i++)
		width += row.widths[i];
	return width;
}

static struct row skip_start(struct row row, size_t count)
{
	return (struct row){ row.codes + count, row.widths + count, row.length - count };
}

static struct row trim_start(struct row row)
{
	while (row.length && row.codes[0] == ' ')
		row = skip_start(row, 1);
	return row;
}

static struct row trim_end(struct row row)
{
	while (row.length && row.codes[row.length - 1] == ' ')
		row.length--;
	return row;
}

/* How many characters fit in a row */
static size_t count_fitting(struct row line, unsigned int max_width)
{
	size_t count = 0, width = 0;

	while (count < line.length && (width += line.widths[count]) <= max_width)
		count++;
	return count;
}

/* How many characters go in this row: whole words, if even one fits. */
static size_t wrap_point(struct row line, unsigned int max_width)
{
	size_t indent = line.length - trim_start(line).length;
	size_t count = count_fitting(line, max_width);

	if (count == line.length)
		return count;

	for (size_t i = count; i > indent; i--)
		if (line.codes[i] == ' ')
			return i;
	return count;
}

/* Returns how many rows are in use afterwards. */
static unsigned int place_line(struct layout *layout, unsigned int used, struct row line)
{
	if (!layout->verbatim)
		line = trim_end(layout->alignment == ALIGN_LEFT ? line : trim_start(line));

	do {
		struct row row = line;

		if (used == layout->rows && !layout->tail)
			break;
		if (used == layout->rows)
			memmove(layout->row, layout->row + 1, --used * sizeof(row));

		if (layout->overflow == OVERFLOW_WRAP)
			row.length = wrap_point(line, layout->width);
		else if (layout->overflow == OVERFLOW_CUT)
			row.length = count_fitting(line, layout->width);
		layout->row[used++] = layout->verbatim ? row : trim_end(row);

		/* A character may be wider than the whole display. */
		if (!row.length && line.length) {
			layout->incomplete = true;
			row.length = 1;
		}
		line = trim_start(skip_start(line, row.length));
	} while (line.length && layout->overflow == OVERFLOW_WRAP);

	layout->incomplete |= line.length > 0;
	return used;
}

/* The number of marquee steps until a row repeats; 0 if it fits and does not scroll */
static size_t scroll_period(const struct layout *layout, struct row row)
{
	size_t width = width_of(row);

	return width > layout->width ? howmany(width, layout->column) + MARQUEE_GAP : 0;
}

/* widths has an entry for each character. */
void layout_text(struct layout *layout, const struct text *text, const uint16_t *widths)
{
	unsigned int used = 0;

	layout->steps = 0;
	layout->incomplete = false;
	for (size_t start = 0, end; text->length && start <= text->length; start = end + 1) {
		end = text_line_end(text, start);
		used = place_line(layout, used,
				  (struct row){ text->codes + start, widths + start, end - start });
	}
	while (used < layout->rows)
		layout->row[used++] = (struct row){ };

	for (unsigned int y = 0; y < layout->rows; y++)
		layout->steps = MAX(layout->steps, scroll_period(layout, layout->row[y]));
}

/*
 * Sets x to where row y is drawn at a step of the marquee, and returns the number
 * of positions: a scrolling row is drawn twice, so that its start follows its end.
 * After its round, it stands still until the longest row has finished too.
 */
unsigned int layout_place(const struct layout *layout, unsigned int y, size_t step, long x[2])
{
	long spare = (long)layout->width - (long)width_of(layout->row[y]);
	long period = scroll_period(layout, layout->row[y]);

	if (period && (long)(step % layout->steps) < period) {
		x[0] = -(long)(step % layout->steps * layout->column);
		x[1] = x[0] + period * (long)layout->column;
		return 2;
	}

	if (period || layout->alignment == ALIGN_LEFT)
		x[0] = 0;
	else
		x[0] = layout->alignment == ALIGN_CENTER ? spare / 2 : spare;
	return 1;
}
