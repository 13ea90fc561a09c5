// SPDX-License-Identifier: GPL-2.0
/* Tests of what the graphic panel's model does differently for the SPLC501C's relatives. */
#include "kunit-splc501c.h"

#define RELATIVES	(SIM_VARIANTS - SIM_ST7565R)
#define ALL_DARK	(~0ULL)

/* The tables below have a column for each relative: ST7565R, ST7567A, UC1701x, NT7534. */
#define OF(variant)	((variant) - SIM_ST7565R)

/* Powered up as the relatives' datasheets have it, without power save, and inverted. */
static struct bench *relative_on(struct kunit *test, enum splc501c_variant_id variant,
				 enum splc501c_interface interface)
{
	struct bench *bench = reset(bench_of(test, variant, interface));

	instruct(bench, SETTINGS "\x2f\x40\xa7");
	wipe(bench, SPLC501C_PAGES * SPLC501C_COLUMNS);
	instruct(bench, "\xaf");
	return bench;
}

static struct bench *relative(struct kunit *test, enum splc501c_variant_id variant)
{
	return relative_on(test, variant, SPLC501C_8080);
}

/* As instruct(), for bytes of which some are 0. */
#define instruct_all(bench, bytes) instruct_some(bench, bytes, sizeof(bytes) - 1)

static void instruct_some(struct bench *bench, const char *bytes, unsigned int count)
{
	while (count--)
		send(bench, 0, *bytes++);
}

static void expect_verdict(struct bench *bench, const char *violation)
{
	if (violation)
		expect_violation(&bench->host, violation);
	else
		expect_clean(&bench->host);
}

static void a_right_life_passes_on_every_bus(struct kunit *test)
{
	enum splc501c_interface interface;
	enum splc501c_variant_id variant;

	for (variant = SIM_ST7565R; variant < SIM_VARIANTS; variant++) {
		for (interface = SPLC501C_SERIAL; interface <= SPLC501C_6800; interface++) {
			struct bench *bench = relative_on(test, variant, interface);

			seek(bench, 1, 17);
			send(bench, PIN_A0, 0x83);
			KUNIT_EXPECT_EQ(test, dots(bench, 17), ~0x8300ULL);
			instruct(bench, POWER_SAVE);
			KUNIT_EXPECT_EQ(test, dots(bench, 17), 0);
			power_up(reset(bench));
			instruct(bench, POWER_SAVE);
			host_set(&bench->host, PIN_RESET, 0, AMPLE);
			host_set(&bench->host, PIN_VDD, 0, AMPLE);
			expect_clean(&bench->host);
		}
	}
}

static void each_chip_has_its_own_commands(struct kunit *test)
{
	static const char undefined[] = "undefined command";
	static const char lacking[] = "the simulation lacks";
	static const char test_code[] = "test code";
	static const struct {
		const char *bytes;
		const char *violations[RELATIVES];
	} tries[] = {
		{ "\xd5", { undefined, undefined, undefined, undefined } },
		{ "\xd2", { undefined, undefined, undefined, undefined } },
		{ "\xd4", { undefined, undefined, undefined, undefined } },
		{ "\xac\xe3", { undefined, undefined, NULL, NULL } },
		{ "\xad\x03", { undefined, undefined, NULL, NULL } },
		{ "\xf0", { test_code, undefined, undefined, NULL } },
		{ "\xf8\x01", { NULL, NULL, NULL, test_code } },
		{ "\xf8\x02", { undefined, undefined, NULL, test_code } },
		{ "\xf8\x03", { NULL, undefined, NULL, test_code } },
		{ "\xfa\x90", { test_code, undefined, NULL, test_code } },
		{ "\xfa\x80", { test_code, undefined, undefined, test_code } },
		{ "\xfa\x93", { test_code, undefined, lacking, test_code } },
		{ "\xff\xe3", { test_code, lacking, test_code, test_code } },
		{ "\x85\x1f", { undefined, NULL, undefined, NULL } },
		{ "\x83", { undefined, undefined, undefined, lacking } },
		{ "\x2c\x2e\x2f", { "power control: 4", NULL, NULL, "power control: 4" } },
	};
	enum splc501c_variant_id variant;
	unsigned int i;

	for (variant = SIM_ST7565R; variant < SIM_VARIANTS; variant++) {
		struct bench *bench = relative(test, variant);

		for (i = 0; i < ARRAY_SIZE(tries); i++) {
			instruct(bench, tries[i].bytes);
			expect_verdict(bench, tries[i].violations[OF(variant)]);
			KUNIT_EXPECT_EQ(test, bench->chip.modes.prefix, 0);
		}
	}
}

