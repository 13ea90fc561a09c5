// SPDX-License-Identifier: GPL-2.0
/* Checks that the GPIO lines and chip selects of a display exist and are free. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "base/macros.h"
#include "base/memory.h"
#include "base/names.h"
#include "bootconfig/chips.h"
#include "doctor/checks.h"
#include "system/sysfs.h"
#include "wiring/gpio.h"

#define MAX_NODE_PINS	32
#define CHIP_CELLS	80
#define CHIP_COLUMNS	132

static bool is_same(const struct tree_pin *a, const struct tree_pin *b)
{
	return a->controller == b->controller && a->line == b->line;
}

/* Newer kernels may hold a line under this name, if the tree gives it twice. */
#define SHARED_HOLDER	"shared"

static bool names_pin(struct doctor *doctor, const char *node, const struct tree_pin *pin)
{
	struct tree_pin pins[MAX_NODE_PINS];
	size_t count = node_pins(&doctor->tree, node, pins, ARRAY_SIZE(pins));

	while (count--)
		if (is_same(&pins[count], pin))
			return true;
	return false;
}

/*
 * A line's holder is often a bare word such as "reset", so look for the
 * working device whose node names the line.
 */
static void name_holder(struct doctor *doctor, const struct tree_pin *pin)
{
	for (size_t i = 0; i < doctor->tree.device_count; i++) {
		const struct tree_device *device = &doctor->tree.devices[i];
		char *driver = resolve(device->folder, "driver");

		if (driver && names_pin(doctor, device->node, pin))
			say(doctor, ADVICE, "The driver %s uses it for %s.",
			    last_component(driver), last_component(device->folder));
		free(driver);
	}
}

/* Reports the other devices whose nodes name a line, and returns whether there are any. */
static bool report_other_devices(struct doctor *doctor, const char *node,
				 const struct tree_pin *pin)
{
	bool found = false;

	for (size_t i = 0; i < doctor->tree.device_count; i++) {
		const struct tree_device *device = &doctor->tree.devices[i];

		if (!strcmp(device->node, node) || !names_pin(doctor, device->node, pin))
			continue;
		say(doctor, PROBLEM, "GPIO %u (%s) is also given to %s", pin->line, pin->property,
		    last_component(device->folder));
		found = true;
	}
	return found;
}

static void check_line(struct doctor *doctor, struct gpio_chip *chip, const char *node,
		       const struct tree_pin *pin)
{
	bool taken = true;
	char *holder;

	if (pin->line >= gpio_count(chip)) {
		say(doctor, PROBLEM, "%s has no GPIO %u (%s)", gpio_label(chip), pin->line,
		    pin->property);
		return;
	}

	holder = gpio_holder(chip, pin->line);
	if (!holder)
		return;

	if (strcmp(holder, SHARED_HOLDER)) {
		say(doctor, PROBLEM, "GPIO %u (%s) is held by '%s'", pin->line, pin->property,
		    holder);
		name_holder(doctor, pin);
	} else {
		taken = report_other_devices(doctor, node, pin);
	}

	if (taken)
		say(doctor, ADVICE,
		    "Free it, or move the wire and name the new pin in the overlay's line.");
	free(holder);
}

static struct gpio_chip *open_controller(struct doctor *doctor, const char *node)
{
	const char *device = node_device(&doctor->tree, node, "gpio");
	struct gpio_chip *chip;
	char *path;

	if (!device) {
		/* check_backpack() has more to say about one on I2C. */
		if (!node_device(&doctor->tree, node, "i2c"))
			say(doctor, PROBLEM, "its GPIO chip, %s, is not working",
			    last_component(node));
		return NULL;
	}

	path = format("/dev/%s", last_component(device));
	chip = gpio_open(path);
	if (!chip)
		say(doctor, NOTE, "cannot see who holds its pins: %s: %s", path, strerror(errno));
	free(path);
	return chip;
}

static void report_repeated_pin(struct doctor *doctor, const struct tree_pin *a,
				const struct tree_pin *b)
{
	if (strcmp(a->property, b->property))
		say(doctor, PROBLEM, "GPIO %u is given twice, in %s and %s", a->line, a->property,
		    b->property);
	else
		say(doctor, PROBLEM, "GPIO %u is given twice in %s", a->line, a->property);
}

/* Explains a display that is too large for one chip, but has no line to select a second. */
static void check_second_chip(struct doctor *doctor, const char *node, const struct tree_pin *pins,
			      size_t count)
{
	uint64_t cells = (uint64_t)node_cell(node, "display-width-chars") *
			 node_cell(node, "display-height-chars");
	uint32_t columns = node_cell(node, "sunplus,width");
	size_t lines = exists(node, SLAVE_SELECT) + exists(node, "reg");

	for (size_t i = 0; i < count; i++)
		lines += !strcmp(pins[i].property, cells ? "enable-gpios" : "cs-gpios");
	if (lines != 1)
		return;

	if (cells > CHIP_CELLS && cells <= 2 * CHIP_CELLS &&
	    node_cell(node, "display-height-chars") == 4)
		say(doctor, ADVICE,
		    "A display of that size has two chips: give the second E as pin_en2.");
	else if (columns > CHIP_COLUMNS && columns <= 2 * CHIP_COLUMNS &&
		 !chip_lacks(chip_of_node(node), "cs2"))
		say(doctor, ADVICE,
		    "A panel of that width has two chips: give the slave's select as %s.",
		    exists(node, "reg") ? "cs2" : "pin_cs2");
}

/* The slave of an SPI panel has no node, so nothing keeps another from its chip select. */
void check_slave_select(struct doctor *doctor, const char *node)
{
	uint32_t select = node_cell(node, SLAVE_SELECT);
	glob_t found;
	size_t count;

	if (!exists(node, SLAVE_SELECT))
		return;

	count = find_paths(&found, "%.*s*/reg", (int)(last_component(node) - node), node);
	for (size_t i = 0; i < count; i++) {
		char *other = found.gl_pathv[i];

		*strrchr(other, '/') = '\0';
		if (node_cell(other, "reg") != select || !node_is_enabled(other))
			continue;
		say(doctor, PROBLEM, "chip select %u, the slave's, is also that of %s", select,
		    last_component(other));
		say(doctor, ADVICE, "Give cs2 a chip select that exists and is not in use.");
	}
	globfree(&found);
}

void check_pins(struct doctor *doctor, const char *node)
{
	struct tree_pin pins[MAX_NODE_PINS];
	size_t count = node_pins(&doctor->tree, node, pins, ARRAY_SIZE(pins));
	struct gpio_chip *chip = NULL;

	check_second_chip(doctor, node, pins, count);
	for (size_t i = 0; i < count; i++) {
		for (size_t earlier = 0; earlier < i; earlier++)
			if (is_same(&pins[earlier], &pins[i]))
				report_repeated_pin(doctor, &pins[earlier], &pins[i]);

		if (!i || pins[i].controller != pins[i - 1].controller) {
			if (chip)
				gpio_close(chip);
			chip = open_controller(doctor, pins[i].controller);
		}
		if (chip)
			check_line(doctor, chip, node, &pins[i]);
	}
	if (chip)
		gpio_close(chip);
}
