// SPDX-License-Identifier: GPL-2.0
/* Checks each display in the tree: its module, its device, and then access to it. */

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/names.h"
#include "bootconfig/chips.h"
#include "doctor/checks.h"
#include "system/sysfs.h"

/* Whether a node that has no device sits under an SPI controller that has one */
static bool lacks_spi_device(const struct tree *tree, const char *node)
{
	const char *parent = node_at(tree, node, "..");

	return parent && starts_with(last_component(parent), "spi") &&
	       node_device(tree, parent, "platform") && node_is_enabled(node);
}

static void check_device(struct doctor *doctor, enum display_kind kind, const char *node,
			 const char *device)
{
	struct display display;

	if (kind == DISPLAY_GRAPHIC)
		say(doctor, OK, "%s is set up for the chip %s", last_component(device ?: node),
		    chip_of_node(node)->name);

	if (!device) {
		say(doctor, PROBLEM, "%s is in the device tree, but its SPI bus has no such device",
		    last_component(node));
		say(doctor, ADVICE, "Give it a chip select that exists and is not in use.");
	} else if (exists(device, "driver") && !display_load(&display, kind, device)) {
		check_running(doctor, &display);
		check_backpack(doctor, node, true);
	} else {
		check_unbound(doctor, display_driver(kind), node, device);
		check_backpack(doctor, node, false);
	}
	check_routing(doctor, node);
	check_slave_select(doctor, node);
}

/* Returns how many displays of a kind the tree describes. */
unsigned int check_displays(struct doctor *doctor, enum display_kind kind, const char *name)
{
	const struct tree *tree = &doctor->tree;
	unsigned int count = 0;
	bool loaded = false;

	for (size_t i = 0; i < tree->node_count; i++) {
		const char *node = tree->nodes[i];
		const struct chip *chip = chip_of_node(node);
		const char *device = node_device(tree, node, "platform") ?:
				     node_device(tree, node, "spi");

		if (!chip || strcmp(chip->driver, display_driver(kind)) ||
		    (!device && !lacks_spi_device(tree, node)) ||
		    !display_is_named(kind, last_component(device ?: node), name))
			continue;

		doctor->nodes = resize(doctor->nodes, doctor->node_count + 1, sizeof(node));
		doctor->nodes[doctor->node_count++] = node;
		if (!count++)
			loaded = check_module(doctor, display_driver(kind), true);
		if (loaded || !device)
			check_device(doctor, kind, node, device);
	}
	return count;
}

void check_without_overlay(struct doctor *doctor, const char *name)
{
	for (enum display_kind kind = 0; kind < DISPLAY_ANY; kind++)
		if (display_is_named(kind, "", name))
			check_module(doctor, display_driver(kind), false);

	if (name)
		say(doctor, PROBLEM, "no overlay is loaded for a display named '%s'", name);
	else
		say(doctor, PROBLEM, "no overlay is loaded: the device tree has no display");
}
