/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_STATUS_OPTIONS_H
#define LCDCTL_STATUS_OPTIONS_H

#include <stdbool.h>

#define MAX_WIDTH	256

enum style {
	STYLE_TEXT,
	STYLE_BAR,
	STYLE_FRAME,
	STYLE_GRAPH,
};

/* What becomes of a value that is too long */
enum clipping {
	CLIP_NONE,
	CLIP_CUT,
	CLIP_SCROLL,
};

/* How a field is shown: what follows its name and argument. All may be zeroes. */
struct field_options {
	enum style style;
	unsigned int width;	/* in columns: the least of a text, or that of a bar or graph */
	enum clipping clipping;
	unsigned int limit;	/* in columns, for clipping; 0 for the spare columns */
	bool rounds;
	unsigned int decimals;
	double scale;		/* 0 without one */
	double low, high;	/* the range of a bar or graph; equal without one */
	unsigned int every_s;	/* the time that a sample of a graph stands for */
};

static inline bool options_have_range(const struct field_options *options)
{
	return options->low != options->high;
}

/* These return NULL, or what is wrong. */
const char *options_strip_size(char *field, struct field_options *options);
const char *options_strip_rest(char *field, bool keeps_argument, struct field_options *options);

bool options_left_in(const char *path);
bool parse_whole(const char *digits, unsigned int min, unsigned int max, unsigned int *number);

#endif
