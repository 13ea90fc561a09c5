// SPDX-License-Identifier: GPL-2.0
/*
 * Dividing the width of a line among its pieces. Lengths are in cells or in pixels,
 * and "column" is the width of one column in that unit.
 */

#include <sys/param.h>

#include "status/line.h"
#include "text/layout.h"

/* A scrolling text rests at its start for so many steps, so that it can be read. */
#define REST_STEPS	3

const struct field_options *piece_options(const struct piece *piece)
{
	static const struct field_options none;

	if (piece->kind != PIECE_FIELD || piece_is_image(piece))
		return &none;
	return value_options(&piece->value);
}

/* A text that is cut or scrolled to the spare columns */
static bool shrinks(const struct piece *piece)
{
	return piece_options(piece)->clipping && !piece_options(piece)->limit;
}

static bool is_unsized_bar(const struct piece *piece)
{
	return piece_options(piece)->style != STYLE_TEXT && !piece_options(piece)->width;
}

bool piece_stretches(const struct piece *piece)
{
	return piece->kind == PIECE_FILL || is_unsized_bar(piece);
}

/* The room that a piece gets whatever else is in its line. Its length must be set. */
unsigned int piece_fixed_room(const struct piece *piece, unsigned int column)
{
	const struct field_options *options = piece_options(piece);
	unsigned int width = options->width * column, limit = options->limit * column;

	if (options->style != STYLE_TEXT || shrinks(piece))
		return width;
	if (options->clipping == CLIP_SCROLL)
		return limit;
	return MAX(width, limit ? MIN(piece->length, limit) : piece->length);
}

static bool lacks_room(const struct piece *piece)
{
	return shrinks(piece) && piece->length > piece->room;
}

static bool wants_spare_room(const struct piece *piece)
{
	return lacks_room(piece) || is_unsized_bar(piece);
}

static unsigned int count(const struct line *line, bool (*test)(const struct piece *piece))
{
	unsigned int found = 0;

	for (const struct piece *piece = line->first; piece < line->end; piece++)
		found += test(piece);
	return found;
}

/* Gives each text that needs no more than an equal share all it needs. Returns the rest. */
static unsigned int fit_short_texts(const struct line *line, unsigned int spare)
{
	for (struct piece *piece = line->first; piece < line->end;) {
		if (lacks_room(piece) &&
		    piece->length - piece->room <= spare / count(line, wants_spare_room)) {
			spare -= piece->length - piece->room;
			piece->room = piece->length;
			/* The share of the others has grown. */
			piece = line->first;
		} else {
			piece++;
		}
	}
	return spare;
}

/*
 * Adds the spare room to the fixed room of the pieces. Bars and fills share it equally,
 * but while a text is too long, such texts take the place of the fills.
 */
void line_share(const struct line *line, unsigned int spare)
{
	bool (*takes)(const struct piece *piece);
	unsigned int takers;

	spare = fit_short_texts(line, spare);
	takes = count(line, lacks_room) ? wants_spare_room : piece_stretches;
	takers = count(line, takes);

	for (struct piece *piece = line->first; piece < line->end && takers; piece++) {
		if (takes(piece)) {
			unsigned int share = spare / takers--;

			piece->room += share;
			spare -= share;
		}
	}
}

/* A line with nothing but images, or nothing but a size, is for a graphic display. */
bool line_takes_row(const struct line *line)
{
	bool is_graphic = line->size;

	for (const struct piece *piece = line->first; piece < line->end; piece++) {
		if (piece_is_image(piece))
			is_graphic = true;
		else if (piece->kind != PIECE_FILL)
			return true;
	}
	return !is_graphic;
}

/* The steps in which a text comes round; 0 if it stands still */
size_t piece_scroll_steps(const struct piece *piece, unsigned int column)
{
	if (piece_options(piece)->clipping != CLIP_SCROLL || !piece->room ||
	    piece->length <= piece->room)
		return 0;
	return REST_STEPS + howmany(piece->length, column) + MARQUEE_GAP;
}

/* How far the text has moved to the left. It repeats after MARQUEE_GAP blank columns. */
unsigned int piece_scroll_offset(const struct piece *piece, unsigned int column)
{
	size_t steps = piece_scroll_steps(piece, column);
	size_t step = steps ? piece->value.step % steps : 0;

	return step > REST_STEPS ? (step - REST_STEPS) * column : 0;
}
