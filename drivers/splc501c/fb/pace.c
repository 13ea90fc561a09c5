// SPDX-License-Identifier: GPL-2.0
/*
 * When a frame goes: soon after a change, and within the frame rate's limit.
 *
 * Deferred I/O counts its delay in jiffies, of up to 10 ms each. So it gets a
 * delay that is too long ever to matter, which keeps its work pending for
 * fsync() to find, and a high-resolution timer starts that work early.
 */

#include <linux/delay.h>
#include <linux/ktime.h>

#include "common/compat.h"
#include "fb.h"

/* For a program to finish the frame that its first store began */
#define SPLC501C_PAINT_NS	NSEC_PER_MSEC
/* A frame that starts this much late does not put back the next one. */
#define SPLC501C_LATE_NS	(500 * NSEC_PER_USEC)
#define SPLC501C_SLEEP_SLACK_US	50
/* Longer than a frame at the lowest limit */
#define SPLC501C_DEFIO_DELAY	(2 * HZ)

/* With the lock, a request that found the timer queued is sure to be seen here. */
static enum hrtimer_restart splc501c_pace_expired(struct hrtimer *timer)
{
	struct splc501c_pace *pace = container_of(timer, struct splc501c_pace, timer);
	unsigned long flags;

	spin_lock_irqsave(&pace->lock, flags);
	if (delayed_work_pending(pace->work))
		mod_delayed_work(system_long_wq, pace->work, 0);
	spin_unlock_irqrestore(&pace->lock, flags);

	return HRTIMER_NORESTART;
}

static void splc501c_pace_arm(struct splc501c_pace *pace)
{
	ktime_t painted = ktime_add_ns(ktime_get(), SPLC501C_PAINT_NS);

	lockdep_assert_held(&pace->lock);

	if (!pace->stopped)
		hrtimer_start(&pace->timer, max(painted, pace->due), HRTIMER_MODE_ABS);
}

/* Make the timer agree with the work, after a change to when a frame is due. */
static void splc501c_pace_rearm(struct splc501c_pace *pace)
{
	if (delayed_work_pending(pace->work))
		splc501c_pace_arm(pace);
	else
		hrtimer_try_to_cancel(&pace->timer);
}

void splc501c_pace_init(struct splc501c_pace *pace, struct fb_info *info, unsigned int max_fps)
{
	pace->work = &info->deferred_work;
	pace->max_fps = max_fps;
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

	queue_delayed_work(system_long_wq, pace->work, SPLC501C_DEFIO_DELAY);

	spin_lock_irqsave(&pace->lock, flags);
	if (!hrtimer_is_queued(&pace->timer))
		splc501c_pace_arm(pace);
	spin_unlock_irqrestore(&pace->lock, flags);
}

/*
 * For the work, before it reads the pixels. A writer's next page fault waits
 * for the work, so the timer does the waiting, and only a flush sleeps here.
 */
void splc501c_pace_take_turn(struct splc501c_pace *pace, bool flip)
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
 * Count the present turn against flips too. Drawing in a hidden page causes
 * frames that change nothing, and those must not delay the flip to that page.
 */
void splc501c_pace_hold_flips(struct splc501c_pace *pace)
{
	spin_lock_irq(&pace->lock);
	pace->flip_due = pace->due;
	spin_unlock_irq(&pace->lock);
}
