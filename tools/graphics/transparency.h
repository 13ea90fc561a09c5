/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_TRANSPARENCY_H
#define LCDCTL_TRANSPARENCY_H

#include <stdbool.h>

#include "graphics/picture.h"

#define TRANSPARENT	0
#define OPAQUE		255

/* A grey picture and its alpha channel */
struct layers {
	struct picture grey;
	struct picture opacity;		/* pixels is NULL if all are opaque */
};

/* A new picture is white, and transparent if it has an alpha channel. */
struct layers layers_blank(unsigned int width, unsigned int height, bool with_opacity);
void layers_free(struct layers *layers);

/* Returns BLACK or WHITE. Without dithering, only edges that cross mid-grey count. */
uint8_t layers_best_background(const struct layers *layers, bool dithered);
/* Blends the picture onto a background, in place, and drops the alpha channel. */
void layers_flatten(struct layers *layers, uint8_t background);

#endif
