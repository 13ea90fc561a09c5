// SPDX-License-Identifier: GPL-2.0
/*
 * Drawing for the kernel's console, which may call with interrupts off.
 *
 * The panel has two shades for the sixteen colours. A background takes the
 * nearer shade and its text the other, so that any pair can be read.
 */

#include <linux/bits.h>

#include "fb.h"

int splc501c_setcolreg(unsigned int index, unsigned int red, unsigned int green,
		       unsigned int blue, unsigned int transp, struct fb_info *info)
{
	struct splc501c_fb *fb = info->par;
	u32 white = GENMASK(info->var.red.offset + info->var.red.length - 1, 0);
	bool light = splc501c_luma(red >> 8, green >> 8, blue >> 8) >= SPLC501C_HALF_BRIGHT;

	/* The core sets the colours again after every change of depth. */
	fb->palette[SPLC501C_LIGHT] = white;
	if (index < SPLC501C_COLOURS)
		fb->palette[index] = light ? white : 0;

	return 0;
}

/* The sys_*() helpers do not clip, and a console cell can be larger than a small panel. */
static bool splc501c_fits(struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	return (u64)x + width <= info->var.xres_virtual &&
	       (u64)y + height <= info->var.yres_virtual;
}

void splc501c_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct splc501c_fb *fb = info->par;

	if (!splc501c_fits(info, rect->dx, rect->dy, rect->width, rect->height))
		return;

	sys_fillrect(info, rect);
	splc501c_pace_request(&fb->pace);
}

void splc501c_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	struct splc501c_fb *fb = info->par;

	if (!splc501c_fits(info, area->sx, area->sy, area->width, area->height) ||
	    !splc501c_fits(info, area->dx, area->dy, area->width, area->height))
		return;

	sys_copyarea(info, area);
	splc501c_pace_request(&fb->pace);
}

/* Text in its background's own colour is meant to be hidden, and stays so. */
static u32 splc501c_text_colour(struct fb_info *info, const struct fb_image *text)
{
	struct splc501c_fb *fb = info->par;

	if (info->fix.visual != FB_VISUAL_TRUECOLOR || text->fg_color == text->bg_color)
		return text->fg_color;

	return fb->palette[text->bg_color] ? SPLC501C_DARK : SPLC501C_LIGHT;
}

void splc501c_imageblit(struct fb_info *info, const struct fb_image *image)
{
	struct splc501c_fb *fb = info->par;
	struct fb_image line = *image;
	u32 pitch = image->width;

	if (!splc501c_fits(info, image->dx, image->dy, image->width, image->height))
		return;

	if (image->depth == 1) {
		pitch = DIV_ROUND_UP(image->width, BITS_PER_BYTE);
		line.fg_color = splc501c_text_colour(info, image);
	}

	/* Line by line: older kernels misplace lines whose length is not a multiple of 4. */
	for (line.height = 1; line.dy < image->dy + image->height; line.dy++) {
		sys_imageblit(info, &line);
		line.data += pitch;
	}

	splc501c_pace_request(&fb->pace);
}
