// SPDX-License-Identifier: GPL-2.0
/* lcdctl text */

#include <signal.h>
#include <unistd.h>

#include "base/message.h"
#include "base/pause.h"
#include "commands/commands.h"
#include "commands/text-options.h"
#include "display/alert.h"
#include "display/follow.h"

/* Suggest --follow if the input has not ended after this long. */
#define FOLLOW_HINT_S	3

static const char help[] =
	"Usage: lcdctl text [OPTION...] [--] [LINE...]\n"
	"Replace what a display shows. Each argument starts a row; without any, up to\n"
	"64 KiB are read from standard input. Long lines wrap at spaces.\n"
	"\n"
	"  -f, --follow         show each line as it arrives, and scroll\n"
	"  -n, --no-wrap        cut long lines\n"
	"  -m, --marquee        scroll long lines, until interrupted\n"
	"  -s, --step MS        time between the marquee's steps (300)\n"
	"  -l, --loops N        end the marquee after N rounds\n"
	"  -H, --hold SECONDS   an alert: show it with the backlight on, while a status\n"
	"                       page or marquee pauses, then put back what was there\n"
	TEXT_OPTIONS_HELP
	"\n"
	"Examples:\n"
	"  lcdctl text 'Hello, world'\n"
	"  lcdctl text --align center Outside -5°C\n"
	"  uptime | lcdctl text --marquee\n"
	"  journalctl -f -o cat | lcdctl text --follow\n"
	"  lcdctl text --hold 10 'Door open'\n"
	"  lcdctl text --big \"$(date +%H:%M)\"\n";

struct text_request {
	struct text_options text;
	unsigned int step_ms;
	unsigned int loops;	/* 0 for ever */
	unsigned int hold_s;	/* 0 unless it is an alert */
	bool follow;
};

static void parse(struct cli *cli, struct text_request *request)
{
	static const struct option options[] = {
		{ "follow", no_argument, NULL, 'f' },
		{ "no-wrap", no_argument, NULL, 'n' },
		{ "marquee", no_argument, NULL, 'm' },
		{ "step", required_argument, NULL, 's' },
		{ "loops", required_argument, NULL, 'l' },
		{ "hold", required_argument, NULL, 'H' },
		{ }
	};
	struct screen_options *screen = &request->text.screen;
	bool marquee = false, timed = false;
	int letter;

	while ((letter = text_next(cli, options, &request->text)) != -1) {
		switch (letter) {
		case 'f':
			request->follow = true;
			break;
		case 'n':
			screen->overflow = OVERFLOW_CUT;
			break;
		case 'm':
			marquee = true;
			break;
		case 'H':
			request->hold_s = cli_number("--hold", optarg, 1, 86400);
			break;
		case 's':
			request->step_ms = cli_number("--step", optarg, 10, 60000);
			timed = true;
			break;
		case 'l':
			request->loops = cli_number("--loops", optarg, 1, 1000000);
			timed = true;
			break;
		}
	}

	if (timed && !marquee)
		misuse("--step and --loops need --marquee");
	if (request->follow && marquee)
		misuse("--follow and --marquee do not go together");
	if (request->follow && cli->count)
		misuse("--follow reads standard input or --file, and takes no lines");
	if (request->hold_s && (request->follow || request->loops))
		misuse("--hold does not go with %s", request->follow ? "--follow" : "--loops");
	if (request->hold_s && screen->preview_width)
		misuse("--hold needs a display; leave it out for a preview");
	if (marquee)
		screen->overflow = OVERFLOW_SCROLL;
	screen->pauses_for_alerts = (marquee && !request->hold_s) || request->follow;
	screen->tail = request->follow;
	screen->changes_only = request->follow;
}

static void suggest_follow(int signal)
{
	static const char line[] =
		"lcdctl: still waiting for the text to end; --follow shows lines as they arrive\n";

	(void)signal;
	(void)!write(STDERR_FILENO, line, sizeof(line) - 1);
}

static int read_input(const struct text_request *request, const struct cli *cli, struct text *text)
{
	struct sigaction action = { .sa_handler = suggest_follow, .sa_flags = SA_RESTART };
	int ret;

	sigaction(SIGALRM, &action, NULL);
	/* A user at a terminal has already been told to end with Ctrl-D. */
	if (request->text.file || !isatty(STDIN_FILENO))
		alarm(FOLLOW_HINT_S);
	ret = text_read(&request->text, cli, "; --follow shows the end of any", text);
	alarm(0);
	return ret;
}

/* The marquee stands still during an alert, and goes on from where it was. */
static int run_marquee(const struct text_request *request, struct screen *screen)
{
	uint64_t step = 0, last = (uint64_t)request->loops * screen->layout.steps;

	pause_init();
	while (!last || step < last || screen->paused) {
		enum wakeup wakeup = screen_wait(screen, -1, request->step_ms);

		if (wakeup == WAKE_STOP)
			return screen_show(screen, 0);
		if (wakeup == WAKE_TIMEOUT && !screen->paused)
			step++;
		if (screen_show(screen, step % screen->layout.steps))
			return -1;
	}
	return 0;
}

static int show_whole(const struct text_request *request, const struct cli *cli,
		      struct screen *screen)
{
	const struct layout *layout = &screen->layout;
	struct text text;

	if (read_input(request, cli, &text))
		return -1;

	screen_set(screen, text);
	if (!request->hold_s && screen_show(screen, 0))
		return -1;
	/* With --no-wrap, cutting is what was asked for. */
	if (layout->incomplete && layout->overflow != OVERFLOW_CUT)
		screen_notice_loss(screen);
	if (request->hold_s)
		return alert_show(screen, request->hold_s, request->step_ms);
	return layout->steps ? run_marquee(request, screen) : screen_flush(screen, 0);
}

static int show_stream(const struct text_options *options, struct screen *screen)
{
	const char *name;
	int fd = text_open(options->file, &name);

	return fd < 0 ? -1 : follow(screen, fd, name, options->encoding);
}

static int run(struct cli *cli)
{
	struct text_request request = { .step_ms = DEFAULT_STEP_MS };
	struct screen screen = { };
	int ret;

	parse(cli, &request);
	screen.options = request.text.screen;
	ret = screen_find(&screen) ?: screen_prepare(&screen);
	if (!ret)
		ret = request.follow ? show_stream(&request.text, &screen) :
				       show_whole(&request, cli, &screen);
	screen_free(&screen);
	return ret;
}

const struct command command_text = { "text", "write text, or follow a log", help, run };
