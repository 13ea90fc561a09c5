// SPDX-License-Identifier: GPL-2.0
/*
 * The 8080 and 6800 buses, bit-banged.
 *
 * In logical GPIO levels both write in the same way, with a pulse on WR or on E.
 * To read, an 8080 pulses RD instead, and a 6800 pulses E with R/W set.
 */

#include "bus.h"

/* Bits 0-7 are D0-D7. The strobes come last, so that they change last. */
#define SPLC501C_LINE_A0	8
#define SPLC501C_LINE_RW	9
#define SPLC501C_LINE_CS	10	/* the master's; the slave's is next */
#define SPLC501C_LINE_STROBE	12	/* WR or E */
#define SPLC501C_LINE_RD	13

#define SPLC501C_DATA_LINES	GENMASK(7, 0)
#define SPLC501C_A0		BIT(SPLC501C_LINE_A0)
#define SPLC501C_RW		BIT(SPLC501C_LINE_RW)
#define SPLC501C_CS		GENMASK(SPLC501C_LINE_CS + SPLC501C_SLAVE, SPLC501C_LINE_CS)
#define SPLC501C_STROBE		BIT(SPLC501C_LINE_STROBE)
#define SPLC501C_RD		BIT(SPLC501C_LINE_RD)

struct splc501c_parallel_chip {
	struct splc501c_parallel *port;
	unsigned long select;
};

struct splc501c_parallel {
	struct splc501c_parallel_chip chips[SPLC501C_MAX_CHIPS];
	struct splc_lines lines;
	struct splc501c_timing timing;
	unsigned long read_strobe;
	bool data_is_input;	/* some or all of the data lines are inputs */
};

/* End any pulse that a failure left active, then set the direction, A0, R/W and CS. */
static int splc501c_parallel_begin(struct splc501c_parallel_chip *chip, bool data, bool read)
{
	struct splc501c_parallel *port = chip->port;
	struct splc_lines *lines = &port->lines;
	int ret;

	ret = splc_lines_set(lines, SPLC501C_STROBE | SPLC501C_RD, 0);
	if (ret)
		return ret;

	if (read || port->data_is_input) {
		port->data_is_input = true;
		ret = splc_lines_turn(lines, SPLC501C_DATA_LINES, read);
		if (ret)
			return ret;
		port->data_is_input = read;
	}

	return splc_lines_step(lines, SPLC501C_A0 | SPLC501C_RW | SPLC501C_CS,
			       (data ? SPLC501C_A0 : 0) | (read ? SPLC501C_RW : 0) |
			       chip->select, port->timing.setup_ns);
}

static int splc501c_parallel_end(struct splc501c_parallel *port)
{
	return splc_lines_set(&port->lines, SPLC501C_CS, 0);
}

/* Data is latched when the pulse ends, so it goes out as the pulse starts. */
static int splc501c_parallel_write_byte(struct splc501c_parallel *port, u8 byte)
{
	struct splc_lines *lines = &port->lines;
	u64 start;
	int ret;

	ret = splc_lines_step_inline(lines, SPLC501C_DATA_LINES | SPLC501C_STROBE,
				     byte | SPLC501C_STROBE, port->timing.write_ns);
	start = lines->changed_at;
	if (!ret)
		ret = splc_lines_step_inline(lines, SPLC501C_STROBE, 0, port->timing.write_ns);

	splc_lines_hold_since(lines, start, port->timing.cycle_ns);
	return ret;
}

static int splc501c_parallel_send(void *context, bool data, const u8 *bytes, size_t count)
{
	struct splc501c_parallel_chip *chip = context;
	struct splc501c_parallel *port = chip->port;
	int ret = splc501c_parallel_begin(chip, data, false);

	while (!ret && count--)
		ret = splc501c_parallel_write_byte(port, *bytes++);

	return ret ?: splc501c_parallel_end(port);
}

