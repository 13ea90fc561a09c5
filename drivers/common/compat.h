/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Lets sources that are written for current kernels build back to Linux 6.1.
 */

#ifndef SPLC_COMPAT_H
#define SPLC_COMPAT_H

#include <linux/device.h>
#include <linux/fb.h>
#include <linux/hrtimer.h>
#include <linux/mm.h>
#include <linux/pwm.h>
#include <linux/spi/spi.h>
#include <linux/version.h>

/* For hex2bin(), which <linux/kernel.h> brings only on older kernels */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 12, 0)
#include <linux/hex.h>
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 8, 0)
#define pwm_apply_might_sleep pwm_apply_state
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
static inline void splc_hrtimer_setup(struct hrtimer *timer,
				      enum hrtimer_restart (*function)(struct hrtimer *),
				      clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#define hrtimer_setup splc_hrtimer_setup
#endif

/* Give a new device one chip select. From 6.8 it has room for several. */
static inline void splc_spi_place(struct spi_device *spi, u8 chip_select, struct gpio_desc *line)
{
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 8, 0)
	spi->chip_select = chip_select;
	spi->cs_gpiod = line;
#else
	memset(spi->chip_select, U8_MAX, sizeof(spi->chip_select));
	spi_set_chipselect(spi, 0, chip_select);
	spi_set_csgpiod(spi, 0, line);
	spi->cs_index_mask = BIT(0);
#endif
}

/* From 6.16, registering a framebuffer that can blank records it as blank. */
static inline void splc_fb_starts_unblanked(struct fb_info *info)
{
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 16, 0)
	info->blank = FB_BLANK_UNBLANK;
#endif
}

/*
 * Before 6.16, all backlights hear of a framebuffer's blanking on a notifier
 * chain, and not every kernel heeds info->bl_dev. So end the chain at its head.
 */
#ifdef FB_EVENT_BLANK
static inline int splc_fb_heard(struct notifier_block *block, unsigned long action, void *data)
{
	struct fb_event *event = data;
	bool ours = action == FB_EVENT_BLANK && !strcmp(event->info->fix.id, KBUILD_MODNAME);

	return ours ? NOTIFY_STOP : NOTIFY_DONE;
}

static inline void splc_fb_hide_blanking(bool hide)
{
	static struct notifier_block block = { .notifier_call = splc_fb_heard, .priority = 1 };

	if (hide)
		fb_register_client(&block);
	else
		fb_unregister_client(&block);
}
#else
static inline void splc_fb_hide_blanking(bool hide) { }
#endif

/*
 * Before 6.15, deferred I/O points each page that is faulted in at the file's
 * mapping. From 6.11 it undoes that only for pages that were written, and
 * freeing one that was only read is a "bad page state".
 */
static inline void splc_defio_forget_pages(void *buffer, size_t size)
{
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 15, 0)
	size_t offset;

	for (offset = 0; offset < size; offset += PAGE_SIZE)
		vmalloc_to_page(buffer + offset)->mapping = NULL;
#endif
}

/* Define a class interface. Before 6.4, its callback gets a second argument. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 4, 0)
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
