// SPDX-License-Identifier: GPL-2.0
/* Turns the contents of a picture file into a black and white picture of a given size. */

#include "graphics/blocks.h"
#include "graphics/formats.h"
#include "graphics/image.h"

static uint8_t background_for(const struct image_style *style, const struct layers *source)
{
	if (style->background == BACKGROUND_AUTO)
		return layers_best_background(source, !style->threshold);
	return style->background == BACKGROUND_DARK ? BLACK : WHITE;
}

int image_render(const char *name, const void *data, size_t size, const struct image_style *style,
		 unsigned int width, unsigned int height, struct picture *picture)
{
	bool scaled = style->scaling != SCALE_NONE;
	const struct image image = { name, data, size, scaled ? width : 0, scaled ? height : 0 };
	struct layers source;
	uint8_t background;

	if (image_decode(&image, &source))
		return -1;
	background = background_for(style, &source);
	layers_flatten(&source, background);
	if (style->scaling == SCALE_FIT)
		blocks_reduce(&source.grey, width, height);

	if (style->no_margins) {
		const struct picture box = { width, height, NULL };

		width = source.grey.width;
		height = source.grey.height;
		picture_fit_size(&box, &width, &height);
	}
	*picture = picture_blank(width, height);
	picture_fill(picture, 0, 0, width, height, background);
	picture_place(picture, &source.grey, style->scaling);
	layers_free(&source);

	if (style->threshold)
		picture_threshold(picture);
	else
		picture_dither(picture);
	return 0;
}

int image_fit(const char *name, const void *data, size_t size, unsigned int width,
	      unsigned int height, struct picture *picture)
{
	const struct image_style style = { .no_margins = true };

	return image_render(name, data, size, &style, width, height, picture);
}
