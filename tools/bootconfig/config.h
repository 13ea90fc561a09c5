/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_CONFIG_H
#define LCDCTL_CONFIG_H

#include <stddef.h>

#include "bootconfig/config-filter.h"

#define CONFIG_NAME	"config.txt"
/* The firmware ignores whatever follows this column. */
#define CONFIG_COLUMNS	98
#define CONFIG_BLANKS	" \t"

enum statement_kind {
	STATEMENT_OTHER,
	STATEMENT_OVERLAY,
	STATEMENT_PARAM,
	STATEMENT_INCLUDE,
};

struct statement {
	enum statement_kind kind;
	char *name;		/* of the overlay or file, or else the key */
	char *rest;		/* the parameters, or the value; never NULL */
};

/* A line that is neither blank, nor a comment, nor a filter */
struct config_line {
	const char *file;
	unsigned int number;
	size_t columns;
	char *text;			/* whole, without blanks at its ends */
	struct statement statement;	/* what the firmware sees of it */
	struct filter filter;		/* the filter above it that matches least */
	int scope;			/* the index of the dtoverlay line in force, or -1 */
	int error;			/* errno, if an included file could not be read */
};

struct config {
	struct pi pi;			/* the machine for which filters are evaluated */
	const char *folder;
	const char *path;		/* of config.txt itself */
	const char *overlays;		/* the folder and prefix of the overlays' files */
	const char *failure;		/* why reading failed, or NULL */
	const char *bom_file;		/* a file whose byte-order mark precedes a setting */
	bool exists;
	bool denied;			/* the failure is this user's lack of permission */
	struct config_line *lines;	/* with included files expanded */
	size_t count;

	char **strings;			/* owns all of the strings above */
	size_t string_count;
};

static inline const struct config_line *config_end(const struct config *config)
{
	return config->lines + config->count;
}

const char *config_folder(void);
void config_read(struct config *config, const char *folder);
void config_free(struct config *config);
struct statement config_split(char *text);

#endif
