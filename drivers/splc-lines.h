/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A group of GPIO lines whose edges have to keep minimum distances.
 */

#ifndef SPLC_LINES_H
#define SPLC_LINES_H

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/log2.h>
#include <linux/property.h>
#include <linux/time64.h>

#define SPLC_MAX_LINES	16

/**
 * struct splc_lines - lines that are addressed by bit masks
 * @desc: the line for each bit, or NULL
 * @wired: the bits that have a line
 * @levels: the logical level of each output
 * @unsure: lines whose last write may have failed
 * @chip: the provider of the last line claimed; only ever compared
 * @margin_ns: by how much ndelay() can fall short
 * @sleeping: some are on an expander
 * @scattered: they are on more than one GPIO chip
 * @posted: writes may be queued on their way to the pins
 *
 * The owner serialises all calls.
 */
struct splc_lines {
	struct gpio_desc *desc[SPLC_MAX_LINES];
	unsigned long wired;
	unsigned long levels;
	unsigned long unsure;
	const struct fwnode_handle *chip;
	unsigned int margin_ns;
	bool sleeping;
	bool scattered;
	bool posted;
};

static inline void splc_lines_note_chip(struct splc_lines *lines, struct device *dev,
					const char *property, unsigned int index)
{
	struct fwnode_reference_args args;

	if (fwnode_property_get_reference_args(dev_fwnode(dev), property,
					       "#gpio-cells", 0, index, &args)) {
		lines->scattered = true;
		return;
	}

	/* The Raspberry Pi 5 has its GPIO controller at the far end of a PCIe link. */
	lines->posted |= fwnode_property_match_string(args.fwnode, "compatible",
						      "raspberrypi,rp1-gpio") >= 0;
	lines->scattered |= lines->chip && lines->chip != args.fwnode;
	lines->chip = args.fwnode;
	fwnode_handle_put(args.fwnode);
}

static inline void splc_lines_init(struct splc_lines *lines, struct device *dev)
{
	/*
	 * ndelay() rounds down to ticks of its counter, and starts in the
	 * middle of one. A tick is 52 ns on a Raspberry Pi 3.
	 */
	lines->margin_ns = 2 * DIV_ROUND_UP(NSEC_PER_SEC / HZ, loops_per_jiffy);
	lines->posted = device_property_read_bool(dev, "sunplus,posted-writes");
}

/* Claim entry @index of "@name-gpios" as an output, for @bit. */
static inline int splc_lines_claim(struct splc_lines *lines, struct device *dev,
				   const char *name, unsigned int index,
				   unsigned int bit, bool level)
{
	struct gpio_desc *desc;
	char property[32];

	snprintf(property, sizeof(property), "%s-gpios", name);
	desc = devm_gpiod_get_index(dev, name, index,
				    level ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (desc == ERR_PTR(-ENOENT))
		return dev_err_probe(dev, -EINVAL, "%s is required\n", property);
	if (IS_ERR(desc))
		return dev_err_probe(dev, PTR_ERR(desc), "cannot get %s\n",
				     property);

	lines->desc[bit] = desc;
	__set_bit(bit, &lines->wired);
	__assign_bit(bit, &lines->levels, level);
	lines->sleeping |= gpiod_cansleep(desc);
	splc_lines_note_chip(lines, dev, property, index);
	return 0;
}

static inline int splc_lines_claim_optional(struct splc_lines *lines,
					    struct device *dev, const char *name,
					    unsigned int bit, bool level)
{
	if (gpiod_count(dev, name) <= 0)
		return 0;

	return splc_lines_claim(lines, dev, name, 0, bit, level);
}

/* One transfer for each run of lines on the same GPIO chip */
static inline int splc_lines_set_many(struct splc_lines *lines, unsigned long mask,
				      unsigned long levels)
{
	struct gpio_desc *descs[SPLC_MAX_LINES];
	unsigned long values = 0;
	unsigned int count = 0;

	for (; mask; mask &= mask - 1) {
		unsigned int bit = __ffs(mask);

		values |= ((levels >> bit) & 1) << count;
		descs[count++] = lines->desc[bit];
	}

	return gpiod_set_array_value_cansleep(count, descs, NULL, &values);
}

/* A read cannot overtake the writes that were posted to the same chip. */
static inline int splc_lines_flush(struct splc_lines *lines, unsigned long mask)
{
	int ret;

	do {
		ret = gpiod_get_value_cansleep(lines->desc[__ffs(mask)]);
		mask &= mask - 1;
	} while (ret >= 0 && mask && lines->scattered);

	return min(ret, 0);
}

/*
 * Give the lines in @mask their bits of @levels. Those that change do so
 * together where they share a GPIO chip, and have reached the pins on return.
 */
static inline int splc_lines_set(struct splc_lines *lines, unsigned long mask,
				 unsigned long levels)
{
	int ret = 0;

	mask &= lines->wired & ((lines->levels ^ levels) | lines->unsure);
	if (!mask)
		return 0;

	/*
	 * Every other edge is a lone strobe, for which gpiod has a cheaper call.
	 * Not every kernel reports its errors, so expanders do without.
	 */
	if (is_power_of_2(mask) && !lines->sleeping)
		gpiod_set_value(lines->desc[__ffs(mask)], !!(levels & mask));
	else
		ret = splc_lines_set_many(lines, mask, levels);
	if (!ret && lines->posted)
		ret = splc_lines_flush(lines, mask);

	lines->levels = (lines->levels & ~mask) | (levels & mask);
	lines->unsure = ret ? lines->unsure | mask : lines->unsure & ~mask;
	return ret;
}

/* Let at least @ns pass. */
static inline void splc_lines_hold(const struct splc_lines *lines,
				   unsigned int ns)
{
	ndelay(ns + lines->margin_ns);
}

/* Set lines, and keep them so for at least @ns. */
static inline int splc_lines_step(struct splc_lines *lines, unsigned long mask,
				  unsigned long levels, unsigned int ns)
{
	int ret = splc_lines_set(lines, mask, levels);

	splc_lines_hold(lines, ns);
	return ret;
}

/* Hand the lines in @mask over to the display, or take them back. */
static inline int splc_lines_turn(struct splc_lines *lines, unsigned long mask,
				  bool input)
{
	unsigned int bit;
	int ret;

	mask &= lines->wired;
	for_each_set_bit(bit, &mask, SPLC_MAX_LINES) {
		if (input)
			ret = gpiod_direction_input(lines->desc[bit]);
		else
			ret = gpiod_direction_output(lines->desc[bit],
						     test_bit(bit, &lines->levels));
		if (ret)
			return ret;
	}

	return 0;
}

#endif /* SPLC_LINES_H */
