/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_CONFIG_FILTER_H
#define LCDCTL_CONFIG_FILTER_H

#include <stdbool.h>
#include <stdint.h>

enum filter_match {
	MATCH_YES,
	MATCH_UNKNOWN,		/* only the firmware could tell at boot */
	MATCH_NO,
};

/* The facts about this machine that filters can test */
struct pi {
	int type;		/* as in the revision code; -1 if unknown */
	bool has_serial;
	uint32_t serial;
};

/* A filter replaces the previous one of its kind. Filters of different kinds must all match. */
enum filter_kind {
	FILTER_NONE,
	FILTER_MODEL,
	FILTER_SERIAL,
	FILTER_GPIO,
	FILTER_EDID,
	FILTER_HDMI,
	FILTER_TRYBOOT,
	FILTER_OTHER,
	FILTER_KINDS,
};

struct filter {
	const char *name;	/* without its brackets; NULL for no filter */
	enum filter_match matches;
};

void pi_identify(struct pi *pi);
enum filter_match pi_matches(const struct pi *pi, const char *name);
bool pi_is_compute_module(const struct pi *pi);

void filters_add(struct filter filters[FILTER_KINDS], const struct pi *pi, const char *name);
struct filter filters_strictest(const struct filter filters[FILTER_KINDS]);

#endif