static void a_blink_mask_runs_as_a_command(struct kunit *test)
{
	enum splc501c_variant_id variant;

	for (variant = SIM_ST7565R; variant < SIM_VARIANTS; variant++) {
		struct bench *bench = relative(test, variant);

		KUNIT_EXPECT_EQ(test, reset(bench)->chip.modes.ratio, 4);
		instruct(bench, "\xd5\x27");
		KUNIT_EXPECT_EQ(test, bench->chip.modes.ratio, 7);
		KUNIT_EXPECT_EQ(test, bench->chip.modes.blink_pages, 0);
	}
}

static void the_voltage_follows_each_formula(struct kunit *test)
{
	static const unsigned int highest_mv[RELATIVES] = { 13650, 13650, 13681, 13440 };
	static const u8 highest_volume[RELATIVES] = { 43, 63, 37, 63 };
	enum splc501c_variant_id variant;

	for (variant = SIM_ST7565R; variant < SIM_VARIANTS; variant++) {
		struct bench *bench = relative(test, variant);
		u8 volume = highest_volume[OF(variant)];

		instruct(bench, "\x27\x81");
		send(bench, 0, volume);
		expect_clean(&bench->host);
		if (volume < 63) {
			instruct(bench, "\x81");
			send(bench, 0, volume + 1);
			expect_violation(&bench->host, "VLCD");
		}
		instruct(bench, "\x81\x3f");
		KUNIT_EXPECT_EQ(test, splc501c_vlcd(&bench->chip), highest_mv[OF(variant)]);
	}
}

static void sleep_ends_differently(struct kunit *test)
{
	static const u64 after_plain_wake[RELATIVES] = { 0, ALL_DARK, ALL_DARK, 0 };
	enum splc501c_variant_id variant;
	struct bench *bench;

	for (variant = SIM_ST7565R; variant < SIM_VARIANTS; variant++) {
		bench = relative(test, variant);
		instruct(bench, POWER_SAVE "\xa4\xaf");
		KUNIT_EXPECT_EQ(test, dots(bench, 0), after_plain_wake[OF(variant)]);
	}

	bench = relative(test, SIM_NT7534);
	instruct(bench, POWER_SAVE "\xa4\xad\x03\xac\xaf");
	KUNIT_EXPECT_EQ(test, dots(bench, 0), ALL_DARK);
	expect_clean(&bench->host);

	bench = relative(test, SIM_ST7565R);
	instruct_all(bench, "\xac\x00" POWER_SAVE "\xa4\xad\x00\xaf");
	KUNIT_EXPECT_EQ(test, dots(bench, 0), ALL_DARK);
	instruct(bench, POWER_SAVE);
	KUNIT_EXPECT_TRUE(test, splc501c_stands_by(&bench->chip));
	expect_clean(&bench->host);
	/* Here 0xac is no "indicator off": it takes "display on" for its second byte. */
	instruct(bench, "\xa4\xac\xaf");
	KUNIT_EXPECT_EQ(test, dots(bench, 0), 0);
	expect_violation(&bench->host, "undefined command 0xaf");
}

static void test_mode_ends_differently(struct kunit *test)
{
	static const struct {
		enum splc501c_variant_id variant;
		const char *useless, *ending;
	} tries[] = {
		{ SIM_ST7565R, "\xa6", "\xe3" },
		{ SIM_UC1701X, "\xe3\xe3", "\xe2" },
		{ SIM_NT7534, "\xe3", "\xf0" },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(tries); i++) {
		struct bench *bench = relative(test, tries[i].variant);

		splc501c_noise(&bench->chip, bench->host.now, false, 0xfd);
		instruct(bench, tries[i].useless);
		KUNIT_EXPECT_TRUE(test, bench->chip.modes.test_mode);
		instruct(bench, tries[i].ending);
		KUNIT_EXPECT_FALSE(test, bench->chip.modes.test_mode);
		expect_clean(&bench->host);
	}
}

