/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_REPORT_H
#define LCDCTL_REPORT_H

#include <stdio.h>

#include "base/macros.h"
#include "system/devicetree.h"

struct doctor {
	FILE *output;
	struct tree tree;
	const char **nodes;	/* the displays in the tree */
	size_t node_count;
	unsigned int problems;
	unsigned int edits;	/* how many edits of config.txt were advised */
};

enum severity {
	OK,
	NOTE,		/* may be intended, or could not be checked */
	PROBLEM,
	ADVICE,		/* belongs to the line before */
	VERBATIM,	/* a line to paste */
};

__printf(3, 4) void say(struct doctor *doctor, enum severity severity, const char *fmt, ...);

#endif
