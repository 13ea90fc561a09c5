// SPDX-License-Identifier: GPL-2.0
/*
 * The attributes; see Documentation/ABI/sysfs-driver-splc501c.
 */

#include <linux/sysfs.h>

#include "../../splc-settings.h"
#include "splc501c.h"

static const char *const splc501c_dithers[] = { "none", "ordered" };

static const char *const splc501c_indicators[] = {
	[SPLC501C_INDICATOR_OFF] = "off",
	[SPLC501C_INDICATOR_FAST] = "fast",
	[SPLC501C_INDICATOR_SLOW] = "slow",
	[SPLC501C_INDICATOR_ON] = "on",
};

static void splc501c_set_mode(struct splc501c *display, u8 *mode, u8 value)
{
	splc501c_change_begin(display);
	WRITE_ONCE(*mode, value);
	splc501c_change_end(display);
}

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc501c *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(display->modes.contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct splc501c *display = dev_get_drvdata(dev);
	unsigned int limit = splc501c_contrast_limit(&display->chip.setup);
	u32 contrast;
	int ret;

	ret = splc_attr_range(dev, attr, buf, 0, SPLC501C_CONTRAST_MAX, &contrast);
	if (ret)
		return ret;

	if (contrast > limit) {
		dev_err_ratelimited(dev,
				    "contrast must be 0 to %u on this panel, to stay within 12 V\n",
				    limit);
		return -ERANGE;
	}

	splc501c_set_mode(display, &display->modes.contrast, contrast);
	return count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t invert_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc501c *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(display->modes.invert));
}

static ssize_t invert_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct splc501c *display = dev_get_drvdata(dev);
	int invert = splc_attr_switch(dev, attr, buf);

	if (invert < 0)
		return invert;

	splc501c_set_mode(display, &display->modes.invert, invert);
	return count;
}
static DEVICE_ATTR_RW(invert);

static ssize_t blink_pages_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc501c *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "0x%02x\n", READ_ONCE(display->modes.blink_pages));
}

static ssize_t blink_pages_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	struct splc501c *display = dev_get_drvdata(dev);
	u32 mask;
	int ret;

	ret = splc_attr_range(dev, attr, buf, 0, U8_MAX, &mask);
	if (ret)
		return ret;

	splc501c_set_mode(display, &display->modes.blink_pages, mask);
	return count;
}
static DEVICE_ATTR_RW(blink_pages);

static ssize_t indicator_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc501c *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", splc501c_indicators[READ_ONCE(display->modes.indicator)]);
}

static ssize_t indicator_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct splc501c *display = dev_get_drvdata(dev);
	int indicator;

	indicator = splc_attr_choice(dev, attr, buf, splc501c_indicators,
				     ARRAY_SIZE(splc501c_indicators), "off, fast, slow or on");
	if (indicator < 0)
		return indicator;

	splc501c_set_mode(display, &display->modes.indicator, indicator);
	return count;
}
static DEVICE_ATTR_RW(indicator);

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc501c *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", splc501c_dithers[splc501c_fb_dither(display->fb)]);
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct splc501c *display = dev_get_drvdata(dev);
	int dither;

	dither = splc_attr_choice(dev, attr, buf, splc501c_dithers,
				  ARRAY_SIZE(splc501c_dithers), "none or ordered");
	if (dither < 0)
		return dither;

	splc501c_fb_set_dither(display->fb, dither);
	return count;
}
static DEVICE_ATTR_RW(dither);

static ssize_t max_fps_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc501c *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", splc501c_fb_max_fps(display->fb));
}

static ssize_t max_fps_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct splc501c *display = dev_get_drvdata(dev);
	u32 max_fps;
	int ret;

	ret = splc_attr_range(dev, attr, buf, 1, SPLC501C_MAX_FPS, &max_fps);
	if (ret)
		return ret;

	splc501c_fb_set_max_fps(display->fb, max_fps);
	return count;
}
static DEVICE_ATTR_RW(max_fps);

static ssize_t refresh_interval_ms_show(struct device *dev,
					struct device_attribute *attr, char *buf)
{
	struct splc501c *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(display->schedule.refresh_ms));
}

static ssize_t refresh_interval_ms_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t count)
{
	struct splc501c *display = dev_get_drvdata(dev);
	u32 ms;
	int ret;

	ret = splc_attr_range(dev, attr, buf, 0, SPLC_INTERVAL_MAX_MS, &ms);
	if (ret)
		return ret;

	splc501c_change_begin(display);
	display->schedule.refresh_ms = ms;
	display->schedule.refreshed_at = jiffies;
	splc501c_change_end(display);

	return count;
}
static DEVICE_ATTR_RW(refresh_interval_ms);

static ssize_t errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc501c *display = dev_get_drvdata(dev);
	unsigned int errors;

	mutex_lock(&display->lock);
	errors = display->failures + display->chip.mismatches;
	mutex_unlock(&display->lock);

	return sysfs_emit(buf, "%u\n", errors);
}
static DEVICE_ATTR_RO(errors);

static struct attribute *splc501c_attrs[] = {
	&dev_attr_contrast.attr,
	&dev_attr_invert.attr,
	&dev_attr_blink_pages.attr,
	&dev_attr_indicator.attr,
	&dev_attr_dither.attr,
	&dev_attr_max_fps.attr,
	&dev_attr_refresh_interval_ms.attr,
	&dev_attr_errors.attr,
	NULL
};

static const struct attribute_group splc501c_group = {
	.attrs = splc501c_attrs,
};

const struct attribute_group *splc501c_groups[] = { &splc501c_group, NULL };
