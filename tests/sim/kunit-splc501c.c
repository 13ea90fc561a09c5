// SPDX-License-Identifier: GPL-2.0
/* Tests of the graphic panel's model, through its pins. */
#include "kunit-host.h"
#include "splc501c.h"

#define STEP_NS		(5 * NSEC_PER_MSEC)
#define BYTE_NS		1000	/* on the parallel buses; the byte counts half way through */

#define POWER_SAVE	"\xae\xa5"
#define SETTINGS	"\xa2\xa0\xc0\x24\x81\x20"
#define SUPPLY_ON	"\xa4\x2f"

struct bench {
	struct host host;
	struct splc501c chip;
};

/* Has power, but has not been reset. */
static struct bench *bench_new(struct kunit *test, enum splc501c_interface interface)
{
	static const u32 bus_pins[] = {
		[SPLC501C_SERIAL] = PIN_SCL | PIN_SI,
		[SPLC501C_8080] = PIN_DATA | PIN_WR | PIN_RD,
		[SPLC501C_6800] = PIN_DATA | PIN_E | PIN_RW,
	};
	struct bench *bench = kunit_kzalloc(test, sizeof(*bench), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, bench);
	splc501c_init(&bench->chip, interface,
		      bus_pins[interface] | PIN_A0 | PIN_CS | PIN_RESET | PIN_VDD, 1);
	host_init(&bench->host, test, &bench->chip.model);
	host_set(&bench->host, PIN_VDD | PIN_CS, PIN_VDD, AMPLE);
	return bench;
}

static void clock_out(struct bench *bench, u8 byte, unsigned int bits)
{
	for (; bits--; byte <<= 1) {
		host_set(&bench->host, PIN_SCL | PIN_SI, byte & 0x80 ? PIN_SI : 0, 200);
		host_set(&bench->host, PIN_SCL, PIN_SCL, 200);
	}
}

static void send(struct bench *bench, u32 a0, u8 byte)
{
	struct host *host = &bench->host;

	if (bench->chip.interface == SPLC501C_SERIAL) {
		host_set(host, PIN_A0, a0, 0);
		clock_out(bench, byte, 8);
		return;
	}
	/* Each bus ignores the other's strobe. */
	host_set(host, PIN_DATA | PIN_A0 | PIN_RW | PIN_WR | PIN_E, a0 | byte | PIN_E, BYTE_NS / 2);
	host_set(host, PIN_WR | PIN_E, PIN_WR, BYTE_NS / 2);
}

static void instruct(struct bench *bench, const char *bytes)
{
	while (*bytes)
		send(bench, 0, *bytes++);
}

static u8 receive(struct bench *bench, u32 a0)
{
	struct host *host = &bench->host;
	u8 value;

	host_release_data(host);
	host_set(host, PIN_A0 | PIN_RW | PIN_RD | PIN_E, a0 | PIN_RW | PIN_E, BYTE_NS / 2);
	value = host_sample(host);
	host_set(host, PIN_RD | PIN_E, PIN_RD, BYTE_NS / 2);
	return value;
}

static void seek(struct bench *bench, u8 page, u8 column)
{
	send(bench, 0, 0xb0 | page);
	send(bench, 0, 0x10 | column >> 4);
	send(bench, 0, column & 15);
}

static void wipe(struct bench *bench, unsigned int bytes)
{
	unsigned int i;

	for (i = 0; i < bytes; i++) {
		if (i % SPLC501C_COLUMNS == 0)
			seek(bench, i / SPLC501C_COLUMNS, 0);
		send(bench, PIN_A0, 0);
	}
}

static struct bench *reset(struct bench *bench)
{
	host_set(&bench->host, PIN_RESET, 0, AMPLE);
	host_set(&bench->host, PIN_RESET, PIN_RESET, AMPLE);
	return bench;
}

static struct bench *bench_reset(struct kunit *test)
{
	return reset(bench_new(test, SPLC501C_8080));
}

