// SPDX-License-Identifier: GPL-2.0
/*
 * Many BDF fonts were written by converters for microcontroller libraries, which
 * read only the glyphs. They lack CHARS or ENDFONT, or state a height of 0, and
 * FreeType refuses them. So every BDF font gets a new header, made from what is
 * usable in the old one and from the glyphs, which are passed on unchanged.
 */

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/memory.h"
#include "base/names.h"
#include "graphics/font-file.h"

#define NAME_SIZE	64
/* A font's name has 14 fields, each after a hyphen. The last two are its charset. */
#define XLFD_FIELDS	14

struct bdf {
	char registry[NAME_SIZE], encoding[NAME_SIZE];
	int ascent, descent;		/* as the header states them */
	int top, bottom;		/* how far the glyphs reach above and below the baseline */
	int depth, default_char;
	size_t started, ended;		/* glyphs */
	const char *glyphs, *glyphs_end;
};

/* The properties, which come later, replace the charset in the font's name. */
static bool read_name(struct bdf *bdf, const char *line)
{
	const char *hyphen = starts_with(line, "FONT ") ? line : NULL;

	for (int i = 0; hyphen && i < XLFD_FIELDS - 1; i++)
		hyphen = strchr(hyphen + 1, '-');
	return hyphen && sscanf(hyphen, "-%63[^-\"]-%63[^\" ]", bdf->registry, bdf->encoding) == 2;
}

/* Returns whether the line is one of those that matter. */
static bool read_header_line(struct bdf *bdf, const char *line)
{
	return read_name(bdf, line) ||
	       sscanf(line, "SIZE %*s %*s %*s %1d", &bdf->depth) == 1 ||
	       sscanf(line, "FONT_ASCENT %4d", &bdf->ascent) == 1 ||
	       sscanf(line, "FONT_DESCENT %4d", &bdf->descent) == 1 ||
	       sscanf(line, "DEFAULT_CHAR %7d", &bdf->default_char) == 1 ||
	       sscanf(line, "CHARSET_REGISTRY%*[ \t\"]%63[^\" ]", bdf->registry) == 1 ||
	       sscanf(line, "CHARSET_ENCODING%*[ \t\"]%63[^\" ]", bdf->encoding) == 1;
}

static void read_line(struct bdf *bdf, const char *start, size_t length)
{
	char line[256] = "";
	int height, y;

	memcpy(line, start, MIN(length, sizeof(line) - 1));
	if (starts_with(line, "STARTCHAR")) {
		bdf->glyphs = bdf->glyphs ?: start;
		bdf->started++;
	} else if (!bdf->glyphs) {
		read_header_line(bdf, line);
	} else if (starts_with(line, "ENDCHAR")) {
		bdf->glyphs_end = start + length;
		bdf->ended = bdf->started;
	} else if (line[0] == 'B' && sscanf(line, "BBX %*s %4d %*s %4d", &height, &y) == 2) {
		bdf->top = MAX(bdf->top, y + height);
		bdf->bottom = MAX(bdf->bottom, -y);
	}
}

const char *font_file_repair_bdf(struct font_file *file, struct font_file *repaired)
{
	struct bdf bdf = { .depth = 1, .default_char = ' ' };
	int height;

	/* A stray NUL must not end the text. */
	for (size_t i = 0; i < file->size; i++)
		file->data[i] = file->data[i] ?: ' ';

	for (const char *line = file->data; *line; line += strspn(line, "\r\n")) {
		size_t length = strcspn(line, "\r\n");

		read_line(&bdf, line, length);
		line += length;
	}
	if (!bdf.started)
		return "broken BDF font: it has no glyphs";
	if (bdf.ended != bdf.started)
		return "broken BDF font: the file ends too soon";

	if (bdf.ascent <= 0 || bdf.descent < 0) {
		bdf.ascent = bdf.top ?: 1;
		bdf.descent = bdf.bottom;
	}
	height = bdf.ascent + bdf.descent;

	/* Without a charset, the numbers are taken for Unicode, as those libraries do. */
	repaired->data = format("STARTFONT 2.1\nFONT font\nSIZE %d 72 72 %d\n"
				"FONTBOUNDINGBOX %d %d 0 %d\nSTARTPROPERTIES 6\nPIXEL_SIZE %d\n"
				"FONT_ASCENT %d\nFONT_DESCENT %d\nDEFAULT_CHAR %d\n"
				"CHARSET_REGISTRY \"%s\"\nCHARSET_ENCODING \"%s\"\nENDPROPERTIES\n"
				"CHARS %zu\n%.*s\nENDFONT\n",
				height, bdf.depth, height, height, -bdf.descent, height, bdf.ascent,
				bdf.descent, bdf.default_char,
				*bdf.registry ? bdf.registry : "ISO10646",
				*bdf.encoding ? bdf.encoding : "1", bdf.started,
				(int)(bdf.glyphs_end - bdf.glyphs), bdf.glyphs);
	repaired->size = strlen(repaired->data);
	return NULL;
}
