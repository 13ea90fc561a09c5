// SPDX-License-Identifier: GPL-2.0
/* Putting a black-and-white picture on a graphic display. */

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/memory.h"
#include "display/framebuffer.h"
#include "system/sysfs.h"

/* At 1 bpp a set bit is dark and bit 0 is the leftmost pixel. At other depths 0 is dark. */
static void pack(uint8_t *frame, const struct picture *picture, size_t pitch, unsigned int depth)
{
	for (unsigned int y = 0; y < picture->height; y++, frame += pitch) {
		for (unsigned int x = 0; x < picture->width; x++) {
			uint8_t grey = *pixel_at(picture, x, y);

			if (depth > 1)
				memset(frame + x * depth / 8, grey, depth / 8);
			else if (grey == BLACK)
				frame[x / 8] |= 1 << x % 8;
		}
	}
}

/* Keeps the depth, which another program may rely on. Returns -errno. */
static int draw(int fd, const struct picture *picture)
{
	struct fb_var_screeninfo variable;
	struct fb_fix_screeninfo fixed;
	ssize_t size, written;
	uint8_t *frame;
	int ret = 0;

	if (ioctl(fd, FBIOGET_VSCREENINFO, &variable) || ioctl(fd, FBIOGET_FSCREENINFO, &fixed))
		return -errno;
	/* Another program changed the mode between the two calls. */
	if (picture->width * variable.bits_per_pixel > fixed.line_length * 8)
		return -EAGAIN;

	size = fixed.line_length * picture->height;
	frame = allocate(size, 1);
	pack(frame, picture, fixed.line_length, variable.bits_per_pixel);

	/* A video player may have left the display panned to its second buffer. */
	written = pwrite(fd, frame, size, (off_t)variable.yoffset * fixed.line_length);
	if (written < 0 || fsync(fd))
		ret = -errno;
	else if (written != size)
		ret = -EAGAIN;
	free(frame);
	return ret;
}

/* Returns once the picture is on the display. */
int framebuffer_show(const struct display *display, const struct picture *picture)
{
	int fd = open(display->node, O_WRONLY);
	int ret = fd < 0 ? -errno : draw(fd, picture);

	if (fd >= 0)
		close(fd);
	return ret ? display_fail(display, display->node, -ret) : 0;
}

static bool console_is_bound(void)
{
	bool bound = false;
	glob_t found;
	size_t count = find_paths(&found, "/sys/class/vtconsole/*");

	for (size_t i = 0; i < count; i++) {
		char *name = read_value(found.gl_pathv[i], "name");

		if (name && strstr(name, "frame buffer"))
			bound = read_number(found.gl_pathv[i], "bind") == 1;
		free(name);
	}
	globfree(&found);
	return bound;
}

/* Whether the kernel's console draws here. It takes the first framebuffer, which this may be. */
bool framebuffer_has_console(const struct display *display)
{
	struct fb_con2fbmap map = { .console = 1 };
	int fd = console_is_bound() ? open(display->node, O_RDONLY) : -1;
	bool mapped;

	if (fd < 0)
		return false;

	mapped = !ioctl(fd, FBIOGET_CON2FBMAP, &map) &&
		 (int)map.framebuffer == atoi(display->node + strlen("/dev/fb"));
	close(fd);
	return mapped;
}
