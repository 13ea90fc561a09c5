// SPDX-License-Identifier: GPL-2.0
/* Tests of the character panel's model, through its pins. */
#include "kunit-splc780d.h"
#include "posted.h"

struct example_step {
	u32 rs;
	u8 byte;
	const char *glass;
};

static void follow_example(struct bench *bench, const struct example_step *step)
{
	for (; step->glass; step++) {
		send(bench, step->rs, step->byte);
		expect_glass(bench, step->glass);
	}
}

/*
 * Section 5.4, with the display column of the PQC1601A sheet. That column
 * brings back the overwritten M in steps 17 and 19 and swaps the shifts of 18
 * and 19, so those three follow the sheet's instruction codes instead.
 */
static void example_eight_bits_one_line(struct kunit *test)
{
	static const struct example_step steps[] = {
		{ 0, 0x30, "~~~~~~~~" }, { 0, 0x0e, "_" }, { 0, 0x06, "_" },
		{ PIN_RS, 'W', "W_" }, { PIN_RS, 'E', "WE_" }, { PIN_RS, 'L', "WEL_" },
		{ PIN_RS, 'C', "WELC_" }, { PIN_RS, 'O', "WELCO_" }, { PIN_RS, 'M', "WELCOM_" },
		{ PIN_RS, 'E', "WELCOME_" }, { 0, 0x07, "WELCOME_" },
		{ PIN_RS, ' ', "ELCOME _" }, { PIN_RS, 'C', "LCOME C_" },
		{ PIN_RS, 'O', "COME CO_" }, { PIN_RS, 'M', "OME COM_" },
		{ PIN_RS, 'P', "ME COMP_" }, { PIN_RS, 'A', "E COMPA_" },
		{ PIN_RS, 'M', " COMPAM_" }, { PIN_RS, 'Y', "COMPAMY_" },
		{ 0, 0x10, "COMPAM_Y" }, { 0, 0x10, "COMPA_MY" }, { PIN_RS, 'N', "OMPAN_Y" },
		{ 0, 0x1c, "COMPAN_Y" }, { 0, 0x14, "COMPANY_" }, { PIN_RS, ' ', "OMPANY _" },
		{ 0, 0x02, "_WELCOME" },
		{}
	};

	follow_example(bench_new(test, 8, 1, EIGHT_BITS), steps);
}

/* Section 5.5. */
static void example_four_bits_one_line(struct kunit *test)
{
	static const struct example_step steps[] = {
		{ 0, 0x20, "~~~~~~~~" }, { 0, 0x0e, "_" }, { 0, 0x06, "_" }, { PIN_RS, 'W', "W_" },
		{}
	};
	struct bench *bench = bench_new(test, 8, 1, FOUR_BITS);

	strobe(bench, 0x20, EXEC_NS);
	follow_example(bench, steps);
}

/* Section 5.6. */
static void example_eight_bits_two_lines(struct kunit *test)
{
	static const struct example_step steps[] = {
		{ 0, 0x38, "~~~~~~~~|~~~~~~~~" }, { 0, 0x0e, "_|" }, { 0, 0x06, "_|" },
		{ PIN_RS, 'W', "W_|" }, { PIN_RS, 'E', "WE_|" }, { PIN_RS, 'L', "WEL_|" },
		{ PIN_RS, 'C', "WELC_|" }, { PIN_RS, 'O', "WELCO_|" }, { PIN_RS, 'M', "WELCOM_|" },
		{ PIN_RS, 'E', "WELCOME_|" }, { 0, 0xc0, "WELCOME|_" },
		{ PIN_RS, 'T', "WELCOME|T_" }, { PIN_RS, 'O', "WELCOME|TO_" },
		{ PIN_RS, ' ', "WELCOME|TO _" }, { PIN_RS, 'P', "WELCOME|TO P_" },
		{ PIN_RS, 'A', "WELCOME|TO PA_" }, { PIN_RS, 'R', "WELCOME|TO PAR_" },
		{ PIN_RS, 'T', "WELCOME|TO PART_" }, { 0, 0x07, "WELCOME|TO PART_" },
		{ PIN_RS, 'Y', "ELCOME|O PARTY_" }, { 0, 0x02, "_WELCOME|TO PARTY" },
		{}
	};

	follow_example(bench_new(test, 8, 2, EIGHT_BITS), steps);
}

