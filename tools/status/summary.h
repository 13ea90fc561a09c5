/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SUMMARY_H
#define LCDCTL_SUMMARY_H

#include "text/text.h"

/* The values of the default status page. One that is empty is left out. */
struct summary {
	const struct text *host, *address, *temperature, *load, *time;
};

struct text summary_arrange(const struct summary *summary, unsigned int columns,
			    unsigned int rows, uint32_t blank);

#endif
