/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_TEXT_OPTIONS_H
#define LCDCTL_TEXT_OPTIONS_H

#include "base/options.h"
#include "display/screen.h"

#define DEFAULT_STEP_MS	300

/* What the commands that show text have in common */
struct text_options {
	struct screen_options screen;
	const char *file;	/* or NULL */
	const char *encoding;	/* or NULL */
};

#define TEXT_OPTIONS_HELP \
	"  -r, --row N[-M]      use only these rows of a character display, from 0\n" \
	"  -a, --align HOW      left (the default), center or right\n" \
	"  -b, --big            digits two or four rows high; on a graphic display, any\n" \
	"                       text as large as fits\n" \
	"  -F, --font NAME      for a graphic display: a font's name or file\n" \
	"  -S, --size PIXELS    and its size (10)\n" \
	"  -i, --file FILE      read the lines from a file; - is standard input\n" \
	"  -e, --encoding NAME  for text that is not UTF-8 and has no byte-order mark\n" \
	"  -p, --preview SIZE   needs no display: print the rows for a size such as\n" \
	"                       16x2, or a PBM file for one such as 132x65\n" \
	"  -c, --charset ROM    the character ROM that a preview stands for (a00)\n"

int text_next(struct cli *cli, const struct option *own, struct text_options *options);
int text_open(const char *file, const char **name);
int text_read(const struct text_options *options, const struct cli *cli, const char *hint,
	      struct text *text);

#endif