static void sixteen_by_one_is_two_halves(struct kunit *test)
{
	struct bench *bench = bench_new(test, 16, 1, EIGHT_BITS);

	instruct(bench, "\x30\x0c");
	print(bench, "0123456789");
	expect_glass(bench, "01234567~~~~~~~~");
	instruct(bench, "\x38\xc0");
	print(bench, "right");
	expect_glass(bench, "01234567right");
	bench->chip.config.single_line = true;
	expect_glass(bench, "0123456789");
}

static void addresses_wrap_across_four_rows(struct kunit *test)
{
	struct bench *bench = bench_new(test, 20, 4, EIGHT_BITS);

	instruct(bench, "\x38\x0c\x94");
	print(bench, "c");
	instruct(bench, "\xd4");
	print(bench, "d");
	instruct(bench, "\xa7");
	print(bench, " b");
	instruct(bench, "\xe7");
	print(bench, " a");
	expect_glass(bench, "a|b|c|d");
	instruct(bench, "\x80\x10");
	KUNIT_EXPECT_EQ(test, receive(bench, 0), 0x67);
	instruct(bench, "\xc0\x10");
	KUNIT_EXPECT_EQ(test, receive(bench, 0), 0x27);
	instruct(bench, "\x30\xcf\x14");
	KUNIT_EXPECT_EQ(test, receive(bench, 0), 0);
}

static void some_addresses_do_not_wrap(struct kunit *test)
{
	struct bench *bench = bench_running(test, EIGHT_BITS);

	bench->chip.config.no_wrap = true;
	instruct(bench, "\xa7");
	print(bench, "ab");
	KUNIT_EXPECT_EQ(test, receive(bench, 0), 0x29);
	instruct(bench, "\xe7");
	print(bench, "ab");
	expect_glass(bench, "|");
}

static void clear_resets_entry_mode_shift_and_address(struct kunit *test)
{
	struct bench *bench = bench_running(test, FOUR_BITS);

	instruct(bench, "\x85\x04\x18\x01");
	print(bench, "ab");
	expect_glass(bench, "ab|");
	bench->chip.config.keeps_address = true;
	instruct(bench, "\x01");
	print(bench, "c");
	expect_glass(bench, "  c|");
}

static void reads_give_flag_address_and_ram(struct kunit *test)
{
	struct bench *bench = bench_running(test, FOUR_BITS);

	print(bench, "ab");
	KUNIT_EXPECT_NE(test, receive(bench, PIN_RS), ' ');
	instruct(bench, "\x80");
	KUNIT_EXPECT_EQ(test, receive(bench, PIN_RS), 'a');
	KUNIT_EXPECT_EQ(test, receive(bench, PIN_RS), 'b');
	strobe(bench, 0xc0, 100);
	strobe(bench, 0x50, 100);
	KUNIT_EXPECT_EQ(test, receive(bench, 0), 0xc5);
	KUNIT_EXPECT_EQ(test, receive(bench, 0), 0x45);
	bench->chip.stick_busy = true;
	KUNIT_EXPECT_EQ(test, receive(bench, 0), 0xc5);
	bench->chip.stick_busy = false;
	bench->chip.mute_busy = true;
	strobe(bench, 0xc0, 100);
	strobe(bench, 0x50, 100);
	KUNIT_EXPECT_EQ(test, receive(bench, 0), 0x45);
	expect_clean(&bench->host);
}

static const struct timing_rule rules[] = {
	{ "E cycle", 1000, { { PIN_RW, PIN_RW, AMPLE }, { PIN_E, PIN_E, 450 },
			     { PIN_E, 0, TESTED | 450 }, { PIN_E, PIN_E } } },
	{ "E high", 450, { { PIN_E, PIN_E, TESTED }, { PIN_E, 0 } } },
	{ "RS and R/W set-up", 60, { { PIN_RS, PIN_RS, TESTED }, { PIN_E, PIN_E } } },
	{ "RS and R/W set-up", 60, { { PIN_RW, PIN_RW, TESTED }, { PIN_E, PIN_E } } },
	{ "RS and R/W hold", 20, { { PIN_E, PIN_E, AMPLE }, { PIN_E, 0, TESTED },
				   { PIN_RS, PIN_RS } } },
	{ "data set-up", 195, { { PIN_E, PIN_E, AMPLE }, { PIN_DATA, 0x80, TESTED },
				{ PIN_E, 0 } } },
	{ "data hold", 10, { { PIN_E, PIN_E, AMPLE }, { PIN_E, 0, TESTED }, { PIN_DATA, 0x80 } } },
	{ "read data delay", 360, { { PIN_RW, PIN_RW, AMPLE }, { PIN_E, PIN_E, TESTED },
				    { SAMPLE } } },
	{ "wait after power-up", 40000000, { { PIN_VDD, 0, AMPLE }, { PIN_VDD, PIN_VDD, TESTED },
					     { PIN_E, PIN_E } } },
};

