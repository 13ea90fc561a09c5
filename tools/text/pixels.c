// SPDX-License-Identifier: GPL-2.0
/* Text in the pixels of a graphic display. */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "text/pixels.h"

/* Accents on capitals may rise above their row by a fifth of its height. */
#define HEADROOM	5

/* Returns a line's width, and adds that of each character to widths unless it is NULL. */
static size_t measure_line(struct font *font, const uint32_t *codes, size_t length,
			   uint16_t *widths)
{
	struct shape shape = shape_line(font, codes, length);
	size_t width = 0;

	for (size_t i = 0; i < shape.count; i++) {
		width += shape.glyphs[i].advance;
		if (widths)
			widths[shape.glyphs[i].character] += shape.glyphs[i].advance;
	}
	free(shape.glyphs);
	return width;
}

size_t pixels_line_width(struct font *font, const struct text *line)
{
	return measure_line(font, line->codes, line->length, NULL);
}

void pixels_draw_line(struct font *font, const struct text *line, struct picture *picture, long x,
		      long top)
{
	struct shape shape = shape_line(font, line->codes, line->length);

	shape_draw(&shape, font, picture, x, top + (long)font->ascent);
	free(shape.glyphs);
}

static size_t widest_line(struct font *font, const struct text *text, uint16_t *widths)
{
	size_t widest = 0;

	for (size_t start = 0, end; start < text->length; start = end + 1) {
		size_t width;

		end = text_line_end(text, start);
		width = measure_line(font, text->codes + start, end - start,
				     widths ? widths + start : NULL);
		widest = MAX(widest, width);
	}
	return widest;
}

/* A letter has the width of its marks too, so that no row ends between them. */
void pixels_measure(struct font *font, const struct text *text, uint16_t *widths)
{
	memset(widths, 0, text->length * sizeof(*widths));
	widest_line(font, text, widths);
}

/* How far a line's accents reach above its row */
static long overshoot(struct font *font, const struct shape *shape)
{
	long excess = shape_rise(shape, font) - (long)font->ascent;

	return MAX(excess, 0);
}

static size_t total_height(struct font *font, const struct text *text, size_t lines)
{
	struct shape first = shape_line(font, text->codes, text_line_end(text, 0));
	size_t height = overshoot(font, &first) + lines * font->line_height;

	free(first.glyphs);
	return height;
}

/* Returns the font at the largest size at which each line fits one row, but no smaller. */
struct font *pixels_largest_font(struct font *font, const struct text *text, unsigned int width,
				 unsigned int height)
{
	size_t lines = text_count_lines(text) ?: 1;
	unsigned int low = font->size, high = MIN(height / lines, MAX_FONT_SIZE);

	/* A long text would make the search slow, and cannot grow anyway. */
	if (widest_line(font, text, NULL) > width)
		return font;

	while (low < high) {
		unsigned int size = (low + high + 1) / 2;
		struct font *larger = font_at_size(font, size);

		if (widest_line(larger, text, NULL) <= width &&
		    total_height(larger, text, lines) <= height)
			low = size;
		else
			high = size - 1;
	}
	return font_at_size(font, low);
}

/* Shapes the rows once for each text, since a marquee draws them many times. */
void pixels_shape(struct pixel_text *shaped, const struct layout *layout)
{
	for (unsigned int y = 0; y < layout->rows; y++) {
		free(shaped->rows[y].glyphs);
		shaped->rows[y] = shape_line(shaped->font, layout->row[y].codes,
					     layout->row[y].length);
	}
	shaped->overshoot = overshoot(shaped->font, &shaped->rows[0]);
}

/* Returns the y of the first row: near the top, or such that the rows in use are centred. */
static long top_margin(const struct pixel_text *shaped, const struct layout *layout, bool centred,
		       long max_height)
{
	long height = shaped->font->line_height, descent = height - shaped->font->ascent;
	long used = layout->rows, spare, top;

	while (used && !layout->row[used - 1].length)
		used--;
	spare = max_height - used * height;

	/* Centre the digits and capitals, which do not reach below the baseline. */
	if (centred)
		top = MIN(spare, (spare + descent) / 2);
	else
		top = MIN(max_height - (long)layout->rows * height, height / HEADROOM);
	/* If not everything fits, cut off descenders rather than accents. */
	return MAX(top, MIN(shaped->overshoot, spare + descent));
}

void pixels_draw(struct pixel_text *shaped, const struct layout *layout, size_t step,
		 bool centred, struct picture *picture)
{
	struct font *font = shaped->font;
	long baseline = top_margin(shaped, layout, centred, picture->height) + (long)font->ascent;

	for (unsigned int y = 0; y < layout->rows; y++, baseline += font->line_height) {
		long x[2];
		unsigned int places = layout_place(layout, y, step, x);

		for (unsigned int i = 0; i < places; i++)
			shape_draw(&shaped->rows[y], font, picture, x[i], baseline);
	}
}

void pixels_free(struct pixel_text *shaped)
{
	for (unsigned int y = 0; y < LAYOUT_ROWS; y++)
		free(shaped->rows[y].glyphs);
	font_close(shaped->font);
}
