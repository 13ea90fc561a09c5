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

/* Whether a node without a device is on an SPI bus that is off or refused it */
static bool is_stranded(const char *node)
{
	char *parent = resolve(node, "..");
	char *device = parent ? node_device(parent, "platform") : NULL;
	bool expected = node_is_enabled(node) && parent &&
			starts_with(last_component(parent), "spi") &&
			(device || !node_is_enabled(parent));

	free(device);
	free(parent);
	return expected;
}

static void check_device(struct doctor *doctor, enum display_kind kind, const char *node,
			 const char *device)
{
	struct display display;

	if (exists(device, "driver") && !display_load(&display, kind, device))
		check_running(doctor, &display);
	else
		check_unbound(doctor, display_driver(kind), node, device);
}

/* Returns how many displays of a kind the tree describes. */
static unsigned int check_kind(struct doctor *doctor, enum display_kind kind, const char *name)
{
	const char *driver = display_driver(kind);
	char *compatible = format("sunplus,%s", driver);
	unsigned int count = 0;
	bool loaded = false;

	for (size_t i = 0; i < doctor->tree.count; i++) {
		const char *node = doctor->tree.paths[i];
		char *device;

		if (!node_is_compatible(node, compatible))
			continue;

		device = node_device(node, "{platform,spi}");
		if ((device || is_stranded(node)) &&
		    display_is_named(kind, last_component(device ?: node), name)) {
			if (!count++)
				loaded = check_module(doctor, driver, true);
			if (!device) {
				say(doctor, PROBLEM, "%s is in the device tree, but its SPI bus has no such device",
				    last_component(node));
				say(doctor, ADVICE, "Turn the bus on, and give the display a chip select of its own.");
			} else if (loaded) {
				check_device(doctor, kind, node, device);
			}
		}
		free(device);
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
