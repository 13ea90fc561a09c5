/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PARAMETERS_H
#define LCDCTL_PARAMETERS_H

#include "bootconfig/overlay.h"

/* What people write instead of a comma */
#define WRONG_SEPARATORS	" \t;:"
/* Parsing stops as soon as a list is longer than this. */
#define MAX_PARAMETERS		1000

struct parameter {
	char *name;
	char *value;		/* NULL without an equals sign */
};

/* A list of overlay parameters. It owns all its strings. */
struct parameters {
	struct parameter *items;
	size_t count;

	/* The mistakes that lenient parsing has found */
	bool has_blanks;		/* which the firmware takes for part of a name or value */
	bool has_wrong_separator;	/* instead of a comma or an equals sign */
	bool has_inline_dtparam;	/* "dtparam=" in the middle of the line */
	char *comment;			/* at the end of the line */
};

struct parameters parameters_parse(const char *text, const struct overlay *lenient_for);
void parameters_add(struct parameters *list, const char *name, const char *value);
const struct parameter *parameters_find(const struct parameters *list, const char *name);
void parameters_free(struct parameters *list);

#endif
