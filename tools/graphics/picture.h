/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PICTURE_H
#define LCDCTL_PICTURE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define BLACK		0
#define MID_GREY	128
#define WHITE		255

#define MAX_SIDE	16384
#define MAX_PIXELS	(4096 * 4096)

/* Rows of grey levels, without padding. The owner frees pixels. */
struct picture {
	unsigned int width, height;
	uint8_t *pixels;
};

enum scaling {
	SCALE_FIT,
	SCALE_STRETCH,
	SCALE_NONE,
};

static inline uint8_t *pixel_at(const struct picture *picture, unsigned int x, unsigned int y)
{
	return picture->pixels + (size_t)y * picture->width + x;
}

struct picture picture_blank(unsigned int width, unsigned int height);
void picture_invert(struct picture *picture);
/* These two clip to the canvas. */
void picture_fill(struct picture *canvas, long x, long y, long width, long height, uint8_t grey);
void picture_paste(struct picture *canvas, const struct picture *source, long x, long y);
void picture_fit_size(const struct picture *canvas, unsigned int *width, unsigned int *height);
void picture_place(struct picture *canvas, const struct picture *source, enum scaling scaling);
void picture_threshold(struct picture *picture);
void picture_dither(struct picture *picture);

#endif
