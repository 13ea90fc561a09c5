// SPDX-License-Identifier: GPL-2.0
/*
 * The framebuffer device.
 *
 * fsync() and the last close wait for the deferred I/O work and nothing else,
 * so every kind of drawing queues that work, and it does the transfer itself.
 */

#include <linux/backlight.h>
#include <linux/console.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include "common/compat.h"
#include "fb.h"

/* Send the visible buffer, and return whether that changed the picture. */
static bool splc501c_fb_send(struct splc501c_fb *fb)
{
	struct fb_info *info = fb->info;

	lockdep_assert_held(&fb->lock);

	if (!fb->sink)
		return false;

	splc501c_unmap_pages(fb);
	return fb->sink->show(fb->sink, &fb->format,
			      info->screen_buffer + fb->top * info->fix.line_length);
}

static void splc501c_fb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct splc501c_fb *fb = info->par;

	splc501c_pace_begin_frame(&fb->pace, READ_ONCE(fb->flipped));

	mutex_lock(&fb->lock);
	if (splc501c_fb_send(fb) || fb->flipped)
		splc501c_pace_delay_flips(&fb->pace);
	WRITE_ONCE(fb->flipped, false);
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
	struct splc501c_fb *fb = info->par;
	ssize_t ret = simple_write_to_buffer(info->screen_buffer, READ_ONCE(info->screen_size),
					     ppos, buf, count);

	if (ret > 0)
		splc501c_pace_request(&fb->pace);

	return !ret && count ? -ENOSPC : ret;
}

/* Memory that gets a new depth, or is added to the virtual height, is filled with white. */
static void splc501c_fb_apply_var(struct splc501c_fb *fb)
{
	struct fb_info *info = fb->info;
	u32 depth = info->var.bits_per_pixel;
	size_t size, kept = info->screen_size;

	if (fb->format.depth != depth) {
		fb->format.depth = depth;
		fb->top = info->var.yoffset;
		info->fix.visual = depth == 1 ? FB_VISUAL_MONO01 : FB_VISUAL_TRUECOLOR;
		info->fix.line_length = splc501c_pitch(&fb->geometry, depth);
		kept = 0;
	}

	size = info->fix.line_length * info->var.yres_virtual;
	if (size > kept)
		memset(info->screen_buffer + kept, depth == 1 ? 0 : 0xff, size - kept);
	WRITE_ONCE(info->screen_size, size);
}

/* The console lock serialises this and panning, so both may read @fb before locking it. */
static int splc501c_fb_set_par(struct fb_info *info)
{
	struct splc501c_fb *fb = info->par;
	bool new_depth = fb->format.depth != info->var.bits_per_pixel;

	/* Some programs set the mode after every frame. */
	if (!new_depth && info->screen_size == info->fix.line_length * info->var.yres_virtual)
		return 0;

	mutex_lock(&fb->lock);
	splc501c_fb_apply_var(fb);
	mutex_unlock(&fb->lock);

	if (new_depth)
		splc501c_pace_request(&fb->pace);
	return 0;
}

/* A flip waits until its frame is sent, as for vsync, so no frame is lost or torn. */
static int splc501c_fb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct splc501c_fb *fb = info->par;

	if (var->yoffset == fb->top)
		return 0;

	/* An oops redraws the console from any context, where this could not sleep. */
	if (oops_in_progress)
		return -EBUSY;

	mutex_lock(&fb->lock);
	fb->top = var->yoffset;
	WRITE_ONCE(fb->flipped, true);
	mutex_unlock(&fb->lock);

	splc501c_pace_request(&fb->pace);
	flush_delayed_work(&info->deferred_work);
	return 0;
}

static int splc501c_fb_blank(int mode, struct fb_info *info)
{
	struct splc501c_fb *fb = info->par;

	/* An oops unblanks the console from any context, where this could not sleep. */
	if (oops_in_progress)
		return -EBUSY;

	mutex_lock(&fb->lock);
	if (fb->sink)
		fb->sink->blank(fb->sink, mode != FB_BLANK_UNBLANK);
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
	struct splc501c_fb *fb = info->par;

	splc501c_pace_stop(&fb->pace);
	fb_deferred_io_cleanup(info);
	splc501c_fb_free(info);
}

