/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_OVERLAY_WORDS_H
#define LCDCTL_OVERLAY_WORDS_H

#include "bootconfig/overlay.h"

/* What people put for a comma: blanks, and marks */
#define WORD_GAPS	" \t;:"

/* A list of parameters, which is cut up in place */
struct words {
	char *rest;
	bool has_blanks;	/* where the firmware would take them for part of a word */
	bool has_marks;		/* or a blank, for a comma or an equals sign */
	bool has_key;		/* a "dtparam=" in the middle */
	const char *comment;	/* at its end */
};

struct word {
	char *name;
	char *value;		/* NULL without an equals sign */
};

bool words_next(struct words *words, const struct overlay *overlay, struct word *word);
bool overlay_takes_text(const struct overlay *overlay, const char *parameter);

unsigned int word_distance(const char *a, const char *b);
const char *guess_parameter(const struct overlay *overlay, const char *name);
const char *guess_overlay(const char *name);
const char *overlay_with(const struct overlay *sibling, const char *parameter);

#endif