static int splc501c_parallel_read_byte(struct splc501c_parallel *port, unsigned int bits, u8 *byte)
{
	struct splc_lines *lines = &port->lines;
	int levels, ret;
	u64 start;

	ret = splc_lines_step(lines, port->read_strobe, port->read_strobe, port->timing.read_ns);
	if (ret)
		return ret;

	start = lines->changed_at;
	levels = splc_lines_get(lines, 0, bits);
	*byte = levels;

	ret = splc_lines_step(lines, port->read_strobe, 0, port->timing.release_ns);
	splc_lines_hold_since(lines, start, port->timing.cycle_ns);
	return ret ?: min(levels, 0);
}

static int splc501c_parallel_receive(void *context, bool data, unsigned int bits, u8 *bytes,
				     size_t count)
{
	struct splc501c_parallel_chip *chip = context;
	struct splc501c_parallel *port = chip->port;
	int ret = splc501c_parallel_begin(chip, data, true);

	while (!ret && count--)
		ret = splc501c_parallel_read_byte(port, bits, bytes++);

	return ret ?: splc501c_parallel_end(port);
}

static int splc501c_parallel_check(struct device *dev, bool is_8080)
{
	if (is_8080 == (gpiod_count(dev, "enable") > 0))
		return dev_err_probe(dev, -EINVAL,
				     "either wr-gpios (8080) or enable-gpios (6800) is required, not both\n");

	if (gpiod_count(dev, is_8080 ? "rw" : "rd") > 0)
		return dev_err_probe(dev, -EINVAL,
				     "rd-gpios goes with wr-gpios, and rw-gpios with enable-gpios\n");

	if (gpiod_count(dev, "data") != BITS_PER_BYTE)
		return dev_err_probe(dev, -EINVAL, "data-gpios must list 8 lines\n");

	if (gpiod_count(dev, "cs") > SPLC501C_MAX_CHIPS)
		return dev_err_probe(dev, -EINVAL, "cs-gpios must list 1 or 2 lines\n");

	return 0;
}

/* Claim the chip selects and strobes first, so that the chip ignores the other lines. */
static int splc501c_parallel_claim(struct splc_lines *lines, struct device *dev, bool is_8080)
{
	int i, ret;

	splc_lines_init(lines, dev);

	for (i = 0; i < gpiod_count(dev, "cs"); i++) {
		ret = splc_lines_claim(lines, dev, "cs", i, SPLC501C_LINE_CS + i, false);
		if (ret)
			return ret;
	}

	ret = splc_lines_claim(lines, dev, is_8080 ? "wr" : "enable", 0,
			       SPLC501C_LINE_STROBE, false) ?:
	      splc_lines_claim_optional(lines, dev, "rd", SPLC501C_LINE_RD, false) ?:
	      splc_lines_claim_optional(lines, dev, "rw", SPLC501C_LINE_RW, false) ?:
	      splc_lines_claim(lines, dev, "a0", 0, SPLC501C_LINE_A0, false);

	for (i = 0; !ret && i < BITS_PER_BYTE; i++)
		ret = splc_lines_claim(lines, dev, "data", i, i, false);

	return ret;
}

int splc501c_parallel_init(struct splc501c_bus *bus, struct device *dev,
			   const struct splc501c_timing *timing)
{
	bool is_8080 = gpiod_count(dev, "wr") > 0;
	struct splc501c_parallel *port;
	int i, ret;

	ret = splc501c_parallel_check(dev, is_8080);
	if (ret)
		return ret;

	port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;

	ret = splc501c_parallel_claim(&port->lines, dev, is_8080);
	if (ret)
		return ret;

	port->timing = *timing;
	port->read_strobe = is_8080 ? SPLC501C_RD : SPLC501C_STROBE;
	for (i = 0; i < SPLC501C_MAX_CHIPS; i++) {
		port->chips[i].port = port;
		port->chips[i].select = BIT(SPLC501C_LINE_CS + i);
	}

	bus->send = splc501c_parallel_send;
	if (port->lines.wired & (SPLC501C_RD | SPLC501C_RW))
		bus->receive = splc501c_parallel_receive;

	bus->chips[SPLC501C_MASTER] = &port->chips[SPLC501C_MASTER];
	if (port->lines.wired & port->chips[SPLC501C_SLAVE].select)
		bus->chips[SPLC501C_SLAVE] = &port->chips[SPLC501C_SLAVE];
	bus->slave_property = "a second line in cs-gpios";

	return 0;
}
