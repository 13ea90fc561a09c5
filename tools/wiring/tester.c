// SPDX-License-Identifier: GPL-2.0
/* Driving one of a display's pins at a time, and watching the others. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/macros.h"
#include "base/message.h"
#include "base/names.h"
#include "system/sysfs.h"
#include "wiring/tester.h"

/* Ten times what a 50 kOhm pull needs to charge 200 pF of wire */
#define SETTLE_US	100

static const char *const pi_labels[] = { "pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1" };

static bool is_wanted(struct gpio_chip *chip, const char *path, const char *label)
{
	if (label)
		return !strcmp(label, gpio_label(chip)) ||
		       !strcmp(last_component(label), last_component(path));

	for (size_t i = 0; i < ARRAY_SIZE(pi_labels); i++)
		if (!strcmp(pi_labels[i], gpio_label(chip)))
			return true;
	return false;
}

static int open_chip(struct tester *tester, const char *label)
{
	bool forbidden = false;
	glob_t found;
	size_t count = find_paths(&found, "/dev/gpiochip*");

	for (size_t i = 0; i < count && !tester->chip; i++) {
		struct gpio_chip *chip = gpio_open(found.gl_pathv[i]);

		if (!chip)
			forbidden |= errno == EACCES;
		else if (is_wanted(chip, found.gl_pathv[i], label))
			tester->chip = chip;
		else
			gpio_close(chip);
	}
	globfree(&found);

	if (tester->chip)
		return 0;
	if (forbidden)
		return fail("no permission to use GPIO; join the group gpio, or use sudo");
	if (label)
		return fail("no GPIO chip is called '%s'", label);
	return fail("found no Raspberry Pi GPIO chip; name another with --chip");
}

/* Finds the chip and makes sure that every pin is free. It touches none. */
int tester_open(struct tester *tester, const char *label)
{
	if (open_chip(tester, label))
		return -1;

	for (size_t i = 0; i < tester->pinout.count; i++) {
		const struct pin *pin = &tester->pinout.pins[i];
		char *holder;

		if ((unsigned int)pin->gpio >= gpio_count(tester->chip))
			return fail("%s has no GPIO %d for %s", gpio_label(tester->chip),
				    pin->gpio, pin->name);

		holder = gpio_holder(tester->chip, pin->gpio);
		if (holder) {
			fail("GPIO %d (%s) is held by '%s'; unload that driver or overlay first",
			     pin->gpio, pin->name, holder);
			free(holder);
			return -1;
		}
	}
	return 0;
}

static int pin_failed(const struct tester *tester, size_t index)
{
	const struct pin *pin = &tester->pinout.pins[index];

	return fail("GPIO %d (%s): %s", pin->gpio, pin->name, strerror(errno));
}

static int set_mode(struct tester *tester, size_t index, enum gpio_mode mode)
{
	return gpio_set_mode(tester->lines[index], mode) ? pin_failed(tester, index) : 0;
}

static int pull(struct tester *tester, size_t index, bool high)
{
	return set_mode(tester, index, high ? GPIO_PULL_UP : GPIO_PULL_DOWN);
}

/* Makes a pin an input that is pulled to its idle level. */
int tester_idle(struct tester *tester, size_t index)
{
	return pull(tester, index, tester->pinout.pins[index].idles_high);
}

int tester_claim(struct tester *tester)
{
	for (size_t i = 0; i < tester->pinout.count; i++) {
		tester->lines[i] = gpio_claim(tester->chip, tester->pinout.pins[i].gpio);
		if (!tester->lines[i])
			return pin_failed(tester, i);
		if (tester_idle(tester, i))
			return -1;
	}
	return 0;
}

/* A Pi's output keeps its level when released, so each becomes an input first. */
void tester_close(struct tester *tester)
{
	for (size_t i = 0; i < tester->pinout.count; i++) {
		if (!tester->lines[i])
			continue;
		tester_idle(tester, i);
		gpio_release(tester->lines[i]);
	}
	if (tester->chip)
		gpio_close(tester->chip);
}

/*
 * Drives one pin, and pulls the others the opposite way. A read would put the
 * display's voltage on the data lines, so the enable pin stays pulled to
 * idle. The read pin, which the display itself pulls up, is driven to idle.
 */
static int drive(struct tester *tester, size_t index, bool high)
{
	for (size_t i = 0; i < tester->pinout.count; i++) {
		const struct pin *pin = &tester->pinout.pins[i];
		int ret;

		if (i == index)
			continue;
		if (pin->role == PIN_READ)
			ret = set_mode(tester, i, pin->idles_high ? GPIO_HIGH : GPIO_LOW);
		else
			ret = pull(tester, i, pin->role == PIN_ENABLE ? pin->idles_high : !high);
		if (ret)
			return ret;
	}
	if (set_mode(tester, index, high ? GPIO_HIGH : GPIO_LOW))
		return -1;

	usleep(SETTLE_US);
	return 0;
}

/* Leaves a pin driven, and returns the set of pins that have its level; or -1. */
int tester_drive(struct tester *tester, size_t index, bool high)
{
	int same = 0;

	if (drive(tester, index, high))
		return -1;

	for (size_t i = 0; i < tester->pinout.count; i++) {
		int level = gpio_read(tester->lines[i]);

		if (level < 0)
			return pin_failed(tester, i);
		if (level == high)
			same |= 1 << i;
	}
	return same;
}
