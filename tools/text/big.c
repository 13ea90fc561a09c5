// SPDX-License-Identifier: GPL-2.0
/*
 * Digits two or four cells high. They are made of five different characters, so
 * the driver's eight glyph slots have some to spare for a unit. The narrow digits,
 * which fit 12:34:56 into 20 columns, may take all eight.
 */

#include <stdlib.h>

#include "base/macros.h"
#include "text/big.h"
#include "text/cells.h"

#define MINUS_SIGN	0x2212

enum style { TWO_ROWS, FOUR_ROWS, NARROW, STYLES };

/* A digit or a punctuation mark, as rows of cells in each style */
static const struct figure {
	char code;
	const char *rows[STYLES][4];
} figures[] = {
	{ '0', { { "█▀█", "█▄█" },
		 { "█▀█", "█ █", "█ █", "█▄█" },
		 { "▛▜", "▌▐", "▌▐", "▙▟" } } },
	{ '1', { { "▀█ ", "▄█▄" },
		 { "▄█ ", " █ ", " █ ", "▄█▄" },
		 { "▄▌", " ▌", " ▌", "▄▙" } } },
	{ '2', { { "⚌⚌█", "█▄▄" },
		 { "▀▀█", "▄▄█", "█  ", "█▄▄" },
		 { "▀▜", "▄▟", "▌ ", "▙▄" } } },
	{ '3', { { "⚌⚌█", "▄▄█" },
		 { "▀▀█", "▄▄█", "  █", "▄▄█" },
		 { "▀▜", "▄▟", " ▐", "▄▟" } } },
	{ '4', { { "█▄█", "  █" },
		 { "█ █", "█▄█", "  █", "  █" },
		 { "▌▐", "▙▟", " ▐", " ▐" } } },
	{ '5', { { "█⚌⚌", "▄▄█" },
		 { "█▀▀", "█▄▄", "  █", "▄▄█" },
		 { "▛▀", "▙▄", " ▐", "▄▟" } } },
	{ '6', { { "█⚌⚌", "█▄█" },
		 { "█▀▀", "█▄▄", "█ █", "█▄█" },
		 { "▛▀", "▙▄", "▌▐", "▙▟" } } },
	{ '7', { { "▀▀█", "  █" },
		 { "▀▀█", "  █", "  █", "  █" },
		 { "▀▜", " ▐", " ▐", " ▐" } } },
	{ '8', { { "█⚌█", "█▄█" },
		 { "█▀█", "█▄█", "█ █", "█▄█" },
		 { "▛▜", "▙▟", "▌▐", "▙▟" } } },
	{ '9', { { "█⚌█", "▄▄█" },
		 { "█▀█", "█▄█", "  █", "▄▄█" },
		 { "▛▜", "▙▟", " ▐", "▄▟" } } },
	{ ':', { { "•", "•" },
		 { " ", "•", "•", " " },
		 { " ", "•", "•", " " } } },
	{ '.', { { " ", "▄" },
		 { " ", " ", " ", "▄" },
		 { " ", " ", " ", "▄" } } },
	{ '-', { { "▄▄", "  " },
		 { "  ", "▄▄", "  ", "  " },
		 { " ", "▄", " ", " " } } },
	{ ' ', { { " ", " " },
		 { " ", " ", " ", " " },
		 { " ", " ", " ", " " } } },
};

static const struct figure *find_figure(uint32_t code)
{
	for (size_t i = 0; i < ARRAY_SIZE(figures); i++)
		if ((uint32_t)figures[i].code == (code == MINUS_SIGN ? '-' : code))
			return &figures[i];
	return NULL;
}

static unsigned int height_of(enum style style)
{
	return style == TWO_ROWS ? 2 : 4;
}

/* Whether it reaches the edges of its cells, and would merge with a neighbour that does too */
static bool needs_gap(const struct figure *figure)
{
	return figure && figure->code != ':' && figure->code != '.' && figure->code != ' ';
}

/* Tight spacing leaves out the gaps between a digit and punctuation or small text. */
static bool has_gap(const struct figure *left, const struct figure *right, bool tight)
{
	return tight ? needs_gap(left) && needs_gap(right) : needs_gap(left) || needs_gap(right);
}

/* Adds row y of a line, and returns its width. Other characters go in the bottom row. */
static size_t add_row(struct text *big, const uint32_t *codes, size_t length, unsigned int y,
		      enum style style, bool tight)
{
	size_t start = big->length, width = 0;

	for (size_t i = 0; i < length; i++) {
		const struct figure *figure = find_figure(codes[i]);

		if (i && has_gap(find_figure(codes[i - 1]), figure, tight))
			text_add(big, ' ');
		/* Without gaps, a block for a decimal point would look like part of a digit. */
		if (figure && !(tight && codes[i] == '.'))
			text_add_utf8(big, figure->rows[style][y]);
		else if (y == height_of(style) - 1)
			text_add(big, codes[i]);
		else
			text_repeat(big, ' ', cells_of(codes[i]));
	}

	for (size_t i = start; i < big->length; i++)
		width += cells_of(big->codes[i]);
	text_add(big, '\n');
	return width;
}

static bool row_fits(const uint32_t *codes, size_t length, enum style style, bool tight,
		     unsigned int columns)
{
	struct text row = { };
	size_t width = add_row(&row, codes, length, 0, style, tight);

	free(row.codes);
	return width <= columns;
}

/* A line that fits in no way may scroll, and keeps the wider digits for that. */
static bool add_line(struct text *big, const uint32_t *codes, size_t length, enum style style,
		     unsigned int columns)
{
	bool tight;

	while (length && codes[length - 1] == ' ')
		length--;

	if (style == FOUR_ROWS && !row_fits(codes, length, FOUR_ROWS, true, columns) &&
	    row_fits(codes, length, NARROW, true, columns))
		style = NARROW;
	tight = !row_fits(codes, length, style, false, columns);

	for (unsigned int y = 0; y < height_of(style); y++)
		add_row(big, codes, length, y, style, tight);
	return row_fits(codes, length, style, tight, columns);
}

/*
 * Makes a text whose lines are rows of cells: four for a single line if there is
 * room, else two. Returns whether it is narrow enough.
 */
bool big_enlarge(const struct text *text, unsigned int columns, unsigned int rows,
		 struct text *big)
{
	size_t lines = text_count_lines(text);
	enum style style = lines == 1 && rows >= 4 ? FOUR_ROWS : TWO_ROWS;
	bool fits = true;

	*big = (struct text){ };
	for (size_t start = 0, end; lines--; start = end + 1) {
		end = text_line_end(text, start);
		fits &= add_line(big, text->codes + start, end - start, style, columns);
	}
	return fits;
}
