/* SPDX-License-Identifier: GPL-2.0 */
/*
 * When a display's worker has to run although nothing has changed: for the
 * refresh, which sends everything again in case electrical noise has corrupted
 * the chip's state, and to retry after a failed transfer.
 */

#ifndef SPLC_SCHEDULE_H
#define SPLC_SCHEDULE_H

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/ratelimit.h>

/* A corrupted display recovers within ten seconds, even if noise spoils one refresh. */
#define SPLC_REFRESH_DEFAULT_MS	5000
/* A day, which keeps every deadline within the range of time_before() */
#define SPLC_INTERVAL_MAX_MS	86400000

#define SPLC_RETRY_FIRST_MS	10U
#define SPLC_RETRY_LONGEST_MS	5000U

#define SPLC_NEVER		ULONG_MAX

/**
 * struct splc_schedule - times are in jiffies; the owner provides locking
 * @dev: for messages
 * @refresh_ms: interval of the refresh, or 0 for none
 * @refreshed_at: when the interval started
 * @retry_ms: the current back-off, or 0 if the last attempt succeeded
 * @failed_at: when the back-off started
 * @failure_logged: a failure has been logged, and no recovery since
 * @log_limit: limits those messages, which a loose wire would repeat
 */
struct splc_schedule {
	struct device *dev;
	unsigned int refresh_ms;
	unsigned long refreshed_at;
	unsigned int retry_ms;
	unsigned long failed_at;
	bool failure_logged;
	struct ratelimit_state log_limit;
};

static inline void splc_schedule_init(struct splc_schedule *s, struct device *dev)
{
	s->dev = dev;
	s->refresh_ms = SPLC_REFRESH_DEFAULT_MS;
	ratelimit_state_init(&s->log_limit, 60 * HZ, 3);
	ratelimit_set_flags(&s->log_limit, RATELIMIT_MSG_ON_RELEASE);
}

/* Return the jiffies that are left of @ms since @start. */
static inline unsigned long splc_time_left(unsigned long start, unsigned int ms)
{
	unsigned long length = msecs_to_jiffies(ms);
	unsigned long passed = jiffies - start;

	return passed < length ? length - passed : 0;
}

static inline unsigned long splc_until_refresh(const struct splc_schedule *s)
{
	return s->refresh_ms ? splc_time_left(s->refreshed_at, s->refresh_ms) :
			       SPLC_NEVER;
}

static inline unsigned long splc_until_retry(const struct splc_schedule *s)
{
	return splc_time_left(s->failed_at, s->retry_ms);
}

/* Note how an attempt ended, and whether it sent everything. */
static inline void splc_schedule_record(struct splc_schedule *s, int error, bool everything)
{
	/* A display may be gone for good, so log once that it fails, and once that it is back. */
	if (error && !s->failure_logged && __ratelimit(&s->log_limit)) {
		dev_err(s->dev, "update failed: %pe; retrying quietly\n", ERR_PTR(error));
		s->failure_logged = true;
	} else if (!error && s->failure_logged) {
		dev_info(s->dev, "the display is back\n");
		s->failure_logged = false;
	}

	if (error) {
		s->failed_at = jiffies;
		s->retry_ms = clamp(2 * s->retry_ms, SPLC_RETRY_FIRST_MS,
				    SPLC_RETRY_LONGEST_MS);
		return;
	}

	s->retry_ms = 0;
	if (everything)
		s->refreshed_at = jiffies;
}

/* Return the jiffies until the next retry or refresh, or SPLC_NEVER. */
static inline unsigned long splc_schedule_next(const struct splc_schedule *s)
{
	return s->retry_ms ? splc_until_retry(s) : splc_until_refresh(s);
}

#endif /* SPLC_SCHEDULE_H */
