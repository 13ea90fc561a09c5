// SPDX-License-Identifier: GPL-2.0
/* A page as rows of text, with block characters for its bars and graphs. */

#include <math.h>
#include <stdlib.h>
#include <sys/param.h>

#include "base/memory.h"
#include "graphics/glyph.h"
#include "status/line.h"
#include "status/page-text.h"
#include "text/layout.h"

static void add_bar(struct text *out, double fraction, unsigned int width, uint32_t blank)
{
	unsigned int eighths = round_to(fraction * width * EIGHTHS, 0);
	unsigned int whole = eighths / EIGHTHS;

	text_repeat(out, FULL_BLOCK, whole);
	if (eighths % EIGHTHS) {
		text_add(out, FULL_BLOCK + EIGHTHS - eighths % EIGHTHS);
		whole++;
	}
	text_repeat(out, blank, width - whole);
}

static void add_framed_bar(struct text *out, double fraction, unsigned int width, uint32_t blank)
{
	if (width <= 2) {
		add_bar(out, fraction, width, blank);
		return;
	}
	text_add(out, '[');
	add_bar(out, fraction, width - 2, blank);
	text_add(out, ']');
}

/* The lowest sample is one eighth high, so that it differs from a gap. */
static void add_graph(struct text *out, const struct value *value, unsigned int width,
		      uint32_t blank)
{
	double *fractions = allocate(width, sizeof(*fractions));

	value_graph(value, width, fractions);
	for (unsigned int x = 0; x < width; x++) {
		if (isnan(fractions[x]))
			text_add(out, blank);
		else
			text_add(out, FULL_BLOCK - lround((1 - fractions[x]) * (EIGHTHS - 1)));
	}
	free(fractions);
}

/* The part of a long text that is within its room. Half a character becomes a blank. */
static void add_clipped(struct text *out, const struct piece *piece, const struct ruler *ruler)
{
	bool scrolls = piece_scroll_steps(piece, 1);
	long x = -(long)piece_scroll_offset(piece, 1), done = 0;
	size_t length = piece->text.length;

	for (size_t i = 0; x < (long)piece->room && (scrolls || i < length); i++) {
		size_t index = i % (length + MARQUEE_GAP);
		uint32_t code = index < length ? piece->text.codes[index] : ruler->blank;
		long end = x + ruler->measure(ruler->context, &(struct text){ &code, 1, 1 });

		if (x >= 0 && end <= (long)piece->room) {
			text_repeat(out, ruler->blank, x - done);
			text_add(out, code);
			done = end;
		}
		x = end;
	}
	text_repeat(out, ruler->blank, piece->room - done);
}

static void add_piece(struct text *out, const struct piece *piece, const struct ruler *ruler)
{
	const struct field_options *options = piece_options(piece);

	if (piece_is_image(piece))
		return;

	if (options->style == STYLE_BAR) {
		add_bar(out, value_fraction(&piece->value), piece->room, ruler->blank);
	} else if (options->style == STYLE_FRAME) {
		add_framed_bar(out, value_fraction(&piece->value), piece->room, ruler->blank);
	} else if (options->style == STYLE_GRAPH) {
		add_graph(out, &piece->value, piece->room, ruler->blank);
	} else if (piece->length > piece->room) {
		add_clipped(out, piece, ruler);
	} else {
		unsigned int before = MAX(options->width, piece->length) - piece->length;

		text_repeat(out, ruler->blank, before);
		text_add_codes(out, piece->text.codes, piece->text.length);
		text_repeat(out, ruler->blank, piece->room - piece->length - before);
	}
}

static void add_line(struct text *out, const struct line *line, const struct ruler *ruler)
{
	for (const struct piece *piece = line->first; piece < line->end; piece++)
		add_piece(out, piece, ruler);
}

static void lay_out(const struct line *line, const struct ruler *ruler)
{
	struct text fixed = { };
	unsigned int used;

	for (struct piece *piece = line->first; piece < line->end; piece++) {
		piece->length = ruler->measure(ruler->context, &piece->text);
		piece->room = piece_fixed_room(piece, 1);
	}

	/* In a proportional font the whole is narrower than its pieces, each rounded up. */
	add_line(&fixed, line, ruler);
	used = ruler->measure(ruler->context, &fixed);
	free(fixed.codes);
	line_share(line, used < ruler->columns ? ruler->columns - used : 0);
}

/* Also gives the steps in which every text scrolls round at least once. */
struct text page_to_text(const struct page *page, const struct ruler *ruler, size_t *scroll_steps)
{
	struct text out = { };
	unsigned int rows = 0;

	*scroll_steps = 0;
	for (const struct line *line = page->first; line < page->end; line++) {
		if (!line_takes_row(line))
			continue;
		lay_out(line, ruler);
		add_line(&out, line, ruler);
		text_add(&out, '\n');

		if (++rows > ruler->rows)
			continue;
		for (const struct piece *piece = line->first; piece < line->end; piece++)
			*scroll_steps = MAX(*scroll_steps, piece_scroll_steps(piece, 1));
	}
	return out;
}
