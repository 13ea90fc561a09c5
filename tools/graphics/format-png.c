// SPDX-License-Identifier: GPL-2.0
/* PNG of any colour type, as grey and opacity. */

#include <png.h>
#include <string.h>

#include "base/message.h"
#include "graphics/format-common.h"

static void on_error(png_structp png, png_const_charp message)
{
	const struct image *image = png_get_error_ptr(png);

	image_broken(image, "PNG", message);
	png_longjmp(png, 1);
}

/* libpng warns of defects that do not affect the pixels. */
static void on_warning(png_structp png, png_const_charp message)
{
	(void)png;
	(void)message;
}

static void on_read(png_structp png, png_bytep buffer, size_t size)
{
	struct image *rest = png_get_io_ptr(png);

	if (size > rest->size)
		png_error(png, TOO_SHORT);
	memcpy(buffer, rest->data, size);
	rest->data += size;
	rest->size -= size;
}

/* Each pass of an interlaced picture adds to the row that the last one left. */
static void read_row_with_opacity(png_structp png, struct layers *layers, unsigned int y)
{
	uint8_t *grey = pixel_at(&layers->grey, 0, y), *opacity = pixel_at(&layers->opacity, 0, y);
	uint8_t pairs[2 * MAX_SIDE];

	for (unsigned int x = 0; x < layers->grey.width; x++) {
		pairs[2 * x] = grey[x];
		pairs[2 * x + 1] = opacity[x];
	}
	png_read_row(png, pairs, NULL);
	for (unsigned int x = 0; x < layers->grey.width; x++) {
		grey[x] = pairs[2 * x];
		opacity[x] = pairs[2 * x + 1];
	}
}

static int read_pixels(const struct image *image, png_structp png, png_infop info,
		       struct layers *layers)
{
	png_uint_32 width, height;
	bool with_opacity;
	int passes;

	/* Text chunks and colour profiles are not used, and can decompress to gigabytes. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	/* The check below has the better message. */
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	png_read_info(png, info);

	width = png_get_image_width(png, info);
	height = png_get_image_height(png, info);
	if (image_check_size(image, width, height))
		return -1;

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_rgb_to_gray_fixed(png, PNG_ERROR_ACTION_NONE, -1, -1);
	passes = png_set_interlace_handling(png);
	png_read_update_info(png, info);
	with_opacity = png_get_color_type(png, info) & PNG_COLOR_MASK_ALPHA;
	if (png_get_rowbytes(png, info) != (with_opacity ? 2 * width : width))
		png_error(png, "it cannot be turned into grey");

	*layers = layers_blank(width, height, with_opacity);
	while (passes--) {
		for (unsigned int y = 0; y < height; y++) {
			if (with_opacity)
				read_row_with_opacity(png, layers, y);
			else
				png_read_row(png, pixel_at(&layers->grey, 0, y), NULL);
		}
	}
	png_read_end(png, NULL);
	return 0;
}

static int catch_errors(const struct image *image, png_structp png, png_infop info,
			struct layers *layers)
{
	if (setjmp(png_jmpbuf(png)))
		return -1;
	return read_pixels(image, png, info, layers);
}

int image_decode_png(const struct image *image, struct layers *layers)
{
	struct image rest = *image;
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &rest, on_error,
						 on_warning);
	png_infop info = png_create_info_struct(png);
	int ret;

	png_set_read_fn(png, &rest, on_read);
	ret = info ? catch_errors(image, png, info, layers) : fail("cannot start libpng");
	png_destroy_read_struct(&png, &info, NULL);
	return ret;
}
