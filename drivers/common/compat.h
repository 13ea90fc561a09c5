/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Lets sources that are written for current kernels build back to Linux 6.1.
 * Kbuild.compat defines the SPLC_HAVE_ macros. The versions in the comments are
 * those of mainline.
 */

#ifndef SPLC_COMPAT_H
#define SPLC_COMPAT_H

#include <linux/device.h>
#include <linux/fb.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/mm.h>
#include <linux/pwm.h>
#include <linux/spi/spi.h>

/* For hex2bin(), which <linux/kernel.h> brings only on older kernels */
#ifdef SPLC_HAVE_HEX_H
#include <linux/hex.h>
#endif

/* Renamed in 6.8 */
#ifndef SPLC_HAVE_PWM_APPLY_MIGHT_SLEEP
#define pwm_apply_might_sleep pwm_apply_state
#endif

/* Added in 6.3 */
#ifndef SPLC_HAVE_VM_FLAGS_SET
#define vm_flags_set(vma, flags) ((vma)->vm_flags |= (flags))
#endif

/* Added in 6.13 */
#ifndef SPLC_HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

/* Return the device that provides a GPIO line, or NULL. gpio_device has accessors from 6.7. */
static inline struct device *splc_gpiod_provider(struct gpio_desc *desc)
{
#if defined(SPLC_HAVE_GPIOD_TO_GPIO_DEVICE) && defined(SPLC_HAVE_GPIO_DEVICE_TO_DEVICE)
	return gpio_device_to_device(gpiod_to_gpio_device(desc))->parent;
#else
	struct gpio_chip *chip = gpiod_to_chip(desc);

	return chip ? chip->parent : NULL;
#endif
}

/* Give a new SPI device one chip select. From 6.8 it has room for several. */
static inline void splc_spi_place(struct spi_device *spi, u8 chip_select, struct gpio_desc *line)
{
#ifdef SPLC_HAVE_CS_INDEX_MASK
	memset(spi->chip_select, U8_MAX, sizeof(spi->chip_select));
	spi_set_chipselect(spi, 0, chip_select);
	spi_set_csgpiod(spi, 0, line);
	spi->cs_index_mask = BIT(0);
#else
	spi->chip_select = chip_select;
	spi->cs_gpiod = line;
#endif
}

/* From 6.16, registering a framebuffer that can blank records it as blank. */
static inline void splc_fb_starts_unblanked(struct fb_info *info)
{
#ifdef SPLC_HAVE_FB_INFO_BLANK
	info->blank = FB_BLANK_UNBLANK;
#endif
}

/*
 * Before 6.16, blanking a framebuffer is announced on a notifier chain, where
 * every backlight in the system may react to it; not every kernel limits that
 * to info->bl_dev. So a first notifier stops the chain for our framebuffers.
 */
#ifdef FB_EVENT_BLANK
static inline int splc_fb_filter_event(struct notifier_block *block, unsigned long action,
				       void *data)
{
	struct fb_event *event = data;
	bool ours = action == FB_EVENT_BLANK && !strcmp(event->info->fix.id, KBUILD_MODNAME);

	return ours ? NOTIFY_STOP : NOTIFY_DONE;
}

static inline void splc_fb_hide_blanking(bool hide)
{
	static struct notifier_block block = {
		.notifier_call = splc_fb_filter_event,
		.priority = 1,
	};

	if (hide)
		fb_register_client(&block);
	else
		fb_unregister_client(&block);
}
#else
static inline void splc_fb_hide_blanking(bool hide) { }
#endif

/* Define a class interface. Before 6.4, its callback gets a second argument. */
#ifdef SPLC_HAVE_ADD_DEV_INTERFACE
#define SPLC_CLASS_INTERFACE(_name, _add)						\
	static int _name##_add(struct device *dev, struct class_interface *unused)	\
	{										\
		return _add(dev);							\
	}										\
	static struct class_interface _name = { .add_dev = _name##_add }
#else
#define SPLC_CLASS_INTERFACE(_name, _add) \
	static struct class_interface _name = { .add_dev = _add }
#endif

#endif /* SPLC_COMPAT_H */
