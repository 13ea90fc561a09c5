/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_OPTIONS_H
#define LCDCTL_OPTIONS_H

#include <getopt.h>

/* The most options of a command, counting --display, --help and the terminator */
#define MAX_OPTIONS	24

/* The command line, from the command's name on */
struct cli {
	int argc;
	char **argv;
	const char *help;
	const char *display;	/* -d, or NULL */
	char **operands;	/* complete once cli_next() has returned -1 */
	int count;		/* of operands */
};

int cli_next(struct cli *cli, const struct option *options);
void cli_operands(struct cli *cli, int min, int max);
unsigned int cli_number(const char *what, const char *word, unsigned int min, unsigned int max);
unsigned int cli_choice(const char *what, const char *word, const char *const *choices);
void cli_size(const char *word, unsigned int max_width, unsigned int max_height,
	      unsigned int *width, unsigned int *height);

#endif
