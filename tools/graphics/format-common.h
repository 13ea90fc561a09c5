/* SPDX-License-Identifier: GPL-2.0 */
/* What the decoders share */
#ifndef LCDCTL_FORMAT_COMMON_H
#define LCDCTL_FORMAT_COMMON_H

#include <stdbool.h>

#include "graphics/transparency.h"

#define TOO_SHORT	"the file ends too soon"

/* Room for the licence that may stand at the top of a text file */
#define PREAMBLE_LIMIT	4096

/**
 * struct image - a picture file
 * @name: for messages
 * @data: its contents
 * @size: their length
 * @shown_width: unless 0, the picture will be scaled to no more than this, so
 *	a format that can save work by decoding a smaller one may do so
 * @shown_height: likewise
 */
struct image {
	const char *name;
	const uint8_t *data;
	size_t size;
	unsigned int shown_width, shown_height;
};

/* The weights of Rec. 709, which libpng uses too */
static inline uint8_t grey_of(unsigned int red, unsigned int green, unsigned int blue)
{
	return (6968 * red + 23434 * green + 2366 * blue + (1 << 14)) >> 15;
}

/* Scales a value from the range 0 to max to the range BLACK to WHITE. */
static inline uint8_t scale_to_grey(uint32_t value, uint32_t max)
{
	return ((uint64_t)value * WHITE + max / 2) / max;
}

bool image_size_allowed(unsigned long width, unsigned long height);

/* These print the cause, and return -1. */
int image_check_size(const struct image *image, unsigned long width, unsigned long height);
int image_broken(const struct image *image, const char *kind, const char *cause);

/* The caller frees the layers, even after a failure. */
int image_decode_bmp(const struct image *image, struct layers *layers);
int image_decode_gif(const struct image *image, struct layers *layers);
int image_decode_jpeg(const struct image *image, struct layers *layers);
int image_decode_png(const struct image *image, struct layers *layers);
int image_decode_pnm(const struct image *image, struct layers *layers);
int image_decode_xbm(const struct image *image, struct layers *layers);

bool image_is_xbm(const struct image *image);

#endif
