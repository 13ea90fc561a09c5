/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One character display.
 *
 * Writers change the wanted screen, which is text, and return. The worker renders
 * it into the wanted picture, which is the contents of the chips' RAM, and sends
 * the chips whatever differs from what they are known to hold.
 */

#ifndef SPLC780D_H
#define SPLC780D_H

#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "backlight.h"
#include "common/schedule.h"
#include "common/supply.h"
#include "splc780d/chip/controller.h"

#define SPLC780D_CONTRAST_MAX	100

/**
 * struct splc780d_power - the module's supply and contrast voltage, both optional
 * @supply: vdd-supply
 * @pwm: makes the contrast voltage
 * @pwm_lock: guards @pwm and @contrast
 * @contrast: the duty cycle, in percent
 * @on: the module has its supply; changes only while no attribute can be written
 */
struct splc780d_power {
	struct splc_supply supply;
	struct pwm_device *pwm;
	struct mutex pwm_lock;	/* taken with no other lock of ours */
	unsigned int contrast;
	bool on;
};

/* sysfs splits a long write into memory pages, so a full one may be only a part. */
#define SPLC780D_TEXT_MAX	4095

/**
 * struct splc780d - one display
 * @dev: the platform device
 * @work: the worker
 * @power: supply and contrast
 * @backlight: partly under @lock; see its structure
 * @greeting: the first screen, or NULL
 * @farewell: the charlcd core's "Power off." is shown, and unbinding turns the backlight off
 * @lock: guards the members from @screen to @kicked
 * @screen: the wanted screen
 * @sync: how thoroughly the next update must resynchronise the chips
 * @schedule: when to refresh and to retry
 * @changes: counts the changes, so that the worker can detect a pause
 * @running: the worker may be queued
 * @kicked: it is queued for a change that it has not seen
 * @controller: this and @render belong to the worker, or to whoever stopped it
 * @render: the wanted picture
 */
struct splc780d {
	struct device *dev;
	struct delayed_work work;
	struct splc780d_power power;
	struct splc780d_backlight backlight;
	const char *greeting;
	bool farewell;

	struct mutex lock;	/* never held across I/O */
	struct splc780d_screen screen;
	enum splc780d_sync sync;
	struct splc_schedule schedule;
	unsigned int changes;
	bool running;
	bool kicked;

	struct splc780d_controller controller;
	struct splc780d_render render;
};

/* config.c */
int splc780d_config_read(struct splc780d *display);

/* worker.c */
void splc780d_worker_init(struct splc780d *display);
void splc780d_worker_start(struct splc780d *display);
void splc780d_worker_stop(struct splc780d *display, bool dark);
void splc780d_change_begin(struct splc780d *display);
void splc780d_change_end(struct splc780d *display);

/* backpack.c */
void splc780d_backpack_init(struct device_driver *driver);
void splc780d_backpack_exit(void);

/* power.c */
int splc780d_power_init(struct splc780d_power *power, struct device *dev);
int splc780d_power_on(struct splc780d_power *power);
void splc780d_power_off(struct splc780d_power *power);
int splc780d_power_set_contrast(struct splc780d_power *power, unsigned int contrast);

/* charlcd/registration.c, or charlcd/absent.c */
int splc780d_charlcd_attach(struct splc780d *display);
void splc780d_charlcd_detach(struct splc780d *display);
bool splc780d_charlcd_serves(struct splc780d *display);
void splc780d_charlcd_exit(void);

/* settings.c */
extern const struct attribute_group splc780d_settings_group;

/* sysfs.c */
extern const struct attribute_group *splc780d_groups[];

#endif /* SPLC780D_H */
