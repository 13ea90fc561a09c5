/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A group of GPIO lines with minimum times between their edges.
 *
 * A hold does not wait, but sets a time before which the lines are not
 * touched again. An edge may lie anywhere within the call that makes it, so a
 * hold runs from the end of one call to the start of another.
 */

#ifndef SPLC_LINES_H
#define SPLC_LINES_H

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "clock.h"

#define SPLC_MAX_LINES	16

/**
 * struct splc_lines - lines that are addressed by bit masks
 * @desc: the line for each bit, or NULL
 * @changing: the array for one gpiolib call; on the stack it would be zeroed for each
 * @wired: the bits that have a line
 * @levels: the logical level of each output
 * @unknown: lines whose level is unknown, because their last write failed
 * @chip: the provider of the last line claimed; only ever compared
 * @clock: gives @changed_at and @held_until
 * @changed_at: when the last change had reached the pins
 * @held_until: when the next change may start
 * @sleeping: setting some of them can sleep, as on an expander
 * @unbatched: their chip's driver sets one line at a time, even when given an array
 * @multi_chip: they are on more than one GPIO chip
 * @posted: writes may be queued on their way to the pins
 *
 * The owner serialises all calls.
 */
struct splc_lines {
	struct gpio_desc *desc[SPLC_MAX_LINES];
	struct gpio_desc *changing[SPLC_MAX_LINES];
	unsigned long wired;
	unsigned long levels;
	unsigned long unknown;
	const struct fwnode_handle *chip;
	struct splc_clock clock;
	u64 changed_at;
	u64 held_until;
	bool sleeping;
	bool unbatched;
	bool multi_chip;
	bool posted;
};

static inline bool splc_lines_chip_is(const struct fwnode_handle *chip, const char *compatible)
{
	return fwnode_property_match_string(chip, "compatible", compatible) >= 0;
}

/* Find out what the timing needs to know about the GPIO chip of a new line. */
static inline void splc_lines_note_chip(struct splc_lines *lines, struct device *dev,
					const char *property, unsigned int index)
{
	struct fwnode_reference_args args;
	bool rp1;

	if (fwnode_property_get_reference_args(dev_fwnode(dev), property,
					       "#gpio-cells", 0, index, &args)) {
		lines->multi_chip = true;
		return;
	}

	/* The Raspberry Pi 5 has its GPIO controller at the far end of a PCIe link. */
	rp1 = splc_lines_chip_is(args.fwnode, "raspberrypi,rp1-gpio");
	lines->posted |= rp1;

	/* gpiolib does not tell its consumers this. Not knowing it only costs time. */
	lines->unbatched |= rp1 || splc_lines_chip_is(args.fwnode, "brcm,bcm2711-gpio") ||
			    splc_lines_chip_is(args.fwnode, "brcm,bcm2835-gpio");

	lines->multi_chip |= lines->chip && lines->chip != args.fwnode;
	lines->chip = args.fwnode;
	fwnode_handle_put(args.fwnode);
}

static inline void splc_lines_init(struct splc_lines *lines, struct device *dev)
{
	splc_clock_init(&lines->clock);
	lines->posted = device_property_read_bool(dev, "sunplus,posted-writes");
}

static inline void splc_lines_release(void *data)
{
	struct splc_lines *lines = data;
	unsigned int bit;

	for_each_set_bit(bit, &lines->wired, SPLC_MAX_LINES)
		gpiod_put(lines->desc[bit]);
}

/*
 * Claim entry @index of "@name-gpios" as an output, for @bit, until @dev is unbound.
 * One action releases all lines, since devm_gpiod_get() takes 256 bytes for each on arm64.
 */
