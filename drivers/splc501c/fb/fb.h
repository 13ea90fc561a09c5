/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The framebuffer device. A "buffer" is one screenful of it; page flipping uses two.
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

/* The palette holds the console's 16 colours, followed by a fixed dark and a fixed light. */
#define SPLC501C_COLOURS	16
#define SPLC501C_DARK		(SPLC501C_COLOURS + 0)
#define SPLC501C_LIGHT		(SPLC501C_COLOURS + 1)

/**
 * struct splc501c_pace - decides when the next frame is sent
 * @work: deferred I/O's work item, which sends a frame
 * @timer: starts @work when a requested frame is due
 * @lock: protects the members below
 * @max_fps: the limit for the average frame rate
 * @due: the earliest time for the next frame at that rate
 * @flip_due: the same for a flip; frames that changed no pixel do not advance it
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
 * struct splc501c_fb - a framebuffer; freed at the last close after unbind
 * @info: the fb_info whose private data this is
 * @registered: register_framebuffer() succeeded, so the core calls fb_destroy()
 * @geometry: the visible area; constant
 * @defio: provides the work that fsync() and the last close wait for
 * @mappings_lock: protects @mappings
 * @mappings: one entry for each mmap() that is still in use
 * @pace: decides when the next frame is sent
 * @palette: the pixel value of each colour; entries are single stores, so need no lock
 * @lock: protects the members below
 * @sink: NULL after unbind
 * @format: how to read the pixels
 * @top: the line at which the visible buffer starts
 * @flipped: @top has changed since the last frame
 */
struct splc501c_fb {
	struct fb_info *info;
	bool registered;
	struct splc501c_geometry geometry;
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
struct splc501c_fb *splc501c_fb_create(struct device *dev, const struct splc501c_geometry *geometry,
				       u32 depth, struct splc501c_fb_sink *sink);
int splc501c_fb_register(struct splc501c_fb *fb);
void splc501c_fb_release(struct splc501c_fb *fb);
void splc501c_fb_set_suspend(struct splc501c_fb *fb, bool suspend);
void splc501c_fb_set_dither(struct splc501c_fb *fb, bool dither);

/* pace.c */
void splc501c_pace_init(struct splc501c_pace *pace, struct delayed_work *work);
void splc501c_pace_stop(struct splc501c_pace *pace);
void splc501c_pace_set_limit(struct splc501c_pace *pace, unsigned int max_fps);
void splc501c_pace_request(struct splc501c_pace *pace);
void splc501c_pace_begin_frame(struct splc501c_pace *pace, bool flip);
void splc501c_pace_delay_flips(struct splc501c_pace *pace);

/* mmap.c */
int splc501c_mmap(struct fb_info *info, struct vm_area_struct *vma);
void splc501c_unmap_pages(struct splc501c_fb *fb);

/* modes.c */
u32 splc501c_memory_size(const struct splc501c_geometry *geometry);
int splc501c_check_var(struct fb_var_screeninfo *var, struct fb_info *info);

/* console.c */
int splc501c_setcolreg(unsigned int index, unsigned int red, unsigned int green,
		       unsigned int blue, unsigned int transp, struct fb_info *info);
void splc501c_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void splc501c_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void splc501c_imageblit(struct fb_info *info, const struct fb_image *image);

#endif /* SPLC501C_FB_H */
