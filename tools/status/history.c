// SPDX-License-Identifier: GPL-2.0
/* The samples of a graph, in constant memory. */

#include <math.h>
#include <sys/param.h>

#include "status/history.h"

/* A number of the same period as the last replaces it. NaN leaves a gap. */
void history_add(struct history *history, double number, int64_t period)
{
	if (!history->count || period != history->period) {
		history->newest = (history->newest + 1) % HISTORY_SAMPLES;
		history->count = MIN(history->count + 1, HISTORY_SAMPLES);
	}
	history->period = period;
	history->samples[history->newest] = number;
}

/* The newest has age 0. Returns NaN where there is none. */
double history_sample(const struct history *history, size_t age)
{
	if (age >= history->count)
		return NAN;
	return history->samples[(history->newest + HISTORY_SAMPLES - age) % HISTORY_SAMPLES];
}
