// SPDX-License-Identifier: GPL-2.0
/*
 * Shows a text for a while, with the backlight on, and then restores what was
 * there. Whatever another program has written in the meantime stays.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/param.h>
#include <unistd.h>

#include "display/alert.h"
#include "display/snapshot.h"

#define ALL_PARTS	UINT_MAX
#define MIN_RELIGHT_MS	20

struct alert {
	struct screen *screen;
	struct snapshot before, shown;
	int inotify;
	/* A bit for each part of the snapshots: those under the alert, and those of others */
	unsigned int covered, overwritten;
	long light_before;	/* -1 if there is no backlight, or another program has set it */
	long light_timeout_ms;	/* 0 or less without one */
};

static void note_write(void *context, const char *attribute)
{
	struct alert *alert = context;
	unsigned int row;

	if (!attribute)
		return;
	if (!strcmp(attribute, "text"))
		alert->overwritten = ALL_PARTS;
	else if (sscanf(attribute, "row%1u", &row) == 1)
		alert->overwritten |= 1 << row;
	else if (!strcmp(attribute, "backlight"))
		alert->light_before = -1;
}

static void ignore_write(void *context __always_unused, const char *attribute __always_unused)
{
}

/*
 * inotify names the attributes that were written. Writes to /dev/lcd and to a
 * framebuffer show only as a difference, and count for the whole display.
 */
static int check_for_writers(struct alert *alert)
{
	struct snapshot now = { };
	int ret = snapshot_take(&now, &alert->screen->display);

	display_read_events(alert->inotify, note_write, alert);
	if (!ret && snapshot_differences(&now, &alert->shown) & alert->covered &
	    ~alert->overwritten)
		alert->overwritten = ALL_PARTS;
	snapshot_free(&now);
	return ret;
}

/* A light that is on without a timeout is left alone: a write would make a flash last. */
static bool needs_light(const struct alert *alert)
{
	return !alert->light_before || (alert->light_before > 0 && alert->light_timeout_ms > 0);
}

static int draw(struct alert *alert, size_t step)
{
	const struct display *display = &alert->screen->display;

	if (!(alert->overwritten & alert->covered) &&
	    (screen_show(alert->screen, step) || snapshot_take(&alert->shown, display)))
		return -1;
	/* An alert without light is better than none, so a failure only prints its message. */
	if (needs_light(alert) && display_set(display, "backlight", "1"))
		alert->light_before = -1;

	display_read_events(alert->inotify, ignore_write, NULL);
	return 0;
}

/* Into how many parts a step must be split, for the light to be renewed before it times out */
static unsigned int draws_per_step(const struct alert *alert, unsigned int step_ms)
{
	if (alert->light_timeout_ms <= 0)
		return 1;
	return howmany(step_ms, MAX(alert->light_timeout_ms / 2, MIN_RELIGHT_MS));
}

/* A signal ends it early, and is no failure. */
static int hold(struct alert *alert, unsigned int seconds, unsigned int step_ms)
{
	int64_t end = now_ms() + seconds * 1000LL, period;
	unsigned int draws;
	bool goes_on = true;

	/* A text that stands still has a single step. */
	if (!alert->screen->layout.steps)
		step_ms = seconds * 1000;
	draws = draws_per_step(alert, step_ms);
	period = howmany(step_ms, draws);

	for (size_t count = 0; goes_on; count++) {
		int64_t left;

		if (draw(alert, count / draws))
			return -1;
		left = MAX(end - now_ms(), 0);
		goes_on = pause_ms(MIN(left, period)) && left > period;
		if (check_for_writers(alert))
			return -1;
	}
	return 0;
}

static int restore(const struct alert *alert)
{
	const struct display *display = &alert->screen->display;
	int ret = snapshot_restore(&alert->before, display, alert->covered & ~alert->overwritten);

	if (!alert->light_before && display_set(display, "backlight", "0"))
		return -1;
	return ret;
}

/* Shows the screen's text, after any earlier alert has ended. */
int alert_show(struct screen *screen, unsigned int seconds, unsigned int step_ms)
{
	const struct screen_options *options = &screen->options;
	const struct display *display = &screen->display;
	struct alert alert = { .screen = screen, .covered = ALL_PARTS };
	int lock = alert_lock(display);
	int ret;

	if (lock < 0)
		return -1;

	pause_init();
	if (options->row_count)
		alert.covered = ((1 << options->row_count) - 1) << options->first_row;
	alert.inotify = display_watch(display, IN_MODIFY);
	alert.light_before = read_number(display->folder, "backlight");
	alert.light_timeout_ms = read_number(display->folder, "backlight_timeout_ms");

	ret = snapshot_take(&alert.before, display);
	if (!ret)
		ret = hold(&alert, seconds, step_ms);
	if (!ret)
		ret = restore(&alert);

	snapshot_free(&alert.before);
	snapshot_free(&alert.shown);
	if (alert.inotify >= 0)
		close(alert.inotify);
	close(lock);
	return ret;
}
