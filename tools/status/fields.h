/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FIELDS_H
#define LCDCTL_FIELDS_H

#include "status/source.h"

enum field_argument {
	ARGUMENT_NONE,
	ARGUMENT_PATH,
	ARGUMENT_INTERFACE,
	ARGUMENT_FORMAT,	/* any text, so such a field takes no options */
};

enum field_type {
	FIELD_TEXT,
	FIELD_NUMBER,		/* its bar needs a range */
	FIELD_PERCENTAGE,	/* its bar and its graph run from 0 to 100 */
	FIELD_CELSIUS,		/* its bar runs from 0 to 100 Celsius */
	FIELD_FAHRENHEIT,	/* the same, from a reader that gives Celsius */
	FIELD_FILE,		/* text, or a number whose bar runs from 0 to 100 */
	FIELD_IMAGE,
};

/* Something that a template can show */
struct field {
	const char *name;
	enum field_type type;
	const char *unit;	/* follows the number; NULL to show the reader's own text */
	const struct reader *reader;		/* NULL if the field needs an argument */
	enum field_argument argument;
	const struct reader *argument_reader;
};

const struct field *field_find(const char *name);

#endif
