// SPDX-License-Identifier: GPL-2.0
/*
 * The attributes and their properties; see Documentation/ABI/sysfs-driver-splc501c.
 */

#include "common/settings.h"
#include "splc501c.h"

static const char *const splc501c_dithers[] = { "none", "ordered" };

static const char *const splc501c_indicators[] = {
	[SPLC501C_INDICATOR_OFF] = "off",
	[SPLC501C_INDICATOR_FAST] = "fast",
	[SPLC501C_INDICATOR_SLOW] = "slow",
	[SPLC501C_INDICATOR_ON] = "on",
};

static struct splc501c_modes *splc501c_modes(struct device *dev)
{
	struct splc501c *display = dev_get_drvdata(dev);

	return &display->modes;
}

static int splc501c_set_mode(struct device *dev, u8 *mode, u8 value)
{
	struct splc501c *display = dev_get_drvdata(dev);

	splc501c_change_begin(display);
	WRITE_ONCE(*mode, value);
	splc501c_change_end(display);

	return 0;
}

static u32 contrast_get(struct device *dev)
{
	return READ_ONCE(splc501c_modes(dev)->contrast);
}

static int contrast_set(struct device *dev, u32 contrast)
{
	struct splc501c *display = dev_get_drvdata(dev);

	if (contrast > display->max_contrast) {
		dev_err_ratelimited(dev, "contrast must be 0 to %u on this panel, to stay within %s\n",
				    display->max_contrast, display->controller.variant->vlcd_max);
		return -ERANGE;
	}

	return splc501c_set_mode(dev, &display->modes.contrast, contrast);
}

static u32 invert_get(struct device *dev)
{
	return READ_ONCE(splc501c_modes(dev)->invert);
}

static int invert_set(struct device *dev, u32 invert)
{
	struct splc501c *display = dev_get_drvdata(dev);

	splc501c_change_begin(display);
	if (display->modes.invert != invert)
		display->backlight.active_at = jiffies;
	WRITE_ONCE(display->modes.invert, invert);
	splc501c_change_end(display);

	return 0;
}

static u32 blink_pages_get(struct device *dev)
{
	return READ_ONCE(splc501c_modes(dev)->blink_pages);
}

static int blink_pages_set(struct device *dev, u32 mask)
{
	return splc501c_set_mode(dev, &splc501c_modes(dev)->blink_pages, mask);
}

static u32 indicator_get(struct device *dev)
{
	return READ_ONCE(splc501c_modes(dev)->indicator);
}

static int indicator_set(struct device *dev, u32 indicator)
{
	return splc501c_set_mode(dev, &splc501c_modes(dev)->indicator, indicator);
}

static u32 dither_get(struct device *dev)
{
	struct splc501c *display = dev_get_drvdata(dev);

	return READ_ONCE(display->fb->format.dither);
}

static int dither_set(struct device *dev, u32 dither)
{
	struct splc501c *display = dev_get_drvdata(dev);

	splc501c_fb_set_dither(display->fb, dither);
	return 0;
}

static u32 max_fps_get(struct device *dev)
{
	struct splc501c *display = dev_get_drvdata(dev);

	return READ_ONCE(display->fb->pace.max_fps);
}

static int max_fps_set(struct device *dev, u32 max_fps)
{
	struct splc501c *display = dev_get_drvdata(dev);

	splc501c_pace_set_limit(&display->fb->pace, max_fps);
	return 0;
}

/* Writing either of the backlight's settings restarts its timeout. */
static int splc501c_set_backlight(struct splc501c *display, u32 *setting, u32 value)
{
	/* Only a property can get here without a backlight; the attributes are hidden. */
	if (!display->backlight.device)
		dev_warn(display->dev, "the backlight's settings have no effect without the backlight property\n");

	splc501c_change_begin(display);
	WRITE_ONCE(*setting, value);
	display->backlight.active_at = jiffies;
	splc501c_change_end(display);

	return 0;
}

static u32 backlight_get(struct device *dev)
{
	struct splc501c *display = dev_get_drvdata(dev);

	return READ_ONCE(display->backlight.enabled);
}

static int backlight_set(struct device *dev, u32 on)
{
	struct splc501c *display = dev_get_drvdata(dev);

	return splc501c_set_backlight(display, &display->backlight.enabled, on);
}

static u32 backlight_timeout_ms_get(struct device *dev)
{
	struct splc501c *display = dev_get_drvdata(dev);

	return READ_ONCE(display->backlight.timeout_ms);
}

