/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_REQUEST_H
#define LCDCTL_REQUEST_H

#include "doctor/advice.h"

/* Far more displays than a Pi can have */
#define MAX_REQUESTS	16

/* A display that config.txt asks for, even if with mistakes */
struct display_request {
	const struct config_line *line;
	const struct config_line *last;	/* the last line that sets its parameters */
	struct overlay overlay;
	bool has_advice;		/* the report already says what to do about it */
	bool uses_header_pins;		/* some pin's number can only be a header pin */
	bool uses_gpio_numbers;		/* some pin's number can only be a GPIO */
	const char *undecided_filter;	/* above its lines, and cannot be evaluated */
	const char *node;		/* in the live tree, or NULL */
};

struct boot_config {
	struct doctor *doctor;
	struct config config;
	struct display_request requests[MAX_REQUESTS];
	size_t count;
};

/* A line as it was intended. The statement points into copy, which is to be freed. */
struct intent {
	char *copy;
	struct statement statement;
	bool has_bad_key;
	bool has_blanks;
	bool has_wrong_separator;
};

void parse_intent(struct intent *intent, const struct config_line *line,
		  const struct overlay *overlay);
const char *intended_overlay(const struct boot_config *boot, const struct intent *intent);
struct display_request *request_in_scope(struct boot_config *boot, const struct config_line *line);
const struct config_line *next_display_line(const struct config *config,
					    const struct config_line *first,
					    const struct config_line *line,
					    const struct overlay *overlay);

#endif