static void power_up(struct bench *bench)
{
	instruct(bench, POWER_SAVE SETTINGS SUPPLY_ON "\x40");
	wipe(bench, SPLC501C_PAGES * SPLC501C_COLUMNS);
	instruct(bench, "\xaf");
}

static struct bench *bench_running(struct kunit *test, enum splc501c_interface interface)
{
	struct bench *bench = reset(bench_new(test, interface));

	power_up(bench);
	return bench;
}

static u64 dots(struct bench *bench, unsigned int segment)
{
	return splc501c_segment(&bench->chip, segment).dots;
}

static void a_right_life_passes_on_every_bus(struct kunit *test)
{
	enum splc501c_interface interface;

	for (interface = SPLC501C_SERIAL; interface <= SPLC501C_6800; interface++) {
		struct bench *bench = bench_running(test, interface);

		seek(bench, 1, 17);
		send(bench, PIN_A0, 0x83);
		KUNIT_EXPECT_EQ(test, dots(bench, 17), 0x8300);
		instruct(bench, POWER_SAVE);
		KUNIT_EXPECT_EQ(test, dots(bench, 17), 0);
		bench->host.now += NSEC_PER_SEC;
		instruct(bench, "\xa4");
		bench->host.now += NSEC_PER_SEC;
		instruct(bench, "\xaf\xe3" SETTINGS SUPPLY_ON "\x40\xaf");
		KUNIT_EXPECT_EQ(test, dots(bench, 17), 0x8300);
		instruct(bench, POWER_SAVE);
		power_up(reset(bench));
		instruct(bench, POWER_SAVE);
		host_set(&bench->host, PIN_RESET, 0, AMPLE);
		host_set(&bench->host, PIN_VDD, 0, AMPLE);
		expect_clean(&bench->host);
	}
}

static void modes_move_the_picture(struct kunit *test)
{
	struct bench *bench = bench_running(test, SPLC501C_8080);

	seek(bench, 0, 0);
	send(bench, PIN_A0, 0x01);
	seek(bench, 8, 0);
	send(bench, PIN_A0, 0xff);
	instruct(bench, "\x42");
	KUNIT_EXPECT_EQ(test, dots(bench, 0), BIT_ULL(62));
	instruct(bench, "\xc8");
	KUNIT_EXPECT_EQ(test, dots(bench, 0), BIT_ULL(1));
	instruct(bench, "\xa1");
	KUNIT_EXPECT_EQ(test, dots(bench, 131), BIT_ULL(1));
	KUNIT_EXPECT_TRUE(test, splc501c_segment(&bench->chip, 131).icon);
	instruct(bench, "\xa7");
	KUNIT_EXPECT_EQ(test, dots(bench, 131), ~BIT_ULL(1));
	instruct(bench, "\xa5");
	KUNIT_EXPECT_EQ(test, dots(bench, 131), ~0ULL);
	/* The reset command restores the start line and COM, but not ADC or inversion. */
	instruct(bench, "\xa4\xe2");
	KUNIT_EXPECT_EQ(test, dots(bench, 131), ~BIT_ULL(0));
	expect_clean(&bench->host);
}

static void the_column_stops_at_the_edge(struct kunit *test)
{
	struct bench *bench = bench_running(test, SPLC501C_8080);

	seek(bench, 0, 131);
	send(bench, PIN_A0, 1);
	send(bench, PIN_A0, 2);
	KUNIT_EXPECT_EQ(test, dots(bench, 131), 2);
	KUNIT_EXPECT_EQ(test, dots(bench, 0), 0);
}

