// SPDX-License-Identifier: GPL-2.0
/*
 * The backlight. It is lit while it is switched on, the display is running and
 * not blanked, and the picture has changed within the timeout.
 */

#include <linux/backlight.h>

#include "splc501c.h"

/*
 * The backlight core turns every backlight off when any framebuffer, such as a
 * monitor's, blanks. Tell that from a user's write to bl_power, which must last.
 */
static bool splc501c_backlight_blanked_by_core(struct backlight_device *device)
{
	return !device->props.power && device->props.state & BL_CORE_FBBLANK;
}

/**
 * splc501c_backlight_update() - switch the backlight device, if it has to change
 * @display: the display, which is locked
 * @refresh: also undo what a monitor's blanking has done to the light
 *
 * Return: the jiffies until the timeout expires, or SPLC_NEVER.
 */
unsigned long splc501c_backlight_update(struct splc501c *display, bool refresh)
{
	struct splc501c_backlight *light = &display->backlight;
	unsigned long left = SPLC_NEVER;
	bool on;

	lockdep_assert_held(&display->lock);

	if (!light->device)
		return SPLC_NEVER;

	if (light->timeout_ms)
		left = splc_time_left(light->active_at, light->timeout_ms);
	on = light->enabled && left && display->running && !display->modes.blank;

	if (!light->known || light->lit != on ||
	    (on && refresh && splc501c_backlight_blanked_by_core(light->device))) {
		int ret = on ? backlight_enable(light->device) : backlight_disable(light->device);

		light->lit = on;
		light->known = !ret;
	}

	return on ? left : SPLC_NEVER;
}
