/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_WIDGETS_H
#define LCDCTL_WIDGETS_H

#include "graphics/picture.h"

/* In pixels. What lies outside a picture is not drawn. */
struct box {
	long x, y, width, height;
};

void draw_bar(struct picture *picture, struct box box, double fraction);
void draw_framed_bar(struct picture *picture, struct box box, double fraction);
void draw_graph(struct picture *picture, struct box box, const double *fractions);

#endif