static inline int splc_lines_claim(struct splc_lines *lines, struct device *dev,
				   const char *name, unsigned int index,
				   unsigned int bit, bool level)
{
	struct gpio_desc *desc;
	char property[32];

	if (!lines->wired) {
		int ret = devm_add_action(dev, splc_lines_release, lines);

		if (ret)
			return ret;
	}

	snprintf(property, sizeof(property), "%s-gpios", name);
	desc = gpiod_get_index(dev, name, index, level ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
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

/* Leave the lines alone until @ns after @since, which is an earlier @changed_at. */
static __always_inline void splc_lines_hold_since(struct splc_lines *lines, u64 since,
						  unsigned int ns)
{
	lines->held_until = max(lines->held_until, splc_clock_after(&lines->clock, since, ns));
}

/* Wait for the end of the hold. The functions below do so themselves. */
static __always_inline void splc_lines_wait(struct splc_lines *lines)
{
	splc_clock_wait(&lines->clock, lines->changed_at, lines->held_until);
}

/*
 * Note an edge. Every hold counts from one, so that a clock that has restarted is
 * below @changed_at. The old hold is over, even if the clock is below that too.
 */
static __always_inline void splc_lines_changed(struct splc_lines *lines)
{
	lines->changed_at = splc_clock_now(&lines->clock);
	lines->held_until = 0;
}

/* Leave the lines alone for @ns, after an edge elsewhere, such as an SPI transfer's last. */
static inline void splc_lines_hold(struct splc_lines *lines, unsigned int ns)
{
	splc_lines_wait(lines);
	splc_lines_changed(lines);
	splc_lines_hold_since(lines, lines->changed_at, ns);
}

/*
 * Should the lines in @mask be set one by one? gpiolib's call for an array is
 * faster from three lines up, if the chip can set them together. Expanders always
 * get that call, since not every kernel reports the errors of the one for a line.
 */
static __always_inline bool splc_lines_one_by_one(const struct splc_lines *lines,
						  unsigned long mask)
{
	unsigned long others = mask & (mask - 1);

	return !lines->sleeping && (lines->unbatched || !(others & (others - 1)));
}

static __always_inline void splc_lines_set_each(struct splc_lines *lines, unsigned long mask,
						unsigned long levels)
{
	splc_lines_wait(lines);
	for (; mask; mask &= mask - 1)
		gpiod_set_value(lines->desc[__ffs(mask)], (levels >> __ffs(mask)) & 1);
}

/* One transfer for each run of lines on the same GPIO chip */
static __always_inline int splc_lines_set_array(struct splc_lines *lines, unsigned long mask,
						unsigned long levels)
{
	unsigned long values = 0;
	unsigned int count = 0;

	do {
		unsigned int bit = __ffs(mask);

		values |= ((levels >> bit) & 1) << count;
		lines->changing[count++] = lines->desc[bit];
		mask &= mask - 1;
	} while (mask);

	splc_lines_wait(lines);
	return gpiod_set_array_value_cansleep(count, lines->changing, NULL,
					      (unsigned long []) { values });
}

/* Wait for posted writes, by reading: a read cannot overtake writes to the same chip. */
static inline int splc_lines_flush(struct splc_lines *lines, unsigned long mask)
{
	int ret;

	do {
		ret = gpiod_get_value_cansleep(lines->desc[__ffs(mask)]);
		mask &= mask - 1;
	} while (ret >= 0 && mask && lines->multi_chip);

	return min(ret, 0);
}

/*
 * Give the lines in @mask their bits of @levels, and hold all for @ns from the
 * last change. Those that change do so together or from the lowest bit up, and
 * have reached the pins on return. Only the fastest loop needs it inlined.
 */
static __always_inline int splc_lines_step_inline(struct splc_lines *lines, unsigned long mask,
						  unsigned long levels, unsigned int ns)
{
	int ret = 0;

	mask &= lines->wired & ((lines->levels ^ levels) | lines->unknown);
	if (mask) {
		if (splc_lines_one_by_one(lines, mask))
			splc_lines_set_each(lines, mask, levels);
		else
			ret = splc_lines_set_array(lines, mask, levels);
		if (!ret && lines->posted)
			ret = splc_lines_flush(lines, mask);

		splc_lines_changed(lines);
		lines->levels = (lines->levels & ~mask) | (levels & mask);
		lines->unknown = ret ? lines->unknown | mask : lines->unknown & ~mask;
	}

	splc_lines_hold_since(lines, lines->changed_at, ns);
	return ret;
}

static inline int splc_lines_step(struct splc_lines *lines, unsigned long mask,
				  unsigned long levels, unsigned int ns)
{
	return splc_lines_step_inline(lines, mask, levels, ns);
}

static inline int splc_lines_set(struct splc_lines *lines, unsigned long mask,
				 unsigned long levels)
{
	return splc_lines_step(lines, mask, levels, 0);
}

/* Return the levels of @count lines from bit @first, or an error. */
static inline int splc_lines_get(struct splc_lines *lines, unsigned int first, unsigned int count)
{
	struct gpio_desc **descs = lines->desc + first;
	unsigned long levels = 0;
	int ret;

	splc_lines_wait(lines);
	if (count > 1 && !splc_lines_one_by_one(lines, BIT(count) - 1))
		return gpiod_get_array_value_cansleep(count, descs, NULL, &levels) ?: levels;

	while (count--) {
		ret = gpiod_get_value_cansleep(descs[count]);
		if (ret < 0)
			return ret;
		levels = levels << 1 | ret;
	}

	return levels;
}

/* Make the lines in @mask inputs, for the display to drive, or outputs again. */
static inline int splc_lines_turn(struct splc_lines *lines, unsigned long mask,
				  bool input)
{
	unsigned int bit;
	int ret;

	mask &= lines->wired;
	splc_lines_wait(lines);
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
