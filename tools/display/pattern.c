// SPDX-License-Identifier: GPL-2.0
/* Test patterns, each made so that one kind of mistake stands out. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "display/framebuffer.h"
#include "display/pattern.h"

#define RAM_PAGE_LINES	8
#define TICK_SPACING	10

static const char *const character_advice[] = {
	[PATTERN_FILL] = "Every cell is dark. If none is, turn the contrast knob.",
	[PATTERN_LINES] = "A, B, D and H each try one data line, as do 1, 2, 4 and 8. Another\n"
			  "order, other characters or none mean a swapped or loose data line.",
	[PATTERN_CONTRAST] = "The letters are sharp, and the blanks between them barely show.",
	[PATTERN_SIZE] = "Each row has its letter at both ends, and counts its columns between.\n"
			 "If an end is missing or misplaced, display_width or display_height\n"
			 "is wrong.",
};

static const char *const graphic_advice[] = {
	[PATTERN_FILL] = "Every pixel is dark. If none is, try 'lcdctl test contrast'.",
	[PATTERN_LINES] = "Even stairs go down to the right, eight steps each. On a parallel bus,\n"
			  "steps out of order mean swapped data lines; a missing step, a loose one.",
	[PATTERN_CONTRAST] = "The dark squares are solid, and the light ones barely show.",
	[PATTERN_SIZE] = "A frame runs along all four edges, with a tick every ten pixels along\n"
			 "the top and left, and an upright F in that corner. A missing edge means a\n"
			 "wrong width, height or column_offset; a turned or mirrored F, a wrong\n"
			 "rotation, mirror_x or mirror_y; a split picture, a wrong start_line.",
};

static char pattern_letter(const struct display *display, enum pattern pattern, unsigned int x,
			   unsigned int y)
{
	if (pattern == PATTERN_LINES)
		return "ABDH1248"[x % 8];
	if (pattern == PATTERN_CONTRAST)
		return (x + y) % 2 ? ' ' : 'M';
	return !x || x == display->width - 1 ? 'A' + y : '0' + (x + 1) % 10;
}

static int show_characters(const struct display *display, enum pattern pattern)
{
	char *screen = allocate(display->height, strlen("█") * display->width + 1);
	/* The raw charset takes ROM codes, and 0xff is the full block. */
	const char *block = display_is_raw(display) ? "\xff" : "█";
	char *end = screen;
	int ret;

	for (unsigned int y = 0; y < display->height; y++) {
		if (y)
			*end++ = '\n';
		for (unsigned int x = 0; x < display->width; x++) {
			if (pattern == PATTERN_FILL)
				end = stpcpy(end, block);
			else
				*end++ = pattern_letter(display, pattern, x, y);
		}
	}

	ret = display_set(display, "text", screen);
	if (!ret && pattern != PATTERN_FILL)
		puts(screen);
	free(screen);
	return ret;
}

static bool in_letter_f(unsigned int x, unsigned int y)
{
	if (x < 6 || y < 6 || y >= 27)
		return false;
	return x < 9 || (y < 9 && x < 21) || (y >= 15 && y < 18 && x < 17);
}

static bool is_dark(const struct display *display, enum pattern pattern, unsigned int x,
		    unsigned int y)
{
	switch (pattern) {
	case PATTERN_LINES:
		return x / 4 % RAM_PAGE_LINES == y % RAM_PAGE_LINES;
	case PATTERN_CONTRAST:
		return (x / RAM_PAGE_LINES + y / RAM_PAGE_LINES) % 2;
	case PATTERN_SIZE:
		return !x || !y || x == display->width - 1 || y == display->height - 1 ||
		       (y < 3 && !(x % TICK_SPACING)) || (x < 3 && !(y % TICK_SPACING)) ||
		       in_letter_f(x, y);
	default:
		return true;
	}
}

static int show_pixels(const struct display *display, enum pattern pattern)
{
	struct picture picture = picture_blank(display->width, display->height);
	int ret;

	for (unsigned int y = 0; y < picture.height; y++)
		for (unsigned int x = 0; x < picture.width; x++)
			if (is_dark(display, pattern, x, y))
				*pixel_at(&picture, x, y) = BLACK;

	ret = framebuffer_show(display, &picture);
	free(picture.pixels);
	return ret;
}

int pattern_show(const struct display *display, enum pattern pattern)
{
	bool graphic = display->kind == DISPLAY_GRAPHIC;

	if (graphic ? show_pixels(display, pattern) : show_characters(display, pattern))
		return -1;

	puts(graphic ? graphic_advice[pattern] : character_advice[pattern]);
	return 0;
}