static void each_timing_rule_holds_to_the_nanosecond(struct kunit *test)
{
	unsigned int i;

	for (i = 0; i < 2 * ARRAY_SIZE(rules); i++) {
		struct bench *bench = bench_new(test, 16, 2, EIGHT_BITS | PIN_VDD);

		host_set(&bench->host, PIN_VDD, PIN_VDD, NSEC_PER_SEC);
		host_try_rule(&bench->host, &rules[i / 2], i % 2);
	}
}

static void misuse_during_a_strobe_is_caught(struct kunit *test)
{
	struct host *host = &bench_running(test, EIGHT_BITS)->host;

	host_set(host, PIN_RW, PIN_RW, AMPLE);
	host_set(host, PIN_E, PIN_E, AMPLE);
	expect_violation(host, "bus fight");
	host_set(host, PIN_RS, PIN_RS, AMPLE);
	expect_violation(host, "RS or R/W changed while E is high");
}

static void power_off_loses_everything(struct kunit *test)
{
	struct bench *bench = bench_new(test, 4, 1, EIGHT_BITS | PIN_VDD);

	instruct(bench, "\x0c");
	expect_violation(&bench->host, "bus cycle while the supply is off");
	host_set(&bench->host, PIN_VDD, PIN_VDD, NSEC_PER_SEC);
	instruct(bench, "\x0c");
	print(bench, "on");
	expect_glass(bench, "on");
	host_set(&bench->host, PIN_VDD, 0, AMPLE);
	host_set(&bench->host, PIN_VDD, PIN_VDD, NSEC_PER_SEC);
	expect_glass(bench, "~~~~");
	instruct(bench, "\x0c");
	expect_glass(bench, "");
}

static void writes_while_busy_are_lost(struct kunit *test)
{
	struct bench *bench = bench_running(test, EIGHT_BITS);

	strobe(bench, 0x01, CLEAR_NS - 1001);
	print(bench, "x");
	expect_violation(&bench->host, "write while busy: 1 ns too soon");
	strobe(bench, 0x01, CLEAR_NS - 1000);
	strobe(bench, PIN_RS | 'a', EXEC_NS - 1000);
	strobe(bench, PIN_RS | 'b', EXEC_NS - 1001);
	expect_clean(&bench->host);
	print(bench, "yc");
	expect_violation(&bench->host, "write while busy: 1 ns too soon");
	expect_glass(bench, "abc|");
}

static void home_may_be_quicker_than_clear(struct kunit *test)
{
	struct bench *bench = bench_running(test, EIGHT_BITS);

	bench->chip.config.home_ns = 40000;
	strobe(bench, 0x02, 40000 - 1000);
	strobe(bench, 0x01, 40000 - 1000);
	expect_clean(&bench->host);
	print(bench, "x");
	expect_violation(&bench->host, "write while busy");
}

static void every_interface_state_recovers(struct kunit *test)
{
	unsigned int interface;

	for (interface = 0; interface < SPLC780D_INTERFACES; interface++) {
		struct bench *bench = bench_running(test, FOUR_BITS);

		print(bench, "kept");
		splc780d_set_interface(&bench->chip, interface);
		resynchronise(bench);
		instruct(bench, "\x28\x0c\x06\x02\xc0");
		print(bench, "new");
		expect_glass(bench, "kept|new");
	}
}

static void the_first_three_may_complete_home(struct kunit *test)
{
	struct bench *bench = bench_running(test, FOUR_BITS);

	splc780d_set_interface(&bench->chip, 2);
	strobe(bench, 0x30, EXEC_NS);
	strobe(bench, 0x30, EXEC_NS);
	expect_violation(&bench->host, "write while busy");
}

