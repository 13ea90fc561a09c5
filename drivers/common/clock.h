/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A clock for waits of less than a microsecond.
 *
 * A GPIO call takes about as long as the buses' waits, so a wait should count
 * the time that has passed anyway. ktime_get() is itself too slow for that, and
 * may tick only once a microsecond. Where no counter is known to be better,
 * time is taken to pass only in ndelay().
 */

#ifndef SPLC_CLOCK_H
#define SPLC_CLOCK_H

#include <linux/delay.h>
#include <linux/math64.h>
#include <linux/time64.h>
#include <linux/timex.h>

/* On arm64, get_cycles() reads the 64-bit counter that loops_per_jiffy describes. */
#define SPLC_CLOCK_HAS_COUNTER	IS_ENABLED(CONFIG_ARM64)

#define SPLC_CLOCK_SHIFT	16

/**
 * struct splc_clock - a clock that may be slow, but is never fast
 * @rate: the counter's ticks in a nanosecond, in fixed point; 0 for no counter
 * @margin_ns: by how much ndelay() can fall short
 * @waited_ns: the sum of all waits, which serves as the time if there is no counter
 */
struct splc_clock {
	u32 rate;
	u32 margin_ns;
	u64 waited_ns;
};

static inline void splc_clock_init(struct splc_clock *clock)
{
	if (SPLC_CLOCK_HAS_COUNTER)
		clock->rate = DIV_ROUND_UP_ULL((u64)(loops_per_jiffy + 1) * HZ << SPLC_CLOCK_SHIFT,
					       NSEC_PER_SEC);

	/*
	 * ndelay() rounds down to ticks of its counter, and starts in the
	 * middle of one. A tick is 52 ns on a Raspberry Pi 3.
	 */
	clock->margin_ns = 2 * DIV_ROUND_UP(NSEC_PER_SEC / HZ, loops_per_jiffy);
}

static __always_inline bool splc_clock_has_counter(const struct splc_clock *clock)
{
	return SPLC_CLOCK_HAS_COUNTER && clock->rate;
}

static __always_inline u64 splc_clock_now(const struct splc_clock *clock)
{
	return splc_clock_has_counter(clock) ? get_cycles() : clock->waited_ns;
}

/* Return a time that is at least @ns after @since. Two ticks are added for rounding. */
static __always_inline u64 splc_clock_after(const struct splc_clock *clock, u64 since, u32 ns)
{
	if (!splc_clock_has_counter(clock))
		return since + ns;

	return since + ((u64)ns * clock->rate >> SPLC_CLOCK_SHIFT) + 2;
}

/*
 * Wait until the time @until. @past is an earlier reading of the clock. If the
 * counter is below that, hibernation has restarted it, and the wait is long over.
 */
static __always_inline void splc_clock_wait(struct splc_clock *clock, u64 past, u64 until)
{
	if (splc_clock_has_counter(clock)) {
		u64 now;

		while ((now = get_cycles()) < until && now >= past)
			cpu_relax();
	} else if (clock->waited_ns < until) {
		ndelay((u32)(until - clock->waited_ns) + clock->margin_ns);
		clock->waited_ns = until;
	}
}

#endif /* SPLC_CLOCK_H */
