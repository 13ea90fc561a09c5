// SPDX-License-Identifier: GPL-2.0
/* lcdctl doctor */

#include <stdio.h>
#include <stdlib.h>

#include "base/message.h"
#include "commands/commands.h"
#include "doctor/checks.h"
#include "doctor/conflicts-only.h"

static const char help[] =
	"Usage: lcdctl doctor\n"
	"Explain a blank display. It changes nothing, and fails if it finds a problem.\n"
	"It reads config.txt as the firmware does, compares it with what runs, and names\n"
	"anything else that uses a display's pins.\n"
	"Run it as yourself to check your permissions, and with sudo to let it read the\n"
	"kernel's log and see every process.\n"
	"\n"
	"Examples:\n"
	"  lcdctl doctor\n"
	"  sudo lcdctl -d splc780d doctor\n";

static const char character_hardware[] =
	"  - The contrast knob of a character display: turn it from end to end. Over\n"
	"    most of its range the display is blank, and with V0 unconnected always.\n"
	"  - R/W must go to ground, unless a pin or an I2C backpack drives it.\n";

static const char graphic_hardware[] =
	"  - Which chip a graphic display has: unless it is an SPLC501C, its line needs\n"
	"    st7565r, st7567, uc1701, nt7534, or the name of its module, such as gfxhat.\n"
	"  - A graphic display needs its booster capacitors, its P/S and C86 pins set\n"
	"    for the bus, and enough contrast: try 'lcdctl test contrast'.\n";

static const char common_hardware[] =
	"  - 3.3 V against 5 V: a 5 V module stays blank on a 3.3 V supply, and on 5 V\n"
	"    it may not take the Pi's 3.3 V as high. Never let 5 V reach a GPIO pin.\n"
	"  - Loose or swapped wires: see 'lcdctl test' and 'lcdctl wiring --help'.\n";

static int run(struct cli *cli)
{
	unsigned int characters, graphics;
	struct doctor doctor = { .output = stdout };

	cli_next(cli, NULL);
	cli_operands(cli, 0, 0);

	tree_load(&doctor.tree);
	characters = check_displays(&doctor, DISPLAY_CHARACTER, cli->display);
	graphics = check_displays(&doctor, DISPLAY_GRAPHIC, cli->display);
	if (!characters && !graphics)
		check_without_overlay(&doctor, cli->display);
	if (characters || !cli->display) {
		check_lcd_file(&doctor);
		check_lcd_owner(&doctor);
	}
	if (cli->display)
		check_named_conflicts(&doctor);
	else
		check_boot_config(&doctor);
	free(doctor.nodes);
	tree_free(&doctor.tree);

	printf("\nWhat software cannot see:\n%s%s%s",
	       characters || !graphics ? character_hardware : "",
	       graphics || !characters ? graphic_hardware : "", common_hardware);
	if (!doctor.problems)
		return 0;
	return fail("found %u problem%s", doctor.problems, doctor.problems == 1 ? "" : "s");
}

const struct command command_doctor = { "doctor", "explain a blank display", help, run };