static void reads_give_status_and_ram(struct kunit *test)
{
	enum splc501c_interface interface;

	for (interface = SPLC501C_8080; interface <= SPLC501C_6800; interface++) {
		struct bench *bench = bench_running(test, interface);

		KUNIT_EXPECT_EQ(test, receive(bench, 0), 0x40);
		seek(bench, 2, 5);
		send(bench, PIN_A0, 0x12);
		send(bench, PIN_A0, 0x34);
		seek(bench, 2, 5);
		KUNIT_EXPECT_NE(test, receive(bench, PIN_A0), 0x12);
		KUNIT_EXPECT_EQ(test, receive(bench, PIN_A0), 0x12);
		KUNIT_EXPECT_EQ(test, receive(bench, PIN_A0), 0x34);

		seek(bench, 2, 5);
		instruct(bench, "\xe0");
		receive(bench, PIN_A0);
		send(bench, PIN_A0, receive(bench, PIN_A0) | 0x80);
		instruct(bench, "\xee");
		KUNIT_EXPECT_EQ(test, dots(bench, 5), 0x920000);
		KUNIT_EXPECT_EQ(test, bench->chip.modes.column, 5);

		instruct(bench, POWER_SAVE);
		host_set(&bench->host, PIN_RESET, 0, AMPLE);
		KUNIT_EXPECT_EQ(test, receive(bench, 0), 0xf0);
		expect_clean(&bench->host);
	}
}

static void power_up_leaves_garbage(struct kunit *test)
{
	struct bench *bench = bench_reset(test);
	u64 first = bench->chip.ram[0].dots;

	KUNIT_EXPECT_NE(test, bench->chip.modes.blink_pages, 0);
	host_set(&bench->host, PIN_RESET, 0, AMPLE);
	KUNIT_EXPECT_EQ(test, bench->chip.ram[0].dots, first);
	host_set(&bench->host, PIN_VDD, 0, AMPLE);
	host_set(&bench->host, PIN_VDD, PIN_VDD, AMPLE);
	KUNIT_EXPECT_NE(test, bench->chip.ram[0].dots, first);
}

static const struct timing_rule rules_8080[] = {
	{ "bus cycle", 300, { { PIN_WR, 0, 100 }, { PIN_WR, PIN_WR, TESTED | 100 }, { PIN_WR } } },
	{ "time between strobes", 60, { { PIN_WR, 0, AMPLE }, { PIN_WR, PIN_WR, TESTED },
					{ PIN_WR } } },
	{ "write pulse", 60, { { PIN_WR, 0, TESTED }, { PIN_WR, PIN_WR } } },
	{ "write pulse", 60, { { PIN_WR, 0, TESTED }, { PIN_CS, PIN_CS } } },
	{ "read pulse", 120, { { PIN_RD, 0, TESTED }, { PIN_RD, PIN_RD } } },
	{ "data set-up", 40, { { PIN_WR, 0, AMPLE }, { PIN_DATA, 1, TESTED },
			       { PIN_WR, PIN_WR } } },
	{ "data hold", 15, { { PIN_WR, 0, AMPLE }, { PIN_WR, PIN_WR, TESTED }, { PIN_DATA, 1 } } },
	{ "read access", 140, { { PIN_RD, 0, TESTED }, { SAMPLE } } },
	{ "bus turn-round", 100, { { PIN_DATA, 0, AMPLE }, { RELEASE }, { PIN_RD, 0, AMPLE },
				   { PIN_RD, PIN_RD, TESTED }, { PIN_DATA } } },
	{ "RESET pulse", 1500, { { PIN_RESET, 0, TESTED }, { PIN_RESET, PIN_RESET } } },
	{ "wait after RESET", 1000, { { PIN_RESET | PIN_WR, 0, AMPLE },
				      { PIN_RESET, PIN_RESET, TESTED }, { PIN_WR, PIN_WR } } },
	{}
};

static const struct timing_rule rules_6800[] = {
	{ "bus cycle", 300, { { PIN_E, PIN_E, 100 }, { PIN_E, 0, TESTED | 100 },
			      { PIN_E, PIN_E } } },
	{ "write pulse", 60, { { PIN_E, PIN_E, TESTED }, { PIN_E } } },
	{ "read pulse", 120, { { PIN_E | PIN_RW, PIN_E | PIN_RW, TESTED }, { PIN_E } } },
	{}
};

