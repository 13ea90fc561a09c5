// SPDX-License-Identifier: GPL-2.0
/* lcdctl get and lcdctl set */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/macros.h"
#include "base/message.h"
#include "commands/commands.h"
#include "display/display.h"
#include "system/sysfs.h"

static const char get_help[] =
	"Usage: lcdctl get [ATTRIBUTE]\n"
	"Print an attribute, or as NAME=VALUE all of them but text and its rows.\n"
	"Those of 'lcdctl set --help' can be read, and also:\n"
	"\n"
	"  text     what a character display shows\n"
	"  size     columns and rows of a character display\n"
	"  charlcd  1 for the display behind /dev/lcd\n"
	"  errors   failed transfers to a graphic display\n"
	"\n"
	"Examples:\n"
	"  lcdctl get\n"
	"  lcdctl -d splc501c get contrast\n";

static const char set_help[] =
	"Usage: lcdctl set ATTRIBUTE VALUE\n"
	"Change a setting until the driver is loaded again. On a terminal, the line for\n"
	"config.txt that would keep it is printed.\n"
	"\n"
	"Character displays:\n"
	"  backlight             on or off\n"
	"  backlight_timeout_ms  off after so long without a change; 0 for never\n"
	"  charset               a00, a02, 002a, 003a or raw\n"
	"  contrast              0 to 100, where a PWM makes the contrast voltage\n"
	"  farewell              on or off: whether a shutdown leaves a message\n"
	"  row0 to row3          the text of one row; the others stay\n"
	"Graphic displays:\n"
	"  contrast              0 to 63, as far as the LCD voltage stays within 12 V\n"
	"  invert                on or off\n"
	"  dither                none or ordered\n"
	"  blink_pages           a mask of the 8-pixel rows that blink, such as 0x03\n"
	"  indicator             off, fast, slow or on\n"
	"  max_fps               the most frames a second\n"
	"Both:\n"
	"  refresh_interval_ms   how often everything is sent again; 0 for never\n"
	"\n"
	"Examples:\n"
	"  lcdctl set backlight off\n"
	"  lcdctl -d splc501c set contrast 30\n";

/* Only these are allowed, since a device's folder also holds files such as uevent. */
static const struct attribute {
	const char *name;
	enum {
		READ_ONLY,
		CONTENT,	/* what the display shows */
		SETTING,	/* with an overlay parameter of the same name */
		SWITCH,		/* a setting that reads as 1 or 0 */
	} kind;
} attributes[] = {
	{ "text", CONTENT },
	{ "row0", CONTENT },
	{ "row1", CONTENT },
	{ "row2", CONTENT },
	{ "row3", CONTENT },
	{ "size", READ_ONLY },
	{ "charlcd", READ_ONLY },
	{ "charset", SETTING },
	{ "backlight", SWITCH },
	{ "backlight_timeout_ms", SETTING },
	{ "farewell", SWITCH },
	{ "contrast", SETTING },
	{ "invert", SWITCH },
	{ "dither", SETTING },
	{ "blink_pages", SETTING },
	{ "indicator", SETTING },
	{ "max_fps", SETTING },
	{ "refresh_interval_ms", SETTING },
	{ "errors", READ_ONLY },
};

static const struct attribute *find_attribute(const struct cli *cli)
{
	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++)
		if (!strcmp(cli->operands[0], attributes[i].name))
			return &attributes[i];
	misuse("unknown attribute '%s'; see 'lcdctl %s --help'", cli->operands[0], cli->argv[0]);
}

static int find_display(struct display *display, const struct cli *cli, const char *name)
{
	if (display_choose(display, cli->display, DISPLAY_ANY, name))
		return -1;
	if (!exists(display->folder, name))
		return fail("%s has no %s; 'lcdctl get' shows what it has", display->name, name);
	return 0;
}

static int print_attribute(const struct display *display, const char *name, bool labelled)
{
	char *value = read_value(display->folder, name);

	if (!value)
		return display_fail(display, name, errno);

	if (labelled)
		printf("%s=", name);
	puts(value);
	free(value);
	return 0;
}

static int run_get(struct cli *cli)
{
	struct display display;

	cli_next(cli, NULL);
	cli_operands(cli, 0, 1);

	if (cli->count) {
		const char *name = find_attribute(cli)->name;

		return find_display(&display, cli, name) ?: print_attribute(&display, name, false);
	}

	if (display_choose(&display, cli->display, DISPLAY_ANY, NULL))
		return -1;
	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++) {
		const char *name = attributes[i].name;

		if (attributes[i].kind != CONTENT && exists(display.folder, name) &&
		    print_attribute(&display, name, true))
			return -1;
	}
	return 0;
}

/* Reads the value back, since config.txt accepts fewer spellings of it than the driver. */
static void print_config_line(const struct display *display, const struct attribute *attribute)
{
	char *value = read_value(display->folder, attribute->name);

	if (!value)
		return;

	printf("To keep it after a reboot, put this in config.txt, below the display's\n"
	       "dtoverlay=%s... line and in place of any other %s=:\n"
	       "dtparam=%s=%s\n", display_driver(display->kind), attribute->name, attribute->name,
	       attribute->kind != SWITCH ? value : strcmp(value, "0") ? "on" : "off");
	free(value);
}

static int run_set(struct cli *cli)
{
	const struct attribute *attribute;
	struct display display;

	cli_next(cli, NULL);
	cli_operands(cli, 2, 2);

	attribute = find_attribute(cli);
	if (!strcmp(attribute->name, "text"))
		misuse("text is set with 'lcdctl text'");
	if (attribute->kind == READ_ONLY)
		misuse("%s can only be read", attribute->name);

	if (find_display(&display, cli, attribute->name) ||
	    display_set(&display, attribute->name, cli->operands[1]))
		return -1;
	if (attribute->kind != CONTENT && isatty(STDOUT_FILENO))
		print_config_line(&display, attribute);
	return 0;
}

const struct command command_get = { "get", "print attributes", get_help, run_get };
const struct command command_set = { "set", "change an attribute", set_help, run_set };
