// SPDX-License-Identifier: GPL-2.0
/*
 * Keeping a PCF8574 backpack as it is while the machine goes down.
 *
 * Its driver raises every port at shutdown, after ours has had its turn. That
 * lights most backpacks and darkens the rest, until the power is cut. A driver
 * that was unbound first does no such thing.
 */

#include <linux/gpio/driver.h>
#include <linux/platform_device.h>
#include <linux/reboot.h>

#include "splc780d.h"

#define SPLC780D_BACKPACK_PORTS	8

static struct device_driver *splc780d_backpack_user;

/*
 * Return a reference to the expander that has to go first, or NULL. One that is
 * larger than the display needs may serve others, who count on its shutdown.
 */
static struct device *splc780d_backpack_get(struct splc780d *display)
{
	const struct splc_lines *lines = &display->controller.bus.lines;
	struct gpio_chip *chip;

	if (READ_ONCE(display->farewell) || !display->backlight.gpio || lines->scattered)
		return NULL;

	chip = gpiod_to_chip(display->backlight.gpio);
	if (!chip || !chip->parent || chip->ngpio != SPLC780D_BACKPACK_PORTS ||
	    chip != gpiod_to_chip(lines->desc[__ffs(lines->wired)]) ||
	    strcmp(dev_driver_string(chip->parent), "pcf857x"))
		return NULL;

	return get_device(chip->parent);
}

static void splc780d_backpack_release(struct device *dev)
{
	struct device *expander = NULL;

	/* A probe holds this lock while it waits to join the chain that we run in. */
	if (!device_trylock(dev))
		return;

	if (dev->driver == splc780d_backpack_user)
		expander = splc780d_backpack_get(dev_get_drvdata(dev));
	device_unlock(dev);

	if (expander) {
		device_release_driver(dev);
		device_release_driver(expander);
		put_device(expander);
	}
}

/* Not in the driver's shutdown, which runs under the lock that unbinding takes */
static int splc780d_backpack_reboot(struct notifier_block *block, unsigned long code, void *data)
{
	struct device *dev = NULL, *next;

	while ((next = platform_find_device_by_driver(dev, splc780d_backpack_user))) {
		put_device(dev);
		dev = next;
		splc780d_backpack_release(dev);
	}

	put_device(dev);
	return NOTIFY_DONE;
}

static struct notifier_block splc780d_backpack_notifier = {
	.notifier_call = splc780d_backpack_reboot,
};

/* Look after the displays of @driver. */
void splc780d_backpack_init(struct device_driver *driver)
{
	splc780d_backpack_user = driver;
	register_reboot_notifier(&splc780d_backpack_notifier);
}

void splc780d_backpack_exit(void)
{
	unregister_reboot_notifier(&splc780d_backpack_notifier);
}
