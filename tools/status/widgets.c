// SPDX-License-Identifier: GPL-2.0
/* Bars and graphs, pixel by pixel. A fraction runs from 0 to 1. */

#include <math.h>
#include <stdlib.h>
#include <sys/param.h>

#include "status/widgets.h"

/* A lower frame has no room for a light gap between itself and its bar. */
#define MIN_HEIGHT_FOR_GAP	6

void draw_bar(struct picture *picture, struct box box, double fraction)
{
	picture_fill(picture, box.x, box.y, lround(fraction * box.width), box.height, BLACK);
}

void draw_framed_bar(struct picture *picture, struct box box, double fraction)
{
	long inset = box.height < MIN_HEIGHT_FOR_GAP ? 1 : 2;
	struct box inside = {
		box.x + inset, box.y + inset, box.width - 2 * inset, box.height - 2 * inset
	};

	if (inside.width <= 0 || inside.height <= 0) {
		draw_bar(picture, box, fraction);
		return;
	}

	/* The four sides leave out the corners, which rounds them. */
	picture_fill(picture, box.x + 1, box.y, box.width - 2, 1, BLACK);
	picture_fill(picture, box.x + 1, box.y + box.height - 1, box.width - 2, 1, BLACK);
	picture_fill(picture, box.x, box.y + 1, 1, box.height - 2, BLACK);
	picture_fill(picture, box.x + box.width - 1, box.y + 1, 1, box.height - 2, BLACK);
	draw_bar(picture, inside, fraction);
}

/*
 * A curve with one sample for each pixel of the width, and shading below it. NaN is
 * a gap. The shading's lowest row is always drawn, as the axis of an empty graph.
 */
void draw_graph(struct picture *picture, struct box box, const double *fractions)
{
	long bottom = box.y + box.height - 1, last = 0;

	for (long i = 0; i < box.width; i++) {
		bool joins = i && !isnan(fractions[i - 1]);
		long x = box.x + i, y = bottom;

		if (!isnan(fractions[i])) {
			long from;

			y -= lround(fractions[i] * (box.height - 1));
			from = joins ? last + (y > last) - (y < last) : y;
			picture_fill(picture, x, MIN(from, y), 1, labs(y - from) + 1, BLACK);
			last = y;
			y = MIN(y + 2, bottom);
		}
		for (long shade = bottom; x % 2 && shade >= y; shade -= 2)
			picture_fill(picture, x, shade, 1, 1, BLACK);
	}
}
