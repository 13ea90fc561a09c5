// SPDX-License-Identifier: GPL-2.0
/*
 * Bringing the display up to date: after a change, a failed transfer or a
 * resume, and periodically, because electrical noise can corrupt the chip's state.
 */

#include "splc501c.h"

/* Time for vdd to settle, and for a board's own reset circuit to release RESET */
#define SPLC501C_SUPPLY_UP_US	20000

/* Return whether the chip's whole state was resent or verified, not just the change. */
static bool splc501c_update(struct splc501c *display)
{
	enum splc501c_sync sync = display->sync;
	int ret;

	lockdep_assert_held(&display->lock);

	if (!sync && !splc_until_refresh(&display->schedule))
		sync = SPLC501C_SYNC_REFRESH;

	ret = splc501c_controller_show(&display->controller, &display->modes, &display->frame,
				       sync);
	splc_schedule_record(&display->schedule, ret, sync);
	display->sync = ret ? max_t(int, sync, SPLC501C_SYNC_RESEND) : SPLC501C_SYNC_NONE;

	if (ret)
		display->failures++;

	return sync;
}

void splc501c_change_begin(struct splc501c *display)
{
	mutex_lock(&display->lock);
}

/* Send the change and unlock. If the display is stopped or failing, it is sent later. */
void splc501c_change_end(struct splc501c *display)
{
	bool refreshed = false;
	unsigned long next;

	if (display->running) {
		if (!splc_until_retry(&display->schedule))
			refreshed = splc501c_update(display);

		next = splc501c_backlight_update(display, refreshed);
		next = min(next, splc_schedule_next(&display->schedule));
		if (next == SPLC_NEVER)
			cancel_delayed_work(&display->work);
		else
			mod_delayed_work(system_long_wq, &display->work, next);
	}

	mutex_unlock(&display->lock);
}

static void splc501c_work(struct work_struct *work)
{
	struct splc501c *display = container_of(work, struct splc501c, work.work);

	splc501c_change_begin(display);
	splc501c_change_end(display);
}

static bool splc501c_show(struct splc501c_fb_sink *sink, const struct splc501c_format *format,
			  const void *pixels)
{
	struct splc501c *display = container_of(sink, struct splc501c, sink);
	bool changed;

	splc501c_change_begin(display);
	splc501c_pack(&display->frame, &display->geometry, format, pixels);
	changed = !splc501c_controller_shows(&display->controller, &display->frame);
	if (changed)
		display->backlight.active_at = jiffies;
	splc501c_change_end(display);

	return changed;
}

static void splc501c_blank(struct splc501c_fb_sink *sink, bool blank)
{
	struct splc501c *display = container_of(sink, struct splc501c, sink);

	splc501c_change_begin(display);
	if (display->modes.blank && !blank)
		display->backlight.active_at = jiffies;
	display->modes.blank = blank;
	splc501c_change_end(display);
}

void splc501c_update_init(struct splc501c *display)
{
	display->sink = (struct splc501c_fb_sink) { splc501c_show, splc501c_blank };
	mutex_init(&display->lock);
	INIT_DELAYED_WORK(&display->work, splc501c_work);
	splc_schedule_init(&display->schedule, display->dev);
}

/* Power up. Only the supply can fail this; a failed transfer is retried later. */
int splc501c_start(struct splc501c *display)
{
	int ret;

	ret = splc_supply_set(&display->supply, true);
	if (ret)
		return ret;

	fsleep(SPLC501C_SUPPLY_UP_US);

	splc501c_change_begin(display);
	display->running = true;
	display->sync = SPLC501C_SYNC_POWER_UP;
	display->schedule.retry_ms = 0;
	display->backlight.active_at = jiffies;
	splc501c_change_end(display);

	return 0;
}

void splc501c_stop(struct splc501c *display)
{
	mutex_lock(&display->lock);
	display->running = false;
	/* Switch the light off even if a user has turned it on through bl_power. */
	display->backlight.known = false;
	splc501c_backlight_update(display, false);
	splc501c_controller_power_down(&display->controller);
	mutex_unlock(&display->lock);

	cancel_delayed_work_sync(&display->work);

	if (display->supply.enabled) {
		fsleep(display->controller.variant->discharge_ms * USEC_PER_MSEC);
		splc_supply_set(&display->supply, false);
	}
}
