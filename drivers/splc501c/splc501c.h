/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One graphic display.
 *
 * Programs draw in the framebuffer. Its worker converts the pixels into the
 * wanted frame, and sends the controller what differs from the shown frame.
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
 * struct splc501c_backlight - the backlight's settings and state
 * @device: the backlight device, or NULL if the display has none
 * @enabled: the "backlight" setting
 * @timeout_ms: how long it stays lit after @active_at, or 0 for ever
 * @active_at: when the timeout last restarted, in jiffies
 * @lit: what @device was last told
 * @known: @device has been told, and did not fail
 */
struct splc501c_backlight {
	struct backlight_device *device;
	u32 enabled;
	u32 timeout_ms;
	unsigned long active_at;
	bool lit;
	bool known;
};

/**
 * struct splc501c - one display; freed at unbind, while its framebuffer may live on
 * @dev: the SPI or platform device
 * @geometry: the visible area; constant after probe
 * @max_contrast: the highest contrast that is safe with this chip and ratio
 * @initial_depth: the framebuffer's initial bits per pixel
 * @supply: the optional vdd-supply
 * @fb: the framebuffer
 * @sink: receives the framebuffer's frames
 * @work: runs the periodic refresh, retries, and the backlight's timeout
 * @lock: protects the members below
 * @running: the controller is powered, and the bus may be used
 * @modes: the wanted modes
 * @frame: the wanted frame
 * @sync: how much of the controller's state the next update must restore
 * @schedule: when @work is due
 * @failures: how many updates have failed
 * @backlight: the optional backlight
 * @controller: the chip or chips, and what they show
 * @frames: storage for the wanted frame, followed by the shown one
 */
struct splc501c {
	struct device *dev;
	struct splc501c_geometry geometry;
	u32 max_contrast;
	u32 initial_depth;
	struct splc_supply supply;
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
	struct splc501c_backlight backlight;
	struct splc501c_controller controller;
	u8 frames[];
};

/* backlight.c */
unsigned long splc501c_backlight_update(struct splc501c *display, bool refresh);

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
extern struct attribute *splc501c_settings[];

#endif /* SPLC501C_H */
