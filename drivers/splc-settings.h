/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Properties and attributes, checked so that a refusal names its cause.
 */

#ifndef SPLC_SETTINGS_H
#define SPLC_SETTINGS_H

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>

#define SPLC_WORD_SIZE	32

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

/*
 * Return the word in @buf, copied to @word, without the byte-order mark, blanks
 * and CR LF that a saved file may have round it. It is empty if too long.
 */
static inline const char *splc_attr_word(char word[SPLC_WORD_SIZE], const char *buf)
{
	if (strscpy(word, buf + str_has_prefix(buf, "\xef\xbb\xbf"), SPLC_WORD_SIZE) < 0)
		return "";

	return strim(word);
}

/* Parse a decimal number, or a hexadecimal one after 0x; 010 is ten. */
static inline int splc_attr_range(struct device *dev,
				  struct device_attribute *attr, const char *buf,
				  u32 min, u32 max, u32 *value)
{
	char copy[SPLC_WORD_SIZE];
	const char *word = splc_attr_word(copy, buf);
	int ret = kstrtou32(word, strncasecmp(word, "0x", 2) ? 10 : 16, value);

	if (!ret && (*value < min || *value > max))
		ret = -ERANGE;
	if (ret)
		dev_err_ratelimited(dev, "%s must be %u to %u\n", attr->attr.name, min, max);

	return ret;
}

/* Return the index of a word among @count @names, which @allowed lists. */
static inline int splc_attr_choice(struct device *dev,
				   struct device_attribute *attr, const char *buf,
				   const char *const *names, size_t count,
				   const char *allowed)
{
	char copy[SPLC_WORD_SIZE];
	int index = match_string(names, count, splc_attr_word(copy, buf));

	if (index < 0)
		dev_err_ratelimited(dev, "%s must be %s\n", attr->attr.name, allowed);

	return index;
}

/* Return 0 or 1. kstrtobool() would take a "backlight" of 128 as on. */
static inline int splc_attr_switch(struct device *dev,
				   struct device_attribute *attr, const char *buf)
{
	static const char *const names[] = { "0", "1", "off", "on" };
	int index = splc_attr_choice(dev, attr, buf, names, ARRAY_SIZE(names),
				     "0, 1, off or on");

	return index < 0 ? index : index % 2;
}

#endif /* SPLC_SETTINGS_H */
