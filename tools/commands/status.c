// SPDX-License-Identifier: GPL-2.0
/* lcdctl status */

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <time.h>
#include <unistd.h>

#include "base/message.h"
#include "commands/commands.h"
#include "commands/text-options.h"
#include "status/default-page.h"
#include "status/files.h"
#include "status/pages.h"

#define SYSTEM_TEMPLATE		"/etc/splc-lcd/status.template"
#define DEFAULT_INTERVAL_S	5
#define DEFAULT_STEP_MS		300
/* Whatever the interval, look this often for a missing display and a changed template. */
#define CHECK_S			5
/* How long to wait for slow fields: with --once, and before a template is first shown */
#define ONCE_WAIT_MS		4000
#define FIRST_WAIT_MS		1000

static const char help[] =
	"Usage: lcdctl status [OPTION...] [--] [LINE...]\n"
	"Keep a page up to date, and wait for the display while there is none. The page\n"
	"is the lines given, or else " SYSTEM_TEMPLATE ", or else the\n"
	"host's name, address and health. Lines may hold these; see lcdctl-status(5):\n"
	"\n"
	"  {host} {uptime} {time} {date} {time:%H:%M:%S} {load} {cpu} {memory} {disk}\n"
	"  {temp} {temp_f} {temp:PATH} {disk:PATH} {file:PATH} {image:PATH} {interface}\n"
	"  {address} {address:eth0} {rx} {tx} {ssid} {signal} {signal_dbm}\n"
	"  {cpu:4}     at least 4 columns    {cpu:bar}     a bar in the spare columns\n"
	"  {host:cut8} at most 8 columns     {cpu:frame8}  a framed bar of 8 columns\n"
	"  {file:PATH:scroll}                {cpu:graph}   the recent values\n"
	"  {file:PATH:scale=0.001:round=1}   {load:range=0..4:bar}\n"
	"  {fill}      the spare columns     {page}        starts another page\n"
	"  {size:20}   the line's height     {invert}      a light line on dark\n"
	"\n"
	"  -o, --once           show the first page and end\n"
	"  -t, --interval S     seconds between updates (5)\n"
	"  -s, --step MS        between the steps of a scrolling field (300)\n"
	"  -T, --print-template print the default page as a template to start from\n"
	TEXT_OPTIONS_HELP
	"\n"
	"Examples:\n"
	"  sudo systemctl enable --now splc-lcd-status\n"
	"  lcdctl status --once --preview 20x4\n"
	"  lcdctl status '{address}' 'CPU {cpu:bar} {temp}'\n"
	"  lcdctl status --big --align center '{time}'\n";

struct status {
	const struct cli *cli;
	struct text_options text;
	unsigned int interval_s, step_ms;
	bool once, print_template;

	struct screen screen;
	struct pages *pages;
	bool is_new;		/* the pages' fields have yet to be read */
	bool has_display;

	/* The template's file, unless it cannot change. A helper watches that of --file. */
	const char *file;
	struct sources watcher;
	struct source *watch;
	char version[VALUE_BYTES];

	/* Times of now_ms() */
	int64_t next_update, next_check, next_step, page_end;
};

static void parse(struct cli *cli, struct status *status)
{
	static const struct option options[] = {
		{ "once", no_argument, NULL, 'o' },
		{ "interval", required_argument, NULL, 't' },
		{ "step", required_argument, NULL, 's' },
		{ "print-template", no_argument, NULL, 'T' },
		{ }
	};
	struct text_options *text = &status->text;
	int letter;

	while ((letter = text_next(cli, options, text)) != -1) {
		if (letter == 'o')
			status->once = true;
		else if (letter == 'T')
			status->print_template = true;
		else if (letter == 's')
			status->step_ms = cli_number("--step", optarg, 10, 60000);
		else
			status->interval_s = cli_number("--interval", optarg, 1, 3600);
	}

	if (status->print_template && (cli->count || text->file))
		misuse("--print-template prints the default page, and takes no lines or file");
	if (!cli->count && !text->file && text->screen.big && access(SYSTEM_TEMPLATE, F_OK))
		misuse("--big needs a line to show, such as '{time}'");
	text->screen.overflow = OVERFLOW_CUT;
	text->screen.changes_only = true;
	text->screen.yields = true;
}

static int print_template(struct screen *screen)
{
	const char *template;

	if (screen_find(screen) || screen_prepare(screen))
		return -1;
	template = pages_default_for(screen);
	if (template == summary_template)
		notice("this default page moves its values to where they fit; a template cannot");
	fputs(template, stdout);
	return 0;
}

/* Puts pages to use, unless they are NULL. */
static int replace_pages(struct status *status, struct pages *pages)
{
	if (!pages)
		return -1;
	pages_free(status->pages);
	status->pages = pages;
	status->is_new = true;
	return 0;
}

