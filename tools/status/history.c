// SPDX-License-Identifier: GPL-2.0
/* The samples of a graph, in constant memory. */

#include <math.h>
#include <sys/param.h>

#include "status/history.h"

/*
 * The number also stands for any periods since the last one, so that a column is always the
 * same time. Within a period the last number counts; a period with only NaN is a gap.
 */
void history_add(struct history *history, double number, int64_t period)
{
	int64_t new_periods = history->count ? MIN(period - history->period, HISTORY_SAMPLES) : 1;

	for (; new_periods > 0; new_periods--) {
		history->newest = (history->newest + 1) % HISTORY_SAMPLES;
		history->count = MIN(history->count + 1, HISTORY_SAMPLES);
		history->samples[history->newest] = number;
	}
	if (!isnan(number))
		history->samples[history->newest] = number;
	history->period = period;
}

/* The newest has age 0. Returns NaN where there is none. */
double history_sample(const struct history *history, size_t age)
{
	if (age >= history->count)
		return NAN;
	return history->samples[(history->newest + HISTORY_SAMPLES - age) % HISTORY_SAMPLES];
}
