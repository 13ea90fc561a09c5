/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Converting a framebuffer's pixels to the layout of the controller's RAM.
 * Nothing here does I/O or takes a lock.
 */

#ifndef SPLC501C_PACK_H
#define SPLC501C_PACK_H

#include "splc501c/chip/frame.h"

/**
 * struct splc501c_geometry - the part of the RAM that the panel shows
 * @width: columns
 * @height: lines, from line 0
 * @first_column: the RAM column of the leftmost pixel
 * @rotation: by how many degrees the picture is turned clockwise
 */
struct splc501c_geometry {
	u32 width;
	u32 height;
	u32 first_column;
	u32 rotation;
};

/**
 * struct splc501c_format - how to read a framebuffer
 * @depth: 1, 8 (grey), 16 (RGB565) or 32 (XRGB8888)
 * @dither: show greys as patterns instead of rounding them
 */
struct splc501c_format {
	u32 depth;
	bool dither;
};

static inline u32 splc501c_xres(const struct splc501c_geometry *geometry)
{
	return geometry->rotation % 180 ? geometry->height : geometry->width;
}

static inline u32 splc501c_yres(const struct splc501c_geometry *geometry)
{
	return geometry->rotation % 180 ? geometry->width : geometry->height;
}

#define SPLC501C_HALF_BRIGHT	128

/* ITU-R BT.601, with weights that add up to 256 */
static inline unsigned int splc501c_luma(unsigned int red, unsigned int green,
					 unsigned int blue)
{
	return (77 * red + 150 * green + 29 * blue) >> 8;
}

u32 splc501c_pitch(const struct splc501c_geometry *geometry, u32 depth);
void splc501c_pack(struct splc501c_frame *frame, const struct splc501c_geometry *geometry,
		   const struct splc501c_format *format, const void *pixels);

#endif /* SPLC501C_PACK_H */
