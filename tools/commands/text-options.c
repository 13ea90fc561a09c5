// SPDX-License-Identifier: GPL-2.0
/* The options and the input that text and status share. A usage error exits. */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/message.h"
#include "commands/text-options.h"
#include "system/sysfs.h"
#include "text/cells.h"
#include "text/decode.h"
#include "text/rom.h"

#define TEXT_LIMIT_KIB	64
#define TEXT_LIMIT	(TEXT_LIMIT_KIB * 1024)
/* The limits of a graphic preview's width and height */
#define MIN_PREVIEW	8
#define MAX_PREVIEW	1024

static void parse_preview(struct screen_options *screen, const char *word)
{
	unsigned int width, height;
	char rest;

	if (sscanf(word, "%5ux%5u%c", &width, &height, &rest) != 2 || !width || !height ||
	    (height <= MAX_ROWS ? width > MAX_COLUMNS :
	     MIN(width, height) < MIN_PREVIEW || MAX(width, height) > MAX_PREVIEW))
		misuse("--preview takes pixels, %dx%d to %dx%d, or cells, 1x1 to %dx%d, not '%s'",
		       MIN_PREVIEW, MIN_PREVIEW, MAX_PREVIEW, MAX_PREVIEW, MAX_COLUMNS,
		       MAX_ROWS, word);
	screen->preview_width = width;
	screen->preview_height = height;
}

static bool is_row(char digit)
{
	return digit >= '0' && digit < '0' + MAX_ROWS;
}

static void parse_rows(struct screen_options *screen, const char *word)
{
	const char *last = strlen(word) == 3 && word[1] == '-' ? word + 2 : word;

	if (!is_row(*word) || !is_row(*last) || last[1] || *last < *word)
		misuse("--row takes a row from 0 to %d, or a range such as 1-2, not '%s'",
		       MAX_ROWS - 1, word);
	screen->first_row = *word - '0';
	screen->row_count = *last - *word + 1;
}

/* Returns whether it is one of the shared options. */
static bool take_shared(struct text_options *options, int letter)
{
	static const char *const alignments[] = { "left", "center", "right", NULL };
	struct screen_options *screen = &options->screen;

	switch (letter) {
	case 'r':
		parse_rows(screen, optarg);
		break;
	case 'a':
		screen->alignment = cli_choice("--align", optarg, alignments);
		break;
	case 'b':
		screen->big = true;
		break;
	case 'F':
		screen->font = optarg;
		break;
	case 'S':
		screen->size = cli_number("--size", optarg, MIN_FONT_SIZE, MAX_FONT_SIZE);
		break;
	case 'i':
		options->file = optarg;
		break;
	case 'e':
		options->encoding = optarg;
		break;
	case 'p':
		parse_preview(screen, optarg);
		break;
	case 'c':
		rom_find(optarg);
		screen->charset = optarg;
		break;
	default:
		return false;
	}
	return true;
}

static void check_combination(struct text_options *options, const struct cli *cli)
{
	struct screen_options *screen = &options->screen;

	screen->display = cli->display;
	if (options->file && cli->count)
		misuse("give the lines as arguments or with --file, not both");
	if (screen->big && screen->size)
		misuse("--big chooses the size itself; leave out --size");
	if (screen->row_count &&
	    (screen->font || screen->size || screen->preview_height > MAX_ROWS))
		misuse("--row needs a character display");
	if (screen->big && screen->row_count == 1)
		misuse("--big needs two rows or more, such as --row 0-1");
	if (screen->charset && (!screen->preview_height || screen->preview_height > MAX_ROWS))
		misuse("--charset is for a preview of cells; a display takes 'lcdctl set charset'");
}

/* Like cli_next(), but takes the shared options itself. */
int text_next(struct cli *cli, const struct option *own, struct text_options *options)
{
	struct option all[MAX_OPTIONS] = {
		{ "row", required_argument, NULL, 'r' },
		{ "align", required_argument, NULL, 'a' },
		{ "big", no_argument, NULL, 'b' },
		{ "font", required_argument, NULL, 'F' },
		{ "size", required_argument, NULL, 'S' },
		{ "file", required_argument, NULL, 'i' },
		{ "encoding", required_argument, NULL, 'e' },
		{ "preview", required_argument, NULL, 'p' },
		{ "charset", required_argument, NULL, 'c' },
	};
	struct option *end = all;
	int letter;

	while (end->name)
		end++;
	while (own->name)
		*end++ = *own++;

	do {
		letter = cli_next(cli, all);
	} while (take_shared(options, letter));
	if (letter == -1)
		check_combination(options, cli);
	return letter;
}

/* Returns a descriptor, or -1 after a message. NULL and "-" are standard input. */
int text_open(const char *file, const char **name)
{
	bool named = file && strcmp(file, "-");
	int fd = named ? open(file, O_RDONLY) : STDIN_FILENO;

	*name = named ? file : "standard input";
	return fd < 0 ? fail("%s: %s", *name, strerror(errno)) : fd;
}

static int join_arguments(const struct cli *cli, struct bytes *input)
{
	size_t size = 0;
	char *end;

	for (int i = 0; i < cli->count; i++)
		size += strlen(cli->operands[i]) + 1;
	if (size - 1 > TEXT_LIMIT)
		return fail("the text is longer than %d KiB", TEXT_LIMIT_KIB);

	*input = (struct bytes){ allocate(size + 1, 1), size };
	end = input->data;
	for (int i = 0; i < cli->count; i++)
		end = stpcpy(stpcpy(end, cli->operands[i]), "\n");
	return 0;
}

static int read_whole(const char *file, const char *hint, struct bytes *input)
{
	const char *name;
	int fd = text_open(file, &name);
	int ret;

	if (fd < 0)
		return -1;
	if (isatty(fd))
		notice("type the text, and end it with Ctrl-D");

	ret = read_descriptor(fd, TEXT_LIMIT, input);
	if (fd != STDIN_FILENO)
		close(fd);
	if (ret == -EFBIG)
		return fail("the text is longer than %d KiB%s", TEXT_LIMIT_KIB, hint);
	return ret ? fail("cannot read %s: %s", name, strerror(-ret)) : 0;
}

/* Reads the arguments, or else the file. The hint is appended to "the text is longer...". */
int text_read(const struct text_options *options, const struct cli *cli, const char *hint,
	      struct text *text)
{
	struct bytes input = { };
	int ret = cli->count ? join_arguments(cli, &input) :
			       read_whole(options->file, hint, &input);

	if (!ret)
		ret = decode_text(input.data, input.size, options->encoding, text);
	free(input.data);
	return ret;
}
