/* SPDX-License-Identifier: GPL-2.0 */
/* Each writes a black-and-white picture, in a form of its format chosen at random. */
#ifndef TESTS_FORMAT_WRITERS_H
#define TESTS_FORMAT_WRITERS_H

#include <stdio.h>
#include <sys/param.h>

#include <gif_lib.h>
#include <jpeglib.h>
#include <png.h>

#include "check.h"
#include "graphics/picture.h"

/* Beyond the right edge lies padding, which may hold anything. */
static bool is_black(const struct picture *picture, unsigned int x, unsigned int y)
{
	return x < picture->width ? *pixel_at(picture, x, y) == BLACK : random_below(2);
}

static void put_little_endian(FILE *file, uint32_t number, unsigned int length)
{
	for (; length; length--, number >>= 8)
		fputc(number & 0xff, file);
}

/* Some bytes of pixels of 1 to 8 bits, of which a black one is 1; high bits first */
static void put_packed(FILE *file, const struct picture *picture, unsigned int x, unsigned int y,
		       unsigned int depth, unsigned int bytes)
{
	while (bytes--) {
		int byte = 0;

		for (unsigned int i = 0; i < 8 / depth; i++)
			byte = byte << depth | is_black(picture, x++, y);
		fputc(byte, file);
	}
}

static void write_pbm(FILE *file, const struct picture *picture)
{
	static const char *const gaps[] = { "", "", " ", "\r\n", "\t# 101\n" };
	bool raw = random_below(2);

	fprintf(file, "P%d %u %u\n", raw ? 4 : 1, picture->width, picture->height);
	for (unsigned int y = 0; y < picture->height; y++) {
		if (raw)
			put_packed(file, picture, 0, y, 1, howmany(picture->width, 8));
		for (unsigned int x = 0; !raw && x < picture->width; x++)
			fprintf(file, "%s%d", gaps[random_below(ARRAY_SIZE(gaps))],
				is_black(picture, x, y));
	}
}

static void write_pgm_or_ppm(FILE *file, const struct picture *picture)
{
	unsigned int white = 1 + random_below(random_below(2) ? 256 : 65535);
	unsigned int samples = random_below(2) ? 1 : 3;
	bool raw = random_below(2);

	fprintf(file, "P%u %u %u %u\n", 2 + samples / 3 + 3 * raw, picture->width, picture->height,
		white);
	for (size_t i = 0; i < picture->width * picture->height * samples; i++) {
		unsigned int value = picture->pixels[i / samples] == BLACK ? 0 : white;

		if (!raw)
			fprintf(file, "%u\n", value);
		else if (white > 255)
			fprintf(file, "%c%c", value >> 8, value & 0xff);
		else
			fputc(value, file);
	}
}

static void write_xbm(FILE *file, const struct picture *picture)
{
	static const char *const forms[] = { "0x%02x, ", "%u,\r\n", "0%o/* 1 */,", "0X%X, // 1\n" };
	unsigned int bits = random_below(2) ? 8 : 16;

	fprintf(file, "#define a_width %u\n#define a_height %u\nstatic %s a_bits[] = {\n",
		picture->width, picture->height, bits == 8 ? "char" : "short");
	for (unsigned int y = 0; y < picture->height; y++) {
		for (unsigned int left = 0; left < picture->width; left += bits) {
			unsigned int number = 0;

			for (unsigned int i = 0; i < bits; i++)
				number |= is_black(picture, left + i, y) << i;
			fprintf(file, forms[random_below(ARRAY_SIZE(forms))], number);
		}
	}
	fputs("};\n", file);
}

static void put_bmp_runs(FILE *file, const struct picture *picture, unsigned int y,
			 unsigned int depth)
{
	for (unsigned int x = 0, count; x < picture->width; x += count) {
		count = 1 + random_below(picture->width - x);
		if (count >= 3 && random_below(2)) {
			put_little_endian(file, count << 8, 2);
			put_packed(file, picture, x, y, depth, 2 * howmany(count * depth, 16));
			continue;
		}

		/* A run repeats as many pixels as a byte holds. */
		for (unsigned int i = 8 / depth; i < count; i++)
			if (is_black(picture, x + i, y) != is_black(picture, x + i - 8 / depth, y))
				count = i;
		fputc(count, file);
		put_packed(file, picture, x, y, depth, 1);
	}
	put_little_endian(file, 0, 2);
}

