// SPDX-License-Identifier: GPL-2.0
/* Decodes the bytes of a text, in any encoding, to Unicode code points. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistr.h>

#include "base/macros.h"
#include "base/memory.h"
#include "base/message.h"
#include "text/decode.h"
#include "text/tidy.h"

#define NO_CONVERTER	((iconv_t)-1)

/* The mark of UTF-32LE starts with that of UTF-16LE, so it comes first. */
static const struct {
	const char *bytes;
	size_t size;
	const char *encoding;
} byte_order_marks[] = {
	{ "\xff\xfe\0\0", 4, "UTF-32LE" },
	{ "\0\0\xfe\xff", 4, "UTF-32BE" },
	{ "\xff\xfe", 2, "UTF-16LE" },
	{ "\xfe\xff", 2, "UTF-16BE" },
	{ UTF8_BOM, 3, "UTF-8" },
};

static const char *encoding_of_bom(const char *data, size_t size)
{
	for (size_t i = 0; i < ARRAY_SIZE(byte_order_marks); i++)
		if (size >= byte_order_marks[i].size &&
		    !memcmp(data, byte_order_marks[i].bytes, byte_order_marks[i].size))
			return byte_order_marks[i].encoding;
	return NULL;
}

static bool is_start_of_bom(const char *data, size_t size)
{
	for (size_t i = 0; i < ARRAY_SIZE(byte_order_marks); i++)
		if (size < byte_order_marks[i].size &&
		    !memcmp(data, byte_order_marks[i].bytes, size))
			return true;
	return false;
}

/*
 * Whether the NULs merely end strings, as under /proc/device-tree. In UTF-16
 * and UTF-32, each Latin letter, space and newline contains a NUL byte.
 */
static bool is_string_list(const char *data, size_t size)
{
	size_t length = 0;

	/* A string may be padded. */
	while (size >= 2 && !data[size - 1] && !data[size - 2])
		size--;
	for (size_t i = 0; i < size; i++) {
		unsigned char byte = data[i];

		if (!byte && (length < 2 || (i % 2 && strchr(" \r\n", data[i - 1]))))
			return false;
		if (byte && byte < ' ' && !strchr("\t\n\r\033", byte))
			return false;
		length = byte ? length + 1 : 0;
	}
	return !u8_check((const uint8_t *)data, size);
}

/* Latin letters in UTF-16 and UTF-32 would pass as UTF-8, but for their NULs. */
static int refuse_utf16_or_utf32(const char *data, size_t size)
{
	const char *nul = memchr(data, 0, size);
	const char *guess;

	if (!nul || is_string_list(data, size))
		return 0;

	if (size >= 4 && !data[0] && !data[1] && data[3])
		guess = "UTF-32BE";
	else if (size >= 4 && data[0] && !data[2] && !data[3])
		guess = "UTF-32LE";
	else
		guess = (nul - data) % 2 ? "UTF-16LE" : "UTF-16BE";
	return fail("the text has NUL bytes; if it is not binary, try --encoding %s", guess);
}

static size_t line_number(const struct text *text)
{
	size_t line = 1;

	for (size_t i = 0; i < text->length; i++)
		line += text->codes[i] == '\n';
	return line;
}

static iconv_t open_converter(const char *encoding)
{
	iconv_t converter = iconv_open("WCHAR_T", encoding ?: "UTF-8");

	if (converter == NO_CONVERTER)
		fail("unknown encoding '%s'; 'iconv -l' lists them", encoding ?: "UTF-8");
	return converter;
}

/*
 * Appends characters up to the first invalid byte, and returns 0 or iconv's errno.
 * NULL for bytes flushes the converter, which may hold a letter back in case an
 * accent follows.
 */
static int convert(iconv_t converter, char **bytes, size_t *size, struct text *text)
{
	int error;

	do {
		uint32_t codes[1024];
		size_t room = sizeof(codes);
		char *out = (char *)codes;

		error = iconv(converter, bytes, size, &out, &room) == (size_t)-1 ? errno : 0;
		text_add_codes(text, codes, (sizeof(codes) - room) / sizeof(*codes));
	} while (error == E2BIG);
	return error;
}

/* A byte-order mark decides the encoding, then the argument; NULL is UTF-8. */
int decode_text(const char *data, size_t size, const char *encoding, struct text *text)
{
	char *rest = (char *)data;
	iconv_t converter;

	*text = (struct text){ };
	encoding = encoding_of_bom(data, size) ?: encoding;
	if (!encoding && refuse_utf16_or_utf32(data, size))
		return -1;

	converter = open_converter(encoding);
	if (converter == NO_CONVERTER)
		return -1;
	convert(converter, &rest, &size, text);
	convert(converter, NULL, NULL, text);
	iconv_close(converter);

	if (!size) {
		tidy_text(text);
		return 0;
	}
	if (encoding)
		fail("line %zu is not valid %s (byte 0x%02x)", line_number(text), encoding,
		     (unsigned char)*rest);
	else
		fail("line %zu is not UTF-8 (byte 0x%02x); try --encoding WINDOWS-1252 or another",
		     line_number(text), (unsigned char)*rest);
	text_replace(text, (struct text){ });
	return -1;
}

/* Checks an encoding's name, so that a wrong one fails before any text arrives. */
int decoder_check(const char *encoding)
{
	iconv_t converter = open_converter(encoding);

	return converter == NO_CONVERTER ? -1 : iconv_close(converter);
}

/* One bad byte must not end a log, so it becomes REPLACEMENT. Returns how much to skip. */
static size_t skip_invalid(struct decoder *decoder, size_t left, struct text *text)
{
	const char *encoding = decoder->encoding ?: "UTF-8";
	size_t unit = strcasestr(encoding, "UTF-32") ? 4 : strcasestr(encoding, "UTF-16") ? 2 : 1;

	if (!decoder->warned)
		notice("some of the text is not %s; try --encoding WINDOWS-1252 or another",
		       encoding);
	decoder->warned = true;
	text_add(text, REPLACEMENT);
	return unit < left ? unit : left;
}

/* Appends the characters of a chunk, without tidy_text(). An empty chunk ends the input. */
int decoder_feed(struct decoder *decoder, const char *data, size_t size, struct text *text)
{
	size_t left = decoder->partial_size + size;
	char *bytes = allocate(left, 1);
	char *rest = bytes;

	memcpy(mempcpy(bytes, decoder->partial, decoder->partial_size), data, size);
	if (!decoder->converter && !(size && is_start_of_bom(bytes, left))) {
		decoder->encoding = encoding_of_bom(bytes, left) ?: decoder->encoding;
		decoder->converter = open_converter(decoder->encoding);
	}
	if (decoder->converter == NO_CONVERTER) {
		free(bytes);
		return -1;
	}

	while (decoder->converter && left) {
		int error = convert(decoder->converter, &rest, &left, text);
		size_t skip;

		if (!error || (error == EINVAL && size && left <= sizeof(decoder->partial)))
			break;
		skip = skip_invalid(decoder, left, text);
		rest += skip;
		left -= skip;
	}
	if (!size)
		convert(decoder->converter, NULL, NULL, text);

	memcpy(decoder->partial, rest, left);
	decoder->partial_size = left;
	free(bytes);
	return 0;
}

void decoder_free(struct decoder *decoder)
{
	if (decoder->converter && decoder->converter != NO_CONVERTER)
		iconv_close(decoder->converter);
}
