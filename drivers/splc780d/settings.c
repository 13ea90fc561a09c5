// SPDX-License-Identifier: GPL-2.0
/*
 * Settings: values that have both an attribute and a property.
 */

#include "common/settings.h"
#include "splc780d.h"

static u32 charset_get(struct device *dev)
{
	struct splc780d *display = dev_get_drvdata(dev);
	enum splc780d_charset charset;

	mutex_lock(&display->lock);
	charset = display->screen.raw ? SPLC780D_CHARSET_RAW : display->screen.rom;
	mutex_unlock(&display->lock);

	return charset;
}

static int charset_set(struct device *dev, u32 charset)
{
	struct splc780d *display = dev_get_drvdata(dev);

	splc780d_change_begin(display);
	splc780d_screen_set_charset(&display->screen, charset);
	splc780d_change_end(display);

	return 0;
}

static u32 backlight_get(struct device *dev)
{
	struct splc780d *display = dev_get_drvdata(dev);
	bool on;

	mutex_lock(&display->lock);
	on = splc780d_backlight_is_on(&display->backlight);
	mutex_unlock(&display->lock);

	return on;
}

static int backlight_set(struct device *dev, u32 on)
{
	struct splc780d *display = dev_get_drvdata(dev);

	splc780d_change_begin(display);
	splc780d_backlight_switch(&display->backlight, on);
	splc780d_change_end(display);

	return 0;
}

static u32 backlight_timeout_ms_get(struct device *dev)
{
	struct splc780d *display = dev_get_drvdata(dev);

	return READ_ONCE(display->backlight.timeout_ms);
}

static int backlight_timeout_ms_set(struct device *dev, u32 ms)
{
	struct splc780d *display = dev_get_drvdata(dev);

	splc780d_change_begin(display);
	splc780d_backlight_set_timeout(&display->backlight, ms);
	splc780d_change_end(display);

	return 0;
}

static u32 refresh_interval_ms_get(struct device *dev)
{
	struct splc780d *display = dev_get_drvdata(dev);

	return READ_ONCE(display->schedule.refresh_ms);
}

static int refresh_interval_ms_set(struct device *dev, u32 ms)
{
	struct splc780d *display = dev_get_drvdata(dev);

	splc780d_change_begin(display);
	display->schedule.refresh_ms = ms;
	display->schedule.refreshed_at = jiffies;
	splc780d_change_end(display);

	return 0;
}

static u32 contrast_get(struct device *dev)
{
	struct splc780d *display = dev_get_drvdata(dev);

	return READ_ONCE(display->power.contrast);
}

static int contrast_set(struct device *dev, u32 contrast)
{
	struct splc780d *display = dev_get_drvdata(dev);

	/* Without a PWM there is no attribute, and a stray property need not fail the probe. */
	if (!display->power.pwm)
		dev_warn(dev, "sunplus,contrast has no effect without pwms\n");

	return splc780d_power_set_contrast(&display->power, contrast);
}

static u32 farewell_get(struct device *dev)
{
	struct splc780d *display = dev_get_drvdata(dev);

	return READ_ONCE(display->farewell);
}

static int farewell_set(struct device *dev, u32 on)
{
	struct splc780d *display = dev_get_drvdata(dev);

	WRITE_ONCE(display->farewell, on);
	return 0;
}

static SPLC_SETTING_WORD(charset, "sunplus,charset", splc780d_charsets, SPLC780D_CHARSETS);
static SPLC_SETTING_SWITCH(backlight, "sunplus,backlight-off", false);
static SPLC_SETTING_NUMBER(backlight_timeout_ms, "sunplus,backlight-timeout-ms",
			   0, SPLC_INTERVAL_MAX_MS);
static SPLC_SETTING_NUMBER(refresh_interval_ms, "sunplus,refresh-interval-ms",
			   0, SPLC_INTERVAL_MAX_MS);
static SPLC_SETTING_SWITCH(farewell, "sunplus,no-farewell", false);
static SPLC_SETTING_NUMBER(contrast, "sunplus,contrast", 0, SPLC780D_CONTRAST_MAX);

static struct attribute *splc780d_settings[] = {
	SPLC_SETTING_ATTR(charset),
	SPLC_SETTING_ATTR(backlight),
	SPLC_SETTING_ATTR(backlight_timeout_ms),
	SPLC_SETTING_ATTR(contrast),
	SPLC_SETTING_ATTR(farewell),
	SPLC_SETTING_ATTR(refresh_interval_ms),
	NULL
};

static umode_t splc780d_setting_is_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	struct splc780d *display = dev_get_drvdata(kobj_to_dev(kobj));

	return attr == SPLC_SETTING_ATTR(contrast) && !display->power.pwm ? 0 : attr->mode;
}

const struct attribute_group splc780d_settings_group = {
	.attrs = splc780d_settings,
	.is_visible = splc780d_setting_is_visible,
};
