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

static int draw(struct alert *alert, size_t step)
{
	const struct display *display = &alert->screen->display;

	if (!(alert->overwritten & alert->covered) &&
	    (screen_show(alert->screen, step) || snapshot_take(&alert->shown, display)))
		return -1;
	/* An alert without light is better than none, so a failure only prints its message. */
	if (alert->light_before >= 0 && display_set(display, "backlight", "1"))
		alert->light_before = -1;

	display_read_events(alert->inotify, ignore_write, NULL);
	return 0;
}

/* How often to draw: for each step of a marquee, or before the backlight times out. */
static int64_t period_ms(const struct screen *screen, unsigned int step_ms)
{
	long timeout_ms = read_number(screen->display.folder, "backlight_timeout_ms");

	if (screen->layout.steps)
		return step_ms;
	return timeout_ms > 0 ? MAX(timeout_ms / 2, MIN_RELIGHT_MS) : INT64_MAX;
}

/* A signal ends it early, and is no failure. */
static int hold(struct alert *alert, unsigned int seconds, unsigned int step_ms)
{
	int64_t period = period_ms(alert->screen, step_ms);
	int64_t end = now_ms() + seconds * 1000LL;
	bool goes_on = true;

	for (size_t step = 0; goes_on; step++) {
		int64_t left;

		if (draw(alert, step))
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

	if (!alert->light_before && display_set(display, "backlight", "0"))
		return -1;
	return snapshot_restore(&alert->before, display, alert->covered & ~alert->overwritten);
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
