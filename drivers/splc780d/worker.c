// SPDX-License-Identifier: GPL-2.0
/*
 * The worker, which alone touches the bus while the display runs.
 */

#include "splc780d.h"

/*
 * The charlcd core does not say when a write ends, so wait for a pause in the
 * changes; but not for long, since a writer may never pause.
 */
#define SPLC780D_PAUSE_US	100
#define SPLC780D_PAUSE_TRIES	20

/* How long the cursor stays visible between the steps of a refresh */
#define SPLC780D_STEP_PAUSE_MS	20

/*
 * An update sleeps after every byte. At normal priority, a busy writer would
 * add a time slice to each of those sleeps.
 */
#define splc780d_wq		system_highpri_wq

/* Every change to the wanted state goes between this and splc780d_change_end(). */
void splc780d_change_begin(struct splc780d *display)
{
	mutex_lock(&display->lock);
}

void splc780d_change_end(struct splc780d *display)
{
	WRITE_ONCE(display->changes, display->changes + 1);
	if (display->running && !display->kicked) {
		display->kicked = true;
		mod_delayed_work(splc780d_wq, &display->work, 0);
	}

	mutex_unlock(&display->lock);
}

/*
 * Bring the display up to date, blanking the cleared cells that are due at @now.
 * Return the jiffies until it needs another update, or SPLC_NEVER.
 */
static unsigned long splc780d_update(struct splc780d *display, unsigned long now,
				     bool dark)
{
	bool refreshing = splc780d_controller_refreshing(&display->controller);
	unsigned long start = jiffies;
	enum splc780d_sync sync;
	unsigned long next;
	bool light;
	int ret;

	mutex_lock(&display->lock);
	display->kicked = false;
	next = splc780d_screen_expire(&display->screen, now);
	splc780d_render(&display->render, &display->screen);
	light = !dark && splc780d_backlight_wanted(&display->backlight, &display->screen, &next);

	sync = display->sync;
	display->sync = SPLC780D_SYNC_NONE;
	if (!sync && !refreshing && !splc_until_refresh(&display->schedule))
		sync = SPLC780D_SYNC_REFRESH;
	mutex_unlock(&display->lock);

	ret = splc780d_controller_show(&display->controller, &display->render, sync);
	if (!ret)
		ret = splc780d_backlight_apply(&display->backlight, light, sync);

	if (next != SPLC_NEVER)
		next -= min(next, jiffies - start);

	mutex_lock(&display->lock);
	if (ret)
		display->sync = max3((int)display->sync, (int)sync, (int)SPLC780D_SYNC_RESET);
	splc_schedule_record(&display->schedule, ret, sync || refreshing);
	if (splc780d_controller_refreshing(&display->controller))
		next = min(next, msecs_to_jiffies(SPLC780D_STEP_PAUSE_MS));
	else
		next = min(next, splc_schedule_next(&display->schedule));
	mutex_unlock(&display->lock);

	return next;
}

static void splc780d_wait_for_pause(struct splc780d *display)
{
	unsigned int changes, tries = SPLC780D_PAUSE_TRIES;

	do {
		changes = READ_ONCE(display->changes);
		usleep_range(SPLC780D_PAUSE_US, SPLC780D_PAUSE_US + SPLC780D_PAUSE_US / 4);
	} while (changes != READ_ONCE(display->changes) && --tries);
}

static void splc780d_work(struct work_struct *work)
{
	struct splc780d *display = container_of(work, struct splc780d, work.work);
	unsigned long next;

	splc780d_wait_for_pause(display);

	mutex_lock(&display->lock);
	next = splc_until_retry(&display->schedule);
	mutex_unlock(&display->lock);

	if (!next)
		next = splc780d_update(display, jiffies, false);

	/* This does nothing if a change has queued the work again already. */
	mutex_lock(&display->lock);
	if (display->running && next != SPLC_NEVER)
		queue_delayed_work(splc780d_wq, &display->work, next);
	mutex_unlock(&display->lock);
}

void splc780d_worker_init(struct splc780d *display)
{
	mutex_init(&display->lock);
	INIT_DELAYED_WORK(&display->work, splc780d_work);
	splc_schedule_init(&display->schedule, display->dev);
}

/* The supply may have come on just now, so everything is sent again. */
void splc780d_worker_start(struct splc780d *display)
{
	splc780d_controller_powered(&display->controller);

	splc780d_change_begin(display);
	display->sync = SPLC780D_SYNC_POWER_UP;
	display->schedule.retry_ms = 0;
	splc780d_backlight_start(&display->backlight);
	display->kicked = false;
	display->running = true;
	splc780d_change_end(display);
}

/* Send what is pending, and stop using the bus. @dark turns the backlight off. */
void splc780d_worker_stop(struct splc780d *display, bool dark)
{
	bool running;

	mutex_lock(&display->lock);
	running = display->running;
	display->running = false;
	mutex_unlock(&display->lock);

	if (!running)
		return;

	cancel_delayed_work_sync(&display->work);
	splc780d_update(display, splc780d_grace_end(), dark);
	splc780d_controller_park(&display->controller);

	/* The backlight may work even though the bus does not. */
	if (dark)
		splc780d_backlight_apply(&display->backlight, false, false);
}
