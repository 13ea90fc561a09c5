/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FIELDS_H
#define LCDCTL_FIELDS_H

#include <stdbool.h>

#define NO_READING	"--"

struct reading {
	char text[256];		/* may hold any bytes */
	double percent;		/* for a bar */
	/* Kept from one reading to the next; they start as zeroes. */
	unsigned long long busy, total;
};

enum field_argument {
	ARGUMENT_NONE,
	ARGUMENT_OPTIONAL,
	ARGUMENT_NEEDED,
};

/* Something that a status page can show */
struct field {
	const char *name;
	enum field_argument argument;
	bool has_percent;
	/* Leaves the reading alone if there is none. The argument may be NULL. */
	void (*read)(struct reading *reading, const char *argument);
};

const struct field *field_find(const char *name);
void field_read(const struct field *field, const char *argument, struct reading *reading);

#endif
