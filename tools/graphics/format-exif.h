/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FORMAT_EXIF_H
#define LCDCTL_FORMAT_EXIF_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* How to turn a stored picture upright: mirror it first, then transpose it */
struct orientation {
	bool mirror_x, mirror_y, transpose;
};

/* Reads a JPEG file's APP1 segment. Returns whether it states an orientation. */
bool exif_orientation(const uint8_t *segment, size_t size, struct orientation *orientation);

#endif
