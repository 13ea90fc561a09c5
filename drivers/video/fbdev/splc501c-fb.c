// SPDX-License-Identifier: GPL-2.0
/*
 * The framebuffer device.
 *
 * fsync() and the last close wait for the deferred I/O work and nothing else,
 * so every kind of drawing queues that work, and it does the transfer itself.
 */

#include <linux/console.h>
#include <linux/fb.h>
#include <linux/fs.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include "../../compat.h"
#include "splc501c.h"

#define SPLC501C_DEEPEST	32
#define SPLC501C_PALETTE_SIZE	16

/* A timer of n jiffies expires after n to n + 1, and n is rounded down. */
#define SPLC501C_TIMER_SLACK_NS	(2 * TICK_NSEC)

/**
 * struct splc501c_fb - a framebuffer; it lasts until its last user has gone
 * @info: which it is a part of
 * @glass: never changes
 * @defio: its delay follows @next_frame
 * @palette: the console's colours
 * @lock: guards the rest
 * @display: NULL after unbind
 * @format: how to read the pixels
 * @max_fps: the limit for the average frame rate
 * @next_frame: when a frame is due at that rate
 */
struct splc501c_fb {
	struct fb_info *info;
	struct splc501c_glass glass;
	struct fb_deferred_io defio;
	u32 palette[SPLC501C_PALETTE_SIZE];

	struct mutex lock;	/* nests inside deferred I/O's, outside the display's */
	struct splc501c *display;
	struct splc501c_format format;
	unsigned int max_fps;
	ktime_t next_frame;
};

static const struct splc501c_depth {
	u32 depth;
	struct fb_bitfield red, green, blue;
} splc501c_depths[] = {
	{  1, {  0, 1 }, { 0, 1 }, { 0, 1 } },
	{  8, {  0, 8 }, { 0, 8 }, { 0, 8 } },
	{ 16, { 11, 5 }, { 5, 6 }, { 0, 5 } },
	{ 32, { 16, 8 }, { 8, 8 }, { 0, 8 } },
};

/* May be called in any context: the console draws with interrupts off. */
static void splc501c_fb_damage(struct fb_info *info)
{
	schedule_delayed_work(&info->deferred_work, READ_ONCE(info->fbdefio->delay));
}

static void splc501c_fb_send(struct splc501c_fb *fb)
{
	lockdep_assert_held(&fb->lock);

	if (!fb->display)
		return;

	splc501c_change_begin(fb->display);
	splc501c_pack(&fb->display->frame, &fb->glass, &fb->format, fb->info->screen_buffer);
	splc501c_change_end(fb->display);
}

/* Make the timer of the next change expire just before its frame is due. */
static void splc501c_fb_set_delay(struct splc501c_fb *fb)
{
	s64 wait_ns = ktime_sub(fb->next_frame, ktime_get());
	unsigned long delay = wait_ns > 0 ? nsecs_to_jiffies(wait_ns) : 0;

	WRITE_ONCE(fb->defio.delay, max(delay, 2UL) - 1);
}

/*
 * A writer's next page fault waits for this function, so the frame rate is
 * kept by the timer. Only a flush comes so early that it has to sleep here.
 */
static void splc501c_fb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct splc501c_fb *fb = info->par;
	s64 early_ns;

	mutex_lock(&fb->lock);
	early_ns = ktime_sub(fb->next_frame, ktime_get()) - SPLC501C_TIMER_SLACK_NS;
	mutex_unlock(&fb->lock);

	if (early_ns > 0)
		fsleep(div_u64(early_ns, NSEC_PER_USEC));

	mutex_lock(&fb->lock);
	fb->next_frame = ktime_add_ns(max(fb->next_frame, ktime_get()),
				      NSEC_PER_SEC / fb->max_fps);
	splc501c_fb_send(fb);
	splc501c_fb_set_delay(fb);
	mutex_unlock(&fb->lock);
}

static ssize_t splc501c_fb_read(struct fb_info *info, char __user *buf, size_t count,
				loff_t *ppos)
{
	return simple_read_from_buffer(buf, count, ppos, info->screen_buffer,
				       READ_ONCE(info->screen_size));
}

static ssize_t splc501c_fb_write(struct fb_info *info, const char __user *buf,
				 size_t count, loff_t *ppos)
{
	ssize_t ret = simple_write_to_buffer(info->screen_buffer, READ_ONCE(info->screen_size),
					     ppos, buf, count);

	if (ret > 0)
		splc501c_fb_damage(info);

	return !ret && count ? -ENOSPC : ret;
}

