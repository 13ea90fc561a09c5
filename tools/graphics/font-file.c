// SPDX-License-Identifier: GPL-2.0
/*
 * Reads a bitmap font into memory, in a form that FreeType accepts. FreeType can
 * unpack gzip itself, but starts from the beginning of the file for most glyphs.
 */

#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <zlib.h>

#include "base/memory.h"
#include "base/names.h"
#include "graphics/font-file.h"

/* GNU Unifont, the largest in common use, has 10 MiB. */
#define LIMIT		(64 << 20)
#define LIMIT_TEXT	"64 MiB"
#define FIRST_BYTES	1024

static bool is_pcf(const char *data)
{
	return starts_with(data, "\1fcp");
}

static bool is_psf(const char *data)
{
	return starts_with(data, "\x36\x04") || starts_with(data, "\x72\xb5\x4a\x86");
}

/* A byte-order mark or comments may come first, or the header may be missing. */
static bool is_bdf(const char *data)
{
	return strstr(data, "STARTFONT") || strstr(data, "STARTCHAR");
}

/* Reads on until the file ends or has the given size. */
static const char *read_up_to(gzFile stream, size_t size, struct font_file *file)
{
	int count, error;

	file->data = resize(file->data, size + 1, 1);
	count = gzread(stream, file->data + file->size, size - file->size);
	file->size += MAX(count, 0);
	file->data[file->size] = '\0';

	gzerror(stream, &error);
	if (error == Z_ERRNO)
		return strerror(errno);
	return error ? "broken gzip file" : NULL;
}

static const char *read_bitmap_font(gzFile stream, struct font_file *file)
{
	const char *cause = read_up_to(stream, FIRST_BYTES, file);

	if (cause)
		return cause;
	if (!file->size)
		return "the file is empty";
	if (starts_with(file->data, "\xff\xfe") || starts_with(file->data, "\xfe\xff"))
		return "this is UTF-16 text; try: iconv -f UTF-16 -t UTF-8 FILE > new.bdf";
	if (!is_pcf(file->data) && !is_psf(file->data) && !is_bdf(file->data)) {
		free(file->data);
		*file = (struct font_file){ };
		return NULL;
	}

	while (!cause && !gzeof(stream) && file->size <= LIMIT)
		cause = read_up_to(stream, MIN(32 * file->size, LIMIT + 1), file);
	return file->size > LIMIT ? "the font is larger than " LIMIT_TEXT : cause;
}

const char *font_file_read(const char *path, struct font_file *file)
{
	/* This reads an uncompressed file too. */
	gzFile stream = gzopen(path, "r");
	struct font_file original;
	const char *cause;

	*file = (struct font_file){ };
	if (!stream)
		return strerror(errno);
	cause = read_bitmap_font(stream, file);
	gzclose(stream);
	if (cause || !file->data || is_pcf(file->data))
		return cause;

	original = *file;
	*file = (struct font_file){ };
	if (is_psf(original.data))
		cause = font_file_convert_psf(&original, file);
	else
		cause = font_file_repair_bdf(&original, file);
	free(original.data);
	return cause;
}
