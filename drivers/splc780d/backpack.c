// SPDX-License-Identifier: GPL-2.0
/*
 * Keeping a PCF8574 backpack as it is while the machine goes down.
 *
 * Its driver raises every port at shutdown, after ours has had its turn. That
 * lights most backpacks and darkens the rest, until the power is cut. A driver
 * that was unbound first does no such thing.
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

static struct device_driver *splc780d_backpack_user;

/* Return a reference to the expander that has to be unbound before shutdown, or NULL. */
static struct device *splc780d_backpack_get(struct splc780d *display)
{
	const struct splc_lines *lines = &display->controller.bus.lines;
	struct device *expander;

	if (READ_ONCE(display->farewell) || !display->backlight.gpio || lines->scattered)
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
