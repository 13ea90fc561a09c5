// SPDX-License-Identifier: GPL-2.0
/* lcdctl test */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>

#include "base/message.h"
#include "base/pause.h"
#include "commands/commands.h"
#include "display/pattern.h"
#include "system/sysfs.h"

#define PATTERN_COUNT		(PATTERN_SIZE + 1)
#define GRAPHIC_CONTRAST_MAX	63
#define STEPS_PER_DELAY		8

static const char help[] =
	"Usage: lcdctl test [OPTION...] [PATTERN...]\n"
	"Show test patterns, and print what each should look like. The last one stays.\n"
	"Without a PATTERN, all of these are shown:\n"
	"\n"
	"  fill      everything dark\n"
	"  lines     reveals swapped or loose data lines\n"
	"  contrast  tries the safe range, then goes back to the present setting\n"
	"  size      reveals a wrong size or orientation\n"
	"\n"
	"  -t, --delay MS  time for each pattern, or eight steps of contrast (4000)\n"
	"\n"
	"Examples:\n"
	"  lcdctl test\n"
	"  lcdctl -d splc501c test contrast\n";

static const char *const names[] = {
	[PATTERN_FILL] = "fill",
	[PATTERN_LINES] = "lines",
	[PATTERN_CONTRAST] = "contrast",
	[PATTERN_SIZE] = "size",
	NULL
};

static int sweep_contrast(const struct display *display, unsigned int delay_ms)
{
	bool graphic = display->kind == DISPLAY_GRAPHIC;
	long max = graphic ? read_number(display->folder, "max_contrast") : 100;
	int step = graphic ? 3 : 5;

	/* After an upgrade the old driver, without max_contrast, runs until the next boot. */
	if (max < 0)
		max = GRAPHIC_CONTRAST_MAX;

	puts("Note the best value, for 'lcdctl set contrast':");
	for (long level = 0; level < max + step; level += step) {
		char value[24];

		snprintf(value, sizeof(value), "%ld", MIN(level, max));
		if (display_set(display, "contrast", value))
			return -1;

		printf("contrast %s\n", value);
		if (!pause_ms(delay_ms / STEPS_PER_DELAY))
			return fail("interrupted");
	}
	if (graphic && max < GRAPHIC_CONTRAST_MAX)
		printf("More than %ld would exceed the chip's maximum LCD voltage.\n", max);
	return 0;
}

static int test_contrast(const struct display *display, unsigned int delay_ms)
{
	char *before = read_value(display->folder, "contrast");
	int ret;

	if (!before && errno != ENOENT)
		return display_fail(display, "contrast", errno);
	if (!before) {
		puts("This display's contrast is set by its knob: turn that from end to end.");
		return 0;
	}

	ret = sweep_contrast(display, delay_ms);
	if (read_number(display->folder, "contrast") != atol(before) &&
	    display_set(display, "contrast", before))
		ret = -1;
	free(before);
	return ret;
}

static int run(struct cli *cli)
{
	static const struct option options[] = {
		{ "delay", required_argument, NULL, 't' },
		{ }
	};
	unsigned int delay_ms = 4000;
	struct display display;

	while (cli_next(cli, options) != -1)
		delay_ms = cli_number("--delay", optarg, 0, 60000);
	for (int i = 0; i < cli->count; i++)
		cli_choice("a pattern", cli->operands[i], names);
	if (display_choose(&display, cli->display, DISPLAY_ANY, NULL))
		return -1;

	pause_init();
	for (int i = 0; i < (cli->count ?: PATTERN_COUNT); i++) {
		enum pattern pattern = i;

		if (cli->count)
			pattern = cli_choice("a pattern", cli->operands[i], names);
		if (i && !pause_ms(delay_ms))
			return fail("interrupted");

		printf("%s%s:\n", i ? "\n" : "", names[pattern]);
		if (pattern_show(&display, pattern))
			return -1;
		if (pattern == PATTERN_CONTRAST && test_contrast(&display, delay_ms))
			return -1;
	}
	return 0;
}

const struct command command_test = { "test", "show test patterns", help, run };
