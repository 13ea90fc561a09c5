/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_CLI_H
#define LCDCTL_CLI_H

#include <getopt.h>

/* The command line, from the command's name on */
struct cli {
	int argc;
	char **argv;
	const char *help;
	const char *display;	/* -d, or NULL */
	char **operands;	/* complete once cli_next() has returned -1 */
	int count;
};

struct command {
	const char *name;
	const char *summary;
	const char *help;
	int (*run)(struct cli *cli);
};

extern const struct command command_list, command_text, command_image;
extern const struct command command_get, command_set, command_test;
extern const struct command command_doctor, command_wiring;

int cli_next(struct cli *cli, const struct option *options);
void cli_operands(struct cli *cli, int min, int max);
unsigned int cli_number(const char *what, const char *word, unsigned int min, unsigned int max);
unsigned int cli_choice(const char *what, const char *word, const char *const *choices);
void cli_size(const char *word, unsigned int max_width, unsigned int max_height,
	      unsigned int *width, unsigned int *height);

#endif
