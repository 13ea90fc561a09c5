// SPDX-License-Identifier: GPL-2.0
/*
 * Pictures that are drawn in square blocks, such as QR codes and enlarged pixel
 * art. Scaled by any factor but that of their blocks, they would blur.
 */

#include <stdlib.h>
#include <sys/param.h>

#include "graphics/blocks.h"

/* The few edges of a simple shape may lie on a grid by chance. */
#define MIN_BLOCKS	8

/* Where, along one axis, a pixel differs from the one before it; 0 if none does */
struct edges {
	unsigned int first, last;
};

static unsigned int gcd(unsigned int a, unsigned int b)
{
	return b ? gcd(b, a % b) : a;
}

/* Returns the largest side of a block that still suits all edges. */
static unsigned int add_edge(struct edges *edges, unsigned int position, unsigned int side)
{
	edges->first = edges->first ?: position;
	side = gcd(side, abs((int)position - (int)edges->first));
	edges->first = MIN(edges->first, position);
	edges->last = MAX(edges->last, position);
	return side;
}

/* Returns the side of the blocks, or 0 or 1 if there are none. */
static unsigned int find_blocks(const struct picture *picture, struct edges *across,
				struct edges *down)
{
	unsigned int side = 0;

	for (unsigned int y = 0; y < picture->height && side != 1; y++) {
		for (unsigned int x = 0; x < picture->width; x++) {
			uint8_t grey = *pixel_at(picture, x, y);

			if (x && grey != *pixel_at(picture, x - 1, y))
				side = add_edge(across, x, side);
			if (y && grey != *pixel_at(picture, x, y - 1))
				side = add_edge(down, y, side);
		}
	}

	/* Some QR generators pad to any size, so a clear grid need not meet the borders. */
	if (side && across->last - across->first >= MIN_BLOCKS * side &&
	    down->last - down->first >= MIN_BLOCKS * side)
		return side;
	if (!across->first && !down->first)
		return 0;
	side = gcd(side, gcd(across->first, down->first));
	return gcd(side, gcd(picture->width, picture->height));
}

/* A block that a border cuts counts as a whole one. */
static struct picture reduce(const struct picture *picture, unsigned int side, unsigned int first_x,
			     unsigned int first_y)
{
	unsigned int cut_x = (side - first_x % side) % side, cut_y = (side - first_y % side) % side;
	struct picture reduced = picture_blank(howmany(picture->width + cut_x, side),
					       howmany(picture->height + cut_y, side));

	for (unsigned int y = 0; y < reduced.height; y++)
		for (unsigned int x = 0; x < reduced.width; x++)
			*pixel_at(&reduced, x, y) = *pixel_at(picture, x ? x * side - cut_x : 0,
							      y ? y * side - cut_y : 0);
	return reduced;
}

/* Whether a position is cut off, or is the one pixel of margin that must stay */
static bool is_margin(unsigned int position, unsigned int length, unsigned int kept)
{
	unsigned int start = (length - kept) / 2;

	return kept < length && (position <= start || position >= start + kept - 1);
}

/* Cuts a picture down to a size if only a blank margin is lost, as around a QR code. */
static void cut_margin(struct picture *picture, unsigned int width, unsigned int height)
{
	unsigned int left = (picture->width - width) / 2, top = (picture->height - height) / 2;
	struct picture middle;

	for (unsigned int y = 0; y < picture->height; y++)
		for (unsigned int x = 0; x < picture->width; x++)
			if (*pixel_at(picture, x, y) != *picture->pixels &&
			    (is_margin(x, picture->width, width) ||
			     is_margin(y, picture->height, height)))
				return;

	middle = picture_blank(width, height);
	picture_paste(&middle, picture, -(long)left, -(long)top);
	free(picture->pixels);
	*picture = middle;
}

/*
 * Reduces a picture to one pixel a block, if it has blocks and exceeds the size.
 * Part of a blank margin goes too, if the next whole factor then fits.
 */
void blocks_reduce(struct picture *picture, unsigned int max_width, unsigned int max_height)
{
	struct edges across = { }, down = { };
	struct picture reduced;
	unsigned int side, factor;

	if (picture->width <= max_width && picture->height <= max_height)
		return;
	side = find_blocks(picture, &across, &down);
	if (side < 2)
		return;

	reduced = reduce(picture, side, across.first, down.first);
	free(picture->pixels);
	*picture = reduced;

	/* The QR code of a short URL has 33 blocks with its margin: one too many to double. */
	factor = MIN(max_width / reduced.width, max_height / reduced.height) + 1;
	cut_margin(picture, MIN(reduced.width, max_width / factor ?: 1),
		   MIN(reduced.height, max_height / factor ?: 1));
}
