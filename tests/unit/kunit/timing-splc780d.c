// SPDX-License-Identifier: GPL-2.0
/* The bus cycles of splc780d keep the datasheet's timing by their own delays. */

#include "instant-gpio.h"

#include "splc780d/chip/bus.c"

#define EXEC_NS		10000
#define BYTES		64

static struct sim_model *wire_up(struct kunit *test, struct splc780d_bus *bus)
{
	static const u8 alignment[] = { 0x30, 0x30, 0x30, 0x20 };
	u32 wired = (bus->wide ? PIN_DATA : PIN_DATA_HIGH) | PIN_RS | PIN_RW | PIN_E;
	struct sim_model *panel = instant_character_panel(test, wired, EXEC_NS);
	unsigned int i;

	static_assert(SPLC780D_RS == PIN_RS && SPLC780D_RW == PIN_RW && SPLC780D_E == PIN_E);
	bus->lines.wired = wired;
	for_each_set_bit(i, &bus->lines.wired, SPLC_MAX_LINES)
		bus->lines.desc[i] = instant_line(BIT(i), false);

	for (i = 0; !bus->wide && i < ARRAY_SIZE(alignment); i++) {
		splc780d_bus_strobe(bus, alignment[i]);
		instant_delay(EXEC_NS);
	}

	return panel;
}

/* Data and addresses in every order, after timed waits and after polling */
static void check_cycles(struct kunit *test, bool wide, bool counter)
{
	struct splc780d_bus bus = { .wide = wide, .enable = SPLC780D_E };
	struct sim_model *panel;
	unsigned int i, polls;

	if (counter)
		splc_clock_init(&bus.lines.clock);
	panel = wire_up(test, &bus);

	for (i = 0; i < BYTES; i++) {
		bool polled = i & 4;

		/* At every phase of the counter's tick */
		instant_delay(i);
		splc780d_bus_prepare(&bus, i & 2);
		splc780d_bus_write(&bus, 0x80 | i % 16);
		if (!polled) {
			splc780d_bus_prepare(&bus, i & 1);
			instant_delay(EXEC_NS);
			continue;
		}

		for (polls = 0; splc780d_bus_read_busy(&bus); polls++)
			KUNIT_ASSERT_LT(test, polls, 100);
		KUNIT_EXPECT_GT(test, polls, 0);
	}

	KUNIT_EXPECT_EQ_MSG(test, panel->violations, 0, "%s", panel->violation_log[0]);
	KUNIT_EXPECT_EQ(test, panel->count.data, BYTES / 2);
}

static void four_lines(struct kunit *test)
{
	check_cycles(test, false, false);
	check_cycles(test, false, true);
}

static void eight_lines(struct kunit *test)
{
	check_cycles(test, true, false);
	check_cycles(test, true, true);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(four_lines),
	KUNIT_CASE(eight_lines),
	{ }
};

static struct kunit_suite suite = {
	.name = "splc780d-timing",
	.test_cases = cases,
};

kunit_test_suite(suite);
