// SPDX-License-Identifier: GPL-2.0
/* The parallel cycles of splc501c keep each datasheet's timing by their own delays. */

#include "instant-gpio.h"

#include "splc501c/bus/parallel.c"
#include "splc501c/chip/variant.c"

static void wire(struct splc501c_parallel *bus, unsigned int bit, u32 pin, bool active_low)
{
	bus->lines.desc[bit] = instant_line(pin, active_low);
	__set_bit(bit, &bus->lines.wired);
}

/* Write and read back, so that each kind of cycle follows each other kind. */
static void check_cycles(struct kunit *test, const struct splc501c_variant *variant,
			 bool is_8080, bool counter, bool unbatched)
{
	static const u8 address[] = { 0xb2, 0x10, 0x00 };
	struct sim_model *panel = instant_graphic_panel(test, variant->name, is_8080);
	struct splc501c_parallel bus = { .read_strobe = is_8080 ? SPLC501C_RD : SPLC501C_STROBE };
	struct splc501c_parallel_chip chip = { &bus, BIT(SPLC501C_LINE_CS) };
	u8 data[] = { 0x00, 0x00, 0xff, 0x01, 0xa5, 0x5a };
	u8 read[1 + sizeof(data)];
	unsigned int i;

	instant_delay(variant->reset_wait_us * NSEC_PER_USEC);
	bus.timing = variant->timing;
	bus.lines.unbatched = unbatched;
	if (counter)
		splc_clock_init(&bus.lines.clock);

	wire(&bus, SPLC501C_LINE_CS, PIN_CS, true);
	wire(&bus, SPLC501C_LINE_A0, PIN_A0, false);
	wire(&bus, SPLC501C_LINE_STROBE, is_8080 ? PIN_WR : PIN_E, is_8080);
	wire(&bus, is_8080 ? SPLC501C_LINE_RD : SPLC501C_LINE_RW, is_8080 ? PIN_RD : PIN_RW,
	     is_8080);
	for (i = 0; i < BITS_PER_BYTE; i++)
		wire(&bus, i, BIT(i), false);

	for (i = 0; i < 2; i++) {
		data[0] = i;
		splc501c_parallel_send(&chip, false, address, sizeof(address));
		splc501c_parallel_send(&chip, true, data, sizeof(data));
		splc501c_parallel_receive(&chip, false, BITS_PER_BYTE, read, 1);
		splc501c_parallel_send(&chip, false, address, sizeof(address));
		splc501c_parallel_receive(&chip, true, BITS_PER_BYTE, read, sizeof(read));
		KUNIT_EXPECT_EQ(test, memcmp(read + 1, data, sizeof(data)), 0);
	}

	KUNIT_EXPECT_EQ_MSG(test, panel->violations, 0, "%s: %s", variant->name,
			    panel->violation_log[0]);
}

static void check_every_chip(struct kunit *test, bool is_8080)
{
	for (int chip = SPLC501C; chip <= SPLC501C_NT7534; chip++)
		for (int i = 0; i < 4; i++)
			check_cycles(test, &splc501c_variants[chip], is_8080, i & 1, i & 2);
}

static void bus_8080(struct kunit *test)
{
	check_every_chip(test, true);
}

static void bus_6800(struct kunit *test)
{
	check_every_chip(test, false);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(bus_8080),
	KUNIT_CASE(bus_6800),
	{ }
};

static struct kunit_suite suite = {
	.name = "splc501c-timing",
	.test_cases = cases,
};

kunit_test_suite(suite);
