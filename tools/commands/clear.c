// SPDX-License-Identifier: GPL-2.0
/* lcdctl clear */

#include "commands/commands.h"
#include "display/screen.h"

static const char help[] =
	"Usage: lcdctl clear\n"
	"Blank a display. With one of each kind and no -d, it is the character display.\n"
	"\n"
	"Examples:\n"
	"  lcdctl clear\n"
	"  lcdctl -d splc501c clear\n";

static int run(struct cli *cli)
{
	struct display display;

	cli_next(cli, NULL);
	cli_operands(cli, 0, 0);

	if (display_choose(&display, cli->display, DISPLAY_ANY, "text"))
		return -1;
	return screen_clear(&display);
}

const struct command command_clear = { "clear", "blank a display", help, run };
