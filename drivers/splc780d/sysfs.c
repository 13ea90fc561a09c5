// SPDX-License-Identifier: GPL-2.0
/*
 * The attributes other than settings; see Documentation/ABI/sysfs-driver-splc780d.
 */

#include <linux/sysfs.h>

#include "splc780d.h"

#define SPLC780D_ALL_ROWS	UINT_MAX

/* text, or one of row0 to row3 */
struct splc780d_text_attribute {
	struct device_attribute attr;
	unsigned int row;
};

static unsigned int splc780d_attr_row(const struct device_attribute *attr)
{
	return container_of(attr, struct splc780d_text_attribute, attr)->row;
}

static ssize_t splc780d_text_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc780d *display = dev_get_drvdata(dev);
	unsigned int row = splc780d_attr_row(attr);
	size_t length;

	static_assert(SPLC780D_TEXT_READ_MAX < PAGE_SIZE);

	mutex_lock(&display->lock);
	if (row == SPLC780D_ALL_ROWS)
		length = splc780d_text_read(&display->screen, buf);
	else
		length = splc780d_text_read_row(&display->screen, row, buf);
	mutex_unlock(&display->lock);

	return length;
}

/* Two such bytes could be raw codes, but not with zeroes after them. */
static bool splc780d_is_utf16(const char *buf, size_t count)
{
	return memchr(buf, 0, count) &&
	       (str_has_prefix(buf, "\xff\xfe") || str_has_prefix(buf, "\xfe\xff"));
}

static ssize_t splc780d_text_write(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t count)
{
	struct splc780d *display = dev_get_drvdata(dev);
	unsigned int row = splc780d_attr_row(attr);
	ssize_t ret = count;

	if (count > SPLC780D_TEXT_MAX) {
		dev_err_ratelimited(dev, "%s must be at most %u bytes\n", attr->attr.name,
				    SPLC780D_TEXT_MAX);
		return -EFBIG;
	}

	splc780d_change_begin(display);
	if (!display->screen.raw && splc780d_is_utf16(buf, count))
		ret = -EILSEQ;
	else if (row == SPLC780D_ALL_ROWS)
		splc780d_text_replace(&display->screen, (const u8 *)buf, count);
	else
		splc780d_text_replace_row(&display->screen, row, (const u8 *)buf, count);
	splc780d_change_end(display);

	if (ret < 0)
		dev_err_ratelimited(dev, "%s must be UTF-8, not UTF-16 or UTF-32\n",
				    attr->attr.name);

	return ret;
}

#define SPLC780D_TEXT_ATTR(_name, _row)							\
	struct splc780d_text_attribute splc780d_attr_##_name = {			\
		.attr = __ATTR(_name, 0644, splc780d_text_show, splc780d_text_write),	\
		.row = (_row),								\
	}

static SPLC780D_TEXT_ATTR(text, SPLC780D_ALL_ROWS);
static SPLC780D_TEXT_ATTR(row0, 0);
static SPLC780D_TEXT_ATTR(row1, 1);
static SPLC780D_TEXT_ATTR(row2, 2);
static SPLC780D_TEXT_ATTR(row3, 3);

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

static struct attribute *splc780d_attrs[] = {
	&splc780d_attr_text.attr.attr,
	&dev_attr_size.attr,
	&dev_attr_charlcd.attr,
	NULL
};

static const struct attribute_group splc780d_group = {
	.attrs = splc780d_attrs,
};

static struct attribute *splc780d_rows[] = {
	&splc780d_attr_row0.attr.attr,
	&splc780d_attr_row1.attr.attr,
	&splc780d_attr_row2.attr.attr,
	&splc780d_attr_row3.attr.attr,
	NULL
};

static umode_t splc780d_row_is_visible(struct kobject *kobj, struct attribute *attr, int row)
{
	struct splc780d *display = dev_get_drvdata(kobj_to_dev(kobj));

	return row < display->screen.layout.height ? attr->mode : 0;
}

static const struct attribute_group splc780d_rows_group = {
	.attrs = splc780d_rows,
	.is_visible = splc780d_row_is_visible,
};

const struct attribute_group *splc780d_groups[] = {
	&splc780d_group,
	&splc780d_rows_group,
	&splc780d_settings_group,
	NULL
};