/* After a failure, the old pages stay. prepare() chooses among the default pages. */
static int load(struct status *status)
{
	struct text_options options = status->text;
	struct text template;
	int ret;

	if (!status->cli->count && !options.file) {
		if (access(SYSTEM_TEMPLATE, F_OK) && !options.screen.big)
			return replace_pages(status, pages_load_builtin(summary_template));
		options.file = SYSTEM_TEMPLATE;
	}

	if (text_read(&options, status->cli, "", &template))
		return -1;
	ret = replace_pages(status, pages_load(&template));
	free(template.codes);
	return ret;
}

/* Call it before load(), so that no change is missed. */
static int start_watching(struct status *status)
{
	const char *file = status->text.file;
	struct reading version = { };

	if (status->cli->count || (file && !strcmp(file, "-")))
		return 0;
	read_version(file ?: SYSTEM_TEMPLATE, &version);
	/* A pipe can be read only once. */
	if (file && !version.valid)
		return 0;

	status->file = file ?: SYSTEM_TEMPLATE;
	memcpy(status->version, version.text, sizeof(status->version));
	if (!file)
		return 0;
	if (sources_init(&status->watcher))
		return -1;
	status->watch = sources_add(&status->watcher, &version_reader, file, NULL);
	return 0;
}

static void reload_if_changed(struct status *status)
{
	struct reading version = { };

	if (status->watch) {
		sources_collect(&status->watcher);
		sources_request(&status->watcher);
		sources_wait(&status->watcher, QUICK_ANSWER_MS);
		if (!status->watch->serial)
			return;
		version = status->watch->reading;
	} else {
		read_version(status->file, &version);
	}
	if (!strcmp(version.text, status->version))
		return;

	memcpy(status->version, version.text, sizeof(status->version));
	if (status->watch && !version.valid)
		notice("%s: %s; the old page stays", status->file, version.problem);
	else if (load(status))
		notice("%s has changed but cannot be used; the old page stays", status->file);
}

/* After screen_find(). A retry would not help after a failure. */
static int prepare(struct status *status)
{
	const char *wanted;

	if (screen_prepare(&status->screen))
		return -1;
	wanted = pages_default_for(&status->screen);
	if (status->pages->builtin && status->pages->builtin != wanted)
		return replace_pages(status, pages_load_builtin(wanted));
	return 0;
}

static int show_once(struct status *status)
{
	struct screen *screen = &status->screen;
	struct pages *pages;

	if (load(status) || screen_find(screen) || prepare(status))
		return -1;

	pages = status->pages;
	pages_request(pages, screen);
	sources_wait(&pages->sources, ONCE_WAIT_MS);
	sources_expire(&pages->sources, NEVER);
	do {
		if (pages_show(pages, screen))
			return -1;
	} while (screen->paused && screen_wait(screen, -1, -1) != WAKE_STOP);

	if (pages->incomplete && !pages->builtin)
		notice("the text was cut to fit %ux%u", screen->display.width,
		       screen->options.row_count ?: screen->display.height);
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
	if (prepare(status))
		return -1;

	pages_request(status->pages, &status->screen);
	sources_wait(&status->pages->sources, status->is_new ? FIRST_WAIT_MS : QUICK_ANSWER_MS);
	if (status->is_new || !had_display)
		start_page(status);
	status->is_new = false;
	return 0;
}

/* Returns 1 after an update, 0 if none was due, or -1. */
static int check(struct status *status, int64_t now)
{
	bool due;

	if (status->file)
		reload_if_changed(status);
	due = now >= status->next_update || status->is_new || !status->has_display;
	if (due && update(status))
		return -1;

	status->next_check = status->next_update;
	if (status->interval_s > CHECK_S)
		status->next_check = MIN(status->next_update, now + CHECK_S * 1000);
	return due;
}

/* When the page next scrolls or turns. It turns only once its text has scrolled round. */
static int64_t next_move(const struct status *status)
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

static void move(struct status *status, int64_t now)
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

static int keep_showing(struct status *status)
{
	enum wakeup wakeup = WAKE_TIMEOUT;

	if (start_watching(status) || load(status))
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
			updated = check(status, now);
		if (now >= next_move(status)) {
			move(status, now);
			changed = true;
		}
		if (updated < 0 || ((changed || updated) && status->has_display && show(status)))
			return -1;

		next = MIN(status->next_check, sources_deadline(&status->pages->sources));
		next = MIN(next, next_move(status)) - now_ms();
		wakeup = screen_wait(&status->screen, status->pages->sources.fd, MAX(next, 0));
	}

	/* Clear the display, which would otherwise keep an outdated address and time. */
	return screen_leave(&status->screen);
}

static int run(struct cli *cli)
{
	struct status status = {
		.cli = cli, .interval_s = DEFAULT_INTERVAL_S, .step_ms = DEFAULT_STEP_MS,
	};
	int ret;

	parse(cli, &status);
	status.screen.options = status.text.screen;

	if (status.print_template)
		ret = print_template(&status.screen);
	else
		ret = status.once ? show_once(&status) : keep_showing(&status);

	if (status.watch)
		sources_free(&status.watcher);
	pages_free(status.pages);
	screen_free(&status.screen);
	return ret;
}

const struct command command_status = {
	"status", "keep the host's name, address and health on show", help, run
};
