// SPDX-License-Identifier: GPL-2.0
/* Gets the pinout for "lcdctl wiring", from the command line or from config.txt. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/message.h"
#include "base/names.h"
#include "bootconfig/overlay-builtin.h"
#include "bootconfig/overlay-config.h"
#include "bootconfig/overlay-result.h"
#include "bootconfig/parameters.h"
#include "bootconfig/spelling.h"
#include "wiring/arguments.h"

#define DEFAULT_OVERLAY	"splc780d"

struct parser {
	struct config config;
	struct overlay overlay;
	/* SPI pins that the user named. Once driven as GPIOs, they leave SPI until a reboot. */
	struct pinout bus;
};

static void open_overlay(struct parser *parser, const char *name)
{
	if (config_open_overlay(&parser->overlay, &parser->config, name))
		misuse("the overlay is one of those in 'lcdctl wiring --help', not '%s'", name);
}

static int gpio_number(const struct parameter *given)
{
	const char *value = given->value ?: "";
	uint32_t gpio;

	if (*value < '0' || *value > '9' || !overlay_number(value, &gpio) ||
	    strtoull(value, NULL, 0) > MAX_GPIO)
		misuse("%s takes a whole number from 0 to %d, not '%s'%s", given->name, MAX_GPIO,
		       value,
		       *value == '0' && value[1] != 'x' ? "; a leading 0 makes it octal" : "");
	if (*value == '0' && strtoul(value, NULL, 10) > gpio)
		notice("%s=%s is GPIO %u: a leading 0 makes a number octal", given->name, value,
		       gpio);
	return gpio;
}

static void refuse_parameter(const struct overlay *overlay, const struct parameter *given)
{
	const char *guess = guess_parameter(overlay, given->name);
	char hint[128] = "";

	if (guess)
		snprintf(hint, sizeof(hint), "; did you mean %s?", guess);

	if (starts_with(given->name, PIN_PREFIX))
		misuse("%s has no %s%s", overlay->name, given->name, hint);
	if (strstr(given->name, "splc") || !strcmp(given->name, "dtoverlay"))
		misuse("name one overlay, before its parameters");
	notice("ignoring '%s%s%s', which names no pin%s", given->name, given->value ? "=" : "",
	       given->value ?: "", hint);
}

static void set_parameter(struct parser *parser, const struct parameter *given)
{
	struct overlay *overlay = &parser->overlay;
	bool is_pin = starts_with(given->name, PIN_PREFIX);

	if (!overlay_has(overlay, given->name)) {
		if (!is_pin || overlay_has(overlay, "pin_d7") ||
		    !pinout_add_bus_pin(&parser->bus, given->name + strlen(PIN_PREFIX),
					gpio_number(given)))
			refuse_parameter(overlay, given);
		return;
	}

	if (is_pin)
		gpio_number(given);
	if (!overlay_accepts(overlay, given->name, given->value))
		notice("ignoring %s=%s, which is no number", given->name, given->value);
	overlay_set(overlay, given->name, given->value);
}

/* Opens the overlay that the first line names, or else the default. Returns its parameters. */
static char *parse_overlay_name(struct parser *parser, char *line)
{
	char *copy = format("%s", line);
	struct statement statement = config_split(copy);
	char *name = line + (statement.kind == STATEMENT_OVERLAY ? statement.name - copy : 0);
	size_t length = strcspn(name, ",:=" CONFIG_BLANKS);
	char *rest = name + length + !!name[length];

	free(copy);
	if (name == line && (name[length] == '=' || starts_with(name, PIN_PREFIX))) {
		open_overlay(parser, DEFAULT_OVERLAY);
		return line;
	}
	name[length] = '\0';
	open_overlay(parser, name);
	return rest;
}

static void parse_line(struct parser *parser, char *line)
{
	char *text = line + strspn(line, "," CONFIG_BLANKS);
	struct parameters list;

	if (!*text || *text == '#' || *text == '[')
		return;
	if (strlen(line) > CONFIG_COLUMNS && starts_with(text, "dt"))
		notice("in config.txt, that line would be cut off after %d characters",
		       CONFIG_COLUMNS);

	if (!parser->overlay.name)
		text = parse_overlay_name(parser, text);
	list = parameters_parse(text, &parser->overlay);
	if (list.count > MAX_PARAMETERS)
		misuse("the limit is %d parameters a line", MAX_PARAMETERS);
	for (size_t i = 0; i < list.count; i++)
		set_parameter(parser, &list.items[i]);
	if (list.has_wrong_separator)
		notice("config.txt takes parameters only as name=value,name=value");
	parameters_free(&list);
}

/* Returns a message about two pins on one GPIO, to be freed; or NULL. */
static char *finish(struct parser *parser, struct pinout *pinout)
{
	const struct chip *chip = overlay_chip(&parser->overlay);

	overlay_finish(&parser->overlay);
	for (size_t i = 0; chip && chip->lacks[i]; i++)
		if (overlay_is_set(&parser->overlay, chip->lacks[i]))
			notice("the %s does not support %s, so the driver would refuse the display",
			       chip->name, chip->lacks[i]);

	pinout_of(pinout, &parser->overlay);
	for (size_t i = 0; i < parser->bus.count; i++)
		pinout_add_bus_pin(pinout, parser->bus.pins[i].name, parser->bus.pins[i].gpio);
	return pinout_find_duplicate(pinout);
}

/* Takes an overlay and its parameters, as words or as lines of config.txt. */
void pinout_from_words(struct pinout *pinout, char **words, int count)
{
	struct parser parser = { };
	char *message;

	config_read(&parser.config, config_folder());
	for (int i = 0; i < count; i++)
		for (char *rest = words[i]; rest;)
			parse_line(&parser, strsep(&rest, "\r\n"));
	if (!parser.overlay.name)
		open_overlay(&parser, DEFAULT_OVERLAY);

	message = finish(&parser, pinout);
	if (message)
		misuse("%s", message);
	overlay_close(&parser.overlay);
	config_free(&parser.config);
}

/* Returns the index of the one line that loads the overlay, or any of ours; or -1. */
static int find_line(const struct config *config, const char *name)
{
	int found = -1;

	if (config->failure)
		return fail("%s", config->failure);

	for (size_t i = 0; i < config->count; i++) {
		const struct statement *statement = &config->lines[i].statement;

		if (config->lines[i].scope != (int)i || !builtin_overlay_named(statement->name) ||
		    (name && strcasecmp(name, statement->name)))
			continue;
		if (found >= 0)
			return fail("%s asks for several displays; %s", config->path,
				    name ? "give one's line instead of --config" :
					   "name one's overlay");
		found = i;
	}
	if (found < 0)
		return fail("%s does not ask for %s; 'lcdctl doctor' tells more", config->path,
			    name ?: "a display");
	return found;
}

int pinout_from_config(struct pinout *pinout, const char *name)
{
	struct parser parser = { };
	const struct config *config = &parser.config;
	char *message = NULL;
	int first;

	config_read(&parser.config, config_folder());
	first = find_line(config, name);
	if (first >= 0) {
		const struct config_line *line = &config->lines[first];

		open_overlay(&parser, line->statement.name);
		config_set_parameters(&parser.overlay, config, line);
		for (; line; line = config_next_dtparam(config, line))
			if (line->filter.matches == MATCH_UNKNOWN)
				notice("taking line %u of %s, though [%s] may not match",
				       line->number, line->file, line->filter.name);
		message = finish(&parser, pinout);
	}
	if (message)
		first = fail("%s", message);

	free(message);
	overlay_close(&parser.overlay);
	config_free(&parser.config);
	return first < 0 ? -1 : 0;
}
