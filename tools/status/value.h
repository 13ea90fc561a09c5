/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_VALUE_H
#define LCDCTL_VALUE_H

#include "status/fields.h"
#include "status/history.h"
#include "status/options.h"
#include "text/text.h"

#define NO_READING	"--"

/* One use of a field in a template, and what it shows. The strings are its own. */
struct value {
	const struct field *field;
	char *label;		/* its line and its spelling, for messages */
	char *argument;		/* or NULL */
	struct field_options options;
	/* The path with what looks like options left in it, as in "a:scroll"; see template.c */
	char *literal_path;	/* or NULL */
	struct field_options literal_options;

	struct source *source;
	unsigned int serial;	/* of the source's reading that is shown */
	char shown[VALUE_BYTES];	/* the string that its text was made from */
	double number;		/* in the unit shown; NaN without one */
	struct history *history;	/* of a graph */
	size_t step;		/* of scrolling */

	char *last_problem;	/* that a notice has named, or NULL */
	unsigned int good_readings;	/* since then */
};

void value_attach(struct value *value, struct sources *sources);
void value_update(struct value *value, bool quiet, struct text *text);
void value_free(struct value *value);

const struct field_options *value_options(const struct value *value);
double value_fraction(const struct value *value);
void value_graph(const struct value *value, size_t count, double *fractions);

double round_to(double number, unsigned int decimals);

#endif