static void the_column_wraps_or_stops(struct kunit *test)
{
	static const unsigned int next_column[RELATIVES] = { 0, 0, 131, 131 };
	enum splc501c_variant_id variant;

	for (variant = SIM_ST7565R; variant < SIM_VARIANTS; variant++) {
		struct bench *bench = relative(test, variant);

		seek(bench, 0, 131);
		send(bench, PIN_A0, 1);
		send(bench, PIN_A0, 2);
		KUNIT_EXPECT_EQ(test, dots(bench, next_column[OF(variant)]), ~2ULL);
	}
}

static void the_status_bits_differ(struct kunit *test)
{
	static const u8 on_and_mirrored[RELATIVES] = { 0x40, 0x40, 0x60, 0x00 };
	static const u8 in_reset[RELATIVES] = { 0x30, 0x30, 0x90, 0xf0 };
	enum splc501c_variant_id variant;
	unsigned int i, busy = 0;
	struct bench *bench;

	for (variant = SIM_ST7565R; variant < SIM_VARIANTS; variant++) {
		u8 known = variant == SIM_ST7565R ? 0x7f : 0xff;

		bench = relative(test, variant);
		instruct(bench, "\xa1");
		KUNIT_EXPECT_EQ(test, receive(bench, 0) & known, on_and_mirrored[OF(variant)]);
		host_set(&bench->host, PIN_RESET, 0, AMPLE);
		KUNIT_EXPECT_EQ(test, receive(bench, 0) & known, in_reset[OF(variant)]);
	}

	bench = relative(test, SIM_ST7565R);
	for (i = 0; i < 32; i++)
		busy += receive(bench, 0) >> 7;
	KUNIT_EXPECT_NE(test, busy % 32, 0);
}

static void the_power_up_rules_differ(struct kunit *test)
{
	static const char late[] = "RESET release to power control";
	static const char early[] = "power-up order: LCD supply before bias";
	static const char * const when_slow[RELATIVES] = { late, late, NULL, NULL };
	static const char * const when_hasty[RELATIVES] = { early, early, NULL, early };
	enum splc501c_variant_id variant;

	for (variant = SIM_ST7565R; variant < SIM_VARIANTS; variant++) {
		struct bench *bench = reset(bench_of(test, variant, SPLC501C_8080));

		instruct(bench, SETTINGS);
		bench->host.now += STEP_NS;
		instruct(bench, "\x2f");
		expect_verdict(bench, when_slow[OF(variant)]);

		bench = reset(bench_of(test, variant, SPLC501C_8080));
		instruct(bench, "\x2f");
		expect_verdict(bench, when_hasty[OF(variant)]);
		/* A UC1701x's supply waits for this. */
		instruct(bench, "\x40\xaf");
		expect_violation(&bench->host, variant == SIM_UC1701X ? early : "display on with");
	}
}

static void the_power_down_rules_differ(struct kunit *test)
{
	static const char * const on_reset[RELATIVES] = { NULL, NULL, NULL, "RESET asserted" };
	static const char * const on_cut[RELATIVES] = { NULL, NULL, "VDD cut without", NULL };
	enum splc501c_variant_id variant;

	for (variant = SIM_ST7565R; variant < SIM_VARIANTS; variant++) {
		struct bench *bench = relative(test, variant);

		host_set(&bench->host, PIN_RESET, 0, AMPLE);
		expect_verdict(bench, on_reset[OF(variant)]);

		bench = relative(test, variant);
		instruct(bench, POWER_SAVE);
		host_set(&bench->host, PIN_VDD, 0, AMPLE);
		expect_verdict(bench, on_cut[OF(variant)]);

		bench = relative(test, variant);
		host_set(&bench->host, PIN_VDD, 0, AMPLE);
		expect_violation(&bench->host, "VDD cut while the LCD supply runs");
	}
}

#define LONG_PULSE	50000

