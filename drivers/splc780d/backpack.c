// SPDX-License-Identifier: GPL-2.0
/*
 * Keeping the backlight of a PCF8574 backpack as it is at shutdown, with farewell off.
 *
 * The expander's driver sets every port high in its shutdown callback, which runs
 * after ours. That switches most backlights on and the others off, until the power
 * is cut. So unbind the display and the expander first.
 */

#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/reboot.h>

#include "common/compat.h"
#include "splc780d.h"

/*
 * The 8-port expanders of the kernel's PCF857x driver. A display takes all their
 * ports. The 16-port ones may serve other devices, which count on the shutdown.
 */
static const char *const splc780d_backpacks[] = {
	"nxp,pcf8574", "nxp,pcf8574a", "nxp,pca8574", "nxp,pca9670", "nxp,pca9672",
	"nxp,pca9674", "maxim,max7328", "maxim,max7329", NULL
};

static struct device_driver *splc780d_backpack_driver;

/* Return a reference to the expander that has to be unbound before shutdown, or NULL. */
static struct device *splc780d_backpack_get(struct splc780d *display)
{
	const struct splc_lines *lines = &display->controller.bus.lines;
	struct device *expander;

	if (READ_ONCE(display->farewell) || !display->backlight.gpio || lines->multi_chip)
		return NULL;

	expander = splc_gpiod_provider(display->backlight.gpio);
	if (!expander || expander != splc_gpiod_provider(lines->desc[__ffs(lines->wired)]) ||
	    !of_device_compatible_match(dev_of_node(expander), splc780d_backpacks))
		return NULL;

	return get_device(expander);
}

static void splc780d_backpack_release(struct device *dev)
{
	struct device *expander = NULL;

	/* A probe may hold this lock while it waits for the reboot notifiers to finish. */
	if (!device_trylock(dev))
		return;

	if (dev->driver == splc780d_backpack_driver)
		expander = splc780d_backpack_get(dev_get_drvdata(dev));
	device_unlock(dev);

	if (expander) {
		device_release_driver(dev);
		device_release_driver(expander);
		put_device(expander);
	}
}

/* The driver's shutdown callback cannot unbind: it runs under the device's lock. */
static int splc780d_backpack_reboot(struct notifier_block *block, unsigned long code, void *data)
{
	struct device *dev = NULL, *next;

	while ((next = platform_find_device_by_driver(dev, splc780d_backpack_driver))) {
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

/* At shutdown, check every display that is bound to @driver. */
void splc780d_backpack_init(struct device_driver *driver)
{
	splc780d_backpack_driver = driver;
	register_reboot_notifier(&splc780d_backpack_notifier);
}

void splc780d_backpack_exit(void)
{
	unregister_reboot_notifier(&splc780d_backpack_notifier);
}
