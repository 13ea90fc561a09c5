// SPDX-License-Identifier: GPL-2.0
/* Values that the firmware would ignore or misread. Their ranges are the drivers' matter. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/names.h"
#include "bootconfig/overlay-result.h"
#include "bootconfig/spelling.h"
#include "doctor/values.h"
#include "wiring/pinout.h"

#define DIGITS		"0123456789"
#define HEX_DIGITS	DIGITS "abcdefABCDEF"

/* "ON", "GPIO25" and "3f" are clear enough. Returns a value to be freed, or NULL. */
static char *likely_number(const char *name, const char *value)
{
	const char *digits = value + strcspn(value, DIGITS);
	size_t count = strspn(digits, DIGITS);
	char *lower = format("%s", value);
	uint32_t number;

	for (char *letter = lower; *letter; letter++)
		*letter = tolower((unsigned char)*letter);
	if (*lower && isalpha((unsigned char)*lower) && overlay_number(lower, &number))
		return lower;
	free(lower);

	if (!strcmp(name, "addr") && *value && !value[strspn(value, HEX_DIGITS)])
		return format("0x%s", value);
	/* A unit may change the number, as in "4MHz". */
	if (!count || digits[count + strspn(digits + count, "\"'%")])
		return NULL;
	return format("%lu", strtoul(digits, NULL, 10));
}

/* The firmware reads no value as 1, and an empty one as 0. */
static bool lacks_number(const struct target *target, const char *name, const char *value)
{
	return target->type == TARGET_CELL && (!value || !*value) && !strstr(name, "active_low");
}

static bool is_octal(const char *value)
{
	return value && *value == '0' && !value[strspn(value, DIGITS)] &&
	       strtoul(value, NULL, 10) != strtoul(value, NULL, 8);
}

/* Jumpers give 0x20 to 0x27, and i2cdetect prints that without the 0x. */
static bool lacks_0x(const char *name, const char *value, uint32_t number)
{
	return !strcmp(name, "addr") && number >= 20 && number <= 27 && *value != '0';
}

/* Records whether the pins in a list are given as GPIO numbers or as header pins. */
void survey_pins(struct request *request, const struct parameters *list)
{
	uint32_t number;

	for (size_t i = 0; i < list->count; i++) {
		const char *name = guess_parameter(&request->overlay, list->items[i].name);

		if (!name || !starts_with(name, PIN_PREFIX) ||
		    !overlay_number(list->items[i].value, &number))
			continue;
		request->has_place |= header_is_meant(number);
		request->has_gpio |= header_gpio(number) < 0;
	}
}

/* Who counts one pin by its place on the header counts all of them so. */
static bool is_place(const struct boot *boot, const struct request *request, const char *name,
		     uint32_t number)
{
	if (!starts_with(name, PIN_PREFIX) || overlay_backpack(&request->overlay) >= 0 ||
	    pi_is_compute_module(&boot->config.pi))
		return false;
	return header_is_meant(number) ||
	       (request->has_place && !request->has_gpio && header_gpio(number) >= 0);
}

static struct mended mend_place(struct boot *boot, const struct config_line *line, const char *name,
				uint32_t place)
{
	struct mended mended = { .is_wrong = boot->config.pi.type >= 0 };
	enum verdict verdict = mended.is_wrong ? PROBLEM : NOTE;
	int gpio = header_gpio(place);

	say_of_line(boot->doctor, verdict, line, ": %s=%u means GPIO %u, %s", name, place, place,
		    header_is_meant(place) ? "which only a Compute Module has" :
					     "but other pins go by their places on the header");
	if (gpio < 0)
		say(boot->doctor, ADVICE, "Header pin %u is ground; see 'lcdctl wiring'.", place);
	else
		say(boot->doctor, ADVICE, "Header pin %u is GPIO %d.", place, gpio);
	if (mended.is_wrong && gpio >= 0)
		mended.value = format("%d", gpio);
	return mended;
}

/* Reports what is wrong with the value of a parameter that the overlay has. */
struct mended mend_value(struct boot *boot, const struct config_line *line,
			 const struct request *request, const char *name, const char *value)
{
	const struct overlay *overlay = &request->overlay;
	struct mended mended = { .is_wrong = true };
	struct doctor *doctor = boot->doctor;
	struct target target;
	uint32_t number;

	if (!parameter_fits(name, value)) {
		say_of_line(doctor, PROBLEM, line, ": %s is too long for any line", name);
		mended.is_dropped = true;
		return mended;
	}
	if (!overlay_target(overlay, name, &target) || target.type > TARGET_INVERTED_FLAG)
		return (struct mended){ };

	if (overlay_number(value, &number) && !is_octal(value) &&
	    is_place(boot, request, name, number))
		return mend_place(boot, line, name, number);

	if (lacks_number(&target, name, value)) {
		say_of_line(doctor, PROBLEM, line, ": %s needs a number", name);
	} else if (!overlay_number(value, &number)) {
		say_of_line(doctor, PROBLEM, line, ": %s takes %s, not '%s'", name,
			    target.type == TARGET_CELL ? "a number" : "on or off", value);
		mended.value = likely_number(name, value);
	} else if (is_octal(value)) {
		say_of_line(doctor, PROBLEM, line, ": %s=%s is %u, as a leading 0 makes it octal",
			    name, value, number);
		mended.value = format("%lu", strtoul(value, NULL, 10));
	} else if (lacks_0x(name, value, number)) {
		say_of_line(doctor, PROBLEM, line, ": %s=%s is 0x%02x, as it is decimal without 0x",
			    name, value, number);
		mended.value = format("0x%s", value);
	} else {
		if (!strcmp(name, "backlight") && number > 1)
			say_of_line(doctor, NOTE, line, ": %s=%s only means on; its pin is pin_bl",
				    name, value);
		return (struct mended){ };
	}
	mended.is_dropped = !mended.value;
	return mended;
}
