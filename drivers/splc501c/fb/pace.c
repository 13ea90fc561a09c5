// SPDX-License-Identifier: GPL-2.0
/*
 * Frame pacing: a frame is sent soon after a change, but within max_fps.
 *
 * A request queues the work at once, so that fsync() finds it pending and can
 * flush it. Jiffies of up to 10 ms are too coarse for its delay, so the delay is
 * too long to matter, and a high-resolution timer starts the work.
 */

#include <linux/delay.h>

#include "common/compat.h"
#include "fb.h"

/* Time for a program to finish drawing, from its first store */
#define SPLC501C_DRAW_NS	NSEC_PER_MSEC
/* A frame that starts up to this much late does not delay the next one. */
#define SPLC501C_LATE_NS	(500 * NSEC_PER_USEC)
#define SPLC501C_SLEEP_SLACK_US	50
/* The work's own delay: longer than a frame at the lowest max_fps */
#define SPLC501C_WORK_DELAY	(2 * HZ)

/* The lock ensures that this sees the work of any request that found the timer queued. */
static enum hrtimer_restart splc501c_pace_expired(struct hrtimer *timer)
{
	struct splc501c_pace *pace = container_of(timer, struct splc501c_pace, timer);
	unsigned long flags;

	spin_lock_irqsave(&pace->lock, flags);
	/*
	 * Leave alone a work that a flush has already put on the queue. Requeuing it
	 * would move it behind the flush's barrier, and the flush would return early.
	 */
	if (timer_pending(&pace->work->timer))
		mod_delayed_work(system_long_wq, pace->work, 0);
	spin_unlock_irqrestore(&pace->lock, flags);

	return HRTIMER_NORESTART;
}

static void splc501c_pace_arm(struct splc501c_pace *pace)
{
	ktime_t drawn = ktime_add_ns(ktime_get(), SPLC501C_DRAW_NS);

	lockdep_assert_held(&pace->lock);

	if (!pace->stopped)
		hrtimer_start(&pace->timer, max(drawn, pace->due), HRTIMER_MODE_ABS);
}

/* After a change to @due, restart the timer if a frame is requested, or else stop it. */
static void splc501c_pace_rearm(struct splc501c_pace *pace)
{
	if (delayed_work_pending(pace->work))
		splc501c_pace_arm(pace);
	else
		hrtimer_try_to_cancel(&pace->timer);
}

void splc501c_pace_init(struct splc501c_pace *pace, struct delayed_work *work)
{
	pace->work = work;
	pace->max_fps = SPLC501C_DEFAULT_FPS;
	spin_lock_init(&pace->lock);
	hrtimer_setup(&pace->timer, splc501c_pace_expired, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
}

void splc501c_pace_stop(struct splc501c_pace *pace)
{
	spin_lock_irq(&pace->lock);
	pace->stopped = true;
	spin_unlock_irq(&pace->lock);

	hrtimer_cancel(&pace->timer);
}

void splc501c_pace_set_limit(struct splc501c_pace *pace, unsigned int max_fps)
{
	spin_lock_irq(&pace->lock);
	WRITE_ONCE(pace->max_fps, max_fps);
	pace->due = 0;
	pace->flip_due = 0;
	splc501c_pace_rearm(pace);
	spin_unlock_irq(&pace->lock);
}

/* Ask for a frame. May be called in any context. */
void splc501c_pace_request(struct splc501c_pace *pace)
{
	unsigned long flags;

	queue_delayed_work(system_long_wq, pace->work, SPLC501C_WORK_DELAY);

	spin_lock_irqsave(&pace->lock, flags);
	if (!hrtimer_is_queued(&pace->timer))
		splc501c_pace_arm(pace);
	spin_unlock_irqrestore(&pace->lock, flags);
}

/*
 * Called by the work before it reads the pixels: wait until this frame is due, and
 * set the time for the next. It only has to sleep if a flush started it early.
 */
void splc501c_pace_begin_frame(struct splc501c_pace *pace, bool flip)
{
	const ktime_t *due = flip ? &pace->flip_due : &pace->due;
	s64 early_us;

	spin_lock_irq(&pace->lock);
	early_us = ktime_us_delta(*due, ktime_get());
	if (early_us > 0) {
		spin_unlock_irq(&pace->lock);
		usleep_range(early_us, early_us + SPLC501C_SLEEP_SLACK_US);
		spin_lock_irq(&pace->lock);
	}

	pace->due = ktime_add_ns(max_t(ktime_t, *due, ktime_get() - SPLC501C_LATE_NS),
				 NSEC_PER_SEC / pace->max_fps);
	splc501c_pace_rearm(pace);
	spin_unlock_irq(&pace->lock);
}

/*
 * Make the next flip wait for its turn after this frame. Not every frame does that:
 * drawing in a hidden buffer causes frames that change nothing, and those must
 * not delay the flip to that buffer.
 */
void splc501c_pace_delay_flips(struct splc501c_pace *pace)
{
	spin_lock_irq(&pace->lock);
	pace->flip_due = pace->due;
	spin_unlock_irq(&pace->lock);
}