static void an_excuse_ends_with_the_resynchronisation(struct kunit *test)
{
	struct bench *bench = bench_running(test, FOUR_BITS);

	splc780d_dip(&bench->chip, bench->host.now);
	print(bench, "lost");
	resynchronise(bench);
	expect_clean(&bench->host);
	strobe(bench, 0x80, 100);
	strobe(bench, 0x00, 100);
	strobe(bench, 0x80, 100);
	expect_violation(&bench->host, "write while busy");
}

static void a_port_that_starts_high_writes_nothing(struct kunit *test)
{
	struct bench *bench = bench_new(test, 16, 2, FOUR_BITS);

	bench->chip.model.levels |= FOUR_BITS;
	host_set(&bench->host, PIN_RW, 0, AMPLE);
	host_set(&bench->host, PIN_RS, 0, AMPLE);
	host_set(&bench->host, PIN_E, 0, AMPLE);
	KUNIT_EXPECT_EQ(test, bench->chip.model.count.commands, 0);
	expect_clean(&bench->host);
}

static void disturbance_counts_visible_dots_only(struct kunit *test)
{
	struct bench *bench = bench_running(test, EIGHT_BITS);
	struct sim_model *model = &bench->chip.model;

	print(bench, "\x09");
	instruct(bench, "\x48");
	print(bench, "\x11");
	sim_model_mark(model);
	instruct(bench, "\x40");
	print(bench, "\x15");
	KUNIT_EXPECT_EQ(test, sim_model_disturbed(model, bench->host.now), 0);
	instruct(bench, "\x48");
	print(bench, "\x1f");
	instruct(bench, "\x48");
	print(bench, "\x11");
	KUNIT_EXPECT_EQ(test, sim_model_disturbed(model, bench->host.now), 2 * (CLEAR_NS + 1000));
}

/* Sends one E pulse, with a wait that would do, through a posted link. */
static struct bench *post_pulse(struct kunit *test, bool read_back)
{
	struct sim_posted *queue = kunit_kzalloc(test, sizeof(*queue), GFP_KERNEL);
	struct bench *bench = bench_new(test, 16, 2, EIGHT_BITS);
	struct host *host = &bench->host;

	KUNIT_ASSERT_NOT_NULL(test, queue);
	sim_posted_init(queue, 1);
	sim_posted_add(queue, host->now, PIN_E, PIN_E, PIN_E);
	KUNIT_ASSERT_GT(test, sim_posted_due(queue), host->now + 450);
	if (read_back) {
		host->now = sim_posted_hurry(queue, host->now);
		sim_posted_land(queue, host->model);
	}
	sim_posted_add(queue, host->now + 450, PIN_E, 0, PIN_E);
	while (sim_posted_due(queue) != SIM_NEVER)
		sim_posted_land(queue, host->model);
	KUNIT_EXPECT_EQ(test, host->model->count.commands, 1);
	return bench;
}

static void posted_writes_bunch_unless_read_back(struct kunit *test)
{
	expect_violation(&post_pulse(test, false)->host, "E high: 50 ns");
	expect_clean(&post_pulse(test, true)->host);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(example_eight_bits_one_line),
	KUNIT_CASE(example_four_bits_one_line),
	KUNIT_CASE(example_eight_bits_two_lines),
	KUNIT_CASE(sixteen_by_one_is_two_halves),
	KUNIT_CASE(addresses_wrap_across_four_rows),
	KUNIT_CASE(some_addresses_do_not_wrap),
	KUNIT_CASE(clear_resets_entry_mode_shift_and_address),
	KUNIT_CASE(reads_give_flag_address_and_ram),
	KUNIT_CASE(each_timing_rule_holds_to_the_nanosecond),
	KUNIT_CASE(misuse_during_a_strobe_is_caught),
	KUNIT_CASE(power_off_loses_everything),
	KUNIT_CASE(writes_while_busy_are_lost),
	KUNIT_CASE(home_may_be_quicker_than_clear),
	KUNIT_CASE(every_interface_state_recovers),
	KUNIT_CASE(the_first_three_may_complete_home),
	KUNIT_CASE(an_excuse_ends_with_the_resynchronisation),
	KUNIT_CASE(a_port_that_starts_high_writes_nothing),
	KUNIT_CASE(disturbance_counts_visible_dots_only),
	KUNIT_CASE(posted_writes_bunch_unless_read_back),
	{}
};

static struct kunit_suite splc780d_suite = {
	.name = "splc-sim-character",
	.test_cases = cases,
};

kunit_test_suite(splc780d_suite);
