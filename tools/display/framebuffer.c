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

/* An open framebuffer, and where the visible frame is in it */
struct frame {
	int fd;
	unsigned int depth;
	size_t pitch, size;
	off_t offset;
};

/* At 1 bpp a set bit is dark and bit 0 is the leftmost pixel. At other depths 0 is dark. */
static void pack(uint8_t *line, const struct picture *picture, size_t pitch, unsigned int depth)
{
	for (unsigned int y = 0; y < picture->height; y++, line += pitch) {
		const uint8_t *greys = pixel_at(picture, 0, y);

		for (unsigned int x = 0, width = picture->width; x < width; x++) {
			if (depth > 1)
				memset(line + x * depth / 8, greys[x], depth / 8);
			else if (greys[x] == BLACK)
				line[x / 8] |= 1 << x % 8;
		}
	}
}

/* Keeps the mode, which another program may rely on. These helpers return -errno. */
static int frame_open(struct frame *frame, const struct display *display, int flags)
{
	struct fb_var_screeninfo variable;
	struct fb_fix_screeninfo fixed;

	*frame = (struct frame){ .fd = open(display->node, flags) };
	if (frame->fd < 0 || ioctl(frame->fd, FBIOGET_VSCREENINFO, &variable) ||
	    ioctl(frame->fd, FBIOGET_FSCREENINFO, &fixed))
		return -errno;

	frame->depth = variable.bits_per_pixel;
	frame->pitch = fixed.line_length;
	frame->size = frame->pitch * display->height;
	/* A video player may have left the display panned to its second buffer. */
	frame->offset = (off_t)variable.yoffset * frame->pitch;
	/* Another program may have changed the mode between the two calls. */
	return display->width * frame->depth > frame->pitch * 8 ? -EAGAIN : 0;
}

static int frame_write(const struct frame *frame, const void *pixels, size_t size)
{
	ssize_t written;

	if (size != frame->size)
		return -EAGAIN;

	written = pwrite(frame->fd, pixels, size, frame->offset);
	if (written < 0 || fsync(frame->fd))
		return -errno;
	return (size_t)written == size ? 0 : -EAGAIN;
}

/* Reports the error, if there is one, and then returns -1. */
static int frame_close(const struct frame *frame, const struct display *display, int error)
{
	if (frame->fd >= 0)
		close(frame->fd);
	return error ? display_fail(display, display->node, -error) : 0;
}

/* Takes a picture of the display's size, and returns once it is on the display. */
int framebuffer_show(const struct display *display, const struct picture *picture)
{
	struct frame frame;
	int ret = frame_open(&frame, display, O_WRONLY);

	if (!ret) {
		uint8_t *pixels = allocate(frame.size, 1);

		pack(pixels, picture, frame.pitch, frame.depth);
		ret = frame_write(&frame, pixels, frame.size);
		free(pixels);
	}
	return frame_close(&frame, display, ret);
}

/* Copies the visible frame as it is, greys included. Free the copy even after a failure. */
int framebuffer_save(const struct display *display, struct bytes *copy)
{
	struct frame frame;
	int ret = frame_open(&frame, display, O_RDONLY);

	*copy = (struct bytes){ allocate(frame.size, 1), frame.size };
	if (!ret && pread(frame.fd, copy->data, copy->size, frame.offset) < 0)
		ret = -errno;
	return frame_close(&frame, display, ret);
}

int framebuffer_restore(const struct display *display, const struct bytes *copy)
{
	struct frame frame;
	int ret = frame_open(&frame, display, O_WRONLY);

	if (!ret)
		ret = frame_write(&frame, copy->data, copy->size);
	return frame_close(&frame, display, ret);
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