/* These start seven bits into a byte, with SCL high. */
static const struct timing_rule rules_serial[] = {
	{ "SCL period", 250, { { PIN_SCL, 0, AMPLE }, { PIN_SCL, PIN_SCL, 100 },
			       { PIN_SCL, 0, TESTED | 100 }, { PIN_SCL, PIN_SCL } } },
	{ "SCL low", 100, { { PIN_SCL, 0, TESTED }, { PIN_SCL, PIN_SCL } } },
	{ "SCL high", 100, { { PIN_SCL, 0, AMPLE }, { PIN_SCL, PIN_SCL, TESTED }, { PIN_SCL } } },
	{ "SI set-up", 100, { { PIN_SCL, 0, AMPLE }, { PIN_SI, PIN_SI, TESTED },
			      { PIN_SCL, PIN_SCL } } },
	{ "SI hold", 100, { { PIN_SCL, 0, AMPLE }, { PIN_SCL, PIN_SCL, TESTED },
			    { PIN_SI, PIN_SI } } },
	{ "A0 set-up", 150, { { PIN_SCL, 0, AMPLE }, { PIN_A0, PIN_A0, TESTED },
			      { PIN_SCL, PIN_SCL } } },
	{ "A0 hold", 150, { { PIN_SCL, 0, AMPLE }, { PIN_SCL, PIN_SCL, TESTED },
			    { PIN_A0, PIN_A0 } } },
	{ "CS set-up", 150, { { PIN_SCL | PIN_CS, PIN_CS, AMPLE }, { PIN_CS, 0, TESTED },
			      { PIN_SCL, PIN_SCL } } },
	{ "CS hold", 150, { { PIN_SCL, 0, AMPLE }, { PIN_SCL, PIN_SCL, TESTED },
			    { PIN_CS, PIN_CS } } },
	{}
};

static void try_rules(struct kunit *test, enum splc501c_interface interface,
		      const struct timing_rule *rules)
{
	unsigned int i;

	for (i = 0; rules[i / 2].name; i++) {
		struct bench *bench = reset(bench_new(test, interface));

		if (interface == SPLC501C_SERIAL)
			clock_out(bench, 0, 7);
		host_try_rule(&bench->host, &rules[i / 2], i % 2);
	}
}

static void each_timing_rule_holds_to_the_nanosecond(struct kunit *test)
{
	try_rules(test, SPLC501C_8080, rules_8080);
	try_rules(test, SPLC501C_6800, rules_6800);
	try_rules(test, SPLC501C_SERIAL, rules_serial);
}

static void misuse_during_a_strobe_is_caught(struct kunit *test)
{
	struct host *host = &bench_running(test, SPLC501C_8080)->host;

	host_set(host, PIN_RD, 0, AMPLE);
	expect_violation(host, "bus fight");
	host_set(host, PIN_A0, PIN_A0, AMPLE);
	expect_violation(host, "A0 changed during a strobe");
	host_set(host, PIN_WR, 0, AMPLE);
	expect_violation(host, "read and write strobes overlap");
}

static void deselecting_drops_a_part_byte(struct kunit *test)
{
	struct bench *bench = bench_running(test, SPLC501C_SERIAL);

	clock_out(bench, 0xff, 3);
	host_set(&bench->host, PIN_CS, PIN_CS, AMPLE);
	instruct(bench, "\xae");
	host_set(&bench->host, PIN_CS, 0, AMPLE);
	instruct(bench, "\xa7");
	KUNIT_EXPECT_EQ(test, dots(bench, 0), ~0ULL);
	expect_clean(&bench->host);
}

static void spi_settings_are_checked(struct kunit *test)
{
	struct bench *bench = bench_running(test, SPLC501C_SERIAL);
	struct host *host = &bench->host;

	splc501c_begin_transfer(&bench->chip, 4000000, 0, 8, false);
	splc501c_begin_transfer(&bench->chip, 4000000, 3, 8, false);
	expect_clean(host);
	splc501c_begin_transfer(&bench->chip, 4000001, 0, 8, false);
	expect_violation(host, "SPI clock");
	splc501c_begin_transfer(&bench->chip, 4000000, 1, 8, false);
	expect_violation(host, "SPI mode");
	splc501c_begin_transfer(&bench->chip, 4000000, 0, 9, false);
	expect_violation(host, "SPI word");
	splc501c_begin_transfer(&bench->chip, 4000000, 0, 8, true);
	expect_violation(host, "SPI word");
	host_set(host, PIN_A0, PIN_A0, AMPLE);
	expect_violation(host, "A0 changed during a transfer");
}