static const struct fb_ops splc501c_fb_ops = {
	.owner		= THIS_MODULE,
	.fb_read	= splc501c_fb_read,
	.fb_write	= splc501c_fb_write,
	.fb_mmap	= splc501c_mmap,
	.fb_fillrect	= splc501c_fillrect,
	.fb_copyarea	= splc501c_copyarea,
	.fb_imageblit	= splc501c_imageblit,
	.fb_setcolreg	= splc501c_setcolreg,
	.fb_check_var	= splc501c_check_var,
	.fb_set_par	= splc501c_fb_set_par,
	.fb_pan_display	= splc501c_fb_pan_display,
	.fb_blank	= splc501c_fb_blank,
	.fb_destroy	= splc501c_fb_destroy,
};

/*
 * When a framebuffer blanks, the core switches info->bl_dev or, if that is NULL,
 * every backlight in the system. The display switches its own backlight, which is
 * optional and can go away before the framebuffer. So give the core a dummy.
 */
static void splc501c_fb_set_dummy_backlight(struct fb_info *info)
{
#if IS_ENABLED(CONFIG_FB_BACKLIGHT)
	static struct backlight_device dummy = {
		.ops_lock = __MUTEX_INITIALIZER(dummy.ops_lock),
	};

	info->bl_dev = &dummy;
#endif
}

static int splc501c_fb_init(struct fb_info *info, u32 depth)
{
	struct splc501c_fb *fb = info->par;

	fb->info = info;
	fb->defio.deferred_io = splc501c_fb_deferred_io;
	mutex_init(&fb->lock);
	mutex_init(&fb->mappings_lock);
	INIT_LIST_HEAD(&fb->mappings);

	info->fbops = &splc501c_fb_ops;
	info->fbdefio = &fb->defio;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->pseudo_palette = fb->palette;
	strscpy(info->fix.id, KBUILD_MODNAME, sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.ypanstep = 1;
	splc501c_fb_set_dummy_backlight(info);
	splc501c_pace_init(&fb->pace, &info->deferred_work);

	info->fix.smem_len = splc501c_memory_size(&fb->geometry);
	info->screen_buffer = vzalloc(info->fix.smem_len);
	if (!info->screen_buffer)
		return -ENOMEM;

	info->var.bits_per_pixel = depth;
	splc501c_check_var(&info->var, info);
	splc501c_fb_apply_var(fb);

	return fb_alloc_cmap(&info->cmap, SPLC501C_COLOURS, 0) ?: fb_deferred_io_init(info);
}

/* Return NULL if memory is short. */
struct splc501c_fb *splc501c_fb_create(struct device *dev, const struct splc501c_geometry *geometry,
				       u32 depth, struct splc501c_fb_sink *sink)
{
	struct fb_info *info = framebuffer_alloc(sizeof(struct splc501c_fb), dev);
	struct splc501c_fb *fb;

	if (!info)
		return NULL;

	fb = info->par;
	fb->geometry = *geometry;
	fb->sink = sink;
	if (splc501c_fb_init(info, depth)) {
		splc501c_fb_free(info);
		return NULL;
	}

	return fb;
}

int splc501c_fb_register(struct splc501c_fb *fb)
{
	int ret = register_framebuffer(fb->info);

	if (ret)
		return ret;

	splc_fb_starts_unblanked(fb->info);
	fb->registered = true;
	return 0;
}

/* Detach from the display. Mappings stay valid, but what is drawn is no longer shown. */
void splc501c_fb_release(struct splc501c_fb *fb)
{
	mutex_lock(&fb->lock);
	fb->sink = NULL;
	mutex_unlock(&fb->lock);

	if (fb->registered)
		unregister_framebuffer(fb->info);
	else
		splc501c_fb_destroy(fb->info);
}

void splc501c_fb_set_suspend(struct splc501c_fb *fb, bool suspend)
{
	console_lock();
	fb_set_suspend(fb->info, suspend);
	console_unlock();
}

void splc501c_fb_set_dither(struct splc501c_fb *fb, bool dither)
{
	mutex_lock(&fb->lock);
	WRITE_ONCE(fb->format.dither, dither);
	splc501c_fb_send(fb);
	mutex_unlock(&fb->lock);
}
