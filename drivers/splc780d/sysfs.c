// SPDX-License-Identifier: GPL-2.0
/*
 * The attributes other than settings; see Documentation/ABI/sysfs-driver-splc780d.
 */

#include <linux/sysfs.h>

#include "common/settings.h"
#include "splc780d.h"

#define SPLC780D_ALL_ROWS	UINT_MAX

/* One of several attributes that share their functions; @index is a row or a glyph slot. */
struct splc780d_attribute {
	struct device_attribute attr;
	unsigned int index;
};

#define SPLC780D_ATTR(_name, _kind, _index)						\
	struct splc780d_attribute splc780d_attr_##_name = {				\
		.attr = __ATTR(_name, 0644, _kind##_show, _kind##_store),		\
		.index = (_index),							\
	}

static unsigned int splc780d_attr_index(const struct device_attribute *attr)
{
	return container_of(attr, struct splc780d_attribute, attr)->index;
}

static ssize_t text_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc780d *display = dev_get_drvdata(dev);
	unsigned int row = splc780d_attr_index(attr);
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

/* A UTF-16 or UTF-32 byte-order mark could be two ROM codes, but not in text with NULs. */
static bool splc780d_is_utf16(const char *buf, size_t count)
{
	return memchr(buf, 0, count) &&
	       (str_has_prefix(buf, "\xff\xfe") || str_has_prefix(buf, "\xfe\xff"));
}

static ssize_t text_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t count)
{
	struct splc780d *display = dev_get_drvdata(dev);
	unsigned int row = splc780d_attr_index(attr);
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

static SPLC780D_ATTR(text, text, SPLC780D_ALL_ROWS);
static SPLC780D_ATTR(row0, text, 0);
static SPLC780D_ATTR(row1, text, 1);
static SPLC780D_ATTR(row2, text, 2);
static SPLC780D_ATTR(row3, text, 3);

static ssize_t glyph_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc780d *display = dev_get_drvdata(dev);
	ssize_t length;

	mutex_lock(&display->lock);
	length = sysfs_emit(buf, "%*phN\n", SPLC780D_GLYPH_ROWS,
			    display->screen.glyphs.rows[splc780d_attr_index(attr)]);
	mutex_unlock(&display->lock);

	return length;
}

static ssize_t glyph_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	struct splc780d *display = dev_get_drvdata(dev);
	char copy[SPLC_WORD_SIZE];
	const char *hex = splc_attr_word(copy, buf);
	size_t digits = strspn(hex, "0123456789abcdefABCDEF");

	if (digits != 2 * SPLC780D_GLYPH_ROWS || hex[digits]) {
		dev_err_ratelimited(dev, "%s must be 16 hexadecimal digits, two for each row\n",
				    attr->attr.name);
		return -EINVAL;
	}

	splc780d_change_begin(display);
	splc780d_screen_define(&display->screen, splc780d_attr_index(attr), hex);
	splc780d_change_end(display);

	return count;
}

static SPLC780D_ATTR(glyph0, glyph, 0);
static SPLC780D_ATTR(glyph1, glyph, 1);
static SPLC780D_ATTR(glyph2, glyph, 2);
static SPLC780D_ATTR(glyph3, glyph, 3);
static SPLC780D_ATTR(glyph4, glyph, 4);
static SPLC780D_ATTR(glyph5, glyph, 5);
static SPLC780D_ATTR(glyph6, glyph, 6);
static SPLC780D_ATTR(glyph7, glyph, 7);

static ssize_t cursor_position_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc780d *display = dev_get_drvdata(dev);
	const struct splc780d_screen *screen = &display->screen;
	unsigned int x, y;

	/* An escape can move the cursor off the display; give a value that can be written back. */
	mutex_lock(&display->lock);
	x = min(screen->cursor_x, screen->layout.width - 1);
	y = min(screen->cursor_y, screen->layout.height - 1);
	mutex_unlock(&display->lock);

	return sysfs_emit(buf, "%u %u\n", x, y);
}

static ssize_t cursor_position_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t count)
{
	struct splc780d *display = dev_get_drvdata(dev);
	const struct splc780d_layout *layout = &display->screen.layout;
	char copy[SPLC_WORD_SIZE];
	char *row = splc_attr_word(copy, buf);
	const char *column = strsep(&row, " \t");
	u32 x, y;
	int ret;

	ret = splc_parse_range(column, 0, layout->width - 1, &x);
	if (!ret)
		ret = row ? splc_parse_range(skip_spaces(row), 0, layout->height - 1, &y) : -EINVAL;
	if (ret) {
		dev_err_ratelimited(dev, "%s must be a column, 0 to %u, and a row, 0 to %u\n",
				    attr->attr.name, layout->width - 1, layout->height - 1);
		return ret;
	}

	splc780d_change_begin(display);
	display->screen.cursor_x = x;
	display->screen.cursor_y = y;
	splc780d_change_end(display);

	return count;
}
static DEVICE_ATTR_RW(cursor_position);

