// SPDX-License-Identifier: GPL-2.0
/*
 * Draw a chart on an splc501c panel through mmap.
 *
 *	cc draw.c -o draw && ./draw
 */

#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

static struct fb_fix_screeninfo fix;
static struct fb_var_screeninfo var;
static unsigned char *pixels;

/* The panel is fb1 beside a monitor and fb0 without one, so go by its name. */
static int open_panel(void)
{
	char path[16];

	for (int i = 0; i < FB_MAX; i++) {
		int fd;

		snprintf(path, sizeof(path), "/dev/fb%d", i);
		fd = open(path, O_RDWR);
		if (fd < 0)
			continue;
		if (!ioctl(fd, FBIOGET_FSCREENINFO, &fix) && !strcmp(fix.id, "splc501c"))
			return fd;
		close(fd);
	}

	return -1;
}

/* One page too, since a program that flipped may have left the second showing */
static int use_one_bit(int fd)
{
	if (ioctl(fd, FBIOGET_VSCREENINFO, &var))
		return -1;

	var.bits_per_pixel = 1;
	var.yres_virtual = var.yres;
	var.yoffset = 0;
	return ioctl(fd, FBIOPUT_VSCREENINFO, &var) || ioctl(fd, FBIOGET_FSCREENINFO, &fix);
}

/* A set bit is a dark pixel, and the leftmost pixel of a byte is its lowest bit. */
static void set_pixel(unsigned int x, unsigned int y)
{
	if (x < var.xres && y < var.yres)
		pixels[y * fix.line_length + x / 8] |= 1 << x % 8;
}

static void draw_chart(int width, int height)
{
	double level = height * 0.42, slope = 0;

	for (int x = 0; x < width; x++) {
		set_pixel(x, 0);
		set_pixel(x, height - 1);
	}
	for (int y = 0; y < height; y++) {
		set_pixel(0, y);
		set_pixel(width - 1, y);
	}

	/* A damped swing, shaded down to its axis */
	for (int x = 3; x < width - 3; x++) {
		int step = level < 0 ? -1 : 1;

		for (int y = 0; y != (int)level; y += step)
			if ((x + y) % 2 == 0)
				set_pixel(x, height / 2 - y);
		set_pixel(x, height / 2 - (int)level);
		set_pixel(x, height / 2 - (int)level - step);

		slope -= level * 0.025 + slope * 0.025;
		level += slope;
	}
}

int main(void)
{
	int fd = open_panel();

	if (fd < 0) {
		fputs("draw: no splc501c framebuffer can be opened\n", stderr);
		return 1;
	}

	if (use_one_bit(fd)) {
		perror("draw: cannot set the mode");
		return 1;
	}

	pixels = mmap(NULL, fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (pixels == MAP_FAILED) {
		perror("draw: cannot map the framebuffer");
		return 1;
	}

	memset(pixels, 0, fix.line_length * var.yres);
	draw_chart(var.xres, var.yres);

	/* Optional: it returns once the picture is on the display. */
	return fsync(fd) ? 1 : 0;
}