static void write_bmp(FILE *file, const struct picture *picture)
{
	static const struct bmp_form {
		uint32_t depth, compression, extra[4];	/* the palette, or masks */
	} forms[] = {
		{ 1, 0, { 0xffffff } }, { 2, 0, { 0xffffff } }, { 4, 0, { 0xffffff } },
		{ 8, 0, { 0xffffff } }, { 8, 1, { 0xffffff } }, { 4, 2, { 0xffffff } },
		{ 16, 0, { } }, { 24, 0, { } }, { 32, 0, { } },
		{ 16, 3, { 0xf800, 0x07e0, 0x001f } },
		{ 32, 3, { 0xffc00000, 0x003ff000, 0x00000ffc } },
	};
	const struct bmp_form *form = &forms[random_below(ARRAY_SIZE(forms))];
	uint32_t depth = form->depth, pitch = 4 * howmany(picture->width * depth, 32);
	bool top_down = random_below(2);
	uint32_t fields[13] = { 0, 0, 70, 40, picture->width,
				top_down ? -picture->height : picture->height,
				depth << 16 | 1, form->compression };

	fputs("BM", file);
	for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
		put_little_endian(file, fields[i], 4);
	for (size_t i = 0; i < ARRAY_SIZE(form->extra); i++)
		put_little_endian(file, form->extra[i], 4);

	for (unsigned int row = 0; row < picture->height; row++) {
		unsigned int y = top_down ? row : picture->height - 1 - row;

		if (depth <= 8 && form->compression)
			put_bmp_runs(file, picture, y, depth);
		else if (depth <= 8)
			put_packed(file, picture, 0, y, depth, pitch);
		for (unsigned int i = 0; depth > 8 && i < pitch; i++)
			fputc(is_black(picture, i * 8 / depth, y) ? 0 : 0xff, file);
	}
}

static void write_png(FILE *file, const struct picture *picture)
{
	png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
	png_infop info = png_create_info_struct(png);
	png_color_16 white = { .gray = WHITE };

	png_init_io(png, file);
	png_set_IHDR(png, info, picture->width, picture->height, 8, PNG_COLOR_TYPE_GRAY,
		     random_below(2) ? PNG_INTERLACE_ADAM7 : PNG_INTERLACE_NONE, 0, 0);
	if (random_below(2))
		png_set_tRNS(png, info, NULL, 0, &white);
	png_write_info(png, info);
	for (int pass = png_set_interlace_handling(png); pass; pass--)
		for (unsigned int y = 0; y < picture->height; y++)
			png_write_row(png, pixel_at(picture, 0, y));
	png_write_end(png, NULL);
	png_destroy_write_struct(&png, &info);
}

static int on_gif_write(GifFileType *gif, const GifByteType *bytes, int size)
{
	return fwrite(bytes, 1, size, gif->UserData);
}

static void write_gif(FILE *file, const struct picture *picture)
{
	GifColorType colours[] = { { WHITE, WHITE, WHITE }, { BLACK, BLACK, BLACK } };
	ColorMapObject palette = { .ColorCount = 2, .BitsPerPixel = 1, .Colors = colours };
	GifFileType *gif = EGifOpen(file, on_gif_write, NULL);
	/* Colour 0 is clear, or none is. */
	uint8_t control[4] = { random_below(2) };
	bool local = random_below(2);

	EGifPutScreenDesc(gif, picture->width, picture->height, 1, 0, local ? NULL : &palette);
	EGifPutComment(gif, "a logo");
	EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, sizeof(control), control);
	EGifPutImageDesc(gif, 0, 0, picture->width, picture->height, false,
			 local ? &palette : NULL);
	for (size_t i = 0; i < picture->width * picture->height; i++)
		EGifPutPixel(gif, picture->pixels[i] == BLACK);
	EGifCloseFile(gif, NULL);
}

/* It is stored upside down, and its EXIF says so. */
static void write_jpeg(FILE *file, const struct picture *picture)
{
	static const uint8_t exif[] = "Exif\0\0MM\0*\0\0\0\x08\0\1\1\x12\0\3\0\0\0\1\0\4\0\0";
	struct jpeg_compress_struct jpeg;
	struct jpeg_error_mgr errors;

	jpeg.err = jpeg_std_error(&errors);
	jpeg_create_compress(&jpeg);
	jpeg_stdio_dest(&jpeg, file);
	jpeg.image_width = picture->width;
	jpeg.image_height = picture->height;
	jpeg.input_components = 1;
	jpeg.in_color_space = JCS_GRAYSCALE;
	jpeg_set_defaults(&jpeg);
	jpeg_set_quality(&jpeg, 95, TRUE);
	jpeg.optimize_coding = TRUE;
	if (random_below(2))
		jpeg_simple_progression(&jpeg);

	jpeg_start_compress(&jpeg, TRUE);
	jpeg_write_marker(&jpeg, JPEG_APP0 + 1, exif, sizeof(exif));
	for (unsigned int y = picture->height; y--;) {
		JSAMPROW row = pixel_at(picture, 0, y);

		jpeg_write_scanlines(&jpeg, &row, 1);
	}
	jpeg_finish_compress(&jpeg);
	jpeg_destroy_compress(&jpeg);
}

#endif
