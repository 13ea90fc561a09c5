// SPDX-License-Identifier: GPL-2.0
/* Scaling grey pictures, and reducing them to black and white. */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/memory.h"
#include "graphics/picture.h"

struct picture picture_blank(unsigned int width, unsigned int height)
{
	struct picture picture = { width, height, allocate(width, height) };

	memset(picture.pixels, WHITE, (size_t)width * height);
	return picture;
}

void picture_invert(struct picture *picture)
{
	for (size_t i = 0; i < (size_t)picture->width * picture->height; i++)
		picture->pixels[i] = WHITE - picture->pixels[i];
}

void picture_fill(struct picture *canvas, long x, long y, long width, long height, uint8_t grey)
{
	long left = MAX(x, 0), right = MIN(x + width, (long)canvas->width);

	for (long v = MAX(y, 0); left < right && v < MIN(y + height, (long)canvas->height); v++)
		memset(pixel_at(canvas, left, v), grey, right - left);
}

void picture_paste(struct picture *canvas, const struct picture *source, long x, long y)
{
	long left = MAX(x, 0), right = MIN(x + (long)source->width, (long)canvas->width);
	long bottom = MIN(y + (long)source->height, (long)canvas->height);

	for (long v = MAX(y, 0); left < right && v < bottom; v++)
		memcpy(pixel_at(canvas, left, v), pixel_at(source, left - x, v - y), right - left);
}

/*
 * An axis is scaled from "from" to "to" pixels. Divided into from * to units, it
 * gives a source pixel "to" units and a scaled pixel "from" units. Returns how
 * many units the two given pixels share.
 */
static unsigned int overlap(unsigned int source, unsigned int scaled, unsigned int from,
			    unsigned int to)
{
	return MIN((source + 1) * to, (scaled + 1) * from) - MAX(source * to, scaled * from);
}

/* The mean of the area that pixel (x, y) covers, at a size of width x height */
static uint8_t sample(const struct picture *source, unsigned int x, unsigned int y,
		      unsigned int width, unsigned int height)
{
	uint64_t area = (uint64_t)source->width * source->height;
	unsigned int left = x * source->width / width;
	unsigned int top = y * source->height / height;
	uint64_t sum = 0;

	for (unsigned int v = top; v * height < (y + 1) * source->height; v++) {
		uint64_t row = 0;

		for (unsigned int u = left; u * width < (x + 1) * source->width; u++)
			row += *pixel_at(source, u, v) * overlap(u, x, source->width, width);
		sum += row * overlap(v, y, source->height, height);
	}
	return (sum + area / 2) / area;
}

/* Enlarges only by whole factors: any other blurs a picture drawn pixel by pixel. */
void picture_fit_size(const struct picture *canvas, unsigned int *width, unsigned int *height)
{
	unsigned int factor = MIN(canvas->width / *width, canvas->height / *height);

	if (factor) {
		*width *= factor;
		*height *= factor;
	} else if (*width * canvas->height > *height * canvas->width) {
		*height = (*height * canvas->width + *width / 2) / *width ?: 1;
		*width = canvas->width;
	} else {
		*width = (*width * canvas->height + *height / 2) / *height ?: 1;
		*height = canvas->height;
	}
}

/* Draws a picture in the middle of the canvas, and leaves the margins alone. */
void picture_place(struct picture *canvas, const struct picture *source, enum scaling scaling)
{
	unsigned int width = source->width, height = source->height;
	int left, top;

	if (scaling == SCALE_FIT) {
		picture_fit_size(canvas, &width, &height);
	} else if (scaling == SCALE_STRETCH) {
		width = canvas->width;
		height = canvas->height;
	}
	left = ((int)canvas->width - (int)width) / 2;
	top = ((int)canvas->height - (int)height) / 2;

	for (int y = MAX(top, 0); y < MIN(top + (int)height, (int)canvas->height); y++)
		for (int x = MAX(left, 0); x < MIN(left + (int)width, (int)canvas->width); x++)
			*pixel_at(canvas, x, y) = sample(source, x - left, y - top, width, height);
}

void picture_threshold(struct picture *picture)
{
	for (size_t i = 0; i < (size_t)picture->width * picture->height; i++)
		picture->pixels[i] = picture->pixels[i] < MID_GREY ? BLACK : WHITE;
}

/* Floyd-Steinberg. The errors are in sixteenths, with a spare entry at either end. */
void picture_dither(struct picture *picture)
{
	int *errors = allocate(picture->width + 2, sizeof(*errors));

	for (unsigned int y = 0; y < picture->height; y++) {
		int *below = allocate(picture->width + 2, sizeof(*below));

		for (unsigned int x = 0; x < picture->width; x++) {
			uint8_t *pixel = pixel_at(picture, x, y);
			int error = *pixel + errors[x + 1] / 16;

			*pixel = error < MID_GREY ? BLACK : WHITE;
			error -= *pixel;
			errors[x + 2] += 7 * error;
			below[x] += 3 * error;
			below[x + 1] += 5 * error;
			below[x + 2] += error;
		}
		free(errors);
		errors = below;
	}
	free(errors);
}
