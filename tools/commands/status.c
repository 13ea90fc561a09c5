// SPDX-License-Identifier: GPL-2.0
/* lcdctl status */

#include <stdlib.h>
#include <sys/param.h>
#include <time.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/message.h"
#include "base/pause.h"
#include "commands/commands.h"
#include "commands/text-options.h"
#include "status/page.h"

#define SYSTEM_TEMPLATE		"/etc/splc-lcd/status.template"
#define DEFAULT_INTERVAL_S	5

static const char help[] =
	"Usage: lcdctl status [OPTION...] [--] [LINE...]\n"
	"Keep a page up to date, and wait for the display while there is none. The page\n"
	"is the lines given, or else " SYSTEM_TEMPLATE ", or else the\n"
	"host's name, address, temperature, load and the time. Lines may hold:\n"
	"\n"
	"  {host} {address} {interface} {load} {uptime} {time} {date} {time:%H:%M:%S}\n"
	"  {temp} {temp_f} {cpu} {memory} {disk} {disk:PATH} {file:PATH}\n"
	"  {cpu:4}  at least 4 columns    {cpu:bar}   a bar in the rest of the row\n"
	"  {fill}   the spare columns     {cpu:bar8}  a bar of 8 columns\n"
	"\n"
	"  -o, --once           show the page and end\n"
	"  -t, --interval S     seconds between updates (5)\n"
	TEXT_OPTIONS_HELP
	"\n"
	"Examples:\n"
	"  sudo systemctl enable --now splc-lcd-status\n"
	"  lcdctl status --once --preview 20x4\n"
	"  lcdctl status '{address}' 'CPU {cpu:bar} {temp}'\n"
	"  lcdctl status --big --align center '{time}'\n";

struct request {
	struct text_options text;
	unsigned int interval_s;
	bool once;
};

static void parse(struct cli *cli, struct request *request)
{
	static const struct option options[] = {
		{ "once", no_argument, NULL, 'o' },
		{ "interval", required_argument, NULL, 't' },
		{ }
	};
	struct text_options *text = &request->text;
	int letter;

	while ((letter = text_next(cli, options, text)) != -1) {
		if (letter == 'o')
			request->once = true;
		else
			request->interval_s = cli_number("--interval", optarg, 1, 3600);
	}

	if (!cli->count && !text->file && !access(SYSTEM_TEMPLATE, F_OK))
		text->file = SYSTEM_TEMPLATE;
	if (!cli->count && !text->file && text->screen.big)
		misuse("--big needs a line to show, such as '{time}'");
	text->screen.overflow = OVERFLOW_CUT;
	text->screen.changes_only = true;
}

static int load(const struct text_options *options, const struct cli *cli, struct page *page)
{
	struct text template;
	int ret;

	if (!cli->count && !options->file)
		return page_load(page, NULL);

	if (text_read(options, cli, "", &template))
		return -1;
	ret = page_load(page, &template);
	free(template.codes);
	return ret;
}

static int show(struct screen *screen, struct page *page)
{
	screen_set(screen, page_compose(page, screen));
	return screen_show(screen, 0);
}

static int show_once(struct screen *screen, struct page *page)
{
	if (screen_find(screen) || screen_prepare(screen) || show(screen, page))
		return -1;
	if (!page->summary)
		screen_notice_loss(screen);
	return 0;
}

/* Ends on a multiple of the interval, so that a clock turns over on time. */
static bool pause_for_tick(unsigned int interval_s)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	return pause_ms((interval_s - now.tv_sec % interval_s) * 1000 - now.tv_nsec / 1000000);
}

/*
 * The display is looked for each time, since its number and size may change. The
 * page is written each time too, in case something else has drawn over it.
 */
static int keep_showing(struct screen *screen, struct page *page, unsigned int interval_s)
{
	struct display last = { .kind = DISPLAY_ANY };
	bool shown;

	pause_init();
	message_skip_repeats();
	do {
		shown = false;
		if (screen_find(screen))
			continue;
		if (screen_prepare(screen))
			return -1;

		shown = !show(screen, page);
		if (screen->options.preview_width && !shown)
			return -1;
		if (screen->options.preview_width || !shown)
			continue;

		/* Move to a character display that appears later, and never move back. */
		if (last.kind == DISPLAY_GRAPHIC && screen->display.kind == DISPLAY_CHARACTER)
			screen_clear(&last);
		if (screen->display.kind == DISPLAY_CHARACTER && !screen->options.display)
			screen->options.display = CHARACTER_DRIVER;
		last = screen->display;
		message_skip_repeats();
	} while (pause_for_tick(shown ? interval_s : MIN(interval_s, DEFAULT_INTERVAL_S)));

	/* Clear the display, which would otherwise keep an outdated address and time. */
	return last.kind == DISPLAY_ANY ? 0 : screen_clear(&last);
}

static int run(struct cli *cli)
{
	struct request request = { .interval_s = DEFAULT_INTERVAL_S };
	struct screen screen = { };
	struct page *page;
	int ret;

	parse(cli, &request);
	screen.options = request.text.screen;
	page = allocate(1, sizeof(*page));

	ret = load(&request.text, cli, page);
	if (!ret)
		ret = request.once ? show_once(&screen, page) :
				     keep_showing(&screen, page, request.interval_s);
	screen_free(&screen);
	template_free(&page->template);
	free(page);
	return ret;
}

const struct command command_status = {
	"status", "keep the host's name, address and health on show", help, run
};
