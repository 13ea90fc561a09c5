// SPDX-License-Identifier: GPL-2.0
/* lcdctl get and lcdctl set */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/macros.h"
#include "base/message.h"
#include "base/names.h"
#include "commands/commands.h"
#include "display/brightness.h"
#include "system/sysfs.h"

static const char get_help[] =
	"Usage: lcdctl get [ATTRIBUTE]\n"
	"Print an attribute, or as NAME=VALUE all but those of the display's content.\n"
	"Those of 'lcdctl set --help' can be read, and also:\n"
	"\n"
	"  text          what a character display shows\n"
	"  size          columns and rows of a character display\n"
	"  charlcd       1 for the display behind /dev/lcd\n"
	"  chip          the controller of a graphic display\n"
	"  max_contrast  the highest contrast that is safe for that chip\n"
	"  errors        failed transfers to a graphic display\n"
	"\n"
	"Examples:\n"
	"  lcdctl get\n"
	"  lcdctl -d splc501c get contrast\n";

static const char set_help[] =
	"Usage: lcdctl set ATTRIBUTE VALUE\n"
	"Change an attribute until the driver is loaded again. On a terminal, the line\n"
	"for config.txt that would keep a setting is printed.\n"
	"\n"
	"Either kind of display:\n"
	"  backlight             on or off\n"
	"  backlight_timeout_ms  off after so long without a change; 0 for never\n"
	"  brightness            of a backlight device; 0 to 100 with backlight_pwm\n"
	"  refresh_interval_ms   how often everything is sent again; 0 for never\n"
	"Character displays:\n"
	"  charset               a00, a02, 002a, 003a or raw\n"
	"  contrast              0 to 100, where a PWM makes the contrast voltage\n"
	"  farewell              on or off: whether a shutdown leaves a message\n"
	"  row0 to row3          the text of one row; the others stay\n"
	"  glyph0 to glyph7      your own U+E000 to U+E007: 16 hex digits, two a row\n"
	"  cursor_position       'COLUMN ROW', counted from 0\n"
	"  cursor_shape          off, underline, blink or both\n"
	"  display               on or off; the text is kept\n"
	"Graphic displays:\n"
	"  contrast              0 to max_contrast, which is at most 63\n"
	"  invert                on or off\n"
	"  dither                none or ordered\n"
	"  blink_pages           a mask of the 8-pixel rows that blink, such as 0x03\n"
	"  indicator             off, fast, slow or on\n"
	"  max_fps               the most frames a second\n"
	"\n"
	"Examples:\n"
	"  lcdctl set backlight off\n"
	"  lcdctl set glyph0 000a1f1f0e040000\n"
	"  lcdctl -d splc501c set contrast 30\n";

/* Only these are allowed, since a device's folder also holds files such as uevent. */
static const struct attribute {
	const char *name;
	enum {
		READ_ONLY,
		CONTENT,	/* what the display shows */
		SETTING,	/* with an overlay parameter of the same name */
		SWITCH,		/* a setting that reads as 1 or 0 */
		BRIGHTNESS,	/* of the backlight device; it has no parameter */
	} kind;
} attributes[] = {
	{ "text", CONTENT },
	{ "row0", CONTENT }, { "row1", CONTENT }, { "row2", CONTENT }, { "row3", CONTENT },
	{ "glyph0", CONTENT }, { "glyph1", CONTENT }, { "glyph2", CONTENT }, { "glyph3", CONTENT },
	{ "glyph4", CONTENT }, { "glyph5", CONTENT }, { "glyph6", CONTENT }, { "glyph7", CONTENT },
	{ "cursor_position", CONTENT },
	{ "cursor_shape", CONTENT },
	{ "display", CONTENT },
	{ "chip", READ_ONLY },
	{ "size", READ_ONLY },
	{ "charlcd", READ_ONLY },
	{ "charset", SETTING },
	{ "backlight", SWITCH },
	{ "backlight_timeout_ms", SETTING },
	{ "brightness", BRIGHTNESS },
	{ "farewell", SWITCH },
	{ "contrast", SETTING },
	{ "max_contrast", READ_ONLY },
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

/* Returns the file in a display's folder that exists if the display has the attribute. */
static const char *file_of(const struct attribute *attribute)
{
	return attribute->kind == BRIGHTNESS ? BACKLIGHT_PROPERTY : attribute->name;
}

static bool is_about_light(const struct attribute *attribute)
{
	return attribute->kind == BRIGHTNESS || starts_with(attribute->name, "backlight");
}

static int report_absent(const struct display *display, const struct attribute *attribute)
{
	char *chip = read_value(display->folder, "chip");
	const char *name = attribute->name;

	if (is_about_light(attribute))
		fail("%s has no %s; that needs %sbacklight_pwm in its overlay line", display->name,
		     name, attribute->kind == BRIGHTNESS ? "" : "pin_bl or ");
	else if (chip)
		fail("%s (%s) has no %s; 'lcdctl get' shows what it has", display->name, chip,
		     name);
	else
		fail("%s has no %s; 'lcdctl get' shows what it has", display->name, name);
	free(chip);
	return -1;
}

static int find_display(struct display *display, const struct cli *cli,
			const struct attribute *attribute)
{
	const char *file = file_of(attribute);
	enum display_kind kind = DISPLAY_ANY;

	/* If both kinds have a light, the character display is meant. */
	if (is_about_light(attribute) && display_count(cli->display, DISPLAY_CHARACTER, file))
		kind = DISPLAY_CHARACTER;

	if (display_choose(display, cli->display, kind, file))
		return -1;
	return exists(display->folder, file) ? 0 : report_absent(display, attribute);
}

static int print_attribute(const struct display *display, const struct attribute *attribute,
			   bool labelled)
{
	char *value = attribute->kind == BRIGHTNESS ? brightness_get(display) :
						      read_value(display->folder, attribute->name);

	if (!value)
		return display_fail(display, attribute->name, errno);

	if (labelled)
		printf("%s=", attribute->name);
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
		const struct attribute *attribute = find_attribute(cli);

		if (find_display(&display, cli, attribute))
			return -1;
		return print_attribute(&display, attribute, false);
	}

	if (display_choose(&display, cli->display, DISPLAY_ANY, NULL))
		return -1;
	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++) {
		const struct attribute *attribute = &attributes[i];

		if (attribute->kind != CONTENT && exists(display.folder, file_of(attribute)) &&
		    print_attribute(&display, attribute, true))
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

	if (find_display(&display, cli, attribute))
		return -1;
	if (attribute->kind == BRIGHTNESS)
		return brightness_set(&display, cli->operands[1]);
	if (display_set(&display, attribute->name, cli->operands[1]))
		return -1;
	if (attribute->kind != CONTENT && isatty(STDOUT_FILENO))
		print_config_line(&display, attribute);
	return 0;
}

const struct command command_get = { "get", "print attributes", get_help, run_get };
const struct command command_set = { "set", "change an attribute", set_help, run_set };
