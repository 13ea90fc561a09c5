// SPDX-License-Identifier: GPL-2.0
/* lcdctl image */

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/message.h"
#include "commands/commands.h"
#include "display/framebuffer.h"
#include "graphics/image.h"
#include "graphics/pbm-writer.h"
#include "system/sysfs.h"

#define MAX_PREVIEW	1024

static const char help[] =
	"Usage: lcdctl image [OPTION...] FILE\n"
	"Show a PNG, JPEG, GIF, BMP, XBM, PBM, PGM or PPM file on a graphic display;\n"
	"- is standard input. The limits are 64 MiB, 16384 pixels a side and as many\n"
	"pixels as 4096x4096; a JPEG that is scaled may have as many as 16384x16384.\n"
	"\n"
	"  -s, --scale HOW       fit (the default) keeps the shape, and enlarges only\n"
	"                        by whole factors; stretch fills the display; none crops\n"
	"  -b, --background HOW  light or dark, for margins and transparent parts; auto\n"
	"                        (the default) is dark if a logo shows better on that\n"
	"  -n, --no-dither       make each pixel black or white by its own grey alone\n"
	"  -i, --invert          swap dark and light\n"
	"  -p, --preview SIZE    print a PBM for a size such as 132x65; needs no display\n"
	"\n"
	"Examples:\n"
	"  lcdctl image photo.jpg\n"
	"  qrencode -o - 'Hello' | lcdctl image -\n";

struct image_options {
	struct image_style style;
	bool invert, preview;
};

static void parse(struct cli *cli, struct image_options *options, struct display *display)
{
	static const char *const scalings[] = { "fit", "stretch", "none", NULL };
	static const char *const backgrounds[] = { "auto", "light", "dark", NULL };
	static const struct option table[] = {
		{ "scale", required_argument, NULL, 's' },
		{ "background", required_argument, NULL, 'b' },
		{ "no-dither", no_argument, NULL, 'n' },
		{ "invert", no_argument, NULL, 'i' },
		{ "preview", required_argument, NULL, 'p' },
		{ }
	};
	int letter;

	while ((letter = cli_next(cli, table)) != -1) {
		switch (letter) {
		case 's':
			options->style.scaling = cli_choice("--scale", optarg, scalings);
			break;
		case 'b':
			options->style.background = cli_choice("--background", optarg, backgrounds);
			break;
		case 'n':
			options->style.threshold = true;
			break;
		case 'i':
			options->invert = true;
			break;
		case 'p':
			cli_size(optarg, MAX_PREVIEW, MAX_PREVIEW, &display->width,
				 &display->height);
			options->preview = true;
			break;
		}
	}
	cli_operands(cli, 1, 1);
}

static int load(const char *path, const struct image_style *style, const struct display *display,
		struct picture *canvas)
{
	bool named = strcmp(path, "-");
	const char *name = named ? path : "standard input";
	int fd = named ? open(path, O_RDONLY) : STDIN_FILENO;
	struct bytes file;
	int ret;

	if (fd < 0)
		return fail("%s: %s", name, strerror(errno));

	ret = read_descriptor(fd, IMAGE_LIMIT_MIB << 20, &file);
	if (named)
		close(fd);
	if (ret == -EFBIG)
		return fail("%s: the file is larger than %d MiB", name, IMAGE_LIMIT_MIB);
	if (ret)
		return fail("%s: %s", name, strerror(-ret));

	ret = image_render(name, file.data, file.size, style, display->width, display->height,
			   canvas);
	free(file.data);
	return ret;
}

static int run(struct cli *cli)
{
	struct image_options options = { };
	struct display display;
	struct picture canvas;
	int ret = 0;

	parse(cli, &options, &display);
	if (!options.preview && display_choose(&display, cli->display, DISPLAY_GRAPHIC, NULL))
		return -1;

	if (load(cli->operands[0], &options.style, &display, &canvas))
		return -1;

	if (options.invert)
		picture_invert(&canvas);
	if (options.preview)
		picture_print_pbm(&canvas);
	else if (framebuffer_show(&display, &canvas))
		ret = -1;
	else if (framebuffer_has_console(&display))
		notice("the console also draws on this display; see 'lcdctl doctor'");
	free(canvas.pixels);
	return ret;
}

const struct command command_image = { "image", "show a picture on a graphic display", help, run };
