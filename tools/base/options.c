// SPDX-License-Identifier: GPL-2.0
/* Option parsing that all commands share. These functions exit on a usage error. */

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/options.h"

#define OPERAND		1	/* getopt's result for a non-option, if optstring starts with '-' */

static int next_option(struct cli *cli, const struct option *extra)
{
	struct option options[MAX_OPTIONS] = {
		{ "display", required_argument, NULL, 'd' },
		{ "help", no_argument, NULL, 'h' },
	};
	char letters[2 * MAX_OPTIONS + 3] = "-:d:h";
	char *letter = letters + strlen(letters);

	for (size_t i = 2; extra && extra->name; i++, extra++) {
		options[i] = *extra;
		*letter++ = extra->val;
		if (extra->has_arg)
			*letter++ = ':';
	}
	return getopt_long(cli->argc, cli->argv, letters, options, NULL);
}

/* Returns the letter of the next option in the table, or -1. Handles -d and -h itself. */
int cli_next(struct cli *cli, const struct option *options)
{
	/* Operands are collected in argv itself, over arguments that are already parsed. */
	cli->operands = cli->argv + 1;

	while (optind < cli->argc) {
		char *word = cli->argv[optind];
		int letter;

		/* A negative number, such as the temperature -5, is an operand. */
		if (word[0] == '-' && isdigit((unsigned char)word[1])) {
			cli->operands[cli->count++] = cli->argv[optind++];
			continue;
		}

		letter = next_option(cli, options);
		switch (letter) {
		case -1:
			while (optind < cli->argc)
				cli->operands[cli->count++] = cli->argv[optind++];
			break;
		case OPERAND:
			cli->operands[cli->count++] = optarg;
			break;
		case 'd':
			cli->display = optarg;
			break;
		case 'h':
			fputs(cli->help, stdout);
			exit(EXIT_SUCCESS);
		case ':':
			misuse("option %s needs a value", word);
		case '?':
			misuse("unknown option %s; see 'lcdctl %s --help'", word, cli->argv[0]);
		default:
			return letter;
		}
	}
	return -1;
}

/* Checks the number of operands. */
void cli_operands(struct cli *cli, int min, int max)
{
	if (cli->count < min)
		misuse("too few arguments; see 'lcdctl %s --help'", cli->argv[0]);
	if (cli->count > max)
		misuse("unexpected argument '%s'; see 'lcdctl %s --help'", cli->operands[max],
		       cli->argv[0]);
}

unsigned int cli_number(const char *what, const char *word, unsigned int min, unsigned int max)
{
	char *end;
	unsigned long value = strtoul(word, &end, 10);

	if (!isdigit((unsigned char)*word) || *end || value < min || value > max)
		misuse("%s takes a whole number from %u to %u, not '%s'", what, min, max, word);
	return value;
}

/* Returns the index of a word among choices, which end with NULL. */
unsigned int cli_choice(const char *what, const char *word, const char *const *choices)
{
	char list[256];
	size_t used = 0;

	for (unsigned int i = 0; choices[i]; i++) {
		if (!strcmp(word, choices[i]))
			return i;
		if (used < sizeof(list))
			used += snprintf(list + used, sizeof(list) - used, "%s%s",
					 !i ? "" : choices[i + 1] ? ", " : " or ", choices[i]);
	}
	misuse("%s is %s, not '%s'", what, list, word);
}

/* Parses WIDTHxHEIGHT, the value of --preview. */
void cli_size(const char *word, unsigned int max_width, unsigned int max_height,
	      unsigned int *width, unsigned int *height)
{
	char rest;

	if (sscanf(word, "%5ux%5u%c", width, height, &rest) != 2 ||
	    !*width || *width > max_width || !*height || *height > max_height)
		misuse("--preview takes a size from 1x1 to %ux%u, not '%s'", max_width, max_height,
		       word);
}
