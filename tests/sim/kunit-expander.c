// SPDX-License-Identifier: GPL-2.0
/* Tests of the expanders' models, wired to a character panel. */
#include "expander.h"
#include "kunit-splc780d.h"

#define I2C_BYTE_NS	90000

struct backpack {
	struct bench *bench;
	struct sim_expander expander;
};

/* The last port has D4-D7, RS, R/W and E. The first of two has red on its line 0. */
static struct backpack *backpack_new(struct kunit *test, const char *name)
{
	static const u32 pins[] = { BIT(4), BIT(5), BIT(6), BIT(7), PIN_RS, PIN_RW, PIN_E, 0 };
	struct backpack *backpack = kunit_kzalloc(test, sizeof(*backpack), GFP_KERNEL);
	const struct sim_expander_type *type = sim_expander_find(name);

	KUNIT_ASSERT_NOT_NULL(test, backpack);
	KUNIT_ASSERT_NOT_NULL(test, type);
	backpack->bench = bench_new(test, 16, 2, FOUR_BITS | PIN_RED);
	backpack->expander.pins[0] = PIN_RED;
	memcpy(&backpack->expander.pins[type->lines - 8], pins, sizeof(pins));
	sim_expander_init(&backpack->expander, type, &backpack->bench->chip.model);
	return backpack;
}

static void message(struct backpack *backpack, const u8 *bytes, unsigned int length)
{
	unsigned int i;

	for (i = 0; i < length; i++) {
		backpack->bench->host.now += I2C_BYTE_NS;
		backpack->expander.type->write(&backpack->expander, backpack->bench->host.now, i,
					       bytes[i]);
	}
}

#define WRITE(backpack, ...) \
	message(backpack, (const u8[]){ __VA_ARGS__ }, sizeof((const u8[]){ __VA_ARGS__ }))

static u8 read_byte(struct backpack *backpack, unsigned int index)
{
	backpack->bench->host.now += I2C_BYTE_NS;
	return backpack->expander.type->read(&backpack->expander, backpack->bench->host.now, index);
}

/* For the parts to which the place in the message means nothing */
static u8 next(struct backpack *backpack)
{
	return read_byte(backpack, 0);
}

static u32 levels(struct backpack *backpack, u32 pins)
{
	return backpack->bench->chip.model.levels & pins;
}

static void a_pcf8574_reads_the_panel_through_its_high_lines(struct kunit *test)
{
	struct backpack *backpack = backpack_new(test, "pcf8574");

	KUNIT_EXPECT_EQ(test, levels(backpack, FOUR_BITS), FOUR_BITS);
	/* Set address 0x50 in 8-bit mode, and read it back. */
	WRITE(backpack, 0xbf, 0x0d, 0x4d, 0x0d, 0x2f, 0x6f);
	KUNIT_EXPECT_EQ(test, next(backpack), 0x65);
	expect_clean(&backpack->bench->host);
}

static void a_pcf8575_moves_its_lines_after_each_pair(struct kunit *test)
{
	struct backpack *backpack = backpack_new(test, "pcf8575");

	WRITE(backpack, 0xfe);
	KUNIT_EXPECT_EQ(test, levels(backpack, PIN_RED | PIN_E), PIN_RED | PIN_E);
	WRITE(backpack, 0xfe, 0xbf);
	KUNIT_EXPECT_EQ(test, levels(backpack, PIN_RED | PIN_E), 0);
	KUNIT_EXPECT_EQ(test, read_byte(backpack, 0), 0xfe);
	KUNIT_EXPECT_EQ(test, read_byte(backpack, 1), 0xbf);
	expect_clean(&backpack->bench->host);
}

static void a_key_pulls_an_input_low(struct kunit *test)
{
	struct backpack *backpack = backpack_new(test, "mcp23017");

	backpack->expander.keys = 0x02;
	/* Pull up three inputs of port A, and read it. */
	WRITE(backpack, 0x0c, 0x0e);
	WRITE(backpack, 0x12);
	KUNIT_EXPECT_EQ(test, next(backpack), 0x0c);
}

static void an_mcp23008_drives_only_its_outputs(struct kunit *test)
{
	struct backpack *backpack = backpack_new(test, "mcp23008");

	KUNIT_EXPECT_EQ(test, next(backpack), 0xff);
	WRITE(backpack, 0x09, 0x0d);
	KUNIT_EXPECT_EQ(test, levels(backpack, FOUR_BITS), 0);
	KUNIT_EXPECT_EQ(test, next(backpack), 0x0d);
	WRITE(backpack, 0x00, 0x00);
	KUNIT_EXPECT_EQ(test, levels(backpack, FOUR_BITS), 0xd0);

	/* With SEQOP the pointer stays, so one message can hold a strobe. */
	WRITE(backpack, 0x05, 0x20);
	WRITE(backpack, 0x0a, 0x4d, 0x0d, 0x2d);
	WRITE(backpack, 0x00, 0x0f);
	WRITE(backpack, 0x0a, 0x60);
	WRITE(backpack, 0x09);
	KUNIT_EXPECT_EQ(test, next(backpack), 0x65);
	expect_clean(&backpack->bench->host);

	/* Unlike a PCF8574's, its high is strong. */
	WRITE(backpack, 0x0a, 0x6f);
	WRITE(backpack, 0x00, 0x00);
	expect_violation(&backpack->bench->host, "bus fight");
}

static void an_mcp23017_has_two_ports_in_turn(struct kunit *test)
{
	struct backpack *backpack = backpack_new(test, "mcp23017");

	KUNIT_EXPECT_EQ(test, levels(backpack, PIN_RED), PIN_RED);
	WRITE(backpack, 0x14, 0x00, 0x11);
	WRITE(backpack, 0x00, 0xfe, 0x00);
	KUNIT_EXPECT_EQ(test, levels(backpack, PIN_RED | FOUR_BITS), PIN_RS | BIT(4));
	WRITE(backpack, 0x0c, 0x82);
	WRITE(backpack, 0x02, 0x03);
	WRITE(backpack, 0x12);
	KUNIT_EXPECT_EQ(test, next(backpack), 0x80);
	KUNIT_EXPECT_EQ(test, next(backpack), 0x11);
	WRITE(backpack, 0x00, 0xff);
	KUNIT_EXPECT_EQ(test, levels(backpack, PIN_RED), PIN_RED);

	WRITE(backpack, 0x0b, 0x08);
	WRITE(backpack, 0x0a);
	KUNIT_EXPECT_EQ(test, next(backpack), 0x08);
	expect_clean(&backpack->bench->host);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(a_pcf8574_reads_the_panel_through_its_high_lines),
	KUNIT_CASE(a_pcf8575_moves_its_lines_after_each_pair),
	KUNIT_CASE(a_key_pulls_an_input_low),
	KUNIT_CASE(an_mcp23008_drives_only_its_outputs),
	KUNIT_CASE(an_mcp23017_has_two_ports_in_turn),
	{}
};

static struct kunit_suite expander_suite = {
	.name = "splc-sim-expanders",
	.test_cases = cases,
};

kunit_test_suite(expander_suite);
