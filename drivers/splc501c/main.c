// SPDX-License-Identifier: GPL-2.0
/*
 * Graphic displays with a Sunplus SPLC501C or a related controller: probe,
 * removal and power management.
 */

#include <linux/backlight.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include "bus/bus.h"
#include "common/compat.h"
#include "common/settings.h"
#include "splc501c.h"

/*
 * The driver core has removed the attributes, so only the framebuffer can still
 * change the display. Detach it first, so that nothing requeues the work.
 */
static void splc501c_release(void *data)
{
	struct splc501c *display = data;

	splc501c_fb_release(display->fb);
	splc501c_stop(display);
}

static struct splc501c *splc501c_alloc(struct device *dev, const struct splc501c_bus *bus)
{
	struct splc501c_frame frame = { .columns = splc501c_bus_columns(bus) };
	size_t size = splc501c_frame_size(&frame);
	struct splc501c *display;

	display = devm_kzalloc(dev, struct_size(display, frames, 2 * size), GFP_KERNEL);
	if (!display)
		return NULL;

	display->dev = dev;
	display->frame = frame;
	display->frame.bytes = display->frames;
	display->controller.bus = *bus;
	display->controller.shown = frame;
	display->controller.shown.bytes = display->frames + size;
	splc501c_update_init(display);
	return display;
}

static int splc501c_probe(struct device *dev, const struct splc501c_variant *variant,
			  const struct splc501c_bus *bus)
{
	struct splc501c *display = splc501c_alloc(dev, bus);
	struct backlight_device *backlight;
	int ret;

	if (!display)
		return -ENOMEM;

	display->controller.variant = variant;
	dev_set_drvdata(dev, display);

	ret = splc501c_config_read(display);
	if (ret)
		return ret;

	ret = splc501c_controller_init(&display->controller, dev);
	if (ret)
		return ret;

	backlight = devm_of_find_backlight(dev);
	if (IS_ERR(backlight))
		return dev_err_probe(dev, PTR_ERR(backlight), "cannot get backlight\n");

	display->backlight.device = backlight;
	display->backlight.enabled = true;

	ret = splc_supply_get(&display->supply, dev);
	if (ret)
		return ret;

	display->fb = splc501c_fb_create(dev, &display->geometry, display->initial_depth,
					 &display->sink);
	if (!display->fb)
		return -ENOMEM;

	ret = devm_add_action_or_reset(dev, splc501c_release, display);
	if (ret)
		return ret;

	ret = splc_settings_apply(dev, splc501c_settings);
	if (ret)
		return ret;

	ret = splc501c_start(display);
	if (ret)
		return dev_err_probe(dev, ret, "cannot enable vdd-supply\n");

	ret = splc501c_fb_register(display->fb);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the framebuffer\n");

	return 0;
}

static int splc501c_suspend(struct device *dev)
{
	struct splc501c *display = dev_get_drvdata(dev);

	splc501c_fb_set_suspend(display->fb, true);
	splc501c_stop(display);
	return 0;
}

static int splc501c_resume(struct device *dev)
{
	struct splc501c *display = dev_get_drvdata(dev);
	int ret = splc501c_start(display);

	splc501c_fb_set_suspend(display->fb, false);
	return ret;
}

static DEFINE_SIMPLE_DEV_PM_OPS(splc501c_pm_ops, splc501c_suspend, splc501c_resume);

static const struct of_device_id splc501c_of_match[] = {
	{ .compatible = "sunplus,splc501c", .data = &splc501c_variants[SPLC501C] },
	{ .compatible = "sitronix,st7565r", .data = &splc501c_variants[SPLC501C_ST7565R] },
	{ .compatible = "sitronix,st7567a", .data = &splc501c_variants[SPLC501C_ST7567A] },
	{ .compatible = "ultrachip,uc1701x", .data = &splc501c_variants[SPLC501C_UC1701X] },
	{ .compatible = "novatek,nt7534", .data = &splc501c_variants[SPLC501C_NT7534] },
	{ }
};
MODULE_DEVICE_TABLE(of, splc501c_of_match);

