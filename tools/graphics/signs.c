// SPDX-License-Identifier: GPL-2.0
/*
 * The glyphs that come from no font file: the blocks of bars and charts, and the
 * signs and icons that the character driver draws.
 */

#include <splc780d/charset/charset.h>
#include <string.h>
#include <sys/param.h>

#include "base/memory.h"
#include "graphics/signs.h"

#define SIGN_WIDTH	5

/* A font's own blocks are higher than a row, and often leave gaps, so they are never used. */
bool is_bar_block(uint32_t code)
{
	return code == FIGURE_SPACE || (code > FULL_BLOCK - EIGHTHS && code < FULL_BLOCK + EIGHTHS);
}

bool is_sign(uint32_t code)
{
	return splc780d_font_glyph(code);
}

/* The full block is a column wide, and about as high as a capital. */
static void render_block(const struct sign_size *size, int code, struct glyph *glyph)
{
	unsigned int across = EIGHTHS - MAX(code - FULL_BLOCK, 0);
	unsigned int up = EIGHTHS - MAX(FULL_BLOCK - code, 0);

	*glyph = (struct glyph){ .advance = size->column, .scale = 1 };
	if (code == FIGURE_SPACE)
		return;

	glyph->width = (across * size->column + EIGHTHS / 2) / EIGHTHS;
	glyph->height = (up * (size->ascent - size->ascent / 8) + EIGHTHS / 2) / EIGHTHS;
	glyph->top = glyph->height;
	glyph->pixels = allocate(glyph->width, glyph->height);
	memset(glyph->pixels, true, (size_t)glyph->width * glyph->height);
}

/* A sign grows with the capitals, by a whole factor. It takes at least a column. */
static void render_drawing(const struct sign_size *size, uint64_t drawing, struct glyph *glyph)
{
	unsigned int scale = (size->cap_height + 1) / SIGN_HEIGHT ?: 1;
	unsigned int advance = MAX(size->column, (SIGN_WIDTH + 1) * scale);

	*glyph = (struct glyph){
		.left = (advance - SIGN_WIDTH * scale) / 2,
		/* Beside taller capitals, it is centred on them. */
		.top = MAX(SIGN_HEIGHT * scale, (SIGN_HEIGHT * scale + size->cap_height) / 2),
		.advance = advance,
		.width = SIGN_WIDTH,
		.height = SPLC780D_GLYPH_ROWS,
		.scale = scale,
		.pixels = allocate(SIGN_WIDTH, SPLC780D_GLYPH_ROWS),
	};
	/* Beside much smaller ones, it goes below the baseline and not into the row above. */
	glyph->top = MIN(glyph->top, (int)size->ascent + 1);

	for (unsigned int y = 0; y < glyph->height; y++)
		for (unsigned int x = 0; x < SIGN_WIDTH; x++)
			glyph->pixels[y * SIGN_WIDTH + x] =
				splc780d_glyph_row(drawing, y) >> (SIGN_WIDTH - 1 - x) & 1;
}

void sign_render(const struct sign_size *size, uint32_t code, struct glyph *glyph)
{
	if (is_bar_block(code))
		render_block(size, code, glyph);
	else
		render_drawing(size, splc780d_font_glyph(code), glyph);
}
