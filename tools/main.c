// SPDX-License-Identifier: GPL-2.0
/* lcdctl: use and diagnose SPLC780D and SPLC501C displays. */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/macros.h"
#include "base/message.h"
#include "commands/commands.h"

static const struct command *const commands[] = {
	&command_list, &command_text, &command_status, &command_image, &command_clear,
	&command_get, &command_set, &command_test, &command_doctor, &command_wiring,
};

static int print_help(void)
{
	puts("Usage: lcdctl [-d DISPLAY] COMMAND [ARGUMENT...]\n"
	     "Use and diagnose SPLC780D character and SPLC501C graphic displays.\n"
	     "\n"
	     "Commands:");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %-8s%s\n", commands[i]->name, commands[i]->summary);
	puts("\n"
	     "Options:\n"
	     "  -d, --display NAME  a device or driver that 'lcdctl list' names; needed\n"
	     "                      only when several displays could be meant\n"
	     "  -h, --help          this help, or after a command its own\n"
	     "  -V, --version       the version\n"
	     "\n"
	     "Examples:\n"
	     "  lcdctl text 'Hello, world'\n"
	     "  lcdctl status\n"
	     "  lcdctl image logo.png\n"
	     "  lcdctl -d splc501c set contrast 30\n"
	     "  sudo lcdctl doctor");
	return 0;
}

static int run_command(struct cli *cli)
{
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		if (strcmp(cli->argv[0], commands[i]->name))
			continue;

		/* Reset getopt, which reads a leading '+' or '-' only when optind is 0. */
		optind = 0;
		getopt(1, cli->argv, "-");
		cli->help = commands[i]->help;
		return commands[i]->run(cli);
	}
	misuse("unknown command '%s'; see 'lcdctl --help'", cli->argv[0]);
}

static int run(int argc, char **argv)
{
	static const struct option options[] = {
		{ "display", required_argument, NULL, 'd' },
		{ "help", no_argument, NULL, 'h' },
		{ "version", no_argument, NULL, 'V' },
		{ }
	};
	struct cli cli = { };

	for (;;) {
		const char *word = argv[optind];

		switch (getopt_long(argc, argv, "+:d:hV", options, NULL)) {
		case 'd':
			cli.display = optarg;
			break;
		case 'h':
			return print_help();
		case 'V':
			puts("lcdctl " VERSION);
			return 0;
		case ':':
			misuse("option %s needs a value", word);
		case '?':
			misuse("unknown option %s; see 'lcdctl --help'", word);
		default:
			if (optind >= argc)
				misuse("no command given; see 'lcdctl --help'");
			cli.argc = argc - optind;
			cli.argv = argv + optind;
			return run_command(&cli);
		}
	}
}

int main(int argc, char **argv)
{
	int ret = run(argc, argv);

	if (fflush(stdout) || ferror(stdout))
		ret = fail("cannot write to standard output: %s", strerror(errno));
	return ret ? EXIT_FAILURE : EXIT_SUCCESS;
}
