// SPDX-License-Identifier: GPL-2.0
/* JPEG, decoded no larger than it needs to be, and set upright. */

#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>
#include <jerror.h>

#include "base/message.h"
#include "graphics/format-common.h"
#include "graphics/format-exif.h"

/* libjpeg can leave out the detail within each block of 8x8 pixels. */
#define MAX_REDUCTION		8
/* Decoded pixels per display pixel, on each axis, so that scaling has some to average */
#define OVERSAMPLING		2

/* Enough for a phone's 200 megapixels */
#define MAX_JPEG_PIXELS		(16384 * 16384)
/* A picture in several scans is held whole, at 2 to 8 bytes a pixel. */
#define MAX_PROGRESSIVE_PIXELS	(8192 * 8192)
/* Ten are usual. Each takes a pass over the picture, however short it is. */
#define MAX_SCANS		100

struct reader {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct jpeg_progress_mgr progress;
	jmp_buf error_exit;
	const struct image *image;
	struct orientation orientation;
	bool oriented;
};

static void on_error(j_common_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	switch (jpeg->err->msg_code) {
	case JERR_OUT_OF_MEMORY:
		fail("%s: out of memory", reader->image->name);
		break;
	case JERR_BAD_PRECISION:
	case JERR_SOF_UNSUPPORTED:
		fail("%s: this kind of JPEG is not supported: %s", reader->image->name, message);
		break;
	case JWRN_JPEG_EOF:
		image_broken(reader->image, "JPEG", TOO_SHORT);
		break;
	default:
		image_broken(reader->image, "JPEG", message);
	}
	longjmp(reader->error_exit, 1);
}

/* These warnings mean missing pixels. The others are harmless, and many cameras cause them. */
static void on_message(j_common_ptr jpeg, int level)
{
	int code = jpeg->err->msg_code;

	if (level < 0 && (code == JWRN_JPEG_EOF || code == JWRN_HIT_MARKER ||
			  code == JWRN_HUFF_BAD_CODE || code == JWRN_MUST_RESYNC))
		on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;

	if (reader->jpeg.input_scan_number > MAX_SCANS) {
		fail("%s: the JPEG has more than %d scans", reader->image->name, MAX_SCANS);
		longjmp(reader->error_exit, 1);
	}
}

/* The whole file is in libjpeg's buffer, so the segment is read where it lies. */
static boolean on_app1(j_decompress_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;
	const uint8_t *segment = jpeg->src->next_input_byte;
	size_t left = jpeg->src->bytes_in_buffer;
	size_t size = left < 2 ? SIZE_MAX : (size_t)(segment[0] << 8 | segment[1]);

	if (size > left)
		ERREXIT(jpeg, JWRN_JPEG_EOF);
	/* The size counts its own two bytes. */
	if (size < 2)
		ERREXIT(jpeg, JERR_BAD_LENGTH);

	if (!reader->oriented)
		reader->oriented = exif_orientation(segment + 2, size - 2, &reader->orientation);
	jpeg->src->skip_input_data(jpeg, size);
	return TRUE;
}

static int check_stored_size(struct reader *reader)
{
	struct jpeg_decompress_struct *jpeg = &reader->jpeg;
	bool progressive = jpeg_has_multiple_scans(jpeg);
	unsigned int limit = progressive ? MAX_PROGRESSIVE_PIXELS : MAX_JPEG_PIXELS;

	if ((uint64_t)jpeg->image_width * jpeg->image_height <= limit)
		return 0;
	return fail("%s: %ux%u is too large; the limit for a %sJPEG is %u pixels",
		    reader->image->name, jpeg->image_width, jpeg->image_height,
		    progressive ? "progressive " : "", limit);
}

