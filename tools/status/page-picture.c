// SPDX-License-Identifier: GPL-2.0
/*
 * A page on a graphic display. Each line is a strip that is drawn on its own, and so
 * cannot spill into another. The strips go from the top down, beside any images.
 */

#include <stdlib.h>
#include <sys/param.h>

#include "status/line.h"
#include "status/page-picture.h"

/* Between an image and text, and at most between an image and the display's edge */
#define IMAGE_GAP	4
#define IMAGE_MARGIN	2
/* If an image leaves fewer columns than this beside it, the lines go below it. */
#define MIN_COLUMNS	3

/* An image at the left or right edge takes this width, down to this y. */
struct margin {
	long width, bottom;
};

struct flow {
	long y;
	struct margin left, right;
};

static bool has_graph(const struct line *line)
{
	for (const struct piece *piece = line->first; piece < line->end; piece++)
		if (piece_options(piece)->style == STYLE_GRAPH)
			return true;
	return false;
}

/* A page without any of these is drawn as plain text. */
bool page_needs_picture(const struct page *page)
{
	for (const struct line *line = page->first; line < page->end; line++) {
		if (line->size || line->inverted || has_graph(line))
			return true;
		for (const struct piece *piece = line->first; piece < line->end; piece++)
			if (piece_is_image(piece) || piece_options(piece)->clipping ||
			    piece_options(piece)->style == STYLE_FRAME)
				return true;
	}
	return false;
}

/* Such an image shows as text, like any field that cannot be read. */
static bool has_unreadable_image(const struct line *line)
{
	for (const struct piece *piece = line->first; piece < line->end; piece++)
		if (piece_is_image(piece) && piece->value.serial && piece->text.length)
			return true;
	return false;
}

/* An inverted line has one more row of pixels, so that its letters do not touch its top. */
static long least_height(const struct line *line, const struct font *font)
{
	if (!line->size && !line_takes_row(line) && !has_unreadable_image(line))
		return 0;
	return (line->size ?: font->line_height) + line->inverted;
}

/* An image may reach from its line to the bottom, unless it has a height of its own. */
void page_limit_images(const struct page *page, const struct font *font, unsigned int width,
		       unsigned int height)
{
	long left = height;

	for (const struct line *line = page->first; line < page->end; line++) {
		for (const struct piece *piece = line->first; piece < line->end; piece++) {
			const struct value *value = &piece->value;
			long wanted = value->options.width ?: height;

			if (!piece_is_image(piece))
				continue;
			value->source->max_width = width;
			value->source->max_height = MAX(MIN(wanted, left), 1);
		}
		left -= least_height(line, font);
	}
}

static long width_at(const struct margin *margin, long y)
{
	return y < margin->bottom ? margin->width : 0;
}

static long room_at(const struct flow *flow, const struct canvas *canvas)
{
	return (long)canvas->picture.width - width_at(&flow->left, flow->y) -
	       width_at(&flow->right, flow->y);
}

/* An image that starts its line goes left, one between two fills in the middle, others right. */
static void place_image(struct flow *flow, struct canvas *canvas, const struct line *line,
			const struct piece *piece)
{
	const struct source *source = piece->value.source;
	const struct picture *image = &source->reading.picture;
	struct margin *side = piece == line->first ? &flow->left : &flow->right;
	long spare = (long)canvas->picture.width - (long)image->width;
	long x = MIN(IMAGE_MARGIN, spare / 2), y;

	if (!image->pixels)
		return;

	/* It goes below an earlier image on the same side. */
	flow->y = MAX(flow->y, side->bottom);
	y = flow->y + MAX((long)source->max_height - (long)image->height, 0) / 2;
	*side = (struct margin){ x + image->width + IMAGE_GAP, y + image->height };

	if (side == &flow->right && piece[-1].kind == PIECE_FILL && piece + 1 < line->end &&
	    piece[1].kind == PIECE_FILL) {
		side->width = canvas->picture.width;
		x = spare / 2;
	} else if (side == &flow->right) {
		x = spare - x;
	}
	if (room_at(flow, canvas) < MIN_COLUMNS * (long)canvas->font->column) {
		/* Nothing fits beside it, so it leaves the rest of the height to the lines. */
		y = flow->y;
		flow->y += image->height;
		side->bottom = flow->y;
	}
	picture_paste(&canvas->picture, image, x, y);
	canvas->incomplete |= side->bottom > (long)canvas->picture.height;
}

static bool grows(const struct line *line)
{
	return !line->size && has_graph(line);
}

/* Lines with a graph and no size share the height that the lines from here on leave. */
static long height_of(const struct page *page, const struct line *line, const struct canvas *canvas,
		      long y)
{
	long spare = (long)canvas->picture.height - y, growing = 0;

	if (!grows(line))
		return least_height(line, canvas->font);

	for (const struct line *later = line; later < page->end; later++) {
		spare -= least_height(later, canvas->font);
		growing += grows(later);
	}
	return least_height(line, canvas->font) + MAX(spare, 0) / growing;
}

static void place_line(struct flow *flow, struct canvas *canvas, const struct line *line,
		       long height)
{
	long room = room_at(flow, canvas);
	struct picture strip;

	if (room <= 0 || flow->y + height > (long)canvas->picture.height) {
		canvas->incomplete |= line->first < line->end;
		/* As with plain text, a first line is shown even if it is too high. */
		if (room <= 0 || flow->y)
			return;
	}

	strip = picture_blank(room, height);
	line_draw(line, canvas, &strip);
	picture_paste(&canvas->picture, &strip, width_at(&flow->left, flow->y), flow->y);
	free(strip.pixels);
}

/* The canvas starts blank. */
void page_draw(const struct page *page, struct canvas *canvas)
{
	struct flow flow = { };

	for (const struct line *line = page->first; line < page->end; line++) {
		long height;

		for (const struct piece *piece = line->first; piece < line->end; piece++)
			if (piece_is_image(piece))
				place_image(&flow, canvas, line, piece);

		height = height_of(page, line, canvas, flow.y);
		if (height)
			place_line(&flow, canvas, line, height);
		flow.y += height;
	}
}
