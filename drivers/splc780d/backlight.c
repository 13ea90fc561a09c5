// SPDX-License-Identifier: GPL-2.0
/*
 * Whether the backlight should be on, and its timeout. Only the worker calls this.
 */

#include "splc780d.h"

/* Long enough for every cleared cell to get its text, or to go blank */
#define SPLC780D_SETTLE_MS	(2 * SPLC780D_CLEAR_GRACE_MS)

/*
 * Restart the timeout if the screen has changed. On the way from a text to the
 * same again it holds cleared cells and halves of characters, so such a screen
 * counts only if it lasts. Return the jiffies until then, or SPLC_NEVER.
 */
static unsigned long splc780d_light_watch(struct splc780d *display)
{
	struct splc780d_light *light = &display->light;
	unsigned long left;
	u32 digest;

	if (!splc780d_screen_is_settled(&display->screen)) {
		if (!light->unsettled)
			light->unsettled_at = jiffies;
		light->unsettled = true;

		left = splc_time_left(light->unsettled_at, SPLC780D_SETTLE_MS);
		if (left)
			return left;
	}

	digest = splc780d_screen_digest(&display->screen);
	if (digest != light->digest)
		display->active_at = jiffies;
	light->digest = digest;
	light->unsettled = false;

	return SPLC_NEVER;
}

/* Is the light wanted? Lower *@next to the jiffies after which to ask again. */
bool splc780d_light_wanted(struct splc780d *display, unsigned long *next)
{
	unsigned long left;

	lockdep_assert_held(&display->lock);

	if (!display->backlight || !display->backlight_timeout_ms)
		return display->backlight;

	left = splc780d_light_watch(display);
	*next = min(*next, left);

	left = splc_time_left(display->active_at, display->backlight_timeout_ms);
	if (left)
		*next = min(*next, left);

	return left;
}

/*
 * A refresh sets a GPIO again, in case an expander has lost it. A backlight
 * device has controls of its own, and what its user does there stays.
 */
int splc780d_light_set(struct splc780d *display, bool on, bool refresh)
{
	struct splc780d_light *light = &display->light;
	int ret;

	if (light->known && light->lit == on && !(refresh && display->power.light_gpio))
		return 0;

	ret = splc780d_power_set_light(&display->power, on);
	light->lit = on;
	light->known = !ret;
	return ret;
}
