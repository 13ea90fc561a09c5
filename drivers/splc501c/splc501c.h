/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One graphic display.
 *
 * Programs draw in the framebuffer. Deferred I/O packs that into the wanted
 * frame, and sends the controller what differs from the shown frame.
 */

#ifndef SPLC501C_H
#define SPLC501C_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "chip/controller.h"
#include "common/schedule.h"
#include "common/supply.h"
#include "fb/fb.h"

/**
 * struct splc501c - one display; it ends at unbind, unlike its framebuffer
 * @dev: the SPI or platform device
 * @glass: never changes
 * @first_depth: the framebuffer's depth at the start
 * @supply: vdd
 * @backlight: optional
 * @fb: the framebuffer
 * @sink: receives its frames
 * @work: refreshes and retries
 * @lock: guards the rest
 * @running: the controller has its supply, and the bus may be used
 * @modes: the wanted modes
 * @frame: the wanted frame
 * @sync: how far the next update must distrust the controller
 * @schedule: when @work is due
 * @failures: how many updates have failed
 * @lit: the backlight's real state
 * @controller: what the glass is driven by
 * @dots: the bytes of the wanted frame, and then those of the shown one
 */
struct splc501c {
	struct device *dev;
	struct splc501c_glass glass;
	u32 first_depth;
	struct splc_supply supply;
	struct backlight_device *backlight;
	struct splc501c_fb *fb;
	struct splc501c_fb_sink sink;
	struct delayed_work work;

	struct mutex lock;	/* held across transfers */
	bool running;
	struct splc501c_modes modes;
	struct splc501c_frame frame;
	enum splc501c_sync sync;
	struct splc_schedule schedule;
	unsigned int failures;
	bool lit;
	struct splc501c_controller controller;
	u8 dots[];
};

/* config.c */
int splc501c_config_read(struct splc501c *display);

/* update.c */
void splc501c_update_init(struct splc501c *display);
int splc501c_start(struct splc501c *display);
void splc501c_stop(struct splc501c *display);
void splc501c_change_begin(struct splc501c *display);
void splc501c_change_end(struct splc501c *display);

/* sysfs.c */
extern const struct attribute_group *splc501c_groups[];
int splc501c_settings_apply(struct splc501c *display);

#endif /* SPLC501C_H */
