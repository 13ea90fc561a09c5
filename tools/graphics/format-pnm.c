// SPDX-License-Identifier: GPL-2.0
/*
 * PBM, PGM and PPM. P1 to P3 are their plain forms, in decimal, and P4 to P6 the
 * raw ones. In PBM 1 is black; the others count brightness up to a stated value.
 */

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "base/message.h"
#include "graphics/format-common.h"

/* So that a number fits in an unsigned long of 32 bits */
#define MAX_DIGITS	9

enum kind { PBM, PGM, PPM, KINDS };

static const char *const kind_names[KINDS] = { "PBM", "PGM", "PPM" };

struct reader {
	const struct image *image;
	const uint8_t *next, *end;
	enum kind kind;
	bool raw;
	unsigned long width, height, brightest;
};

static int broken(const struct reader *reader, const char *cause)
{
	return image_broken(reader->image, kind_names[reader->kind], cause);
}

/* Returns the next byte or EOF. A comment reads as the newline that ends it. */
static int next_byte(struct reader *reader)
{
	if (reader->next < reader->end && *reader->next == '#')
		while (reader->next < reader->end && *reader->next != '\n' && *reader->next != '\r')
			reader->next++;
	return reader->next < reader->end ? *reader->next++ : EOF;
}

static int next_visible(struct reader *reader)
{
	int byte;

	do
		byte = next_byte(reader);
	while (isspace(byte));
	return byte;
}

/* Reads the number whose first digit is byte, and the one whitespace character after it. */
static bool read_number(struct reader *reader, int byte, unsigned long *number)
{
	int digits;

	*number = 0;
	for (digits = 0; digits < MAX_DIGITS && isdigit(byte); digits++) {
		*number = *number * 10 + byte - '0';
		byte = next_byte(reader);
	}
	return digits && (isspace(byte) || byte == EOF);
}

static int read_header(struct reader *reader)
{
	if (!read_number(reader, next_visible(reader), &reader->width) ||
	    !read_number(reader, next_visible(reader), &reader->height))
		return broken(reader, "no valid width and height");
	if (image_check_size(reader->image, reader->width, reader->height))
		return -1;

	if (reader->kind != PBM &&
	    (!read_number(reader, next_visible(reader), &reader->brightest) ||
	     !reader->brightest || reader->brightest > UINT16_MAX))
		return broken(reader, "the value of white is not from 1 to 65535");
	return 0;
}

static size_t raw_pitch(const struct reader *reader)
{
	if (reader->kind == PBM)
		return (reader->width + 7) / 8;
	return reader->width * (reader->kind == PPM ? 3 : 1) *
	       (reader->brightest > UINT8_MAX ? 2 : 1);
}

/* After this, raw pixels can be read without bounds checks. */
static int find_raw_pixels(struct reader *reader)
{
	size_t size = raw_pitch(reader) * reader->height;
	size_t left = reader->end - reader->next;

	if (left < size)
		return broken(reader, TOO_SHORT);
	/* A header that ends in CR LF would shift the picture by a byte. */
	if (left > size && reader->next[-1] == '\r' && reader->next[0] == '\n')
		reader->next++;
	return 0;
}

/* These return a level from BLACK to WHITE, or -1. */
static int read_bit(struct reader *reader, unsigned int x, unsigned int y)
{
	int byte;

	if (reader->raw)
		return reader->next[y * raw_pitch(reader) + x / 8] & 0x80 >> x % 8 ? BLACK : WHITE;

	byte = next_visible(reader);
	if (byte == EOF)
		return broken(reader, TOO_SHORT);
	if (byte != '0' && byte != '1')
		return fail("%s: broken PBM: a pixel in row %u is neither 0 nor 1",
			    reader->image->name, y + 1);
	return byte == '1' ? BLACK : WHITE;
}

static int read_sample(struct reader *reader, unsigned int y)
{
	unsigned long value;
	bool valid = true;

	if (reader->raw) {
		value = *reader->next++;
		if (reader->brightest > UINT8_MAX)
			value = value << 8 | *reader->next++;
	} else {
		int byte = next_visible(reader);

		if (byte == EOF)
			return broken(reader, TOO_SHORT);
		valid = read_number(reader, byte, &value);
	}

	if (!valid || value > reader->brightest)
		return fail("%s: broken %s: a value in row %u is not a number from 0 to %lu",
			    reader->image->name, kind_names[reader->kind], y + 1,
			    reader->brightest);
	return scale_to_grey(value, reader->brightest);
}

static int read_pixel(struct reader *reader, unsigned int x, unsigned int y)
{
	int colour[3];

	if (reader->kind == PBM)
		return read_bit(reader, x, y);
	if (reader->kind == PGM)
		return read_sample(reader, y);

	for (size_t i = 0; i < ARRAY_SIZE(colour); i++) {
		colour[i] = read_sample(reader, y);
		if (colour[i] < 0)
			return -1;
	}
	return grey_of(colour[0], colour[1], colour[2]);
}

int image_decode_pnm(const struct image *image, struct layers *layers)
{
	/* An editor may have put a byte-order mark first. */
	const uint8_t *magic = memchr(image->data, 'P', image->size);
	struct reader reader = {
		.image = image,
		.next = magic + 2,
		.end = image->data + image->size,
		.kind = (magic[1] - '1') % KINDS,
		.raw = magic[1] >= '4',
	};

	if (read_header(&reader) || (reader.raw && find_raw_pixels(&reader)))
		return -1;

	*layers = layers_blank(reader.width, reader.height, false);
	for (unsigned int y = 0; y < reader.height; y++) {
		for (unsigned int x = 0; x < reader.width; x++) {
			int grey = read_pixel(&reader, x, y);

			if (grey < 0)
				return -1;
			*pixel_at(&layers->grey, x, y) = grey;
		}
	}
	return 0;
}
