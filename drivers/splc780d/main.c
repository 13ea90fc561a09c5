// SPDX-License-Identifier: GPL-2.0
/*
 * Sunplus SPLC780D character displays: probe, removal, suspend and shutdown.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "common/settings.h"
#include "splc780d.h"

static int splc780d_resume(struct device *dev)
{
	struct splc780d *display = dev_get_drvdata(dev);
	int ret;

	ret = splc780d_power_on(&display->power);
	if (ret)
		return ret;

	splc780d_worker_start(display);
	return 0;
}

static int splc780d_suspend(struct device *dev)
{
	struct splc780d *display = dev_get_drvdata(dev);

	splc780d_worker_stop(display, true);
	splc780d_power_off(&display->power);
	return 0;
}

/* The attributes are gone already, so detaching ends the last source of text. */
static void splc780d_release(void *data)
{
	struct splc780d *display = data;

	splc780d_charlcd_detach(display);

	/* A regulator must be disabled before it is released, which ends the picture anyway. */
	if (display->farewell || display->power.supply.regulator)
		splc780d_suspend(display->dev);
	else
		splc780d_worker_stop(display, false);
}

static int splc780d_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct splc780d *display;
	int ret;

	display = devm_kzalloc(dev, sizeof(*display), GFP_KERNEL);
	if (!display)
		return -ENOMEM;

	display->dev = dev;
	display->farewell = true;
	splc780d_worker_init(display);
	platform_set_drvdata(pdev, display);

	ret = splc780d_config_read(display);
	if (ret)
		return ret;

	ret = splc780d_controller_init(&display->controller, dev);
	if (ret)
		return ret;

	ret = splc780d_backlight_init(&display->backlight, dev);
	if (ret)
		return ret;

	ret = splc780d_power_init(&display->power, dev);
	if (ret)
		return ret;

	ret = splc_settings_apply(dev, splc780d_settings_group.attrs);
	if (ret)
		return ret;

	ret = splc780d_power_on(&display->power);
	if (ret)
		return dev_err_probe(dev, ret, "cannot enable vdd-supply or pwms\n");

	ret = devm_add_action_or_reset(dev, splc780d_release, display);
	if (ret)
		return ret;

	/* From here on, text can come through /dev/lcd. */
	splc780d_text_greet(&display->screen, display->greeting);
	if (!device_property_read_bool(dev, "sunplus,no-charlcd")) {
		ret = splc780d_charlcd_attach(display);
		if (ret)
			return dev_err_probe(dev, ret, "cannot register /dev/lcd\n");
	}

	/* Last, or the charlcd core's boot message could show before the greeting. */
	splc780d_worker_start(display);
	return 0;
}

/* The supply and the backlight stay on, so that the last screen can be read. */
static void splc780d_shutdown(struct platform_device *pdev)
{
	splc780d_worker_stop(platform_get_drvdata(pdev), false);
}

static DEFINE_SIMPLE_DEV_PM_OPS(splc780d_pm_ops, splc780d_suspend, splc780d_resume);

static const struct of_device_id splc780d_of_match[] = {
	{ .compatible = "sunplus,splc780d" },
	{ }
};
MODULE_DEVICE_TABLE(of, splc780d_of_match);

static struct platform_driver splc780d_driver = {
	.driver = {
		.name = "splc780d",
		.of_match_table = splc780d_of_match,
		.dev_groups = splc780d_groups,
		.pm = pm_sleep_ptr(&splc780d_pm_ops),
	},
	.probe = splc780d_probe,
	.shutdown = splc780d_shutdown,
};

static int __init splc780d_init(void)
{
	int ret = platform_driver_register(&splc780d_driver);

	/* A registration can fail after it has probed a display. */
	if (ret)
		splc780d_charlcd_exit();
	else
		splc780d_backpack_init(&splc780d_driver.driver);

	return ret;
}
module_init(splc780d_init);

/* In this order, so that the core's "LCD driver unloaded." still reaches a display. */
static void __exit splc780d_exit(void)
{
	splc780d_backpack_exit();
	splc780d_charlcd_exit();
	platform_driver_unregister(&splc780d_driver);
}
module_exit(splc780d_exit);

MODULE_DESCRIPTION("Sunplus SPLC780D character display driver");
MODULE_LICENSE("GPL");
