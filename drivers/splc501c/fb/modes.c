// SPDX-License-Identifier: GPL-2.0
/*
 * The framebuffer's modes. Programs find one by asking for what they would
 * like and reading the answer, so every request is corrected and none refused.
 */

#include <linux/minmax.h>
#include <linux/mm.h>

#include "fb.h"

#define SPLC501C_MAX_DEPTH	32
#define SPLC501C_MIN_BUFFERS	2

static const struct splc501c_depth {
	u32 depth;
	struct fb_bitfield red, green, blue;
} splc501c_depths[] = {
	{  1, {  0, 1 }, { 0, 1 }, { 0, 1 } },
	{  8, {  0, 8 }, { 0, 8 }, { 0, 8 } },
	{ 16, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ SPLC501C_MAX_DEPTH, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

/* Enough for any depth, so that a mapping survives a change of mode */
u32 splc501c_memory_size(const struct splc501c_geometry *geometry)
{
	return PAGE_ALIGN(SPLC501C_MIN_BUFFERS * splc501c_yres(geometry) *
			  splc501c_pitch(geometry, SPLC501C_MAX_DEPTH));
}

static const struct splc501c_depth *splc501c_depth_at_least(u32 depth)
{
	const struct splc501c_depth *found = splc501c_depths;

	while (found->depth < min_t(u32, depth, SPLC501C_MAX_DEPTH))
		found++;

	return found;
}

/* A request for N buffers of some other size, such as 640x480, gets N buffers of @yres lines. */
static u64 splc501c_virtual_height(const struct fb_var_screeninfo *var,
				   const struct fb_info *info, u32 yres)
{
	if (!var->yres || var->yres == yres || var->yres_virtual == info->var.yres_virtual)
		return var->yres_virtual;

	return (u64)yres * (var->yres_virtual / var->yres);
}

int splc501c_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct splc501c_depth *format = splc501c_depth_at_least(var->bits_per_pixel);
	const struct splc501c_fb *fb = info->par;
	u32 max_lines = info->fix.smem_len / splc501c_pitch(&fb->geometry, format->depth);
	u32 yres = splc501c_yres(&fb->geometry);
	u32 lines = clamp_t(u64, splc501c_virtual_height(var, info, yres), yres, max_lines);
	u32 yoffset = min(var->yoffset, lines - yres);
	u32 activate = var->activate;

	*var = (struct fb_var_screeninfo) {
		.xres = splc501c_xres(&fb->geometry),
		.yres = yres,
		.xres_virtual = splc501c_xres(&fb->geometry),
		.yres_virtual = lines,
		.yoffset = yoffset,
		.bits_per_pixel = format->depth,
		.grayscale = format->depth == 8,
		.red = format->red,
		.green = format->green,
		.blue = format->blue,
		.activate = activate,
	};

	return 0;
}
