// SPDX-License-Identifier: GPL-2.0
/* The corners of the picture formats that lcdctl parses itself. */

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "check.h"
#include "graphics/format-exif.h"
#include "graphics/formats.h"

struct literal {
	const char *data;
	size_t size;
};

#define BYTES(text)	((struct literal){ text, sizeof(text) - 1 })

/* Each argument is the field's low byte; the height has all four. */
#define BMP(pixels, header, width, height, depth, compression)			\
	"BM\0\0\0\0\0\0\0\0" pixels "\0\0\0" header "\0\0\0" width "\0\0\0" height	\
	"\1\0" depth "\0" compression "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
#define ONE		"\1\0\0\0"
#define TWO		"\2\0\0\0"
#define BLACK_WHITE	"\0\0\0\0\xff\xff\xff\0"
#define ARGB_MASKS	"\0\0\xff\0\0\xff\0\0\xff\0\0\0\0\0\0\xff"

/* A copy of the exact size lets the sanitizer see a read past the end. */
static int decode(struct literal file, struct layers *layers)
{
	uint8_t *copy = memcpy(allocate(file.size, 1), file.data, file.size);
	int ret = image_decode(&(struct image){ "file", copy, file.size, 0, 0 }, layers);

	free(copy);
	return ret;
}

/* In dots, # is black, . white, + mid-grey and a space clear. */
static void expect(struct literal file, const char *dots)
{
	struct layers layers;
	char *found;
	size_t area;

	CHECK(!decode(file, &layers));
	area = layers.grey.width * layers.grey.height;
	found = allocate(area + 1, 1);
	for (size_t i = 0; i < area; i++) {
		uint8_t grey = layers.grey.pixels[i];

		if (layers.opacity.pixels && layers.opacity.pixels[i] == TRANSPARENT)
			found[i] = ' ';
		else if (grey == BLACK || grey == WHITE)
			found[i] = grey == BLACK ? '#' : '.';
		else
			found[i] = grey == MID_GREY ? '+' : '?';
	}
	check_string(found, dots);
	free(found);
	layers_free(&layers);
}

static void refuse(struct literal file, const char *cause)
{
	struct layers layers;

	CHECK(decode(file, &layers));
	check_failure(cause);
}

static void pbm(void)
{
	expect(BYTES("P1\n# a logo\n3 # wide\n1\n1 0\n1"), "#.#");
	expect(BYTES("\ufeffP1\r\n2 2\r\n10\r\n01\r\n"), "#..#");
	expect(BYTES("P4 8 1\n#"), "..#...##");
	expect(BYTES("P4 8 1\n\n"), "....#.#.");
	expect(BYTES("P4\r\n8 1\r\n\xf0"), "####....");
	expect(BYTES("P4\r8 1\r\n"), "....#.#.");

	refuse(BYTES("P1"), "no valid width");
	refuse(BYTES("P1 -1 1 0"), "no valid width");
	refuse(BYTES("P1 2x2 0"), "no valid width");
	refuse(BYTES("P1 4294967297 1 0"), "no valid width");
	refuse(BYTES("P1 0 1 "), "no pixels");
	refuse(BYTES("P4 16385 1 "), "too large");
	refuse(BYTES("P1 1 2 0 2"), "row 2 is neither");
	refuse(BYTES("P1 2 1 0 # 1"), "ends too soon");
	refuse(BYTES("P4 9 1 x"), "ends too soon");
}

static void pgm_and_ppm(void)
{
	expect(BYTES("P2 3 1 2 0 1 2"), "#+.");
	expect(BYTES("\ufeffP3\r\n2 1\r\n# depth\r\n15\r\n15 15 15\t0 0 0\r\n"), ".#");
	expect(BYTES("P5 3 1 65535\n\0\x7f\x80\x80\xff\xff"), "#+.");
	expect(BYTES("P5\r\n2 1\r\n255\r\n\0\xff"), "#.");
	expect(BYTES("P6 1 1 35\n###"), ".");

	refuse(BYTES("P2 1 1 0 0"), "broken PGM: the value of white");
	refuse(BYTES("P6 1 1 65536 "), "broken PPM: the value of white");
	refuse(BYTES("P2 1 2 15 0 16"), "row 2 is not a number from 0 to 15");
	refuse(BYTES("P2 1 1 255 0.5"), "row 1 is not a number");
	refuse(BYTES("P5 1 1 15 \x10"), "row 1 is not a number");
	refuse(BYTES("P3 1 1 255 0 0"), "ends too soon");
	refuse(BYTES("P6 1 1 256 12345"), "ends too soon");
}

