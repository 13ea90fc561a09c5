/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_HISTORY_H
#define LCDCTL_HISTORY_H

#include <stddef.h>
#include <stdint.h>

/* One for each pixel of the widest preview */
#define HISTORY_SAMPLES	1024

/* The recent values of a number. It starts as zeroes. */
struct history {
	double samples[HISTORY_SAMPLES];	/* a ring buffer */
	size_t newest, count;
	int64_t period;		/* that the newest sample stands for */
};

void history_add(struct history *history, double number, int64_t period);
double history_sample(const struct history *history, size_t age);

#endif
