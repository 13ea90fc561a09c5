// SPDX-License-Identifier: GPL-2.0
/*
 * BMP: a file header, an information header of one of several lengths, perhaps
 * colour masks and a palette, and the rows. These run from the bottom up unless
 * the height is negative, and are padded to 32 bits or run-length encoded.
 */

#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/message.h"
#include "graphics/format-common.h"

/* Offsets in the file */
#define AT_PIXELS_OFFSET	10
#define AT_HEADER		14	/* which starts with its length */
#define AT_WIDTH		18
#define AT_HEIGHT		22
#define AT_DEPTH		28
#define AT_COMPRESSION		30
#define AT_MASKS		54
#define AT_CORE_HEIGHT		20
#define AT_CORE_DEPTH		24

/* Lengths of the information header */
#define CORE_HEADER		12	/* sides of 16 bits, and colours of three bytes */
#define PLAIN_HEADER		40
#define ALPHA_HEADER		56	/* the first to hold a mask for opacity */
#define LONGEST_HEADER		124

#define MAX_COLOURS		256

enum compression { NONE, RLE8, RLE4, MASKS, ALPHA_MASKS = 6 };
enum channel { RED, GREEN, BLUE, ALPHA, CHANNELS };
/* What follows a count of 0; any other value is a number of literal pixels. */
enum escape { END_OF_ROW, END_OF_PICTURE, MOVE };

struct bmp {
	const struct image *image;
	uint32_t header, pixels, depth, compression;
	unsigned long width, height;
	bool top_down;
	uint32_t masks[CHANNELS];
	uint8_t palette[MAX_COLOURS];	/* black where the file has no entry */
};

static int broken(const struct bmp *bmp, const char *cause)
{
	return image_broken(bmp->image, "BMP", cause);
}

static bool file_contains(const struct bmp *bmp, uint64_t offset, uint64_t length)
{
	return offset + length <= bmp->image->size;
}

/* A number beyond the end reads as 0. */
static uint32_t number_at(const struct bmp *bmp, size_t offset, unsigned int length)
{
	uint32_t number = 0;

	if (file_contains(bmp, offset, length))
		while (length--)
			number = number << 8 | bmp->image->data[offset + length];
	return number;
}

static bool is_rle(const struct bmp *bmp)
{
	return bmp->compression == RLE8 || bmp->compression == RLE4;
}

static bool depth_is_valid(const struct bmp *bmp)
{
	if (is_rle(bmp))
		return bmp->depth == (bmp->compression == RLE8 ? 8 : 4);
	if (bmp->depth == 16 || bmp->depth == 24 || bmp->depth == 32)
		return true;
	return bmp->compression == NONE && bmp->depth && 8 % bmp->depth == 0;
}

static int read_header(struct bmp *bmp)
{
	int32_t width, height;

	bmp->pixels = number_at(bmp, AT_PIXELS_OFFSET, 4);
	bmp->header = number_at(bmp, AT_HEADER, 4);
	if (!file_contains(bmp, AT_HEADER, CORE_HEADER))
		return broken(bmp, TOO_SHORT);

	if (bmp->header == CORE_HEADER) {
		width = number_at(bmp, AT_WIDTH, 2);
		height = number_at(bmp, AT_CORE_HEIGHT, 2);
		bmp->depth = number_at(bmp, AT_CORE_DEPTH, 2);
	} else if (bmp->header >= PLAIN_HEADER && bmp->header <= LONGEST_HEADER) {
		width = number_at(bmp, AT_WIDTH, 4);
		height = number_at(bmp, AT_HEIGHT, 4);
		bmp->depth = number_at(bmp, AT_DEPTH, 2);
		bmp->compression = number_at(bmp, AT_COMPRESSION, 4);
	} else {
		return broken(bmp, "the header is of no known kind");
	}
	if (!file_contains(bmp, AT_HEADER, bmp->header))
		return broken(bmp, TOO_SHORT);
	if (width < 0)
		return broken(bmp, "the width is negative");

	bmp->width = width;
	bmp->height = llabs(height);
	bmp->top_down = height < 0;
	if (image_check_size(bmp->image, bmp->width, bmp->height))
		return -1;

	if (bmp->compression > MASKS && bmp->compression != ALPHA_MASKS)
		return fail("%s: BMP compression %u is not supported; save it without compression",
			    bmp->image->name, bmp->compression);
	if (!depth_is_valid(bmp))
		return fail("%s: broken BMP: compression %u cannot have %u bits per pixel",
			    bmp->image->name, bmp->compression, bmp->depth);
	if (bmp->pixels < AT_HEADER + bmp->header)
		return broken(bmp, "the pixels start inside the header");
	return file_contains(bmp, bmp->pixels, 1) ? 0 : broken(bmp, TOO_SHORT);
}

static void read_masks(struct bmp *bmp)
{
	static const uint32_t five_bits[CHANNELS] = { 0x7c00, 0x03e0, 0x001f };
	static const uint32_t eight_bits[CHANNELS] = { 0xff0000, 0x00ff00, 0x0000ff };
	bool with_alpha = bmp->compression == ALPHA_MASKS || bmp->header >= ALPHA_HEADER;

	if (bmp->compression == NONE)
		memcpy(bmp->masks, bmp->depth == 16 ? five_bits : eight_bits, sizeof(bmp->masks));
	else
		for (int i = 0; i < (with_alpha ? CHANNELS : ALPHA); i++)
			bmp->masks[i] = number_at(bmp, AT_MASKS + 4 * i, 4);
}