static void xbm(void)
{
	expect(BYTES("#define a_width 9\n#define a_height 1\nchar a_bits[]={0x05,0x01};"),
	       "#.#.....#");
	expect(BYTES("\ufeff// width 7 {\r\n#pragma once\r\n#define Größe-2_WIDTH (2)\r\n"
		     "#define Größe-2_HEIGHT 4 /* } */\r\n#define a_x_hot 1\r\n"
		     "static const uint8_t a[a_width * a_height] PROGMEM =\r\n"
		     "{ 0b01,/**/2, // 0xff\r\n 03, 0X00, };\r\n"), "#..###..");
	expect(BYTES("#define a_width 10\n#define a_height 1\nshort a_bits[] = { 0x0201 };"),
	       "#........#");
	expect(BYTES("const short width = 9, height = 1; const char bits[] = { 0, 1 };"),
	       "........#");

	refuse(BYTES("#define a_width 8\n{ 0 }"), "no valid width and height");
	refuse(BYTES("width 8 height 4294967297 { 0 }"), "no valid width and height");
	refuse(BYTES("width 16385 height 1 { 0 }"), "too large");
	refuse(BYTES("width 9 height 2 { 0, 0, 0 }"), "fewer numbers than the 4 of 9x2");
	refuse(BYTES("width 8 height 1 { 0, 0 }"), "more numbers than the 1 of 8x1");
	refuse(BYTES("width 8\r\nheight 1\r{\n0x100 }"), "line 4 is not a number of 8 bits");
	refuse(BYTES("width 8 height 1 { 08 }"), "not a number");
	refuse(BYTES("width 8 height 1 { 0x }"), "not a number");
	refuse(BYTES("width 8 height 1 { 0xf"), "ends too soon");
	refuse(BYTES("width 8 height 1 /* { 0 }"), "ends too soon");
}

static void bmp(void)
{
	/* From the bottom up, without the last row's padding; and from the top down */
	expect(BYTES(BMP("\x3e", "\x28", "\2", TWO, "\1", "\0") BLACK_WHITE "\x80\0\0\0\0"),
	       "##.#");
	expect(BYTES(BMP("\x3e", "\x28", "\2", "\xfe\xff\xff\xff", "\1", "\0") BLACK_WHITE
		     "\x80\0\0\0\0"), ".###");
	/* The oldest header */
	expect(BYTES("BM\0\0\0\0\0\0\0\0\x20\0\0\0\x0c\0\0\0\2\0\1\0\1\0\4\0"
		     "\xff\xff\xff\0\0\0\x10\0\0\0"), "#.");
	/* The fourth byte is an opacity only if a mask says so, and a pixel uses it. */
	expect(BYTES(BMP("\x36", "\x28", "\2", ONE, "\x20", "\0") "\0\0\0\0\0\0\0\xff"), "##");
	expect(BYTES(BMP("\x46", "\x38", "\2", ONE, "\x20", "\3") ARGB_MASKS
		     "\0\0\0\0\0\0\0\xff"), " #");
	expect(BYTES(BMP("\x46", "\x38", "\2", ONE, "\x20", "\3") ARGB_MASKS BLACK_WHITE), "#.");
	/* A run into the padding, a move, and an early end */
	expect(BYTES(BMP("\x3e", "\x28", "\3", TWO, "\4", "\2") BLACK_WHITE
		     "\x08\x01\0\0\0\2\1\0\1\x10\0\1"), " . #.#");

	refuse(BYTES("BMW is no picture, but a car"), "of no known kind");
	refuse(BYTES(BMP("\x36", "\x28", "\1", "\0\0\0\x80", "\x18", "\0")), "1x2147483648 is too");
	refuse(BYTES(BMP("\x36", "\x28", "\0", ONE, "\x18", "\0")), "no pixels");
	refuse(BYTES(BMP("\x36", "\x28", "\1", ONE, "\0", "\5")), "compression 5 is not supported");
	refuse(BYTES(BMP("\x36", "\x28", "\1", ONE, "\0", "\0")), "cannot have 0 bits");
	refuse(BYTES(BMP("\x36", "\x28", "\1", ONE, "\4", "\1")), "cannot have 4 bits");
	refuse(BYTES(BMP("\x35", "\x28", "\1", ONE, "\x18", "\0")), "inside the header");
	refuse(BYTES(BMP("\x36", "\x28", "\1", ONE, "\1", "\0") ONE), "no palette");
	refuse(BYTES(BMP("\x3e", "\x28", "\4", ONE, "\x08", "\1") BLACK_WHITE "\0\4\1\1"),
	       "ends too soon");
}

static bool is_turned(struct literal segment)
{
	uint8_t *copy = memcpy(allocate(segment.size, 1), segment.data, segment.size);
	struct orientation found = { };
	bool stated = exif_orientation(copy, segment.size, &found);

	free(copy);
	CHECK(stated == found.transpose);
	return stated;
}

static void exif(void)
{
	CHECK(is_turned(BYTES("Exif\0\0MM\0*\0\0\0\x08\0\1\1\x12\0\3\0\0\0\1\0\6")));
	CHECK(is_turned(BYTES("Exif\0\0MM\0*\0\0\0\x08\0\1\1\x12\0\4\0\0\0\1\0\0\0\6")));
	CHECK(is_turned(BYTES("Exif\0\0II*\0\x08\0\0\0\2\0\x0f\1\2\0\4\0\0\0Cam\0"
			      "\x12\1\3\0\1\0\0\0\x08\0")));
	CHECK(!is_turned(BYTES("Exif\0\0MM\0*\0\0\0\x08\0\1\1\x12\0\3\0\0\0\1\0\x09")));
	CHECK(!is_turned(BYTES("Exif\0\0MM\0*\0\0\0\x08\0\0\1\x12\0\3\0\0\0\1\0\6")));
	CHECK(!is_turned(BYTES("Exif\0\0MM\0*\xff\xff\xff\xff")));
	CHECK(!is_turned(BYTES("Exif\0")));
}

void run_tests(void)
{
	pbm();
	pgm_and_ppm();
	xbm();
	bmp();
	exif();
}
