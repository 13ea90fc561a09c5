// SPDX-License-Identifier: GPL-2.0
/*
 * Converting a framebuffer to a frame: thresholding or dithering, and rotation.
 */

#include <linux/bitfield.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "pack.h"

#define SPLC501C_DITHER_SIZE	4

/* A pixel is dark below its threshold. */
static const u8 splc501c_no_dither[SPLC501C_DITHER_SIZE] = {
	[0 ... SPLC501C_DITHER_SIZE - 1] = SPLC501C_HALF_BRIGHT
};

/* A Bayer matrix in steps of 15, so that near-black and near-white stay solid */
static const u8 splc501c_bayer[SPLC501C_DITHER_SIZE][SPLC501C_DITHER_SIZE] = {
	{  15, 135,  45, 165 },
	{ 195,  75, 225, 105 },
	{  60, 180,  30, 150 },
	{ 240, 120, 210,  90 },
};

/* The kernel's drawing helpers need one-bit lines to be whole 32-bit words. */
u32 splc501c_pitch(const struct splc501c_geometry *geometry, u32 depth)
{
	u32 bits = splc501c_xres(geometry) * depth;

	return (depth == 1 ? ALIGN(bits, 32) : bits) / BITS_PER_BYTE;
}

static unsigned int splc501c_luma_rgb565(u16 pixel)
{
	return splc501c_luma(FIELD_GET(GENMASK(15, 11), pixel) * 33 / 4,
			     FIELD_GET(GENMASK(10, 5), pixel) * 65 / 16,
			     FIELD_GET(GENMASK(4, 0), pixel) * 33 / 4);
}

static unsigned int splc501c_luma_xrgb8888(u32 pixel)
{
	return splc501c_luma(FIELD_GET(GENMASK(23, 16), pixel),
			     FIELD_GET(GENMASK(15, 8), pixel),
			     FIELD_GET(GENMASK(7, 0), pixel));
}

/* Turn a line of @count pixels into a byte each: 1 for dark, else 0. */
static void splc501c_read_line(u8 *dark, const void *line, unsigned int count,
			       u32 depth, const u8 *thresholds)
{
	const u32 *words = line;
	const u16 *halves = line;
	const u8 *bytes = line;
	unsigned int x;

	switch (depth) {
	case 1:
		for (x = 0; x < count; x++)
			dark[x] = bytes[x / BITS_PER_BYTE] >> x % BITS_PER_BYTE & 1;
		break;
	case 8:
		for (x = 0; x < count; x++)
			dark[x] = bytes[x] < thresholds[x % SPLC501C_DITHER_SIZE];
		break;
	case 16:
		for (x = 0; x < count; x++)
			dark[x] = splc501c_luma_rgb565(halves[x]) <
				  thresholds[x % SPLC501C_DITHER_SIZE];
		break;
	default:
		for (x = 0; x < count; x++)
			dark[x] = splc501c_luma_xrgb8888(words[x]) <
				  thresholds[x % SPLC501C_DITHER_SIZE];
	}
}

/* Put @dark along one line of the panel, from the right if @reverse is set. */
static void splc501c_put_line(struct splc501c_frame *frame,
			      const struct splc501c_geometry *geometry, const u8 *dark,
				unsigned int line, bool reverse)
{
	u8 *bytes = splc501c_ram_page(frame, line / BITS_PER_BYTE) + geometry->first_column;
	const u8 *end = bytes + geometry->width;
	int step = reverse ? -1 : 1;

	for (dark += reverse ? geometry->width - 1 : 0; bytes < end; dark += step)
		*bytes++ |= *dark << line % BITS_PER_BYTE;
}

/* Put @dark down one column of the panel, from the bottom if @reverse is set. */
static void splc501c_put_column(struct splc501c_frame *frame,
				const struct splc501c_geometry *geometry, const u8 *dark,
			      unsigned int column, bool reverse)
{
	u8 *bytes = frame->bytes + geometry->first_column + column;
	unsigned int columns = frame->columns;
	unsigned int last = geometry->height - 1;
	unsigned int i;

	for (i = 0; i <= last; i++)
		bytes[i / BITS_PER_BYTE * columns] |=
			dark[reverse ? last - i : i] << i % BITS_PER_BYTE;
}

/* Fill all of @frame; pixels outside the visible area are light. */
void splc501c_pack(struct splc501c_frame *frame, const struct splc501c_geometry *geometry,
		   const struct splc501c_format *format, const void *pixels)
{
	u32 pitch = splc501c_pitch(geometry, format->depth);
	unsigned int last = splc501c_yres(geometry) - 1;
	u8 dark[SPLC501C_MAX_COLUMNS];
	unsigned int y;

	memset(frame->bytes, 0, splc501c_frame_size(frame));

	for (y = 0; y <= last; y++) {
		splc501c_read_line(dark, pixels + y * pitch, splc501c_xres(geometry), format->depth,
				   format->dither ? splc501c_bayer[y % SPLC501C_DITHER_SIZE] :
						    splc501c_no_dither);

		switch (geometry->rotation) {
		case 0:
			splc501c_put_line(frame, geometry, dark, y, false);
			break;
		case 90:
			splc501c_put_column(frame, geometry, dark, last - y, false);
			break;
		case 180:
			splc501c_put_line(frame, geometry, dark, last - y, true);
			break;
		default:
			splc501c_put_column(frame, geometry, dark, y, true);
		}
	}
}
