// SPDX-License-Identifier: GPL-2.0
/* Reports other users of a display's pins and wrong PWM channels, with a line that avoids them. */

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "bootconfig/overlay-config.h"
#include "doctor/advice.h"
#include "doctor/conflicts.h"
#include "doctor/pin-users.h"
#include "wiring/pwm-pins.h"

/*
 * Where to move a wire, best first: the pins that add-on boards use least, then
 * those of the PWM, of SPI0 and of sound cards. I2C, the UART and the HAT's
 * EEPROM always keep theirs.
 */
static const unsigned char spare_gpios[] = {
	25, 24, 23, 17, 27, 26, 16, 22, 5, 6, 4, 13, 12, 7, 8, 9, 10, 11, 21, 20, 19, 18,
};

struct check {
	struct doctor *doctor;
	const struct config *config;
	struct pin_users users;
	size_t other_count;		/* the users after these are displays */
	uint64_t taken;			/* GPIOs that are in use, or have been suggested */
	uint64_t channels;		/* PWM channels, likewise */

	const struct connections *display;
	struct parameters changes;	/* to its parameters */
};

static bool is_certain(const struct config_line *line)
{
	return !line || line->filter.matches == MATCH_YES;
}

static enum severity severity_of(const struct check *check, const struct config_line *other)
{
	return is_certain(check->display->line) && is_certain(other) ? PROBLEM : NOTE;
}

static uint64_t gpios_of(const struct connections *display)
{
	uint64_t gpios = 0;

	for (size_t i = 0; i < display->gpio_count; i++)
		gpios |= gpio_bit(display->gpios[i].number);
	return gpios;
}

static void change(struct check *check, const char *parameter, unsigned int number)
{
	char *value = format("%u", number);

	parameters_add(&check->changes, parameter, value);
	free(value);
}

/* Returns "GPIO 20 (pin_rs), GPIO 21 (pin_en)", to be freed. role names any other GPIO. */
static char *list_gpios(const struct connections *display, uint64_t gpios, const char *role)
{
	char *list = NULL;

	for (unsigned int gpio = 0; gpio < GPIO_SET_SIZE; gpio++) {
		const char *name = role;
		char *before = list;

		if (!(gpios & gpio_bit(gpio)))
			continue;
		for (size_t i = 0; i < display->gpio_count; i++)
			if (display->gpios[i].number == gpio)
				name = display->gpios[i].parameter;
		list = format("%s%sGPIO %u (%s)", before ?: "", before ? ", " : "", gpio, name);
		free(before);
	}
	return list;
}

/*
 * Names the users of some GPIOs, and returns those that have one. For the pins
 * of a bus or the PWM, owner is that controller. A display on one of its pins
 * is then left out, since it is reported when its own turn comes.
 */
static uint64_t report_users(struct check *check, uint64_t gpios, const struct pin_user *owner,
			     const char *role)
{
	uint64_t shared = 0;

	for (size_t i = 0; i < (owner ? check->other_count : check->users.count); i++) {
		const struct pin_user *user = &check->users.items[i];
		char *list, *name;

		if (user == owner || !(user->gpios & gpios))
			continue;
		list = list_gpios(check->display, user->gpios & gpios, role);
		name = pin_user_name(user, &check->doctor->tree);
		say(check->doctor, severity_of(check, user->line), "%s shares %s with %s",
		    check->display->name, list, name);
		if (user->line && user->line->statement.kind == STATEMENT_OTHER)
			say(check->doctor, ADVICE,
			    "If that line is meant for the display, delete it and keep that pin.");
		shared |= user->gpios & gpios;
		free(name);
		free(list);
	}
	return shared;
}

static void check_bus(struct check *check)
{
	const struct pin_user *bus = pin_user_of_node(&check->users, check->display->bus);

	if (bus && report_users(check, bus->gpios, bus, "its bus"))
		say(check->doctor, ADVICE,
		    "A bus has fixed pins: move the other user, or put the display on another bus.");
}

static void advise_moving(struct check *check, const char *parameter, unsigned int gpio)
{
	check->taken |= gpio_bit(gpio);
	say(check->doctor, ADVICE, "Move the wire of %s to GPIO %u, header pin %u.", parameter,
	    gpio, header_pin(gpio));
}

static void check_gpios(struct check *check)
{
	const struct connections *display = check->display;
	uint64_t shared = report_users(check, gpios_of(display), NULL, NULL);
	unsigned char spare[ARRAY_SIZE(spare_gpios)];
	size_t count = 0, needed = 0;

	for (size_t i = 0; i < ARRAY_SIZE(spare_gpios); i++)
		if (!(check->taken & gpio_bit(spare_gpios[i])))
			spare[count++] = spare_gpios[i];
	for (size_t i = 0; i < display->gpio_count; i++)
		needed += !!(shared & gpio_bit(display->gpios[i].number));
	if (needed > count) {
		say(check->doctor, ADVICE,
		    "Too few GPIOs are free to avoid that. A display on I2C or SPI needs fewer.");
		return;
	}

	for (size_t i = 0, next = 0; i < display->gpio_count; i++) {
		if (!(shared & gpio_bit(display->gpios[i].number)))
			continue;
		advise_moving(check, display->gpios[i].parameter, spare[next]);
		change(check, display->gpios[i].parameter, spare[next++]);
	}
}

