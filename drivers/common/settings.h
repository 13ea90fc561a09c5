/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Properties and attributes, with messages that say which values are allowed.
 *
 * A setting is an attribute together with the property that gives its first
 * value. A driver declares it by its kind, and provides NAME_get() and
 * NAME_set(); parsing, printing and messages are here.
 */

#ifndef SPLC_SETTINGS_H
#define SPLC_SETTINGS_H

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#define SPLC_WORD_SIZE	32
#define SPLC_LIST_SIZE	64

/* Return what comes before entry @i of @count in "a, b or c". */
static inline const char *splc_list_separator(size_t i, size_t count)
{
	return !i ? "" : i < count - 1 ? ", " : " or ";
}

static inline const char *splc_list_words(char list[SPLC_LIST_SIZE],
					  const char *const *words, size_t count)
{
	int length = 0;
	size_t i;

	for (i = 0; i < count; i++)
		length += scnprintf(list + length, SPLC_LIST_SIZE - length, "%s%s",
				    splc_list_separator(i, count), words[i]);

	return list;
}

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
	char list[SPLC_LIST_SIZE];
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
				    splc_list_separator(i, count), choices[i]);
	}

	return dev_err_probe(dev, -EINVAL, "%s must be %s\n", name, list);
}

/*
 * Return the word in @buf, copied to @word, without the byte-order mark, blanks
 * and CR LF that a saved file may have around it. It is empty if too long.
 */
static inline char *splc_attr_word(char word[SPLC_WORD_SIZE], const char *buf)
{
	if (strscpy(word, buf + str_has_prefix(buf, "\xef\xbb\xbf"), SPLC_WORD_SIZE) < 0)
		word[0] = '\0';

	return strim(word);
}

/* Parse a decimal number, or a hexadecimal one after 0x; 010 is ten. */
static inline int splc_parse_range(const char *word, u32 min, u32 max, u32 *value)
{
	int ret = kstrtou32(word, strncasecmp(word, "0x", 2) ? 10 : 16, value);

	return !ret && (*value < min || *value > max) ? -ERANGE : ret;
}

/* Parse what was written to an attribute as a number, and log the range if it is refused. */
static inline int splc_attr_range(struct device *dev,
				  struct device_attribute *attr, const char *buf,
				  u32 min, u32 max, u32 *value)
{
	char copy[SPLC_WORD_SIZE];
	int ret = splc_parse_range(splc_attr_word(copy, buf), min, max, value);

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

enum splc_setting_kind {
	SPLC_SETTING_IS_NUMBER,
	SPLC_SETTING_IS_MASK,
	SPLC_SETTING_IS_SWITCH,
	SPLC_SETTING_IS_WORD,
};

/**
 * struct splc_setting - an attribute and its property
 * @attr: the attribute
 * @property: the property's name
 * @kind: the value's format
 * @min: the least number
 * @max: the greatest number, or the index of the last word
 * @words: the name of each value
 * @if_present: the value of a switch if its property, which is a boolean, is present
 * @get: returns the value
 * @set: takes a value that is in range; if it fails, it logs the reason
 */
struct splc_setting {
	struct device_attribute attr;
	const char *property;
	enum splc_setting_kind kind;
	u32 min;
	u32 max;
	const char *const *words;
	bool if_present;
	u32 (*get)(struct device *dev);
	int (*set)(struct device *dev, u32 value);
};

static inline ssize_t splc_setting_show(struct device *dev, struct device_attribute *attr,
					char *buf)
{
	const struct splc_setting *setting = container_of(attr, struct splc_setting, attr);
	u32 value = setting->get(dev);

	switch (setting->kind) {
	case SPLC_SETTING_IS_WORD:
		return sysfs_emit(buf, "%s\n", setting->words[value]);
	case SPLC_SETTING_IS_MASK:
		return sysfs_emit(buf, "0x%02x\n", value);
	default:
		return sysfs_emit(buf, "%u\n", value);
	}
}

static inline ssize_t splc_setting_store(struct device *dev, struct device_attribute *attr,
					 const char *buf, size_t count)
{
	const struct splc_setting *setting = container_of(attr, struct splc_setting, attr);
	char list[SPLC_LIST_SIZE];
	u32 value;
	int ret;

	switch (setting->kind) {
	case SPLC_SETTING_IS_WORD:
		ret = splc_attr_choice(dev, attr, buf, setting->words, setting->max + 1,
				       splc_list_words(list, setting->words, setting->max + 1));
		value = ret;
		break;
	case SPLC_SETTING_IS_SWITCH:
		ret = splc_attr_switch(dev, attr, buf);
		value = ret;
		break;
	default:
		ret = splc_attr_range(dev, attr, buf, setting->min, setting->max, &value);
	}

	if (ret >= 0)
		ret = setting->set(dev, value);

	return ret ? ret : (ssize_t)count;
}

/* Give @setting the value of its property, which is present. */
static inline int splc_setting_apply(struct device *dev, const struct splc_setting *setting)
{
	const char *name = setting->property, *word;
	char list[SPLC_LIST_SIZE];
	u32 count = setting->max + 1, value = 0;
	int ret;

	switch (setting->kind) {
	case SPLC_SETTING_IS_WORD:
		ret = device_property_read_string(dev, name, &word) ?:
		      match_string(setting->words, count, word);
		if (ret < 0)
			return dev_err_probe(dev, -EINVAL, "%s must be %s\n", name,
					     splc_list_words(list, setting->words, count));
		return setting->set(dev, ret);
	case SPLC_SETTING_IS_SWITCH:
		return setting->set(dev, setting->if_present);
	default:
		ret = splc_property_range(dev, name, setting->min, setting->max, &value);
		return ret ?: setting->set(dev, value);
	}
}

/* Set each setting that has its property. @attrs holds nothing but settings. */
static inline int splc_settings_apply(struct device *dev, struct attribute *const *attrs)
{
	int ret = 0;

	for (; !ret && *attrs; attrs++) {
		const struct splc_setting *setting =
			container_of(*attrs, struct splc_setting, attr.attr);

		if (device_property_present(dev, setting->property))
			ret = splc_setting_apply(dev, setting);
	}

	return ret;
}

#define SPLC_SETTING(_name, _property, _kind, ...)					\
	struct splc_setting splc_setting_##_name = {					\
		.attr = __ATTR(_name, 0644, splc_setting_show, splc_setting_store),	\
		.property = _property,							\
		.kind = _kind,								\
		.get = _name##_get,							\
		.set = _name##_set,							\
		__VA_ARGS__								\
	}

#define SPLC_SETTING_NUMBER(_name, _property, _min, _max) \
	SPLC_SETTING(_name, _property, SPLC_SETTING_IS_NUMBER, .min = (_min), .max = (_max))

/* Eight bits, which read back in hexadecimal */
#define SPLC_SETTING_MASK(_name, _property) \
	SPLC_SETTING(_name, _property, SPLC_SETTING_IS_MASK, .max = U8_MAX)

#define SPLC_SETTING_SWITCH(_name, _property, _if_present) \
	SPLC_SETTING(_name, _property, SPLC_SETTING_IS_SWITCH, .if_present = (_if_present))

#define SPLC_SETTING_WORD(_name, _property, _words, _count) \
	SPLC_SETTING(_name, _property, SPLC_SETTING_IS_WORD, .words = (_words), .max = (_count) - 1)

/* The entry for a list of attributes */
#define SPLC_SETTING_ATTR(_name)	(&splc_setting_##_name.attr.attr)

#endif /* SPLC_SETTINGS_H */
