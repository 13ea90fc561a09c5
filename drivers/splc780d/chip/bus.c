// SPDX-License-Identifier: GPL-2.0
/*
 * Read and write cycles, bit-banged. Execution times are the caller's concern.
 */

#include "bus.h"

/* Bits 0-7 are D0-D7. E comes last, so that it changes last. */
#define SPLC780D_LINE_D7	7
#define SPLC780D_LINE_RS	8
#define SPLC780D_LINE_RW	9
#define SPLC780D_LINE_E		10	/* and the next, for a second chip */

#define SPLC780D_DATA_LINES	GENMASK(7, 0)
#define SPLC780D_RS		BIT(SPLC780D_LINE_RS)
#define SPLC780D_RW		BIT(SPLC780D_LINE_RW)
#define SPLC780D_E		BIT(SPLC780D_LINE_E)
#define SPLC780D_EVERY_E	GENMASK(SPLC780D_LINE_E + SPLC780D_CHIPS - 1, SPLC780D_LINE_E)

/* The slowest figures in the datasheets, for 2.7 V */
#define SPLC780D_SETUP_NS	60	/* RS and R/W, before E rises */
#define SPLC780D_HOLD_NS	20	/* RS, R/W and data, after E falls */
#define SPLC780D_E_HIGH_NS	450	/* covers data set-up and read access */
#define SPLC780D_E_CYCLE_NS	1000

int splc780d_bus_init(struct splc780d_bus *bus, struct device *dev)
{
	struct splc_lines *lines = &bus->lines;
	int width = gpiod_count(dev, "data");
	int chips = gpiod_count(dev, "enable");
	int i, ret;

	if (width != 4 && width != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios must list 4 or 8 lines\n");

	if (chips > SPLC780D_CHIPS)
		return dev_err_probe(dev, -EINVAL, "enable-gpios must list 1 or 2 lines\n");

	bus->chips = max(chips, 1);
	bus->enable = SPLC780D_E;
	bus->wide = width == 8;
	splc_lines_init(lines, dev);

	/* E first: an expander starts with it high, in the middle of a cycle. */
	for (i = 0; i < bus->chips; i++) {
		ret = splc_lines_claim(lines, dev, "enable", i, SPLC780D_LINE_E + i, false);
		if (ret)
			return ret;
	}

	ret = splc_lines_claim_optional(lines, dev, "rw", SPLC780D_LINE_RW, false);
	if (ret)
		return ret;

	ret = splc_lines_claim(lines, dev, "rs", 0, SPLC780D_LINE_RS, false);
	for (i = 0; !ret && i < width; i++)
		ret = splc_lines_claim(lines, dev, "data", i, 8 - width + i, false);

	return ret;
}

/* Send the cycles that follow to @chip. */
void splc780d_bus_select_chip(struct splc780d_bus *bus, unsigned int chip)
{
	bus->enable = SPLC780D_E << chip;
}

/* Set RS and R/W for writing instructions, or @data. The chip may still be busy. */
int splc780d_bus_prepare(struct splc780d_bus *bus, bool data)
{
	struct splc_lines *lines = &bus->lines;
	unsigned long levels = data ? SPLC780D_RS : 0;
	int ret;

	if (!((lines->levels ^ levels) & SPLC780D_RS) && !bus->reading && !lines->unknown)
		return 0;

	/* A failed transfer may have left E high. */
	ret = splc_lines_step(lines, SPLC780D_EVERY_E, 0, SPLC780D_HOLD_NS);
	if (ret)
		return ret;

	ret = splc_lines_step(lines, SPLC780D_RS | SPLC780D_RW, levels, SPLC780D_SETUP_NS);
	if (ret || !bus->reading)
		return ret;

	ret = splc_lines_turn(lines, SPLC780D_DATA_LINES, false);
	bus->reading = ret;
	return ret;
}

/* Lower E, whose rise was the last change. */
static int splc780d_bus_end_cycle(struct splc780d_bus *bus)
{
	u64 start = bus->lines.changed_at;
	int ret = splc_lines_step(&bus->lines, bus->enable, 0, SPLC780D_HOLD_NS);

	splc_lines_hold_since(&bus->lines, start, SPLC780D_E_CYCLE_NS);
	return ret;
}

/*
 * One write cycle, with @bits on whichever of D0-D7 are wired. Data is latched
 * when E falls, so it can go out in the same transfer that raises E.
 */
int splc780d_bus_strobe(struct splc780d_bus *bus, u8 bits)
{
	return splc_lines_step(&bus->lines, SPLC780D_DATA_LINES | bus->enable,
			       bits | bus->enable, SPLC780D_E_HIGH_NS) ?:
	       splc780d_bus_end_cycle(bus);
}

int splc780d_bus_write(struct splc780d_bus *bus, u8 byte)
{
	int ret = splc780d_bus_strobe(bus, byte);

	return ret || bus->wide ? ret : splc780d_bus_strobe(bus, byte << 4);
}

/* One read cycle. Return D7, or an error. */
static int splc780d_bus_sample(struct splc780d_bus *bus)
{
	struct splc_lines *lines = &bus->lines;
	int level, ret;

	ret = splc_lines_step(lines, bus->enable, bus->enable, SPLC780D_E_HIGH_NS);
	if (ret)
		return ret;

	level = splc_lines_get(lines, SPLC780D_LINE_D7, 1);

	return splc780d_bus_end_cycle(bus) ?: level;
}

/* Return the busy flag, or an error. The data lines stay inputs, for more reads. */
int splc780d_bus_read_busy(struct splc780d_bus *bus)
{
	struct splc_lines *lines = &bus->lines;
	int busy, ret;

	if (!bus->reading) {
		bus->reading = true;
		ret = splc_lines_turn(lines, SPLC780D_DATA_LINES, true);
		if (ret)
			return ret;

		ret = splc_lines_step(lines, SPLC780D_RS | SPLC780D_RW, SPLC780D_RW,
				      SPLC780D_SETUP_NS);
		if (ret)
			return ret;
	}

	busy = splc780d_bus_sample(bus);
	if (busy < 0 || bus->wide)
		return busy;

	/* The low nibble has to be fetched too, to stay in phase. */
	ret = splc780d_bus_sample(bus);
	return ret < 0 ? ret : busy;
}

/* Is an expander still there? Older kernels report its failed reads, but not writes. */
int splc780d_bus_check(struct splc780d_bus *bus)
{
	int ret = 0;

	if (bus->lines.sleeping)
		ret = gpiod_get_value_cansleep(bus->lines.desc[SPLC780D_LINE_E]);

	return min(ret, 0);
}

/* Lower every line, so that none leaks current into a chip whose supply is off. */
int splc780d_bus_park(struct splc780d_bus *bus)
{
	return splc780d_bus_prepare(bus, false) ?:
	       splc_lines_set(&bus->lines, SPLC780D_DATA_LINES, 0);
}