/* The helpers do not clip, and the console draws whole cells on any glass. */
static bool splc501c_fb_holds(struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	return (u64)x + width <= info->var.xres && (u64)y + height <= info->var.yres;
}

static void splc501c_fb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	if (!splc501c_fb_holds(info, rect->dx, rect->dy, rect->width, rect->height))
		return;

	sys_fillrect(info, rect);
	splc501c_fb_damage(info);
}

static void splc501c_fb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	if (!splc501c_fb_holds(info, area->sx, area->sy, area->width, area->height) ||
	    !splc501c_fb_holds(info, area->dx, area->dy, area->width, area->height))
		return;

	sys_copyarea(info, area);
	splc501c_fb_damage(info);
}

static void splc501c_fb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	if (!splc501c_fb_holds(info, image->dx, image->dy, image->width, image->height))
		return;

	sys_imageblit(info, image);
	splc501c_fb_damage(info);
}

static int splc501c_fb_describe(struct fb_var_screeninfo *var,
				const struct splc501c_glass *glass, u32 depth)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(splc501c_depths); i++) {
		if (splc501c_depths[i].depth != depth)
			continue;

		*var = (struct fb_var_screeninfo) {
			.xres = splc501c_xres(glass),
			.yres = splc501c_yres(glass),
			.xres_virtual = splc501c_xres(glass),
			.yres_virtual = splc501c_yres(glass),
			.bits_per_pixel = depth,
			.grayscale = depth == 8,
			.red = splc501c_depths[i].red,
			.green = splc501c_depths[i].green,
			.blue = splc501c_depths[i].blue,
			.activate = var->activate,
		};
		return 0;
	}

	return -EINVAL;
}

/* Only the depth can change. Timings and virtual sizes are corrected. */
static int splc501c_fb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct splc501c_fb *fb = info->par;
	u32 xres = splc501c_xres(&fb->glass);
	u32 yres = splc501c_yres(&fb->glass);

	if (var->xres == xres && var->yres == yres &&
	    !splc501c_fb_describe(var, &fb->glass, var->bits_per_pixel))
		return 0;

	/* info->device is gone after unbind. */
	mutex_lock(&fb->lock);
	if (fb->display)
		dev_err_ratelimited(fb->display->dev,
				    "the mode must be %ux%u at 1, 8, 16 or 32 bits per pixel\n",
				    xres, yres);
	mutex_unlock(&fb->lock);

	return -EINVAL;
}

/* The old pixels would be noise at another depth, so start with a blank panel. */
static void splc501c_fb_set_depth(struct splc501c_fb *fb, u32 depth)
{
	struct fb_info *info = fb->info;

	fb->format.depth = depth;
	info->fix.visual = depth == 1 ? FB_VISUAL_MONO01 : FB_VISUAL_TRUECOLOR;
	info->fix.line_length = splc501c_pitch(&fb->glass, depth);
	WRITE_ONCE(info->screen_size, info->fix.line_length * splc501c_yres(&fb->glass));
	memset(info->screen_buffer, depth == 1 ? 0 : 0xff, info->screen_size);
}

static int splc501c_fb_set_par(struct fb_info *info)
{
	struct splc501c_fb *fb = info->par;

	/* Some programs set the mode after every frame; the console lock orders this. */
	if (fb->format.depth == info->var.bits_per_pixel)
		return 0;

	mutex_lock(&fb->lock);
	splc501c_fb_set_depth(fb, info->var.bits_per_pixel);
	mutex_unlock(&fb->lock);

	splc501c_fb_damage(info);
	return 0;
}

static u32 splc501c_fb_channel(unsigned int value, const struct fb_bitfield *field)
{
	return (value >> (16 - field->length)) << field->offset;
}

static int splc501c_fb_setcolreg(unsigned int index, unsigned int red, unsigned int green,
				 unsigned int blue, unsigned int transp, struct fb_info *info)
{
	struct splc501c_fb *fb = info->par;

	if (index >= SPLC501C_PALETTE_SIZE)
		return 0;

	if (info->var.grayscale)
		fb->palette[index] = splc501c_luma(red >> 8, green >> 8, blue >> 8);
	else
		fb->palette[index] = splc501c_fb_channel(red, &info->var.red) |
				     splc501c_fb_channel(green, &info->var.green) |
				     splc501c_fb_channel(blue, &info->var.blue);

	return 0;
}

static int splc501c_fb_blank(int mode, struct fb_info *info)
{
	struct splc501c_fb *fb = info->par;

	/* An oops unblanks the console from wherever it happened. */
	if (oops_in_progress)
		return -EBUSY;

	mutex_lock(&fb->lock);
	if (fb->display) {
		splc501c_change_begin(fb->display);
		fb->display->modes.blank = mode != FB_BLANK_UNBLANK;
		splc501c_change_end(fb->display);
	}
	mutex_unlock(&fb->lock);

	return 0;
}

