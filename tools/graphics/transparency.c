// SPDX-License-Identifier: GPL-2.0
/* Pictures with transparent parts, and the background to show them on. */

#include <stdlib.h>

#include "base/memory.h"
#include "graphics/transparency.h"

/* A blank display is light, so a dark background has to be clearly better. */
#define DARK_ADVANTAGE_PERCENT	150

struct layers layers_blank(unsigned int width, unsigned int height, bool with_opacity)
{
	struct layers layers = { .grey = picture_blank(width, height) };

	if (with_opacity)
		layers.opacity = (struct picture){ width, height, allocate(width, height) };
	return layers;
}

void layers_free(struct layers *layers)
{
	free(layers->grey.pixels);
	free(layers->opacity.pixels);
	*layers = (struct layers){ };
}

static uint8_t blend(const struct layers *layers, size_t index, uint8_t background)
{
	unsigned int opacity = layers->opacity.pixels[index];

	return (layers->grey.pixels[index] * opacity + background * (OPAQUE - opacity) +
		OPAQUE / 2) / OPAQUE;
}

/*
 * The sum of the differences between neighbours: how much detail is visible. The
 * mean brightness would misjudge dark lettering on a white label, or white
 * lettering beside a large dark emblem.
 */
static uint64_t edge_contrast(const struct layers *layers, uint8_t background, bool dithered)
{
	unsigned int width = layers->grey.width;
	uint8_t *row = allocate(width, 1);
	uint64_t sum = 0;

	for (unsigned int y = 0; y < layers->grey.height; y++) {
		for (unsigned int x = 0; x < width; x++) {
			uint8_t grey = blend(layers, (size_t)y * width + x, background);

			if (!dithered)
				grey = grey < MID_GREY ? BLACK : WHITE;
			/* row holds this row left of x, and the previous row from x on. */
			if (x)
				sum += abs(grey - row[x - 1]);
			if (y)
				sum += abs(grey - row[x]);
			row[x] = grey;
		}
	}
	free(row);
	return sum;
}

uint8_t layers_best_background(const struct layers *layers, bool dithered)
{
	if (!layers->opacity.pixels)
		return WHITE;

	return edge_contrast(layers, BLACK, dithered) * 100 >
	       edge_contrast(layers, WHITE, dithered) * DARK_ADVANTAGE_PERCENT ? BLACK : WHITE;
}

void layers_flatten(struct layers *layers, uint8_t background)
{
	for (size_t i = 0; i < (size_t)layers->opacity.width * layers->opacity.height; i++)
		layers->grey.pixels[i] = blend(layers, i, background);

	free(layers->opacity.pixels);
	layers->opacity = (struct picture){ };
}
