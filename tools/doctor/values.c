// SPDX-License-Identifier: GPL-2.0
/* Values that the firmware would ignore or misread. The drivers check their ranges. */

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

/* Corrects values such as "ON", "GPIO25" and "3f". Returns a value to be freed, or NULL. */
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
static bool lacks_hex_prefix(const char *name, const char *value, uint32_t number)
{
	return !strcmp(name, "addr") && number >= 20 && number <= 27 && *value != '0';
}

/* Records whether the pins in a list are given as GPIO numbers or as header pins. */
void detect_pin_numbering(struct display_request *request, const struct parameters *list)
{
	uint32_t number;

	for (size_t i = 0; i < list->count; i++) {
		const char *name = guess_parameter(&request->overlay, list->items[i].name);

		if (!name || !starts_with(name, PIN_PREFIX) ||
		    !overlay_number(list->items[i].value, &number))
			continue;
		request->uses_header_pins |= is_header_pin_only(number);
		request->uses_gpio_numbers |= header_gpio(number) < 0;
	}
}

/* If one number is clearly a header pin, the others probably are too. */
static bool is_header_pin(const struct boot_config *boot, const struct display_request *request,
			  const char *name, uint32_t number)
{
	if (!starts_with(name, PIN_PREFIX) || overlay_backpack(&request->overlay) >= 0 ||
	    pi_is_compute_module(&boot->config.pi))
		return false;
	return is_header_pin_only(number) ||
	       (request->uses_header_pins && !request->uses_gpio_numbers &&
		header_gpio(number) >= 0);
}

static struct correction correct_header_pin(struct boot_config *boot,
					    const struct config_line *line, const char *name,
					    uint32_t pin)
{
	struct correction correction = { .is_wrong = boot->config.pi.type >= 0 };
	enum severity severity = correction.is_wrong ? PROBLEM : NOTE;
	int gpio = header_gpio(pin);

	say_at_line(boot->doctor, severity, line, ": %s=%u means GPIO %u, %s", name, pin, pin,
		    is_header_pin_only(pin) ? "which only a Compute Module has" :
					      "but the other numbers are header pins");
	if (gpio < 0)
		say(boot->doctor, ADVICE, "Header pin %u is ground; see 'lcdctl wiring'.", pin);
	else
		say(boot->doctor, ADVICE, "Header pin %u is GPIO %d.", pin, gpio);
	if (correction.is_wrong && gpio >= 0)
		correction.value = format("%d", gpio);
	return correction;
}

/* Reports what is wrong with the value of a parameter that the overlay has. */
struct correction check_value(struct boot_config *boot, const struct config_line *line,
			      const struct display_request *request, const char *name,
			      const char *value)
{
	const struct overlay *overlay = &request->overlay;
	struct correction correction = { .is_wrong = true };
	struct doctor *doctor = boot->doctor;
	struct target target;
	uint32_t number;

	if (!parameter_fits(name, value)) {
		say_at_line(doctor, PROBLEM, line, ": %s is too long for any line", name);
		correction.is_dropped = true;
		return correction;
	}
	if (!overlay_target(overlay, name, &target) || target.type > TARGET_INVERTED_FLAG)
		return (struct correction){ };

	if (overlay_number(value, &number) && !is_octal(value) &&
	    is_header_pin(boot, request, name, number))
		return correct_header_pin(boot, line, name, number);

	if (lacks_number(&target, name, value)) {
		say_at_line(doctor, PROBLEM, line, ": %s needs a number", name);
	} else if (!overlay_number(value, &number)) {
		say_at_line(doctor, PROBLEM, line, ": %s takes %s, not '%s'", name,
			    target.type == TARGET_CELL ? "a number" : "on or off", value);
		correction.value = likely_number(name, value);
	} else if (is_octal(value)) {
		say_at_line(doctor, PROBLEM, line, ": %s=%s is %u, as a leading 0 makes it octal",
			    name, value, number);
		correction.value = format("%lu", strtoul(value, NULL, 10));
	} else if (lacks_hex_prefix(name, value, number)) {
		say_at_line(doctor, PROBLEM, line, ": %s=%s is 0x%02x, as it is decimal without 0x",
			    name, value, number);
		correction.value = format("0x%s", value);
	} else {
		if (!strcmp(name, "backlight") && number > 1)
			say_at_line(doctor, NOTE, line, ": %s=%s only means on; its pin is pin_bl",
				    name, value);
		return (struct correction){ };
	}
	correction.is_dropped = !correction.value;
	return correction;
}
