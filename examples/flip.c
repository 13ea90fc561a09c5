// SPDX-License-Identifier: GPL-2.0
/*
 * Bounce a ball on an splc501c panel until Ctrl-C, without tearing: each frame
 * is drawn on a hidden page, and shown once it is whole.
 *
 *	cc flip.c -o flip && ./flip [/dev/fb1]
 */

#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#define BLACK		0x00
#define WHITE		0xff

/* The liquid crystal is slow, and smears whatever moves faster. */
#define FRAME_US	100000

static atomic_int stopping;

static void stop(int number)
{
	stopping = number;
}

/* Goes from 0 to the limit and back, for ever. */
static int bounce(unsigned int distance, int limit)
{
	return limit ? limit - abs((int)(distance % (2 * limit)) - limit) : 0;
}

static void draw_ball(unsigned char *page, int pitch, int width, int height, unsigned int frame)
{
	int radius = ((width < height ? width : height) - 1) / 6;
	int middle_x = radius + bounce(frame * 3, width - 1 - 2 * radius);
	int middle_y = radius + bounce(frame * 2, height - 1 - 2 * radius);

	memset(page, WHITE, pitch * height);
	for (int y = -radius; y <= radius; y++)
		for (int x = -radius; x <= radius; x++)
			if (x * x + y * y <= radius * (radius + 1))
				page[(middle_y + y) * pitch + middle_x + x] = BLACK;
}

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : "/dev/fb-splc501c";
	struct fb_var_screeninfo before, var;
	struct fb_fix_screeninfo fix;
	int fd = open(path, O_RDWR);
	unsigned char *pixels;

	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &before))
		err(EXIT_FAILURE, "%s", path);

	signal(SIGINT, stop);
	signal(SIGTERM, stop);

	/* Two pages, one below the other, with a byte for each pixel */
	var = before;
	var.bits_per_pixel = 8;
	var.yres_virtual = 2 * var.yres;
	var.yoffset = 0;
	if (ioctl(fd, FBIOPUT_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix))
		err(EXIT_FAILURE, "cannot set the mode");
	/* A driver corrects a mode that it does not have, so look at the answer. */
	if (var.bits_per_pixel != 8 || var.yres_virtual < 2 * var.yres)
		errx(EXIT_FAILURE, "%s has no two pages of 8 bits per pixel", path);

	pixels = mmap(NULL, fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (pixels == MAP_FAILED)
		err(EXIT_FAILURE, "cannot map %s", path);

	for (unsigned int frame = 0; !stopping; frame++) {
		var.yoffset = var.yoffset ? 0 : var.yres;
		draw_ball(pixels + var.yoffset * fix.line_length, fix.line_length, var.xres,
			  var.yres, frame);

		/* This returns once the page is on the display, so the other is free. */
		if (ioctl(fd, FBIOPAN_DISPLAY, &var))
			err(EXIT_FAILURE, "cannot show a page");
		usleep(FRAME_US);
	}

	/* The next program may know nothing of pages. */
	if (ioctl(fd, FBIOPUT_VSCREENINFO, &before))
		err(EXIT_FAILURE, "cannot restore the mode");
	return EXIT_SUCCESS;
}