/* A limit of 0 is not tried. The serial rules start seven bits into a byte, with SCL high. */
static const struct {
	enum splc501c_interface interface;
	u32 limits_ns[RELATIVES];
	struct timing_rule rule;
} rules[] = {
	{ SPLC501C_8080, { 5000, 3000, 3000, 20000 },
	  { "RESET pulse", 0, { { PIN_RESET, 0, TESTED }, { PIN_RESET, PIN_RESET } } } },
	{ SPLC501C_8080, { 5000, 3000, 6000000, 2000 },
	  { "wait after RESET", 0, { { PIN_RESET | PIN_WR, 0, LONG_PULSE },
				     { PIN_RESET, PIN_RESET, TESTED }, { PIN_WR, PIN_WR } } } },
	{ SPLC501C_8080, { 240, 240, 0, 240 },
	  { "bus cycle", 0, { { PIN_WR, 0, 100 }, { PIN_WR, PIN_WR, TESTED | 100 },
			      { PIN_WR } } } },
	{ SPLC501C_8080, { 80, 80, 40, 90 },
	  { "write pulse", 0, { { PIN_WR, 0, TESTED }, { PIN_WR, PIN_WR } } } },
	{ SPLC501C_6800, { 140, 140, 60, 120 },
	  { "read pulse", 0, { { PIN_E | PIN_RW, PIN_E | PIN_RW, TESTED }, { PIN_E } } } },
	{ SPLC501C_6800, { 80, 80, 40, 100 },
	  { "time between strobes", 0, { { PIN_E, PIN_E, AMPLE }, { PIN_E, 0, TESTED },
					 { PIN_E, PIN_E } } } },
	{ SPLC501C_8080, { 80, 80, 60, 60 },
	  { "time between strobes", 0, { { PIN_RD, 0, AMPLE }, { PIN_RD, PIN_RD, TESTED },
					 { PIN_RD } } } },
	{ SPLC501C_8080, { 40, 40, 30, 40 },
	  { "data set-up", 0, { { PIN_WR, 0, AMPLE }, { PIN_DATA, 1, TESTED },
				{ PIN_WR, PIN_WR } } } },
	{ SPLC501C_8080, { 20, 20, 0, 10 },
	  { "data hold", 0, { { PIN_WR, 0, AMPLE }, { PIN_WR, PIN_WR, TESTED },
			      { PIN_DATA, 1 } } } },
	{ SPLC501C_8080, { 0, 10, 5, 0 },
	  { "A0 hold", 0, { { PIN_WR, 0, AMPLE }, { PIN_WR, PIN_WR, TESTED },
			    { PIN_A0, PIN_A0 } } } },
	{ SPLC501C_8080, { 0, 0, 5, 0 },
	  { "CS set-up", 0, { { PIN_CS, PIN_CS, AMPLE }, { PIN_CS, 0, TESTED }, { PIN_WR } } } },
	{ SPLC501C_8080, { 0, 0, 5, 0 },
	  { "CS hold", 0, { { PIN_WR, 0, AMPLE }, { PIN_WR, PIN_WR, TESTED },
			    { PIN_CS, PIN_CS } } } },
	{ SPLC501C_8080, { 70, 70, 60, 140 },
	  { "read access", 0, { { PIN_RD, 0, TESTED }, { SAMPLE } } } },
	{ SPLC501C_8080, { 50, 50, 50, 50 },
	  { "bus turn-round", 0, { { PIN_RD, 0, AMPLE }, { PIN_RD, PIN_RD, TESTED },
				   { PIN_DATA } } } },
	{ SPLC501C_SERIAL, { 25, 25, 15, 60 },
	  { "SCL low", 0, { { PIN_SCL, 0, TESTED }, { PIN_SCL, PIN_SCL } } } },
	{ SPLC501C_SERIAL, { 20, 20, 12, 30 },
	  { "SI set-up", 0, { { PIN_SCL, 0, AMPLE }, { PIN_SI, PIN_SI, TESTED },
			      { PIN_SCL, PIN_SCL } } } },
	{ SPLC501C_SERIAL, { 10, 10, 0, 20 },
	  { "SI hold", 0, { { PIN_SCL, 0, AMPLE }, { PIN_SCL, PIN_SCL, TESTED },
			    { PIN_SI, PIN_SI } } } },
	{ SPLC501C_SERIAL, { 20, 20, 0, 30 },
	  { "A0 set-up", 0, { { PIN_SCL, 0, AMPLE }, { PIN_A0, PIN_A0, TESTED },
			      { PIN_SCL, PIN_SCL } } } },
	{ SPLC501C_SERIAL, { 10, 10, 0, 20 },
	  { "A0 hold", 0, { { PIN_SCL, 0, AMPLE }, { PIN_SCL, PIN_SCL, TESTED },
			    { PIN_A0, PIN_A0 } } } },
	{ SPLC501C_SERIAL, { 20, 20, 5, 20 },
	  { "CS set-up", 0, { { PIN_SCL | PIN_CS, PIN_CS, AMPLE }, { PIN_CS, 0, TESTED },
			      { PIN_SCL, PIN_SCL } } } },
	{ SPLC501C_SERIAL, { 40, 40, 5, 40 },
	  { "CS hold", 0, { { PIN_SCL, 0, AMPLE }, { PIN_SCL, PIN_SCL, TESTED },
			    { PIN_CS, PIN_CS } } } },
};

