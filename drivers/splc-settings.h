/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Properties and attributes, checked so that a refusal names its cause.
 */

#ifndef SPLC_SETTINGS_H
#define SPLC_SETTINGS_H

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/property.h>

/* Read a property from @min to @max. If it is absent, *@value stays. */
static inline int splc_property_range(struct device *dev, const char *name,
				      u32 min, u32 max, u32 *value)
{
	u32 found;

	if (!device_property_present(dev, name))
		return 0;

	if (device_property_read_u32(dev, name, &found) ||
	    found < min || found > max)
		return dev_err_probe(dev, -EINVAL, "%s must be %u to %u\n",
				     name, min, max);

	*value = found;
	return 0;
}

/* Read a property that is one of @count @choices. If absent, *@value stays. */
static inline int splc_property_choice(struct device *dev, const char *name,
				       const u32 *choices, size_t count,
				       u32 *value)
{
	char list[48];
	int length = 0;
	bool readable;
	u32 found;
	size_t i;

	if (!device_property_present(dev, name))
		return 0;

	readable = !device_property_read_u32(dev, name, &found);
	for (i = 0; i < count; i++) {
		if (readable && found == choices[i]) {
			*value = found;
			return 0;
		}
		length += scnprintf(list + length, sizeof(list) - length, "%s%u",
				    !i ? "" : i < count - 1 ? ", " : " or ",
				    choices[i]);
	}

	return dev_err_probe(dev, -EINVAL, "%s must be %s\n", name, list);
}

static inline int splc_attr_refuse(struct device *dev,
				   struct device_attribute *attr,
				   const char *allowed)
{
	dev_err(dev, "%s must be %s\n", attr->attr.name, allowed);
	return -EINVAL;
}

/* Parse a decimal number, or a hexadecimal one after 0x; 010 is ten. */
static inline int splc_attr_range(struct device *dev,
				  struct device_attribute *attr, const char *buf,
				  u32 min, u32 max, u32 *value)
{
	unsigned int base = strncasecmp(buf, "0x", 2) ? 10 : 16;
	int ret = kstrtou32(buf, base, value);

	if (!ret && (*value < min || *value > max))
		ret = -ERANGE;
	if (ret)
		dev_err(dev, "%s must be %u to %u\n", attr->attr.name, min, max);

	return ret;
}

/* Stricter than kstrtobool(), which would take a "backlight" of 128 as on. */
static inline int splc_attr_switch(struct device *dev,
				   struct device_attribute *attr,
				   const char *buf, bool *value)
{
	*value = sysfs_streq(buf, "1") || sysfs_streq(buf, "on");
	if (*value || sysfs_streq(buf, "0") || sysfs_streq(buf, "off"))
		return 0;

	return splc_attr_refuse(dev, attr, "0, 1, off or on");
}

#endif /* SPLC_SETTINGS_H */