/* A device that was bound through driver_override has no match, and is taken for an SPLC501C. */
static const struct splc501c_variant *splc501c_get_variant(struct device *dev,
							   const struct spi_device_id *id)
{
	const struct splc501c_variant *variant = device_get_match_data(dev);

	if (!variant && id)
		variant = (const void *)id->driver_data;

	return variant ?: &splc501c_variants[SPLC501C];
}

static int splc501c_parallel_probe(struct platform_device *pdev)
{
	const struct splc501c_variant *variant = splc501c_get_variant(&pdev->dev, NULL);
	struct splc501c_bus bus = { };
	int ret;

	ret = splc501c_parallel_init(&bus, &pdev->dev, &variant->timing);
	if (ret)
		return ret;

	return splc501c_probe(&pdev->dev, variant, &bus);
}

static void splc501c_parallel_shutdown(struct platform_device *pdev)
{
	splc501c_stop(platform_get_drvdata(pdev));
}

static struct platform_driver splc501c_parallel_driver = {
	.driver = {
		.name = "splc501c",
		.of_match_table = splc501c_of_match,
		.dev_groups = splc501c_groups,
		.pm = pm_sleep_ptr(&splc501c_pm_ops),
	},
	.probe = splc501c_parallel_probe,
	.shutdown = splc501c_parallel_shutdown,
};

static int splc501c_spi_probe(struct spi_device *spi)
{
	const struct splc501c_variant *variant;
	struct splc501c_bus bus = { };
	int ret;

	variant = splc501c_get_variant(&spi->dev, spi_get_device_id(spi));
	ret = splc501c_spi_init(&bus, spi, &variant->timing);
	if (ret)
		return ret;

	return splc501c_probe(&spi->dev, variant, &bus);
}

static void splc501c_spi_shutdown(struct spi_device *spi)
{
	splc501c_stop(spi_get_drvdata(spi));
}

static const struct spi_device_id splc501c_spi_ids[] = {
	{ .name = "splc501c", .driver_data = (kernel_ulong_t)&splc501c_variants[SPLC501C] },
	{ .name = "st7565r", .driver_data = (kernel_ulong_t)&splc501c_variants[SPLC501C_ST7565R] },
	{ .name = "st7567a", .driver_data = (kernel_ulong_t)&splc501c_variants[SPLC501C_ST7567A] },
	{ .name = "uc1701x", .driver_data = (kernel_ulong_t)&splc501c_variants[SPLC501C_UC1701X] },
	{ .name = "nt7534", .driver_data = (kernel_ulong_t)&splc501c_variants[SPLC501C_NT7534] },
	{ }
};
MODULE_DEVICE_TABLE(spi, splc501c_spi_ids);

/* Without CONFIG_SPI_MASTER nothing refers to this, and the compiler drops it. */
static struct spi_driver splc501c_spi_driver = {
	.driver = {
		.name = "splc501c",
		.of_match_table = splc501c_of_match,
		.dev_groups = splc501c_groups,
		.pm = pm_sleep_ptr(&splc501c_pm_ops),
	},
	.id_table = splc501c_spi_ids,
	.probe = splc501c_spi_probe,
	.shutdown = splc501c_spi_shutdown,
};

static int __init splc501c_init(void)
{
	int ret;

	splc_fb_hide_blanking(true);

	ret = platform_driver_register(&splc501c_parallel_driver);
	if (!ret && IS_ENABLED(CONFIG_SPI_MASTER)) {
		ret = spi_register_driver(&splc501c_spi_driver);
		if (ret)
			platform_driver_unregister(&splc501c_parallel_driver);
	}

	if (ret)
		splc_fb_hide_blanking(false);

	return ret;
}
module_init(splc501c_init);

static void __exit splc501c_exit(void)
{
	if (IS_ENABLED(CONFIG_SPI_MASTER))
		spi_unregister_driver(&splc501c_spi_driver);
	platform_driver_unregister(&splc501c_parallel_driver);
	splc_fb_hide_blanking(false);
}
module_exit(splc501c_exit);

MODULE_DESCRIPTION("Framebuffer driver for the SPLC501C, ST7565R, ST7567A, UC1701x and NT7534");
MODULE_LICENSE("GPL");