static bool should_halve(const struct reader *reader)
{
	unsigned int width = reader->jpeg.output_width, height = reader->jpeg.output_height;
	bool transpose = reader->orientation.transpose;
	const struct image *image = reader->image;

	if (!image->shown_width || reader->jpeg.scale_denom == MAX_REDUCTION)
		return false;

	return !image_size_allowed(width, height) ||
	       ((transpose ? height : width) / 2 >= OVERSAMPLING * image->shown_width &&
		(transpose ? width : height) / 2 >= OVERSAMPLING * image->shown_height);
}

static void choose_output(struct reader *reader)
{
	struct jpeg_decompress_struct *jpeg = &reader->jpeg;

	/* libjpeg's grey uses other weights than grey_of(), and would differ from a PNG's. */
	if (jpeg->out_color_space != JCS_CMYK)
		jpeg->out_color_space = JCS_RGB;

	jpeg->scale_num = 1;
	jpeg->scale_denom = 1;
	jpeg_calc_output_dimensions(jpeg);
	while (should_halve(reader)) {
		jpeg->scale_denom *= 2;
		jpeg_calc_output_dimensions(jpeg);
	}
}

/* CMYK is stored as Adobe's programs do it, with 255 for no ink. */
static uint8_t grey_of_sample(const struct jpeg_decompress_struct *jpeg, const JSAMPLE *sample)
{
	unsigned int grey = grey_of(sample[0], sample[1], sample[2]);

	return jpeg->out_color_space == JCS_CMYK ? grey * sample[3] / WHITE : grey;
}

static void read_rows(struct reader *reader, struct picture *picture)
{
	struct jpeg_decompress_struct *jpeg = &reader->jpeg;
	const struct orientation *orientation = &reader->orientation;
	unsigned int width = jpeg->output_width, height = jpeg->output_height;
	JSAMPARRAY row = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE,
						 width * jpeg->output_components, 1);

	for (unsigned int y = 0; y < height; y++) {
		unsigned int v = orientation->mirror_y ? height - 1 - y : y;

		jpeg_read_scanlines(jpeg, row, 1);
		for (unsigned int x = 0; x < width; x++) {
			unsigned int u = orientation->mirror_x ? width - 1 - x : x;

			*(orientation->transpose ? pixel_at(picture, v, u) :
						   pixel_at(picture, u, v)) =
				grey_of_sample(jpeg, *row + x * jpeg->output_components);
		}
	}
}

static int read_picture(struct reader *reader, struct layers *layers)
{
	struct jpeg_decompress_struct *jpeg = &reader->jpeg;

	jpeg_create_decompress(jpeg);
	jpeg->progress = &reader->progress;
	jpeg_mem_src(jpeg, reader->image->data, reader->image->size);
	jpeg_set_marker_processor(jpeg, JPEG_APP0 + 1, on_app1);
	jpeg_read_header(jpeg, TRUE);
	if (check_stored_size(reader))
		return -1;

	choose_output(reader);
	if (image_check_size(reader->image, jpeg->output_width, jpeg->output_height))
		return -1;

	if (reader->orientation.transpose)
		*layers = layers_blank(jpeg->output_height, jpeg->output_width, false);
	else
		*layers = layers_blank(jpeg->output_width, jpeg->output_height, false);
	/* Ignore an orientation between the scans of a progressive file: the size is fixed now. */
	reader->oriented = true;
	jpeg_start_decompress(jpeg);
	read_rows(reader, &layers->grey);
	return 0;
}

static int catch_errors(struct reader *reader, struct layers *layers)
{
	if (setjmp(reader->error_exit))
		return -1;
	return read_picture(reader, layers);
}

int image_decode_jpeg(const struct image *image, struct layers *layers)
{
	struct reader reader = { .image = image, .progress.progress_monitor = on_progress };
	int ret;

	reader.jpeg.client_data = &reader;
	reader.jpeg.err = jpeg_std_error(&reader.errors);
	reader.errors.error_exit = on_error;
	reader.errors.emit_message = on_message;

	ret = catch_errors(&reader, layers);
	jpeg_destroy_decompress(&reader.jpeg);
	return ret;
}