/* The index has a bit for each of the chip's two cursors. */
static const char *const splc780d_cursor_shapes[] = { "off", "underline", "blink", "both" };

#define SPLC780D_SHAPE_UNDERLINE	BIT(0)
#define SPLC780D_SHAPE_BLINK		BIT(1)

static ssize_t cursor_shape_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc780d *display = dev_get_drvdata(dev);
	unsigned int shape = 0;

	mutex_lock(&display->lock);
	if (splc780d_has_mode(&display->screen, SPLC780D_MODE_CURSOR))
		shape |= SPLC780D_SHAPE_UNDERLINE;
	if (splc780d_has_mode(&display->screen, SPLC780D_MODE_BLINK))
		shape |= SPLC780D_SHAPE_BLINK;
	mutex_unlock(&display->lock);

	return sysfs_emit(buf, "%s\n", splc780d_cursor_shapes[shape]);
}

static ssize_t cursor_shape_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	struct splc780d *display = dev_get_drvdata(dev);
	struct splc780d_screen *screen = &display->screen;
	int shape;

	shape = splc_attr_choice(dev, attr, buf, splc780d_cursor_shapes,
				 ARRAY_SIZE(splc780d_cursor_shapes),
				 "off, underline, blink or both");
	if (shape < 0)
		return shape;

	splc780d_change_begin(display);
	splc780d_screen_set_mode(screen, SPLC780D_MODE_CURSOR, shape & SPLC780D_SHAPE_UNDERLINE);
	splc780d_screen_set_mode(screen, SPLC780D_MODE_BLINK, shape & SPLC780D_SHAPE_BLINK);
	splc780d_change_end(display);

	return count;
}
static DEVICE_ATTR_RW(cursor_shape);

static ssize_t display_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct splc780d *display = dev_get_drvdata(dev);
	bool on;

	mutex_lock(&display->lock);
	on = splc780d_has_mode(&display->screen, SPLC780D_MODE_DISPLAY);
	mutex_unlock(&display->lock);

	return sysfs_emit(buf, "%d\n", on);
}

static ssize_t display_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct splc780d *display = dev_get_drvdata(dev);
	int on = splc_attr_switch(dev, attr, buf);

	if (on < 0)
		return on;

	splc780d_change_begin(display);
	splc780d_screen_set_mode(&display->screen, SPLC780D_MODE_DISPLAY, on);
	splc780d_change_end(display);

	return count;
}
static DEVICE_ATTR_RW(display);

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

/* The rows come first, so that their places in this list are their numbers. */
static struct attribute *splc780d_attrs[] = {
	&splc780d_attr_row0.attr.attr,
	&splc780d_attr_row1.attr.attr,
	&splc780d_attr_row2.attr.attr,
	&splc780d_attr_row3.attr.attr,
	&splc780d_attr_text.attr.attr,
	&splc780d_attr_glyph0.attr.attr,
	&splc780d_attr_glyph1.attr.attr,
	&splc780d_attr_glyph2.attr.attr,
	&splc780d_attr_glyph3.attr.attr,
	&splc780d_attr_glyph4.attr.attr,
	&splc780d_attr_glyph5.attr.attr,
	&splc780d_attr_glyph6.attr.attr,
	&splc780d_attr_glyph7.attr.attr,
	&dev_attr_cursor_position.attr,
	&dev_attr_cursor_shape.attr,
	&dev_attr_display.attr,
	&dev_attr_size.attr,
	&dev_attr_charlcd.attr,
	NULL
};

static umode_t splc780d_attr_is_visible(struct kobject *kobj, struct attribute *attr, int n)
{
	struct splc780d *display = dev_get_drvdata(kobj_to_dev(kobj));

	return n >= display->screen.layout.height && n < SPLC780D_ROWS ? 0 : attr->mode;
}

static const struct attribute_group splc780d_group = {
	.attrs = splc780d_attrs,
	.is_visible = splc780d_attr_is_visible,
};

const struct attribute_group *splc780d_groups[] = {
	&splc780d_group,
	&splc780d_settings_group,
	NULL
};
