/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_REQUEST_H
#define LCDCTL_REQUEST_H

#include "doctor/advice.h"

/* Far more displays than a Pi can have */
#define MAX_REQUESTS	16

/* A display that config.txt asks for, or means to */
struct request {
	const struct config_line *line;
	const struct config_line *last;	/* of those that set its parameters */
	struct overlay overlay;
	bool is_settled;		/* the report already says what to do about it */
	bool has_place;			/* a pin's number can only be a place on the header */
	bool has_gpio;			/* a pin's number cannot be one */
	const char *doubt;		/* a filter over its lines that cannot be judged */
	const char *node;		/* in the tree that runs */
};

struct boot {
	struct doctor *doctor;
	struct config config;
	struct request requests[MAX_REQUESTS];
	size_t count;
};

/* What a line is meant to say, in a copy that is to be freed */
struct meaning {
	char *copy;
	struct statement statement;
	bool has_bad_key;
	bool has_blanks;
	bool has_marks;
};

void meaning_of(struct meaning *meaning, const struct config_line *line,
		const struct overlay *overlay);
const char *meant_overlay(const struct boot *boot, const struct meaning *meaning);
struct request *request_over(struct boot *boot, const struct config_line *line);
const struct config_line *next_own_line(const struct config *config,
					const struct config_line *first,
					const struct config_line *line,
					const struct overlay *overlay);

#endif