/* The palette is whatever lies between the header and the pixels. */
static int read_palette(struct bmp *bmp)
{
	unsigned int size = bmp->header == CORE_HEADER ? 3 : 4;
	size_t start = AT_HEADER + bmp->header;
	size_t count = MIN((bmp->pixels - start) / size, MAX_COLOURS);

	if (!count)
		return broken(bmp, "it has no palette");

	for (size_t i = 0; i < count; i++) {
		const uint8_t *colour = bmp->image->data + start + i * size;

		bmp->palette[i] = grey_of(colour[2], colour[1], colour[0]);
	}
	return 0;
}

static uint8_t channel_of(const struct bmp *bmp, uint32_t value, enum channel channel)
{
	uint32_t mask = bmp->masks[channel];

	return mask ? scale_to_grey(value & mask, mask) : 0;
}

/* row counts in the file's order, which is usually from the bottom up. */
static void put_pixel(const struct bmp *bmp, struct layers *layers, size_t x, size_t row,
		      uint32_t value)
{
	unsigned int y = bmp->top_down ? row : bmp->height - 1 - row;

	if (bmp->depth <= 8)
		*pixel_at(&layers->grey, x, y) = bmp->palette[value];
	else
		*pixel_at(&layers->grey, x, y) = grey_of(channel_of(bmp, value, RED),
							 channel_of(bmp, value, GREEN),
							 channel_of(bmp, value, BLUE));
	if (layers->opacity.pixels)
		*pixel_at(&layers->opacity, x, y) = is_rle(bmp) ? OPAQUE :
						    channel_of(bmp, value, ALPHA);
}

/* The value of a pixel among those that start at an offset; high bits come first. */
static uint32_t value_at(const struct bmp *bmp, size_t offset, size_t index)
{
	size_t bit = index * bmp->depth;

	if (bmp->depth >= 8)
		return number_at(bmp, offset + bit / 8, bmp->depth / 8);
	return number_at(bmp, offset + bit / 8, 1) >> (8 - bmp->depth - bit % 8) &
	       ((1 << bmp->depth) - 1);
}

static size_t bytes_for(const struct bmp *bmp, size_t pixels)
{
	return howmany(pixels * bmp->depth, 8);
}

/* Some programs declare an alpha channel and leave it 0 throughout. */
static void drop_unused_opacity(struct layers *layers)
{
	for (size_t i = 0; i < (size_t)layers->opacity.width * layers->opacity.height; i++)
		if (layers->opacity.pixels[i] != TRANSPARENT)
			return;

	free(layers->opacity.pixels);
	layers->opacity = (struct picture){ };
}

static int read_rows(const struct bmp *bmp, struct layers *layers)
{
	size_t length = bytes_for(bmp, bmp->width), pitch = roundup(length, 4);

	if (!file_contains(bmp, bmp->pixels, pitch * (bmp->height - 1) + length))
		return broken(bmp, TOO_SHORT);

	*layers = layers_blank(bmp->width, bmp->height, bmp->masks[ALPHA]);
	for (size_t row = 0; row < bmp->height; row++)
		for (size_t x = 0; x < bmp->width; x++)
			put_pixel(bmp, layers, x, row, value_at(bmp, bmp->pixels + row * pitch, x));
	drop_unused_opacity(layers);
	return 0;
}

/*
 * Pairs of a count and a byte to repeat. A run may go on into its row's padding,
 * and pixels that no run reaches are transparent.
 */
static int read_runs(const struct bmp *bmp, struct layers *layers)
{
	size_t next = bmp->pixels, x = 0, row = 0;

	*layers = layers_blank(bmp->width, bmp->height, true);
	while (row < bmp->height) {
		unsigned int count = number_at(bmp, next, 1), code = number_at(bmp, next + 1, 1);

		if (!file_contains(bmp, next, 2))
			return broken(bmp, TOO_SHORT);
		next += 2;

		if (count) {
			for (unsigned int i = 0; i < count && x < bmp->width; i++)
				put_pixel(bmp, layers, x++, row,
					  value_at(bmp, next - 1, i % (8 / bmp->depth)));
		} else if (code == END_OF_ROW) {
			x = 0;
			row++;
		} else if (code == END_OF_PICTURE) {
			break;
		} else if (code == MOVE) {
			x = MIN(x + number_at(bmp, next, 1), bmp->width);
			row += number_at(bmp, next + 1, 1);
			next += 2;
		} else {
			for (unsigned int i = 0; i < code && x < bmp->width; i++)
				put_pixel(bmp, layers, x++, row, value_at(bmp, next, i));
			next += roundup(bytes_for(bmp, code), 2);
		}
	}
	return 0;
}

int image_decode_bmp(const struct image *image, struct layers *layers)
{
	struct bmp bmp = { .image = image };

	if (read_header(&bmp))
		return -1;

	if (bmp.depth > 8)
		read_masks(&bmp);
	else if (read_palette(&bmp))
		return -1;
	return is_rle(&bmp) ? read_runs(&bmp, layers) : read_rows(&bmp, layers);
}
