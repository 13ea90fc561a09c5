/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The backlight: its switch, flash and timeout. Only backlight.c changes this state.
 */

#ifndef SPLC780D_BACKLIGHT_H
#define SPLC780D_BACKLIGHT_H

#include <linux/device.h>

#include "splc780d/screen/screen.h"

/**
 * struct splc780d_backlight - times are in jiffies
 * @gpio: switches the backlight, or is NULL
 * @device: a backlight device instead of @gpio, or NULL
 * @on: the switch; the display's lock guards this, and the members up to @screen_hash
 * @flashing: it is lit for a while, whatever the switch and the timeout say
 * @flash_at: when that began
 * @timeout_ms: it goes off after this long without a change on the screen; 0 for never
 * @active_at: when the timeout was last restarted
 * @incomplete: a writer is part of the way through changing the screen
 * @incomplete_at: since when
 * @screen_hash: of the last screen that restarted the timeout
 * @lit: the state of the hardware; this and the next belong to the worker
 * @lit_known: @lit is valid
 */
struct splc780d_backlight {
	struct gpio_desc *gpio;
	struct backlight_device *device;

	bool on;
	bool flashing;
	unsigned long flash_at;
	unsigned int timeout_ms;
	unsigned long active_at;
	bool incomplete;
	unsigned long incomplete_at;
	u32 screen_hash;

	bool lit;
	bool lit_known;
};

int splc780d_backlight_init(struct splc780d_backlight *light, struct device *dev);

/* Under the display's lock */
void splc780d_backlight_start(struct splc780d_backlight *light);
void splc780d_backlight_switch(struct splc780d_backlight *light, bool on);
void splc780d_backlight_flash(struct splc780d_backlight *light);
void splc780d_backlight_set_timeout(struct splc780d_backlight *light, unsigned int ms);
bool splc780d_backlight_is_on(const struct splc780d_backlight *light);
bool splc780d_backlight_wanted(struct splc780d_backlight *light,
			       const struct splc780d_screen *screen, unsigned long *next);

/* From the worker, without that lock */
int splc780d_backlight_apply(struct splc780d_backlight *light, bool lit, bool refresh);

#endif /* SPLC780D_BACKLIGHT_H */