static void bad_commands_are_caught(struct kunit *test)
{
	static const char * const tries[][2] = {
		{ "\xf8", "test code 0xf8" },
		{ "\xd4", "test code 0xd4" },
		{ "\x30", "undefined command 0x30" },
		{ "\xb9", "undefined command 0xb9" },
		{ "\xd2\xc1", "undefined command 0xc1" },
		{ "\x2d", "power control: 5" },
		{ "\x27\x81\x2e", "VLCD: 12030 mV" },
		{ "\x81\x3f\x26", "VLCD: 12600 mV" },
	};
	struct bench *bench = bench_running(test, SPLC501C_8080);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(tries); i++) {
		instruct(bench, tries[i][0]);
		expect_violation(&bench->host, tries[i][1]);
		instruct(bench, "\xe3" SETTINGS SUPPLY_ON);
	}
	KUNIT_EXPECT_FALSE(test, bench->chip.modes.test_mode);
	instruct(bench, "\x27\x81\x2d\xd2\xc0\xd5\xf8\xad\xff");
	expect_clean(&bench->host);
	instruct(bench, "\x81");
	send(bench, PIN_A0, 0);
	expect_violation(&bench->host, "data inside two-byte command 0x81");
}

static void writes_need_power_and_a_finished_reset(struct kunit *test)
{
	struct bench *bench = bench_new(test, SPLC501C_8080);

	instruct(bench, "\xe2");
	expect_violation(&bench->host, "write without a RESET pulse");
	host_set(&bench->host, PIN_RESET, 0, AMPLE);
	instruct(bench, "\xe3");
	expect_violation(&bench->host, "write during reset");
	host_set(&bench->host, PIN_VDD, 0, AMPLE);
	instruct(bench, "\xe3");
	expect_violation(&bench->host, "bus cycle while the supply is off");
}

static void a_wrong_power_up_order_is_caught(struct kunit *test)
{
	static const char * const tries[][2] = {
		{ SETTINGS SUPPLY_ON, "power-up order: LCD supply before power save" },
		{ POWER_SAVE SUPPLY_ON, "power-up order: LCD supply before bias" },
		{ POWER_SAVE "\xa2\xa0\xc0\x24" SUPPLY_ON,
		  "power-up order: LCD supply before volume" },
		{ POWER_SAVE SETTINGS "\xa4\x40\xaf",
		  "power-up order: display on before power control" },
		{ POWER_SAVE SETTINGS SUPPLY_ON "\xaf",
		  "power-up order: display on before start line" },
	};
	struct bench *bench;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(tries); i++) {
		bench = bench_reset(test);
		instruct(bench, tries[i][0]);
		expect_violation(&bench->host, tries[i][1]);
	}

	bench = bench_reset(test);
	instruct(bench, POWER_SAVE SETTINGS SUPPLY_ON "\x40");
	wipe(bench, SPLC501C_PAGES * SPLC501C_COLUMNS - 1);
	instruct(bench, "\xaf");
	expect_violation(&bench->host, "display on with unwritten RAM: 1 bytes");
}

static struct bench *power_up_slowly(struct kunit *test, u64 to_save_ns, u64 to_supply_ns)
{
	struct bench *bench = bench_reset(test);

	bench->host.now += to_save_ns - AMPLE - BYTE_NS - BYTE_NS / 2;
	instruct(bench, POWER_SAVE SETTINGS "\xa4");
	bench->host.now += to_supply_ns - BYTE_NS;
	instruct(bench, "\x2f");
	return bench;
}

static void power_up_has_two_deadlines(struct kunit *test)
{
	expect_clean(&power_up_slowly(test, STEP_NS, STEP_NS)->host);
	expect_violation(&power_up_slowly(test, STEP_NS + 1, STEP_NS)->host,
			 "RESET release to power save: 5000001 ns");
	expect_violation(&power_up_slowly(test, STEP_NS, STEP_NS + 1)->host,
			 "end of power save to power control: 5000001 ns");
}