static void advise_pwm_pin(struct check *check, const struct pwm_pin *pin)
{
	const struct config *config = check->config;
	char *text = format("dtoverlay=pwm,pin=%u,func=%u", pin->gpio, pin->function);
	const struct config_line *line = config->lines;

	while (line < config_end(config) &&
	       !(config_loads_overlay(line) && !strcmp(line->statement.name, "pwm")))
		line++;

	if (line < config_end(config)) {
		advise_change(check->doctor, line);
		advise_line(check->doctor, text);
	} else {
		say(check->doctor, ADVICE, "Give the PWM's overlay pin %u with function %u.",
		    pin->gpio, pin->function);
	}
	free(text);
}

/* Returns a PWM pin among some GPIOs: of the given channel, or else of an unused one; or NULL. */
static const struct pwm_pin *find_pwm_pin(const struct check *check, uint64_t gpios,
					  uint32_t channel)
{
	const struct pwm_pin *pins = pwm_pins(&check->config->pi), *found = NULL;

	for (const struct pwm_pin *pin = pins; pin < pins + PWM_PINS; pin++) {
		if (!(gpios & gpio_bit(pin->gpio)))
			continue;
		if (pin->channel == channel)
			return pin;
		if (!found && !(check->channels & gpio_bit(pin->channel)))
			found = pin;
	}
	return found;
}

/* Returns the pin that the channel is to have. */
static const struct pwm_pin *check_pwm_pin(struct check *check, const struct pin_user *pwm,
					   const struct connection *use, const struct pwm_pin *pin)
{
	unsigned int function = pwm->functions[pin->gpio];
	const struct pwm_pin *other;

	if (report_users(check, gpio_bit(pin->gpio), pwm, use->parameter)) {
		other = find_pwm_pin(check, ~check->taken, use->number);
		if (!other) {
			say(check->doctor, ADVICE, "No other pin of the PWM is free.");
			return pin;
		}
		advise_moving(check, use->parameter, other->gpio);
		advise_pwm_pin(check, other);
		return other;
	}

	if (function && function != pin->function) {
		say(check->doctor, severity_of(check, NULL),
		    "GPIO %u carries the PWM only with func=%u, and has func=%u", pin->gpio,
		    pin->function, function);
		advise_pwm_pin(check, pin);
	}
	return pin;
}

static void check_pwm_channel(struct check *check, const struct connection *use)
{
	const char *node = tree_labelled(&check->doctor->tree, "pwm");
	const struct pin_user *pwm = pin_user_of_node(&check->users, node);
	const struct pwm_pin *pin;

	/* A Compute Module has further PWM pins, beyond those of the header. */
	if (!pwm || pwm->gpios >> HEADER_GPIOS ||
	    pi_matches(&check->config->pi, "pi5") == MATCH_UNKNOWN)
		return;

	pin = find_pwm_pin(check, pwm->gpios, use->number);
	if (!pin) {
		say(check->doctor, severity_of(check, NULL),
		    "%s has %s=%u, but that channel of the PWM has no pin", check->display->name,
		    use->parameter, use->number);
		say(check->doctor, ADVICE,
		    "For channels 0 and 1, load pwm-2chan,pin=12,func=4,pin2=13,func2=4 instead.");
		return;
	}

	if (pin->channel != use->number)
		say(check->doctor, severity_of(check, NULL),
		    "%s has %s=%u, but the PWM is on GPIO %u, which is channel %u on this Pi",
		    check->display->name, use->parameter, use->number, pin->gpio, pin->channel);
	pin = check_pwm_pin(check, pwm, use, pin);
	check->channels |= gpio_bit(pin->channel);
	if (pin->channel != use->number)
		change(check, use->parameter, pin->channel);
}

static void check_audio(struct check *check)
{
	const struct config_line *line = config_turns_on(check->config, "audio");

	if (!line || pi_matches(&check->config->pi, "pi5") != MATCH_NO)
		return;
	say_at_line(check->doctor, NOTE, line,
		    "turns the analogue audio on, which uses or disturbs both PWM channels");
	say(check->doctor, ADVICE, "If %s flickers or the sound fails, set dtparam=audio=off.",
	    check->display->name);
}

static void check_display(struct check *check)
{
	const struct connections *display = check->display;

	check_bus(check);
	for (size_t i = 0; i < display->pwm_count; i++)
		check_pwm_channel(check, &display->pwms[i]);
	check_gpios(check);

	if (check->changes.count && display->line) {
		advise_setting(check->doctor, check->config, display->line, display->overlay,
			       &check->changes);
	} else if (check->changes.count) {
		say(check->doctor, ADVICE, "Give its overlay these parameters:");
		advise_lines(check->doctor, NULL, &check->changes);
	}
	parameters_free(&check->changes);

	if (display->pwm_count)
		check_audio(check);
}

void check_conflicts(struct doctor *doctor, const struct config *config,
		     const struct connections *displays, size_t count, size_t first)
{
	struct check check = { .doctor = doctor, .config = config };

	if (!count)
		return;

	pin_users_find(&check.users, &doctor->tree, config);
	check.other_count = check.users.count;
	for (size_t i = 0; i < check.users.count; i++)
		check.taken |= check.users.items[i].gpios;
	for (size_t i = 0; i < count; i++) {
		check.taken |= gpios_of(&displays[i]);
		for (size_t j = 0; j < displays[i].pwm_count; j++)
			check.channels |= gpio_bit(displays[i].pwms[j].number);
	}

	/* Of two displays on one pin, the later moves. */
	for (size_t i = 0; i < count; i++) {
		struct pin_user user = { .node = displays[i].node, .line = displays[i].line };

		check.display = &displays[i];
		if (i >= first)
			check_display(&check);

		/* Lines under filters that cannot be evaluated may exclude each other. */
		if (is_certain(user.line))
			user.gpios = gpios_of(&displays[i]);
		pin_users_add(&check.users, &user);
	}
	free(check.users.items);
}
