/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One graphic display.
 *
 * Programs draw in the framebuffer. Deferred I/O packs that into the wanted
 * frame, and sends the controller what differs from the shown frame.
 */

#ifndef SPLC501C_H
#define SPLC501C_H

#include <linux/mod_devicetable.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/workqueue.h>

#include "common/schedule.h"
#include "common/supply.h"
#include "splc501c/chip/controller.h"

/* The panel's own frame rate */
#define SPLC501C_DEFAULT_FPS	85
#define SPLC501C_MAX_FPS	1000

/**
 * struct splc501c - one display; it ends at unbind, unlike its framebuffer
 * @dev: the SPI or platform device
 * @glass: never changes
 * @first_depth: the framebuffer's depth at the start
 * @supply: vdd
 * @backlight: optional
 * @fb: the framebuffer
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

/* main.c, for the buses */
extern const struct of_device_id splc501c_of_match[];
extern const struct dev_pm_ops splc501c_pm_ops;
int splc501c_probe(struct device *dev, const struct splc501c_bus *bus);
void splc501c_shutdown(struct device *dev);

/* bus/parallel.c and bus/spi.c */
extern struct platform_driver splc501c_parallel_driver;
extern struct spi_driver splc501c_spi_driver;

/* config.c */
int splc501c_config_read(struct splc501c *display);

/* update.c */
void splc501c_update_init(struct splc501c *display);
int splc501c_start(struct splc501c *display);
void splc501c_stop(struct splc501c *display);
void splc501c_change_begin(struct splc501c *display);
void splc501c_change_end(struct splc501c *display);

/* fb/fb.c */
int splc501c_fb_create(struct splc501c *display);
int splc501c_fb_register(struct splc501c_fb *fb);
void splc501c_fb_release(struct splc501c_fb *fb);
void splc501c_fb_set_suspend(struct splc501c_fb *fb, bool suspend);
bool splc501c_fb_dither(struct splc501c_fb *fb);
void splc501c_fb_set_dither(struct splc501c_fb *fb, bool dither);
unsigned int splc501c_fb_max_fps(struct splc501c_fb *fb);
void splc501c_fb_set_max_fps(struct splc501c_fb *fb, unsigned int max_fps);

/* sysfs.c */
extern const struct attribute_group *splc501c_groups[];
int splc501c_settings_apply(struct splc501c *display);

#endif /* SPLC501C_H */
