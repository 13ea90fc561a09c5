// SPDX-License-Identifier: GPL-2.0
/*
 * Whether the backlight should be lit, and making it so.
 */

#include <linux/backlight.h>
#include <linux/gpio/consumer.h>

#include "backlight.h"
#include "common/schedule.h"

/* As long as the charlcd core's own flash */
#define SPLC780D_FLASH_MS	4000

/* Long enough for every cleared cell to get its text, or to go blank */
#define SPLC780D_INCOMPLETE_MS	(2 * SPLC780D_CLEAR_GRACE_MS)

int splc780d_backlight_init(struct splc780d_backlight *light, struct device *dev)
{
	light->on = true;

	light->gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(light->gpio))
		return dev_err_probe(dev, PTR_ERR(light->gpio), "cannot get backlight-gpios\n");

	light->device = devm_of_find_backlight(dev);
	if (IS_ERR(light->device))
		return dev_err_probe(dev, PTR_ERR(light->device), "cannot get backlight\n");

	return 0;
}

/* Call this before the worker starts: the hardware may have lost its state. */
void splc780d_backlight_start(struct splc780d_backlight *light)
{
	light->lit_known = false;
	light->active_at = jiffies;
}

void splc780d_backlight_switch(struct splc780d_backlight *light, bool on)
{
	light->on = on;
	light->flashing = false;
	light->active_at = jiffies;
}

void splc780d_backlight_flash(struct splc780d_backlight *light)
{
	light->flashing = true;
	light->flash_at = jiffies;
	light->active_at = jiffies;
}

void splc780d_backlight_set_timeout(struct splc780d_backlight *light, unsigned int ms)
{
	light->timeout_ms = ms;
	light->active_at = jiffies;
}

/* Is it switched on, or flashing? The timeout does not count. */
bool splc780d_backlight_is_on(const struct splc780d_backlight *light)
{
	return light->on || light->flashing;
}

/*
 * Restart the timeout if the screen has changed. While a program clears the
 * screen and writes the same text again, it passes through states with cleared
 * cells and partial UTF-8 sequences. Such a state counts as a change only if it
 * lasts. Return the jiffies until it would, or SPLC_NEVER.
 */
static unsigned long splc780d_backlight_watch(struct splc780d_backlight *light,
					      const struct splc780d_screen *screen)
{
	unsigned long left;
	u32 hash;

	if (!splc780d_screen_is_complete(screen)) {
		if (!light->incomplete)
			light->incomplete_at = jiffies;
		light->incomplete = true;

		left = splc_time_left(light->incomplete_at, SPLC780D_INCOMPLETE_MS);
		if (left)
			return left;
	}

	hash = splc780d_screen_hash(screen);
	if (hash != light->screen_hash)
		light->active_at = jiffies;
	light->screen_hash = hash;
	light->incomplete = false;

	return SPLC_NEVER;
}

/* Is less than @ms past since @start? If so, lower *@next to the jiffies that are left. */
static bool splc780d_still_running(unsigned long start, unsigned int ms, unsigned long *next)
{
	unsigned long left = splc_time_left(start, ms);

	if (left)
		*next = min(*next, left);

	return left;
}

/* Should it be lit now? Lower *@next to the jiffies after which to ask again. */
bool splc780d_backlight_wanted(struct splc780d_backlight *light,
			       const struct splc780d_screen *screen, unsigned long *next)
{
	unsigned long left;

	if (light->flashing)
		light->flashing = splc780d_still_running(light->flash_at, SPLC780D_FLASH_MS, next);

	if (!light->on || !light->timeout_ms)
		return splc780d_backlight_is_on(light);

	left = splc780d_backlight_watch(light, screen);
	*next = min(*next, left);

	return splc780d_still_running(light->active_at, light->timeout_ms, next) || light->flashing;
}

/*
 * A refresh sets a GPIO again, in case an expander has been reset. A backlight
 * device has attributes of its own, and a refresh leaves what its user set there.
 */
int splc780d_backlight_apply(struct splc780d_backlight *light, bool lit, bool refresh)
{
	unsigned long level = lit;
	int ret;

	if (light->lit_known && light->lit == lit && !(refresh && light->gpio))
		return 0;

	/* Of gpiolib's setters, only the one for arrays reports errors on every kernel. */
	if (light->gpio)
		ret = gpiod_set_array_value_cansleep(1, &light->gpio, NULL, &level);
	else
		ret = lit ? backlight_enable(light->device) : backlight_disable(light->device);

	light->lit = lit;
	light->lit_known = !ret;
	return ret;
}