static int backlight_timeout_ms_set(struct device *dev, u32 ms)
{
	struct splc501c *display = dev_get_drvdata(dev);

	return splc501c_set_backlight(display, &display->backlight.timeout_ms, ms);
}

static u32 refresh_interval_ms_get(struct device *dev)
{
	struct splc501c *display = dev_get_drvdata(dev);

	return READ_ONCE(display->schedule.refresh_ms);
}

static int refresh_interval_ms_set(struct device *dev, u32 ms)
{
	struct splc501c *display = dev_get_drvdata(dev);

	splc501c_change_begin(display);
	WRITE_ONCE(display->schedule.refresh_ms, ms);
	display->schedule.refreshed_at = jiffies;
	splc501c_change_end(display);

	return 0;
}

static SPLC_SETTING_NUMBER(contrast, "sunplus,contrast", 0, SPLC501C_CONTRAST_MAX);
static SPLC_SETTING_SWITCH(invert, "sunplus,invert", true);
static SPLC_SETTING_MASK(blink_pages, "sunplus,blink-pages");
static SPLC_SETTING_WORD(indicator, "sunplus,indicator", splc501c_indicators,
			 ARRAY_SIZE(splc501c_indicators));
static SPLC_SETTING_WORD(dither, "sunplus,dither", splc501c_dithers, ARRAY_SIZE(splc501c_dithers));
static SPLC_SETTING_NUMBER(max_fps, "sunplus,max-fps", 1, SPLC501C_MAX_FPS);
static SPLC_SETTING_SWITCH(backlight, "sunplus,backlight-off", false);
static SPLC_SETTING_NUMBER(backlight_timeout_ms, "sunplus,backlight-timeout-ms", 0,
			   SPLC_INTERVAL_MAX_MS);
static SPLC_SETTING_NUMBER(refresh_interval_ms, "sunplus,refresh-interval-ms", 0,
			   SPLC_INTERVAL_MAX_MS);

struct attribute *splc501c_settings[] = {
	SPLC_SETTING_ATTR(contrast),
	SPLC_SETTING_ATTR(invert),
	SPLC_SETTING_ATTR(blink_pages),
	SPLC_SETTING_ATTR(indicator),
	SPLC_SETTING_ATTR(dither),
	SPLC_SETTING_ATTR(max_fps),
	SPLC_SETTING_ATTR(backlight),
	SPLC_SETTING_ATTR(backlight_timeout_ms),
	SPLC_SETTING_ATTR(refresh_interval_ms),
	NULL
};

static umode_t splc501c_setting_is_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	struct splc501c *display = dev_get_drvdata(kobj_to_dev(kobj));
	unsigned int features = display->controller.variant->features;

	if (attr == SPLC_SETTING_ATTR(blink_pages) && !(features & SPLC501C_HAS_BLINK))
		return 0;

	if (attr == SPLC_SETTING_ATTR(indicator) && !(features & SPLC501C_HAS_INDICATOR))
		return 0;

	if ((attr == SPLC_SETTING_ATTR(backlight) ||
	     attr == SPLC_SETTING_ATTR(backlight_timeout_ms)) && !display->backlight.device)
		return 0;

	return attr->mode;
}

static const struct attribute_group splc501c_settings_group = {
	.attrs = splc501c_settings,
	.is_visible = splc501c_setting_is_visible,
};

static ssize_t errors_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc501c *display = dev_get_drvdata(dev);
	unsigned int errors;

	mutex_lock(&display->lock);
	errors = display->failures + display->controller.mismatches;
	mutex_unlock(&display->lock);

	return sysfs_emit(buf, "%u\n", errors);
}
static DEVICE_ATTR_RO(errors);

static ssize_t chip_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc501c *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%s\n", display->controller.variant->name);
}
static DEVICE_ATTR_RO(chip);

static ssize_t max_contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc501c *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", display->max_contrast);
}
static DEVICE_ATTR_RO(max_contrast);

static struct attribute *splc501c_info[] = {
	&dev_attr_chip.attr,
	&dev_attr_errors.attr,
	&dev_attr_max_contrast.attr,
	NULL
};

static const struct attribute_group splc501c_info_group = { .attrs = splc501c_info };

const struct attribute_group *splc501c_groups[] = {
	&splc501c_info_group,
	&splc501c_settings_group,
	NULL
};
