/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_IMAGE_H
#define LCDCTL_IMAGE_H

#include "graphics/picture.h"

#define IMAGE_LIMIT_MIB	64

enum background {
	BACKGROUND_AUTO,
	BACKGROUND_LIGHT,
	BACKGROUND_DARK,
};

/* All zeroes are the defaults of "lcdctl image". */
struct image_style {
	enum scaling scaling;
	enum background background;
	bool threshold;		/* instead of dithering */
	bool no_margins;	/* make the result only as large as the fitted picture */
};

/*
 * These decode a file's contents to a black and white picture, which the caller
 * frees, or return -1 after a message that starts with the name. image_render()
 * draws in the middle of width x height, and image_fit() leaves out the margins.
 */
int image_render(const char *name, const void *data, size_t size, const struct image_style *style,
		 unsigned int width, unsigned int height, struct picture *picture);
int image_fit(const char *name, const void *data, size_t size, unsigned int width,
	      unsigned int height, struct picture *picture);

#endif
