// SPDX-License-Identifier: GPL-2.0
/* The overlays' pins, and the words that move them. A mistake exits. */

#include <stdlib.h>
#include <string.h>

#include "cli.h"
#include "message.h"
#include "pinout.h"

#define UNWIRED		-1
#define MAX_GPIO	511

#define PLAIN(label, line)	{ label, line, false, PIN_PLAIN }
#define INVERTED(label, line)	{ label, line, true, PIN_PLAIN }
#define LOW_NIBBLE		PLAIN("d0", 17), PLAIN("d1", 27), PLAIN("d2", 22), PLAIN("d3", 5)
#define HIGH_NIBBLE		PLAIN("d4", 6), PLAIN("d5", 13), PLAIN("d6", 19), PLAIN("d7", 26)
#define ENABLE_RW		{ "en", 21, false, PIN_GATE }, { "rw", UNWIRED, false, PIN_READ }
#define GRAPHIC			PLAIN("a0", 24), INVERTED("reset", 25), PLAIN("bl", UNWIRED)

/*
 * The SPI pins are left out unless named: once used as GPIO lines, they stay
 * cut off from the SPI controller until the next boot.
 */
static const struct overlay {
	const char *name;
	struct pin pins[MAX_PINS];
} overlays[] = {
	{ "splc780d", { HIGH_NIBBLE, PLAIN("rs", 20), ENABLE_RW, PLAIN("bl", UNWIRED) } },
	{ "splc780d-8bit", { LOW_NIBBLE, HIGH_NIBBLE, PLAIN("rs", 20), ENABLE_RW,
			     PLAIN("bl", UNWIRED) } },
	{ "splc501c-spi", { PLAIN("scl", UNWIRED), PLAIN("si", UNWIRED), INVERTED("cs", UNWIRED),
			    GRAPHIC } },
	{ "splc501c-8080", { LOW_NIBBLE, HIGH_NIBBLE, { "cs", 23, true, PIN_GATE },
			     INVERTED("wr", 21), { "rd", UNWIRED, true, PIN_READ }, GRAPHIC } },
	{ "splc501c-6800", { LOW_NIBBLE, HIGH_NIBBLE, INVERTED("cs", 23), ENABLE_RW, GRAPHIC } },
};

/* Returns the place of a GPIO line on the Pi's 40-pin header, or 0. */
unsigned int header_pin(unsigned int gpio)
{
	static const unsigned char places[] = {
		27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
		8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
	};

	return gpio < ARRAY_SIZE(places) ? places[gpio] : 0;
}

static struct overlay find_overlay(const char *word)
{
	const char *names[ARRAY_SIZE(overlays) + 1] = { };

	if (!strcmp(word, "splc780d-i2c"))
		misuse("splc780d-i2c uses no GPIO pins; look for the backpack with 'i2cdetect -y 1'");

	for (size_t i = 0; i < ARRAY_SIZE(overlays); i++)
		names[i] = overlays[i].name;
	return overlays[cli_choice("the overlay", word, names)];
}

static void move_pin(struct overlay *overlay, char *word)
{
	const char *name = strsep(&word, "=");

	for (struct pin *pin = overlay->pins; pin->name; pin++) {
		if (!strcmp(pin->name, name + strlen("pin_"))) {
			pin->gpio = cli_number(name, word ?: "", 0, MAX_GPIO);
			return;
		}
	}
	misuse("%s has no %s", overlay->name, name);
}

static void take_word(struct overlay *overlay, char *word, bool first)
{
	if (starts_with(word, "dtparam="))
		word += strlen("dtparam=");

	if (starts_with(word, "pin_"))
		move_pin(overlay, word);
	else if (first && starts_with(word, "dtoverlay="))
		*overlay = find_overlay(word + strlen("dtoverlay="));
	else if (first && !strchr(word, '='))
		*overlay = find_overlay(word);
	else if (strstr(word, "splc"))
		misuse("name one overlay, before its parameters");
	else
		notice("ignoring '%s', which names no pin", word);
}

/* Takes an overlay and its parameters, as words or as config.txt has them. */
void pinout_parse(struct pinout *pinout, char **words, int count)
{
	struct overlay overlay = overlays[0];
	bool first = true;

	for (int i = 0; i < count; i++) {
		char *rest = words[i];
		char *word;

		while ((word = strsep(&rest, ", \t\r\n"))) {
			if (!*word)
				continue;
			take_word(&overlay, word, first);
			first = false;
		}
	}

	pinout->count = 0;
	for (const struct pin *pin = overlay.pins; pin->name; pin++) {
		if (pin->gpio == UNWIRED)
			continue;
		for (size_t i = 0; i < pinout->count; i++)
			if (pinout->pins[i].gpio == pin->gpio)
				misuse("pin_%s and pin_%s are both GPIO %d", pinout->pins[i].name,
				       pin->name, pin->gpio);
		pinout->pins[pinout->count++] = *pin;
	}
}
