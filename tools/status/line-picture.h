/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_LINE_PICTURE_H
#define LCDCTL_LINE_PICTURE_H

#include "graphics/font.h"
#include "status/template.h"
#include "text/layout.h"

/* A picture that a page is drawn into */
struct canvas {
	struct picture picture;
	struct font *font;	/* for a line without a size */
	enum alignment alignment;

	/* Set by drawing; they start as zeroes. */
	size_t scroll_steps;	/* in which every text scrolls round at least once */
	bool incomplete;	/* some of the page has no place */
	uint32_t missing;	/* a character that no font has, or 0 */
};

void line_draw(const struct line *line, struct canvas *canvas, struct picture *picture);

#endif
