// SPDX-License-Identifier: GPL-2.0
/*
 * XBM, which is C source:
 *
 *	#define logo_width 9
 *	#define logo_height 1
 *	static char logo_bits[] = { 0xff, 0x01 };
 *
 * A set bit is black, the lowest is leftmost, and each row starts a new number.
 * Such files pass through microcontroller projects, and gather comments,
 * includes and attributes there, so all other words before the brace are ignored.
 */

#include <ctype.h>
#include <string.h>
#include <sys/param.h>

#include "base/macros.h"
#include "base/message.h"
#include "graphics/format-common.h"

#define SEPARATORS	" \t\n\v\f\r,;=[]()"

struct reader {
	const struct image *image;
	const char *word, *next, *end;
	unsigned long line;
};

struct header {
	unsigned long width, height;
	bool has_width, has_height;
	unsigned int bits;	/* in each number */
};

static bool comes_next(const struct reader *reader, const char *text)
{
	return (size_t)(reader->end - reader->next) >= strlen(text) &&
	       !memcmp(reader->next, text, strlen(text));
}

static bool next_is_one_of(const struct reader *reader, const char *bytes)
{
	return reader->next < reader->end && *reader->next && strchr(bytes, *reader->next);
}

static void advance(struct reader *reader)
{
	if (next_is_one_of(reader, "\r\n") && !comes_next(reader, "\r\n"))
		reader->line++;
	if (reader->next < reader->end)
		reader->next++;
}

/* Skips one separator or comment, if there is one. */
static bool skip_gap(struct reader *reader)
{
	if (comes_next(reader, "//")) {
		while (reader->next < reader->end && !next_is_one_of(reader, "\r\n"))
			advance(reader);
	} else if (comes_next(reader, "/*")) {
		reader->next += 2;
		while (reader->next < reader->end && !comes_next(reader, "*/"))
			advance(reader);
		advance(reader);
		advance(reader);
	} else if (next_is_one_of(reader, SEPARATORS)) {
		advance(reader);
	} else {
		return false;
	}
	return true;
}

/* A brace is a word of its own. Returns false at the end. */
static bool next_word(struct reader *reader)
{
	while (skip_gap(reader))
		;

	reader->word = reader->next;
	if (next_is_one_of(reader, "{}"))
		reader->next++;
	else
		while (reader->next < reader->end && !next_is_one_of(reader, SEPARATORS "{}") &&
		       !comes_next(reader, "//") && !comes_next(reader, "/*"))
			reader->next++;
	return reader->next > reader->word;
}

static bool word_ends_with(const struct reader *reader, const char *text)
{
	size_t length = strlen(text);

	return (size_t)(reader->next - reader->word) >= length &&
	       !strncasecmp(reader->next - length, text, length);
}

static bool word_is(const struct reader *reader, const char *text)
{
	return reader->word + strlen(text) == reader->next && word_ends_with(reader, text);
}

/* Reads the word as C would, binary included. */
static bool word_as_number(const struct reader *reader, unsigned long *number)
{
	const char *next = reader->word;
	unsigned int base = *next == '0' ? 8 : 10;
	uint64_t value = 0;

	if (base == 8 && reader->next - next > 2 && isalpha((uint8_t)next[1])) {
		base = tolower(next[1]) == 'x' ? 16 : tolower(next[1]) == 'b' ? 2 : 0;
		next += 2;
	}

	for (; next < reader->next; next++) {
		int byte = tolower((uint8_t)*next);
		unsigned int digit = isdigit(byte) ? byte - '0' : byte - 'a' + 10;

		if (!isxdigit(byte) || digit >= base)
			return false;
		value = value * base + digit;
		if (value > UINT32_MAX)
			return false;
	}
	*number = value;
	return true;
}

/* Reads up to the brace, and returns whether there is one. */
static bool read_header(struct reader *reader, struct header *header)
{
	bool width_follows = false, height_follows = false;

	*header = (struct header){ .bits = 8 };
	while (next_word(reader)) {
		if (word_is(reader, "{"))
			return true;

		if (width_follows && word_as_number(reader, &header->width))
			header->has_width = true;
		if (height_follows && word_as_number(reader, &header->height))
			header->has_height = true;
		/* X10's form of the format has numbers of 16 bits. */
		if (word_is(reader, "short") || word_is(reader, "char"))
			header->bits = word_is(reader, "short") ? 16 : 8;

		width_follows = word_ends_with(reader, "width");
		height_follows = word_ends_with(reader, "height");
	}
	return false;
}

static struct reader start(const struct image *image)
{
	const char *text = (const char *)image->data;
	struct reader reader = { image, text, text, text + image->size, 1 };

	if (comes_next(&reader, UTF8_BOM))
		reader.next += strlen(UTF8_BOM);
	return reader;
}

bool image_is_xbm(const struct image *image)
{
	struct reader reader = start(image);
	struct header header;

	reader.end = reader.word + MIN(image->size, PREAMBLE_LIMIT);
	read_header(&reader, &header);
	return header.has_width || header.has_height;
}

static int wrong_count(const struct reader *reader, const struct header *header, const char *how)
{
	return fail("%s: broken XBM: it has %s numbers than the %lu of %lux%lu pixels",
		    reader->image->name, how, howmany(header->width, header->bits) * header->height,
		    header->width, header->height);
}

static int read_number(struct reader *reader, const struct header *header, unsigned long *number)
{
	if (!next_word(reader))
		return image_broken(reader->image, "XBM", TOO_SHORT);
	if (word_is(reader, "}"))
		return wrong_count(reader, header, "fewer");
	if (!word_as_number(reader, number) || *number >> header->bits)
		return fail("%s: broken XBM: a value in line %lu is not a number of %u bits",
			    reader->image->name, reader->line, header->bits);
	return 0;
}

int image_decode_xbm(const struct image *image, struct layers *layers)
{
	struct reader reader = start(image);
	unsigned long number = 0;
	struct header header;

	if (!read_header(&reader, &header))
		return image_broken(image, "XBM", TOO_SHORT);
	if (!header.has_width || !header.has_height)
		return image_broken(image, "XBM", "no valid width and height");
	if (image_check_size(image, header.width, header.height))
		return -1;

	*layers = layers_blank(header.width, header.height, false);
	for (unsigned int y = 0; y < header.height; y++) {
		for (unsigned int x = 0; x < header.width; x++) {
			if (x % header.bits == 0 && read_number(&reader, &header, &number))
				return -1;
			if (number >> x % header.bits & 1)
				*pixel_at(&layers->grey, x, y) = BLACK;
		}
	}

	/* Numbers left over mean a wrong size, and so a garbled picture. */
	if (!next_word(&reader))
		return image_broken(image, "XBM", TOO_SHORT);
	return word_is(&reader, "}") ? 0 : wrong_count(&reader, &header, "more");
}