static void splc501c_fb_free(struct fb_info *info)
{
	fb_dealloc_cmap(&info->cmap);
	vfree(info->screen_buffer);
	framebuffer_release(info);
}

static void splc501c_fb_destroy(struct fb_info *info)
{
	fb_deferred_io_cleanup(info);
	splc_defio_forget_pages(info->screen_buffer, info->fix.smem_len);
	splc501c_fb_free(info);
}

static const struct fb_ops splc501c_fb_ops = {
	.owner		= THIS_MODULE,
	.fb_read	= splc501c_fb_read,
	.fb_write	= splc501c_fb_write,
	.fb_mmap	= fb_deferred_io_mmap,
	.fb_fillrect	= splc501c_fb_fillrect,
	.fb_copyarea	= splc501c_fb_copyarea,
	.fb_imageblit	= splc501c_fb_imageblit,
	.fb_check_var	= splc501c_fb_check_var,
	.fb_set_par	= splc501c_fb_set_par,
	.fb_setcolreg	= splc501c_fb_setcolreg,
	.fb_blank	= splc501c_fb_blank,
	.fb_destroy	= splc501c_fb_destroy,
};

static int splc501c_fb_init(struct fb_info *info, struct splc501c *display)
{
	struct splc501c_fb *fb = info->par;
	int ret;

	fb->info = info;
	fb->glass = display->glass;
	fb->display = display;
	fb->max_fps = SPLC501C_DEFAULT_FPS;
	fb->defio.deferred_io = splc501c_fb_deferred_io;
	mutex_init(&fb->lock);
	splc501c_fb_set_delay(fb);

	info->fbops = &splc501c_fb_ops;
	info->fbdefio = &fb->defio;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->pseudo_palette = fb->palette;
	strscpy(info->fix.id, KBUILD_MODNAME, sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;

	/* Enough for any depth, so that a mapping survives a change of mode. */
	info->fix.smem_len = PAGE_ALIGN(splc501c_pitch(&fb->glass, SPLC501C_DEEPEST) *
					splc501c_yres(&fb->glass));
	info->screen_buffer = vzalloc(info->fix.smem_len);
	if (!info->screen_buffer)
		return -ENOMEM;

	ret = splc501c_fb_describe(&info->var, &fb->glass, display->first_depth);
	if (ret)
		return ret;

	splc501c_fb_set_depth(fb, display->first_depth);

	return fb_alloc_cmap(&info->cmap, SPLC501C_PALETTE_SIZE, 0) ?:
	       fb_deferred_io_init(info);
}

int splc501c_fb_register(struct splc501c *display)
{
	struct fb_info *info;
	int ret;

	info = framebuffer_alloc(sizeof(*display->fb), display->dev);
	if (!info)
		return -ENOMEM;

	ret = splc501c_fb_init(info, display);
	if (ret) {
		splc501c_fb_free(info);
		return ret;
	}

	ret = register_framebuffer(info);
	if (ret) {
		splc501c_fb_destroy(info);
		return ret;
	}

	display->fb = info->par;
	return 0;
}

/* Programs may go on drawing in what they have mapped; it goes nowhere. */
void splc501c_fb_unregister(struct splc501c_fb *fb)
{
	mutex_lock(&fb->lock);
	fb->display = NULL;
	mutex_unlock(&fb->lock);

	unregister_framebuffer(fb->info);
}

void splc501c_fb_set_suspend(struct splc501c_fb *fb, bool suspend)
{
	console_lock();
	fb_set_suspend(fb->info, suspend);
	console_unlock();
}

bool splc501c_fb_dither(struct splc501c_fb *fb)
{
	return READ_ONCE(fb->format.dither);
}

void splc501c_fb_set_dither(struct splc501c_fb *fb, bool dither)
{
	mutex_lock(&fb->lock);
	WRITE_ONCE(fb->format.dither, dither);
	splc501c_fb_send(fb);
	mutex_unlock(&fb->lock);
}

unsigned int splc501c_fb_max_fps(struct splc501c_fb *fb)
{
	return READ_ONCE(fb->max_fps);
}

void splc501c_fb_set_max_fps(struct splc501c_fb *fb, unsigned int max_fps)
{
	mutex_lock(&fb->lock);
	WRITE_ONCE(fb->max_fps, max_fps);
	fb->next_frame = 0;
	splc501c_fb_set_delay(fb);
	mutex_unlock(&fb->lock);
}
