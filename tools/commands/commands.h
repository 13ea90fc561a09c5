/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_COMMANDS_H
#define LCDCTL_COMMANDS_H

#include "base/options.h"

struct command {
	const char *name;
	const char *summary;
	const char *help;
	int (*run)(struct cli *cli);
};

extern const struct command command_list, command_text, command_status, command_image;
extern const struct command command_clear, command_get, command_set, command_test;
extern const struct command command_doctor, command_wiring;

#endif
