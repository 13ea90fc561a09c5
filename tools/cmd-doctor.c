// SPDX-License-Identifier: GPL-2.0
/* lcdctl doctor: follows each display from the tree to the user, in that order. */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "cli.h"
#include "doctor.h"
#include "file.h"
#include "message.h"

static const char help[] =
	"Usage: lcdctl doctor\n"
	"Explain a blank display. It changes nothing, and fails if it finds a problem.\n"
	"Run it as yourself to check your permissions, and with sudo to let it read the\n"
	"kernel's log and see every process.\n"
	"\n"
	"Examples:\n"
	"  lcdctl doctor\n"
	"  sudo lcdctl -d splc780d doctor\n";

static const char character_hardware[] =
	"  - The contrast knob of a character display: turn it from end to end. Over\n"
	"    most of its range the glass is blank, and with V0 unconnected always.\n"
	"  - R/W must go to ground, unless a pin or an I2C backpack drives it.\n";

static const char graphic_hardware[] =
	"  - A graphic display needs its booster capacitors, its P/S and C86 pins set\n"
	"    for the bus, and enough contrast: try 'lcdctl test contrast'.\n";

static const char common_hardware[] =
	"  - 3.3 V against 5 V: a 5 V module stays blank on a 3.3 V supply, and on 5 V\n"
	"    it may not take the Pi's 3.3 V as high. Never let 5 V reach a GPIO pin.\n"
	"  - Loose or swapped wires: see 'lcdctl test' and 'lcdctl wiring --help'.\n";

void say(struct doctor *doctor, enum verdict verdict, const char *fmt, ...)
{
	static const char *const labels[] = {
		[FINE] = "ok", [NOTE] = "note", [PROBLEM] = "PROBLEM", [ADVICE] = "",
	};
	char line[1024];
	va_list args;

	va_start(args, fmt);
	vsnprintf(line, sizeof(line), fmt, args);
	va_end(args);

	make_printable(line);
	printf("%-9s%s\n", labels[verdict], line);
	doctor->problems += verdict == PROBLEM;
}

/* Whether a node that has no device sits under an SPI controller that has one */
static bool is_stranded(const struct tree *tree, const char *node)
{
	char *parent = resolve(node, "..");
	bool stranded = parent && starts_with(last_component(parent), "spi") &&
			node_device(tree, parent, "platform") && node_is_enabled(node);

	free(parent);
	return stranded;
}

static void check_device(struct doctor *doctor, enum display_kind kind, const char *node,
			 const char *device)
{
	struct display display;

	if (!device) {
		say(doctor, PROBLEM, "%s is in the device tree, but its SPI bus has no such device",
		    last_component(node));
		say(doctor, ADVICE, "Give it a chip select that exists and is not in use.");
	} else if (exists(device, "driver") && !display_load(&display, kind, device)) {
		check_running(doctor, &display);
	} else {
		check_unbound(doctor, display_driver(kind), node, device);
	}
}

/* Returns how many displays of a kind the tree describes. */
static unsigned int check_kind(struct doctor *doctor, enum display_kind kind, const char *name)
{
	char *compatible = format("sunplus,%s", display_driver(kind));
	const struct tree *tree = &doctor->tree;
	unsigned int count = 0;
	bool loaded = false;

	for (size_t i = 0; i < tree->node_count; i++) {
		const char *node = tree->nodes[i];
		const char *device = node_device(tree, node, "platform") ?:
				     node_device(tree, node, "spi");

		if (!node_is_compatible(node, compatible) ||
		    (!device && !is_stranded(tree, node)) ||
		    !display_is_named(kind, last_component(device ?: node), name))
			continue;

		if (!count++)
			loaded = check_module(doctor, display_driver(kind), true);
		if (loaded || !device)
			check_device(doctor, kind, node, device);
	}
	free(compatible);
	return count;
}

static void check_without_overlay(struct doctor *doctor, const char *name)
{
	for (enum display_kind kind = 0; kind < DISPLAY_ANY; kind++)
		if (display_is_named(kind, "", name))
			check_module(doctor, display_driver(kind), false);

	if (name)
		say(doctor, PROBLEM, "no overlay is loaded for a display named '%s'", name);
	else
		say(doctor, PROBLEM, "no overlay is loaded: the device tree has no display");
}

static int run(struct cli *cli)
{
	unsigned int characters, graphics;
	struct doctor doctor = { };

	cli_next(cli, NULL);
	cli_operands(cli, 0, 0);

	tree_load(&doctor.tree);
	characters = check_kind(&doctor, DISPLAY_CHARACTER, cli->display);
	graphics = check_kind(&doctor, DISPLAY_GRAPHIC, cli->display);
	if (!characters && !graphics)
		check_without_overlay(&doctor, cli->display);
	if (!cli->display)
		check_boot_config(&doctor, characters, graphics);
	tree_free(&doctor.tree);

	printf("\nWhat software cannot see:\n%s%s%s",
	       characters || !graphics ? character_hardware : "",
	       graphics || !characters ? graphic_hardware : "", common_hardware);
	if (!doctor.problems)
		return 0;
	return fail("found %u problem%s", doctor.problems, doctor.problems == 1 ? "" : "s");
}

const struct command command_doctor = { "doctor", "explain a blank display", help, run };
