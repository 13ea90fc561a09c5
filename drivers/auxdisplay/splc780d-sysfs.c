// SPDX-License-Identifier: GPL-2.0
/*
 * The attributes; see Documentation/ABI/sysfs-driver-splc780d.
 */

#include <linux/sysfs.h>

#include "../splc-settings.h"
#include "splc780d.h"

/*
 * sysfs hands a long write over a page at a time, and the last piece would
 * replace the screen. A full page of the smallest size is therefore refused.
 */
#define SPLC780D_TEXT_MAX	4095

static ssize_t text_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc780d *display = dev_get_drvdata(dev);
	char text[SPLC780D_TEXT_READ_MAX];
	int length;

	mutex_lock(&display->lock);
	length = splc780d_text_read(&display->screen, text);
	mutex_unlock(&display->lock);

	return sysfs_emit(buf, "%.*s\n", length - 1, text);
}

/* Two such bytes could be raw codes, but not with zeroes after them. */
static bool splc780d_is_utf16(const char *buf, size_t count)
{
	return memchr(buf, 0, count) &&
	       (str_has_prefix(buf, "\xff\xfe") || str_has_prefix(buf, "\xfe\xff"));
}

static ssize_t text_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct splc780d *display = dev_get_drvdata(dev);
	bool foreign;

	if (count > SPLC780D_TEXT_MAX) {
		dev_err_ratelimited(dev, "text must be at most %u bytes\n", SPLC780D_TEXT_MAX);
		return -EFBIG;
	}

	splc780d_change_begin(display);
	foreign = !display->screen.raw && splc780d_is_utf16(buf, count);
	if (!foreign)
		splc780d_text_replace(&display->screen, (const u8 *)buf, count);
	splc780d_change_end(display);

	if (foreign) {
		dev_err_ratelimited(dev, "text must be UTF-8, not UTF-16 or UTF-32\n");
		return -EILSEQ;
	}

	return count;
}
static DEVICE_ATTR_RW(text);

static ssize_t size_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc780d *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%ux%u\n", display->screen.layout.width,
			  display->screen.layout.height);
}
static DEVICE_ATTR_RO(size);

static ssize_t charlcd_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", splc780d_charlcd_serves(dev_get_drvdata(dev)));
}
static DEVICE_ATTR_RO(charlcd);

static ssize_t charset_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc780d *display = dev_get_drvdata(dev);
	enum splc780d_charset charset;

	mutex_lock(&display->lock);
	charset = display->screen.raw ? SPLC780D_CHARSET_RAW : display->screen.rom;
	mutex_unlock(&display->lock);

	return sysfs_emit(buf, "%s\n", splc780d_charset_names[charset]);
}

static ssize_t charset_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct splc780d *display = dev_get_drvdata(dev);
	int charset;

	charset = splc_attr_choice(dev, attr, buf, splc780d_charset_names,
				   ARRAY_SIZE(splc780d_charset_names), "a00, a02 or raw");
	if (charset < 0)
		return charset;

	splc780d_change_begin(display);
	splc780d_screen_set_charset(&display->screen, charset);
	splc780d_change_end(display);

	return count;
}
static DEVICE_ATTR_RW(charset);

static ssize_t backlight_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc780d *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", READ_ONCE(display->backlight));
}

static ssize_t backlight_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct splc780d *display = dev_get_drvdata(dev);
	int on = splc_attr_switch(dev, attr, buf);

	if (on < 0)
		return on;

	splc780d_change_begin(display);
	display->backlight = on;
	display->backlight_held = on;
	display->active_at = jiffies;
	splc780d_change_end(display);

	return count;
}
static DEVICE_ATTR_RW(backlight);

/* Set an interval, which starts afresh at *@start. */
static int splc780d_interval_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, unsigned int *ms, unsigned long *start)
{
	struct splc780d *display = dev_get_drvdata(dev);
	u32 value;
	int ret;

	ret = splc_attr_range(dev, attr, buf, 0, SPLC_INTERVAL_MAX_MS, &value);
	if (ret)
		return ret;

	splc780d_change_begin(display);
	*ms = value;
	*start = jiffies;
	splc780d_change_end(display);

	return 0;
}

static ssize_t backlight_timeout_ms_show(struct device *dev,
					 struct device_attribute *attr, char *buf)
{
	struct splc780d *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(display->backlight_timeout_ms));
}

static ssize_t backlight_timeout_ms_store(struct device *dev, struct device_attribute *attr,
					  const char *buf, size_t count)
{
	struct splc780d *display = dev_get_drvdata(dev);

	return splc780d_interval_store(dev, attr, buf, &display->backlight_timeout_ms,
				       &display->active_at) ?: count;
}
static DEVICE_ATTR_RW(backlight_timeout_ms);

static ssize_t refresh_interval_ms_show(struct device *dev,
					struct device_attribute *attr, char *buf)
{
	struct splc780d *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(display->schedule.refresh_ms));
}

static ssize_t refresh_interval_ms_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t count)
{
	struct splc780d *display = dev_get_drvdata(dev);

	return splc780d_interval_store(dev, attr, buf, &display->schedule.refresh_ms,
				       &display->schedule.refreshed_at) ?: count;
}
static DEVICE_ATTR_RW(refresh_interval_ms);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc780d *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(display->power.contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct splc780d *display = dev_get_drvdata(dev);
	u32 contrast;
	int ret;

	ret = splc_attr_range(dev, attr, buf, 0, SPLC780D_CONTRAST_MAX, &contrast);
	if (ret)
		return ret;

	return splc780d_power_set_contrast(&display->power, contrast) ?: count;
}
static DEVICE_ATTR_RW(contrast);

static struct attribute *splc780d_attrs[] = {
	&dev_attr_text.attr,
	&dev_attr_size.attr,
	&dev_attr_charlcd.attr,
	&dev_attr_charset.attr,
	&dev_attr_backlight.attr,
	&dev_attr_backlight_timeout_ms.attr,
	&dev_attr_refresh_interval_ms.attr,
	&dev_attr_contrast.attr,
	NULL
};

static umode_t splc780d_attr_is_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	struct splc780d *display = dev_get_drvdata(kobj_to_dev(kobj));

	return attr == &dev_attr_contrast.attr && !display->power.pwm ? 0 : attr->mode;
}

static const struct attribute_group splc780d_group = {
	.attrs = splc780d_attrs,
	.is_visible = splc780d_attr_is_visible,
};

const struct attribute_group *splc780d_groups[] = { &splc780d_group, NULL };
