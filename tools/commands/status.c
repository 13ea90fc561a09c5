// SPDX-License-Identifier: GPL-2.0
/* lcdctl status */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"
#include "commands/commands.h"
#include "commands/text-options.h"
#include "status/default-page.h"
#include "status/loop.h"

#define SYSTEM_TEMPLATE		"/etc/splc-lcd/status.template"
#define DEFAULT_INTERVAL_S	5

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

struct status_options {
	const struct cli *cli;
	struct text_options text;
	bool once, print_template;
};

static void parse(struct cli *cli, struct status_options *chosen, struct status *status)
{
	static const struct option options[] = {
		{ "once", no_argument, NULL, 'o' },
		{ "interval", required_argument, NULL, 't' },
		{ "step", required_argument, NULL, 's' },
		{ "print-template", no_argument, NULL, 'T' },
		{ }
	};
	struct text_options *text = &chosen->text;
	int letter;

	while ((letter = text_next(cli, options, text)) != -1) {
		if (letter == 'o')
			chosen->once = true;
		else if (letter == 'T')
			chosen->print_template = true;
		else if (letter == 's')
			status->step_ms = cli_number("--step", optarg, 10, 60000);
		else
			status->interval_s = cli_number("--interval", optarg, 1, 3600);
	}

	if (chosen->print_template && (cli->count || text->file))
		misuse("--print-template prints the default page, and takes no lines or file");
	if (!cli->count && !text->file && text->screen.big && access(SYSTEM_TEMPLATE, F_OK))
		misuse("--big needs a line to show, such as '{time}'");
	text->screen.overflow = OVERFLOW_CUT;
	text->screen.changes_only = true;
	text->screen.pauses_for_alerts = true;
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

static struct pages *load(void *context)
{
	const struct status_options *chosen = context;
	struct text_options options = chosen->text;
	struct text template;
	struct pages *pages;

	if (!chosen->cli->count && !options.file) {
		if (access(SYSTEM_TEMPLATE, F_OK) && !options.screen.big)
			return pages_load_builtin(summary_template);
		options.file = SYSTEM_TEMPLATE;
	}

	if (text_read(&options, chosen->cli, "", &template))
		return NULL;
	pages = pages_load(&template);
	free(template.codes);
	return pages;
}

static int start_watching(const struct status_options *chosen, struct watch *watch)
{
	const char *file = chosen->text.file;

	if (file && strcmp(file, "-"))
		return watch_user_file(watch, file);
	if (!file && !chosen->cli->count)
		watch_system_file(watch, SYSTEM_TEMPLATE);
	return 0;
}

static int run(struct cli *cli)
{
	struct status_options chosen = { .cli = cli };
	struct status status = {
		.interval_s = DEFAULT_INTERVAL_S,
		.step_ms = DEFAULT_STEP_MS,
		.load = load,
		.context = &chosen,
	};
	int ret;

	parse(cli, &chosen, &status);
	status.screen.options = chosen.text.screen;

	if (chosen.print_template)
		ret = print_template(&status.screen);
	else if (chosen.once)
		ret = status_show_once(&status);
	else
		ret = start_watching(&chosen, &status.watch) ?: status_keep_showing(&status);
	status_free(&status);
	return ret;
}

const struct command command_status = {
	"status", "keep the host's name, address and health on show", help, run
};
