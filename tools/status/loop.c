// SPDX-License-Identifier: GPL-2.0
/* When a status page is updated, scrolled, turned, reloaded and drawn. */

#include <signal.h>
#include <sys/param.h>
#include <time.h>

#include "base/message.h"
#include "status/loop.h"

/* Whatever the interval, look this often for a missing display and a changed template. */
#define CHECK_S			5
/* How long to wait for slow fields: with --once, and before a template is first shown */
#define ONCE_WAIT_MS		4000
#define FIRST_WAIT_MS		1000

/* Puts pages to use. If they are NULL, the old ones stay. */
static int replace_pages(struct status *status, struct pages *pages)
{
	if (!pages)
		return -1;
	pages_free(status->pages);
	status->pages = pages;
	status->is_new = true;
	return 0;
}

static int load(struct status *status)
{
	return replace_pages(status, status->load(status->context));
}

/* Call it after screen_find(). Also picks the display's default page. A failure is final. */
static int prepare_screen(struct status *status)
{
	const char *wanted;

	if (screen_prepare(&status->screen))
		return -1;
	wanted = pages_default_for(&status->screen);
	if (status->pages->builtin && status->pages->builtin != wanted)
		return replace_pages(status, pages_load_builtin(wanted));
	return 0;
}

int status_show_once(struct status *status)
{
	struct screen *screen = &status->screen;
	struct pages *pages;

	if (load(status) || screen_find(screen) || prepare_screen(status))
		return -1;

	pages = status->pages;
	pages_request(pages, screen);
	sources_wait(&pages->sources, ONCE_WAIT_MS);
	sources_expire(&pages->sources, NEVER);
	do {
		if (pages_show(pages, screen))
			return -1;
	} while (screen->paused && screen_wait(screen, -1, -1) != WAKE_STOP);

	if (screen->layout.incomplete && !pages->builtin)
		screen_notice_loss(screen);
	return 0;
}

/* The next multiple of the interval on the wall clock, so that a clock turns over on time */
static int64_t next_tick(unsigned int interval_s)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	/* now_ms() rounds down, so add 1 ms in order never to be early. */
	return now_ms() + (interval_s - now.tv_sec % interval_s) * 1000 - now.tv_nsec / 1000000 + 1;
}

static void start_page(struct status *status)
{
	const struct template *template = &status->pages->template;
	int64_t now = now_ms();

	status->next_step = now + status->step_ms;
	status->page_end = template->page_count == 1 ? NEVER :
			   now + template->pages[status->pages->current].seconds * 1000;
}

/* The display is looked for each time, since it may have gone or changed its size. */
static int update(struct status *status)
{
	bool had_display = status->has_display;

	status->next_update = next_tick(status->interval_s);
	status->has_display = !screen_find(&status->screen);
	if (!status->has_display)
		return 0;
	if (prepare_screen(status))
		return -1;

	pages_request(status->pages, &status->screen);
	sources_wait(&status->pages->sources, status->is_new ? FIRST_WAIT_MS : QUICK_ANSWER_MS);
	if (status->is_new || !had_display)
		start_page(status);
	status->is_new = false;
	return 0;
}

/* Also reloads a changed template. Returns 1 after an update, 0 if none was due, or -1. */
static int update_if_due(struct status *status, int64_t now)
{
	bool due;

	if (watch_saw_change(&status->watch) && load(status))
		notice("%s has changed but cannot be used; the old page stays", status->watch.file);
	due = now >= status->next_update || status->is_new || !status->has_display;
	if (due && update(status))
		return -1;

	status->next_check = status->next_update;
	if (status->interval_s > CHECK_S)
		status->next_check = MIN(status->next_update, now + CHECK_S * 1000);
	return due;
}

/* When the page next scrolls or turns. It turns only once its text has scrolled round. */
static int64_t next_scroll_or_turn(const struct status *status)
{
	const struct pages *pages = status->pages;

	if (!status->has_display || status->screen.paused)
		return NEVER;
	if (pages->step < pages->scroll_steps)
		return status->next_step;
	return MIN(pages->scroll_steps ? status->next_step : NEVER, status->page_end);
}

static void turn(struct status *status)
{
	pages_turn(status->pages);
	start_page(status);
}

static void scroll_or_turn(struct status *status, int64_t now)
{
	struct pages *pages = status->pages;

	if (pages->scroll_steps && now >= status->next_step) {
		pages_step(pages);
		/* Keep an even pace, but do not hurry to make up for a pause. */
		status->next_step += status->step_ms;
		if (status->next_step <= now)
			status->next_step = now + status->step_ms;
	}
	if (now >= status->page_end && pages->step >= pages->scroll_steps)
		turn(status);
}

/* The page is written even if it is the same, in case something else has drawn over it. */
static int show(struct status *status)
{
	bool scrolled = status->pages->scroll_steps;

	if (!pages_show(status->pages, &status->screen)) {
		/* A text that starts to scroll gets its full round before the page turns. */
		if (!scrolled && status->pages->scroll_steps) {
			pages_rewind(status->pages);
			status->next_step = now_ms() + status->step_ms;
		}
		message_skip_repeats();
		return 0;
	}
	status->has_display = false;
	return status->screen.options.preview_width ? -1 : 0;
}

int status_keep_showing(struct status *status)
{
	enum wakeup wakeup = WAKE_TIMEOUT;

	/* A button may be pressed while the first template is still being read. */
	signal(SIGUSR1, SIG_IGN);
	if (load(status))
		return -1;
	pause_init();
	pause_catch(SIGUSR1);
	message_skip_repeats();

	while (wakeup != WAKE_STOP) {
		bool changed = wakeup != WAKE_TIMEOUT;
		int64_t now = now_ms(), next;
		int updated = 0;

		if (wakeup == WAKE_SIGNAL)
			turn(status);
		else if (wakeup == WAKE_INPUT)
			sources_collect(&status->pages->sources);
		if (now >= sources_deadline(&status->pages->sources)) {
			sources_expire(&status->pages->sources, now);
			changed = true;
		}
		if (now >= status->next_check)
			updated = update_if_due(status, now);
		if (now >= next_scroll_or_turn(status)) {
			scroll_or_turn(status, now);
			changed = true;
		}
		if (updated < 0 || ((changed || updated) && status->has_display && show(status)))
			return -1;

		next = MIN(status->next_check, sources_deadline(&status->pages->sources));
		next = MIN(next, next_scroll_or_turn(status)) - now_ms();
		wakeup = screen_wait(&status->screen, status->pages->sources.fd, MAX(next, 0));
	}

	/* Clear the display, which would otherwise keep an outdated address and time. */
	return screen_leave(&status->screen);
}

void status_free(struct status *status)
{
	watch_free(&status->watch);
	pages_free(status->pages);
	screen_free(&status->screen);
}
