// SPDX-License-Identifier: GPL-2.0
/* BDF and PSF fonts with random damage are drawn, or refused with a reason. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/memory.h"
#include "check.h"
#include "graphics/face.h"

static const char bdf[] =
	"STARTFONT 2.1\nFONT -a-b-c-r-d--8-80-75-75-c-40-KOI8-R\nSIZE 8 75 75\n"
	"FONT_ASCENT 7\nFONT_DESCENT 1\nCHARSET_REGISTRY \"KOI8\"\nCHARSET_ENCODING \"R\"\n"
	"STARTCHAR a\nENCODING 65\nDWIDTH 4 0\nBBX 3 2 0 -1\nBITMAP\n80\nE0\nENDCHAR\n"
	"STARTCHAR b\nENCODING 214\nDWIDTH 9 0\nBBX 9 1 0 0\nBITMAP\nFF80\nENDCHAR\nENDFONT\n";

/* Version 2, with two glyphs of 5x2 pixels and their Unicode table */
static const char psf[] =
	"\x72\xb5\x4a\x86\0\0\0\0\40\0\0\0\1\0\0\0\2\0\0\0\2\0\0\0\2\0\0\0\5\0\0\0"
	"\200\340\370\370A\376AB\377ж\377";

static FT_Library library;

/* Returns whether the font has a glyph for A. */
static bool try_font(const char *data, size_t size)
{
	int fd = memfd_create("font", 0);
	char *path = format("/proc/self/fd/%d", fd);
	struct glyph glyph = { };
	struct face *face;

	CHECK(write(fd, data, size) == (ssize_t)size);
	face = face_open(library, path, 0, false);
	if (face) {
		face_set_size(face, 5 + random_below(250));
		face_render(face, face_glyph_index(face, 'A'), &glyph);
		CHECK(glyph.scale >= 1 && glyph.advance >= 0);
	} else {
		check_failure(path);
	}
	face_close(face);
	free(glyph.pixels);
	free(path);
	close(fd);
	return glyph.width;
}

static void damage(const char *font, size_t size)
{
	static const char likely[] = "0199-\n\r \"\1\2\xff\xfe";
	char *data = memcpy(allocate(size, 1), font, size);

	for (unsigned int left = 1 + random_below(4); left; left--)
		data[random_below(size)] = likely[random_below(sizeof(likely))];
	try_font(data, random_below(4) ? size : random_below(size));
	free(data);
}

static void damage_both(void)
{
	damage(bdf, sizeof(bdf) - 1);
	damage(psf, sizeof(psf) - 1);
}

void run_tests(void)
{
	CHECK(!FT_Init_FreeType(&library));
	CHECK(try_font(bdf, sizeof(bdf) - 1));
	CHECK(try_font(psf, sizeof(psf) - 1));
	try_each_seed(1000, damage_both);
	FT_Done_FreeType(library);
}
