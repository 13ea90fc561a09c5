// SPDX-License-Identifier: GPL-2.0
/*
 * A menu on Adafruit's Pi plate, for dtoverlay=splc780d-mcp23017,keys. Up and
 * down move, select or right prints the item, and left gives up with status 2.
 *
 *	sudo apt install libgpiod-dev
 *	cc menu.c -o menu -lgpiod && choice=$(./menu Radio Podcasts 'Power off')
 */

#include <err.h>
#include <glob.h>
#include <gpiod.h>
#include <stdio.h>
#include <unistd.h>

/* The keys raise no interrupt. Reading them this seldom also skips their bouncing. */
#define POLL_US		30000

/* Each key pulls the expander's line of this number low. */
enum key { SELECT, RIGHT, DOWN, UP, LEFT, KEYS };

static unsigned int offsets[KEYS] = { SELECT, RIGHT, DOWN, UP, LEFT };

#ifdef GPIOD_LINE_BULK_MAX_LINES	/* libgpiod 1, as in Debian 12 */

static struct gpiod_line_bulk lines;

static bool has_keys(struct gpiod_chip *chip)
{
	return gpiod_chip_find_line(chip, "LCD_KEY_SELECT");
}

static bool request_keys(struct gpiod_chip *chip)
{
	return !gpiod_chip_get_lines(chip, offsets, KEYS, &lines) &&
	       !gpiod_line_request_bulk_input(&lines, "menu");
}

static bool read_keys(int *levels)
{
	return !gpiod_line_get_value_bulk(&lines, levels);
}

#else	/* libgpiod 2 */

static struct gpiod_line_request *lines;

static bool has_keys(struct gpiod_chip *chip)
{
	return gpiod_chip_get_line_offset_from_name(chip, "LCD_KEY_SELECT") >= 0;
}

static bool request_keys(struct gpiod_chip *chip)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *config = gpiod_line_config_new();

	if (settings && config &&
	    !gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_INPUT) &&
	    !gpiod_line_config_add_line_settings(config, offsets, KEYS, settings))
		lines = gpiod_chip_request_lines(chip, NULL, config);
	gpiod_line_config_free(config);
	gpiod_line_settings_free(settings);
	return lines;
}

static bool read_keys(int *levels)
{
	return !gpiod_line_request_get_values(lines, (enum gpiod_line_value *)levels);
}

#endif

/* The chip's number varies, but the overlay names the keys' lines. */
static struct gpiod_chip *open_expander(void)
{
	glob_t paths = { 0 };

	glob("/dev/gpiochip*", 0, NULL, &paths);
	for (size_t i = 0; i < paths.gl_pathc; i++) {
		struct gpiod_chip *chip = gpiod_chip_open(paths.gl_pathv[i]);

		if (!chip)
			err(1, "%s", paths.gl_pathv[i]);
		if (has_keys(chip)) {
			globfree(&paths);
			return chip;
		}
		gpiod_chip_close(chip);
	}
	errx(1, "no keys found; config.txt needs dtoverlay=splc780d-mcp23017,keys");
}

/* A key that is already down does not count, so one press never answers two menus. */
static enum key wait_for_press(void)
{
	bool was_up[KEYS] = { false };
	int levels[KEYS];

	for (;;) {
		usleep(POLL_US);
		if (!read_keys(levels))
			err(1, "cannot read the keys");
		for (enum key key = 0; key < KEYS; key++) {
			if (was_up[key] && !levels[key])
				return key;
			was_up[key] = levels[key];
		}
	}
}

static void show(const char *item, const char *next)
{
	FILE *lcd = fopen("/dev/lcd", "w");

	if (!lcd || fprintf(lcd, "\f> %s\n  %s", item, next) < 0 || fclose(lcd))
		err(1, "/dev/lcd");
}

int main(int argc, char **argv)
{
	char **items = argv + 1;
	int count = argc - 1, at = 0;

	if (count < 1)
		errx(1, "usage: menu ITEM...");
	if (!request_keys(open_expander()))
		err(1, "cannot request the keys");

	for (;;) {
		show(items[at], at + 1 < count ? items[at + 1] : "");
		switch (wait_for_press()) {
		case DOWN:
			at = (at + 1) % count;
			break;
		case UP:
			at = (at + count - 1) % count;
			break;
		case LEFT:
			return 2;
		default:
			puts(items[at]);
			return 0;
		}
	}
}
