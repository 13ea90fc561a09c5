// SPDX-License-Identifier: GPL-2.0
/* One line of a page, drawn into a strip of a graphic display. */

#include <stdlib.h>
#include <sys/param.h>

#include "base/memory.h"
#include "status/line-picture.h"
#include "status/line.h"
#include "status/widgets.h"
#include "text/pixels.h"

/* Between the text of an inverted line and its ends */
#define INVERTED_PADDING	2
/* Text shrinks no further than this to fit its line; only here is a word split. */
#define SMALLEST_SIZE		6

/* A line, and the part of its strip that it may draw in */
struct strip {
	const struct line *line;
	struct picture *picture;
	struct box box;
	enum alignment alignment;
};

/* Sets the pieces' lengths and fixed room, and returns the sum of that room. */
static long measure(const struct line *line, struct font *font)
{
	long used = 0;

	for (struct piece *piece = line->first; piece < line->end; piece++) {
		bool is_text = piece->text.length && piece_options(piece)->style == STYLE_TEXT;

		piece->length = is_text ? pixels_line_width(font, &piece->text) : 0;
		piece->room = piece_fixed_room(piece, font->column);
		used += piece->room;
	}
	return used;
}

static long align(enum alignment alignment, long spare)
{
	if (spare <= 0 || alignment == ALIGN_LEFT)
		return 0;
	return alignment == ALIGN_CENTER ? (spare + 1) / 2 : spare;
}

/* The y of the first of some rows that are centred in the strip */
static long top_of(const struct strip *strip, const struct font *font, long rows)
{
	return strip->box.y + MAX(strip->box.height - rows * (long)font->line_height, 0) / 2;
}

static void draw_text(const struct strip *strip, const struct piece *piece, struct font *font,
		      long x)
{
	unsigned int least = piece_options(piece)->width * font->column;
	long top = top_of(strip, font, 1), room = piece->room;
	size_t steps = piece_scroll_steps(piece, font->column);
	struct text shown = piece->text;
	struct picture window;

	if (!piece->length)
		return;
	if (!steps) {
		while (piece->length > piece->room && pixels_line_width(font, &shown) > piece->room)
			shown.length--;
		x += MAX(least, piece->length) - piece->length;
		pixels_draw_line(font, &shown, strip->picture, x, top);
		return;
	}

	window = picture_blank(room, strip->picture->height);
	for (long start = -(long)piece_scroll_offset(piece, font->column); start < room;
	     start += (howmany(piece->length, font->column) + MARQUEE_GAP) * font->column)
		pixels_draw_line(font, &shown, &window, start, top);
	picture_paste(strip->picture, &window, x, 0);
	free(window.pixels);
}

static bool has_text(const struct line *line)
{
	for (const struct piece *piece = line->first; piece < line->end; piece++) {
		for (size_t i = 0; piece->length && i < piece->text.length; i++)
			if (piece->text.codes[i] != ' ')
				return true;
	}
	return false;
}

/* A bar is as high as the digits beside it. Alone in a line with a size, it fills that. */
static struct box bar_box(const struct strip *strip, const struct font *font, long x, long width)
{
	struct box box = { x, strip->box.y, width, MAX(strip->box.height - 1, 1) };

	if (!strip->line->size || has_text(strip->line)) {
		box.y = top_of(strip, font, 1) + font->ascent - font->cap_height;
		box.height = font->cap_height;
	}
	return box;
}

static void draw_piece(const struct strip *strip, const struct piece *piece, struct font *font,
		       long x)
{
	struct box graph = { x, strip->box.y + 1, piece->room, MAX(strip->box.height - 1, 1) };
	double *fractions;

	switch (piece_options(piece)->style) {
	case STYLE_TEXT:
		draw_text(strip, piece, font, x);
		break;
	case STYLE_BAR:
		draw_bar(strip->picture, bar_box(strip, font, x, piece->room),
			 value_fraction(&piece->value));
		break;
	case STYLE_FRAME:
		draw_framed_bar(strip->picture, bar_box(strip, font, x, piece->room),
				value_fraction(&piece->value));
		break;
	case STYLE_GRAPH:
		fractions = allocate(piece->room, sizeof(*fractions));
		value_graph(&piece->value, piece->room, fractions);
		draw_graph(strip->picture, graph, fractions);
		free(fractions);
		break;
	}
}

/* After measure() in the same font, which gave the room used */
static void draw_row(const struct strip *strip, struct font *font, long used, struct canvas *canvas)
{
	const struct line *line = strip->line;
	long spare = strip->box.width - used, x = strip->box.x;

	canvas->incomplete |= spare < 0;
	line_share(line, MAX(spare, 0));
	spare = strip->box.width;
	for (const struct piece *piece = line->first; piece < line->end; piece++)
		spare -= piece->room;
	x += align(strip->alignment, spare);

	for (const struct piece *piece = line->first; piece < line->end; piece++) {
		size_t steps = piece_scroll_steps(piece, font->column);

		canvas->scroll_steps = MAX(canvas->scroll_steps, steps);
		draw_piece(strip, piece, font, x);
		x += piece->room;
	}
}

