/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the parts of the framebuffer device share.
 */

#ifndef SPLC501C_FB_H
#define SPLC501C_FB_H

#include <linux/fb.h>
#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>

#include "pack.h"

/* The panel's own frame rate */
#define SPLC501C_DEFAULT_FPS	85
#define SPLC501C_MAX_FPS	1000

/* The console's colours, and then two that it cannot change */
#define SPLC501C_COLOURS	16
#define SPLC501C_DARK		(SPLC501C_COLOURS + 0)
#define SPLC501C_LIGHT		(SPLC501C_COLOURS + 1)

/**
 * struct splc501c_pace - when deferred I/O's work runs
 * @work: that work
 * @timer: starts it
 * @lock: guards the rest
 * @max_fps: the limit for the average frame rate
 * @due: when the next frame may go at that rate
 * @flip_due: likewise, but frames that changed no dot do not count
 * @stopped: @timer must not be started again
 */
struct splc501c_pace {
	struct delayed_work *work;
	struct hrtimer timer;

	spinlock_t lock;	/* the console takes it with interrupts off */
	unsigned int max_fps;
	ktime_t due;
	ktime_t flip_due;
	bool stopped;
};

/**
 * struct splc501c_fb_sink - where a framebuffer's output goes; both calls may sleep
 * @show: show the visible pixels, and return whether that changed the picture
 * @blank: turn the display off, or on again
 */
struct splc501c_fb_sink {
	bool (*show)(struct splc501c_fb_sink *sink, const struct splc501c_format *format,
		     const void *pixels);
	void (*blank)(struct splc501c_fb_sink *sink, bool blank);
};

/**
 * struct splc501c_fb - a framebuffer; it lasts until its last user has gone
 * @info: which it is a part of
 * @registered: the core has it, and destroys it after its last user
 * @glass: never changes
 * @defio: provides the work that fsync() and the last close wait for
 * @mappings_lock: guards @mappings
 * @mappings: one entry for each mmap() that is still in use
 * @pace: when frames go
 * @palette: a pixel for each colour; each is one store, and needs no lock
 * @lock: guards the rest
 * @sink: NULL after unbind
 * @format: how to read the pixels
 * @top: the line that the visible page starts at
 * @flipped: @top has changed since the last frame
 */
struct splc501c_fb {
	struct fb_info *info;
	bool registered;
	struct splc501c_glass glass;
	struct fb_deferred_io defio;
	struct mutex mappings_lock;	/* nests inside @lock and mmap_lock */
	struct list_head mappings;
	struct splc501c_pace pace;
	u32 palette[SPLC501C_LIGHT + 1];

	struct mutex lock;	/* nests inside deferred I/O's, outside the display's */
	struct splc501c_fb_sink *sink;
	struct splc501c_format format;
	u32 top;
	bool flipped;
};

/* fb.c */
struct splc501c_fb *splc501c_fb_create(struct device *dev, const struct splc501c_glass *glass,
				       u32 depth, struct splc501c_fb_sink *sink);
int splc501c_fb_register(struct splc501c_fb *fb);
void splc501c_fb_release(struct splc501c_fb *fb);
void splc501c_fb_set_suspend(struct splc501c_fb *fb, bool suspend);
void splc501c_fb_set_dither(struct splc501c_fb *fb, bool dither);

/* pace.c */
void splc501c_pace_init(struct splc501c_pace *pace, struct fb_info *info, unsigned int max_fps);
void splc501c_pace_stop(struct splc501c_pace *pace);
void splc501c_pace_set_limit(struct splc501c_pace *pace, unsigned int max_fps);
void splc501c_pace_request(struct splc501c_pace *pace);
void splc501c_pace_take_turn(struct splc501c_pace *pace, bool flip);
void splc501c_pace_hold_flips(struct splc501c_pace *pace);

/* mmap.c */
int splc501c_mmap(struct fb_info *info, struct vm_area_struct *vma);
void splc501c_unmap_pages(struct splc501c_fb *fb);

/* modes.c */
u32 splc501c_memory_size(const struct splc501c_glass *glass);
int splc501c_check_var(struct fb_var_screeninfo *var, struct fb_info *info);

/* console.c */
int splc501c_setcolreg(unsigned int index, unsigned int red, unsigned int green,
		       unsigned int blue, unsigned int transp, struct fb_info *info);
void splc501c_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void splc501c_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void splc501c_imageblit(struct fb_info *info, const struct fb_image *image);

#endif /* SPLC501C_FB_H */