static void a_wrong_power_down_is_caught(struct kunit *test)
{
	struct bench *bench = bench_running(test, SPLC501C_8080);

	instruct(bench, "\xae");
	host_set(&bench->host, PIN_RESET, 0, AMPLE);
	expect_violation(&bench->host, "RESET asserted while the LCD supply runs");

	bench = bench_running(test, SPLC501C_8080);
	host_set(&bench->host, PIN_VDD, 0, AMPLE);
	expect_violation(&bench->host, "VDD cut while the LCD supply runs");

	bench = bench_running(test, SPLC501C_8080);
	instruct(bench, POWER_SAVE);
	host_set(&bench->host, PIN_VDD, 0, AMPLE);
	expect_violation(&bench->host, "VDD cut without RESET low");
}

static void an_excuse_ends_once_everything_is_sent(struct kunit *test)
{
	struct bench *bench = bench_running(test, SPLC501C_8080);

	splc501c_dip(&bench->chip, bench->host.now);
	bench->host.now += NSEC_PER_SEC;
	instruct(bench, "\xaf\x2f" SETTINGS "\x40");
	KUNIT_EXPECT_NE(test, dots(bench, 0), 0);
	expect_clean(&bench->host);
	reset(bench);
	expect_violation(&bench->host, "RESET asserted while the LCD supply runs");
}

static void noise_is_not_charged_to_the_host(struct kunit *test)
{
	struct bench *bench = bench_running(test, SPLC501C_8080);

	/* The prefix swallows the host's, whose argument then reads as a test code. */
	splc501c_noise(&bench->chip, bench->host.now, false, 0x81);
	instruct(bench, "\xd5\xf0");
	KUNIT_EXPECT_TRUE(test, bench->chip.modes.test_mode);
	splc501c_noise(&bench->chip, bench->host.now, false, 0x27);
	instruct(bench, "\x81\x3f");
	expect_clean(&bench->host);
	instruct(bench, "\x24\x27");
	expect_violation(&bench->host, "VLCD");
}

static void disturbance_is_the_longest_stretch(struct kunit *test)
{
	struct bench *bench = bench_running(test, SPLC501C_8080);

	sim_model_mark(&bench->chip.model);
	instruct(bench, SETTINGS);
	wipe(bench, SPLC501C_COLUMNS);
	KUNIT_EXPECT_EQ(test, sim_model_disturbed(&bench->chip.model, bench->host.now), 0);
	instruct(bench, "\xa7\xe3\xe3\xa6\xa7\xa6");
	KUNIT_EXPECT_EQ(test, sim_model_disturbed(&bench->chip.model, bench->host.now),
			3 * BYTE_NS);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(a_right_life_passes_on_every_bus),
	KUNIT_CASE(modes_move_the_picture),
	KUNIT_CASE(the_column_stops_at_the_edge),
	KUNIT_CASE(reads_give_status_and_ram),
	KUNIT_CASE(power_up_leaves_garbage),
	KUNIT_CASE(each_timing_rule_holds_to_the_nanosecond),
	KUNIT_CASE(misuse_during_a_strobe_is_caught),
	KUNIT_CASE(deselecting_drops_a_part_byte),
	KUNIT_CASE(spi_settings_are_checked),
	KUNIT_CASE(bad_commands_are_caught),
	KUNIT_CASE(writes_need_power_and_a_finished_reset),
	KUNIT_CASE(a_wrong_power_up_order_is_caught),
	KUNIT_CASE(power_up_has_two_deadlines),
	KUNIT_CASE(a_wrong_power_down_is_caught),
	KUNIT_CASE(an_excuse_ends_once_everything_is_sent),
	KUNIT_CASE(noise_is_not_charged_to_the_host),
	KUNIT_CASE(disturbance_is_the_longest_stretch),
	{}
};

static struct kunit_suite splc501c_suite = {
	.name = "splc-sim-graphic",
	.test_cases = cases,
};

kunit_test_suite(splc501c_suite);