static void each_timing_rule_holds_to_the_nanosecond(struct kunit *test)
{
	enum splc501c_variant_id variant;
	unsigned int i;

	for (variant = SIM_ST7565R; variant < SIM_VARIANTS; variant++) {
		for (i = 0; i < 2 * ARRAY_SIZE(rules); i++) {
			enum splc501c_interface interface = rules[i / 2].interface;
			struct timing_rule rule = rules[i / 2].rule;
			struct bench *bench;

			rule.limit_ns = rules[i / 2].limits_ns[OF(variant)];
			if (!rule.limit_ns)
				continue;
			bench = reset(bench_of(test, variant, interface));
			if (interface == SPLC501C_SERIAL)
				clock_out(bench, 0, 7);
			host_try_rule(&bench->host, &rule, i % 2);
		}
	}
}

static void each_chip_has_its_own_spi_limit(struct kunit *test)
{
	static const u32 limits_hz[RELATIVES] = { 20000000, 20000000, 33333333, 8333333 };
	enum splc501c_variant_id variant;

	for (variant = SIM_ST7565R; variant < SIM_VARIANTS; variant++) {
		struct bench *bench = bench_of(test, variant, SPLC501C_SERIAL);

		splc501c_begin_transfer(&bench->chip, limits_hz[OF(variant)], 0, 8, false);
		expect_clean(&bench->host);
		splc501c_begin_transfer(&bench->chip, limits_hz[OF(variant)] + 1, 0, 8, false);
		expect_violation(&bench->host, "SPI clock");
	}
}

static void only_the_nt7534_can_be_a_slave(struct kunit *test)
{
	enum splc501c_variant_id variant;

	for (variant = SIM_ST7565R; variant < SIM_VARIANTS; variant++) {
		struct bench *bench = bench_of(test, variant, SPLC501C_8080);
		struct sim_model *master = &bench->chip.model;

		bench->slave.variant = variant;
		splc501c_init(&bench->slave, SPLC501C_8080, master->wired & ~PIN_CS, 2);
		sim_model_pair(master, &bench->slave.model);
		host_set(&bench->host, PIN_VDD, PIN_VDD, AMPLE);
		instruct(reset(bench), "\xa0");
		expect_charged(test, &bench->slave.model,
			       variant == SIM_NT7534 ? "none" : "wrong chip");
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(a_right_life_passes_on_every_bus),
	KUNIT_CASE(each_chip_has_its_own_commands),
	KUNIT_CASE(a_blink_mask_runs_as_a_command),
	KUNIT_CASE(the_voltage_follows_each_formula),
	KUNIT_CASE(sleep_ends_differently),
	KUNIT_CASE(test_mode_ends_differently),
	KUNIT_CASE(the_column_wraps_or_stops),
	KUNIT_CASE(the_status_bits_differ),
	KUNIT_CASE(the_power_up_rules_differ),
	KUNIT_CASE(the_power_down_rules_differ),
	KUNIT_CASE(each_timing_rule_holds_to_the_nanosecond),
	KUNIT_CASE(each_chip_has_its_own_spi_limit),
	KUNIT_CASE(only_the_nt7534_can_be_a_slave),
	{}
};

static struct kunit_suite relatives_suite = {
	.name = "splc-sim-relatives",
	.test_cases = cases,
};

kunit_test_suite(relatives_suite);