/*
 * Joins the pieces of a line that can be wrapped: one with nothing but plain text, and
 * perhaps fills at its ends, which then give the alignment. Otherwise the text is empty.
 */
static struct text join_for_wrapping(struct strip *strip)
{
	const struct piece *first = strip->line->first, *end = strip->line->end;
	bool fill_before = first < end && first->kind == PIECE_FILL;
	bool fill_after = first < end && end[-1].kind == PIECE_FILL;
	struct text text = { };

	for (const struct piece *piece = first + fill_before; piece < end - fill_after; piece++) {
		const struct field_options *options = piece_options(piece);

		if (piece->kind == PIECE_FILL || options->style != STYLE_TEXT ||
		    options->clipping) {
			text.length = 0;
			return text;
		}
		text_add_codes(&text, piece->text.codes, piece->text.length);
	}
	if (fill_before)
		strip->alignment = fill_after ? ALIGN_CENTER : ALIGN_RIGHT;
	return text;
}

/* The characters that go in the next row: up to a space, or to a dot or colon of an address */
static size_t wrap_point(struct font *font, struct text rest, long room, bool splits_words)
{
	size_t fitting = 0, point = 0;

	for (struct text row = { rest.codes, 1, 0 }; row.length <= rest.length; row.length++) {
		uint32_t last = row.codes[row.length - 1];

		if (last != ' ' && (long)pixels_line_width(font, &row) > room)
			return point || !splits_words ? point : fitting;
		fitting = row.length;
		if (last == ' ' || last == '.' || last == ':')
			point = row.length;
	}
	return fitting;
}

/*
 * Returns the number of rows, or 0 if the text does not fit. With rows_to_draw 0 it only
 * counts them; a second call with that count draws them, centred in the strip.
 */
static long wrap(const struct strip *strip, struct font *font, struct text rest, long rows_to_draw)
{
	long rows = 0, top = top_of(strip, font, rows_to_draw);

	for (; rest.length; rows++, top += font->line_height) {
		struct text row = { rest.codes, 0, 0 };

		if ((rows + 1) * (long)font->line_height > strip->box.height)
			return 0;
		row.length = wrap_point(font, rest, strip->box.width, font->size <= SMALLEST_SIZE);
		if (!row.length)
			return 0;
		rest.codes += row.length;
		rest.length -= row.length;

		while (row.length && row.codes[row.length - 1] == ' ')
			row.length--;
		if (rows_to_draw) {
			long spare = strip->box.width - (long)pixels_line_width(font, &row);

			pixels_draw_line(font, &row, strip->picture,
					 strip->box.x + align(strip->alignment, spare), top);
		}
	}
	return rows;
}

/* Draws a line with a size in the largest font that fits, in one row or else wrapped. */
static void draw_largest(struct strip *strip, struct canvas *canvas)
{
	unsigned int size = MAX(strip->line->size, MIN_FONT_SIZE);
	struct text text = join_for_wrapping(strip);

	/* Each size that is tried stays in memory, so the steps grow with the size. */
	for (;; size -= 1 + size / 32) {
		struct font *font = font_at_size(canvas->font, size);
		long max_rows = strip->box.height / (long)font->line_height;
		long used = measure(strip->line, font);
		bool fits = max_rows && used <= strip->box.width;
		long rows = fits || max_rows < 2 ? 0 : wrap(strip, font, text, 0);

		if (rows)
			wrap(strip, font, text, rows);
		else if (fits || size <= SMALLEST_SIZE)
			draw_row(strip, font, used, canvas);
		else
			continue;
		break;
	}
	free(text.codes);
}

static void find_missing(const struct line *line, struct canvas *canvas)
{
	for (const struct piece *piece = line->first; piece < line->end; piece++)
		for (size_t i = 0; i < piece->text.length && !canvas->missing; i++)
			if (!font_has(canvas->font, piece->text.codes[i]))
				canvas->missing = piece->text.codes[i];
}

/* The picture starts blank, and is as large as the line is to be. */
void line_draw(const struct line *line, struct canvas *canvas, struct picture *picture)
{
	long padding = line->inverted ? INVERTED_PADDING : 0;
	struct strip strip = {
		.line = line,
		.picture = picture,
		.box = { padding, line->inverted, (long)picture->width - 2 * padding,
			 (long)picture->height - line->inverted },
		.alignment = canvas->alignment,
	};

	find_missing(line, canvas);
	if (line->size && line->first < line->end)
		draw_largest(&strip, canvas);
	else
		draw_row(&strip, canvas->font, measure(line, canvas->font), canvas);
	if (line->inverted)
		picture_invert(picture);
}
