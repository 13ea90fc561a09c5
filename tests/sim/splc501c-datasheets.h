/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The figures of each chip's datasheet, for splc501c-chip.c alone to include. Bus times are
 * those for a supply of 3.3 V. A relative's RESET times are the longest that its datasheet has.
 */
#include "splc501c-variant.h"

/* All three circuits, or an outside supply in place of the first one, two or three */
#define USUAL_POWER_CONTROLS	(BIT(7) | BIT(3) | BIT(1) | BIT(0))
#define ANY_POWER_CONTROL	0xff

#define GAINS_UP_TO(top)	{ 3000, 3500, 4000, 4500, 5000, 5500, 6000, top }

#define SITRONIX_PARALLEL \
	.write = { .cycle = 240, .pulse = 80, .idle = 80 }, \
	.read = { .cycle = 240, .pulse = 140, .idle = 80 }, \
	.data_setup = 40, .data_hold = 20, .access = 70, .output_disable = 50

#define SITRONIX_SERIAL \
	.period = 50, .pulse = 25, .si_setup = 20, .si_hold = 10, \
	.a0_setup = 20, .a0_hold = 10, .cs_setup = 20, .cs_hold = 40

const struct splc501c_variant sim_variants[SIM_VARIANTS] = {
	[SIM_SPLC501C] = {
		.name = "splc501c",
		.opcodes = {
			{ 0xac, 0xac, ACTION_INDICATOR_OFF },
			{ 0xad, 0xad, ACTION_INDICATOR },
			{ 0xd2, 0xd2, ACTION_DRIVING_MODE },
			{ 0xd4, 0xd4, ACTION_TEST },
			{ 0xd5, 0xd5, ACTION_BLINK },
			{ 0xe3, 0xe3, ACTION_END_TEST },
			{ 0xf0, 0xff, ACTION_TEST },
		},
		/* Section 8.6, at 2.7 to 4.5 V */
		.parallel = {
			.write = { .cycle = 300, .pulse = 60, .idle = 60 },
			.read = { .cycle = 300, .pulse = 120, .idle = 60 },
			.data_setup = 40, .data_hold = 15, .access = 140, .output_disable = 100,
		},
		.serial = {
			.period = 250, .pulse = 100, .si_setup = 100, .si_hold = 100,
			.a0_setup = 150, .a0_hold = 150, .cs_setup = 150, .cs_hold = 150,
		},
		.reset_pulse = 1500,
		.reset_recovery = 1000,
		.gains = GAINS_UP_TO(6400),
		.reference_mv = 2100,
		.max_vlcd_mv = 12000,
		.power_controls = USUAL_POWER_CONTROLS,
		.has_slave_mode = true,
		.sleep_halts = true,
		.has_deadlines = true,
		.starts_in_power_save = true,
		.reset_before_power_off = true,
	},
	/* Version 2.0. Until 2007, 0xac and 0xad were the static indicator. */
	[SIM_ST7565R] = {
		.name = "st7565r",
		.opcodes = {
			{ 0xac, 0xac, ACTION_SLEEP_MODE },
			{ 0xad, 0xad, ACTION_NORMAL_MODE },
			{ 0xe3, 0xe3, ACTION_END_TEST },
			{ 0xf8, 0xf8, ACTION_BOOSTER },
			{ 0xf0, 0xff, ACTION_TEST },
		},
		.parallel = { SITRONIX_PARALLEL },
		.serial = { SITRONIX_SERIAL },
		.reset_pulse = 5000,
		.reset_recovery = 5000,
		.gains = GAINS_UP_TO(6500),
		.reference_mv = 2100,
		.max_vlcd_mv = 12000,		/* of older versions; this one has 13.5 V */
		.default_ratio = 4,
		.power_controls = USUAL_POWER_CONTROLS,
		.boosters = BIT(0) | BIT(1) | BIT(3),
		/* The datasheet calls the flag BUSY, yet says that 1 means ready. */
		.busy_flag = BUSY_UNKNOWN,
		.status_flip = SIM_STATUS_ADC_NORMAL,
		.column_wraps = true,
		.sleep_halts = true,
		.has_deadlines = true,
		.reset_may_stop_supply = true,
	},
	/* Version 1.2b */
	[SIM_ST7567A] = {
		.name = "st7567a",
		.opcodes = {
			{ 0x84, 0x84, ACTION_NO_EFFECT },	/* N-line inversion off */
			{ 0x85, 0x85, ACTION_IGNORE_ARGUMENT },	/* and on */
			{ 0xe3, 0xe3, ACTION_NO_EFFECT },
			{ 0xf8, 0xf8, ACTION_BOOSTER },
			{ 0xfe, 0xfe, ACTION_NO_EFFECT },	/* leave the extended commands */
			{ 0xfc, 0xff, ACTION_UNMODELLED },	/* enter them; read over SPI */
		},
		.parallel = { SITRONIX_PARALLEL, .a0_hold = 10 },
		.serial = { SITRONIX_SERIAL },
		.reset_pulse = 3000,
		.reset_recovery = 3000,
		.gains = GAINS_UP_TO(6500),
		.reference_mv = 2100,
		.max_vlcd_mv = 13650,
		.default_ratio = 4,
		.power_controls = ANY_POWER_CONTROL,
		.boosters = BIT(0) | BIT(1),
		.busy_flag = BUSY_NEVER,
		.status_flip = SIM_STATUS_ADC_NORMAL,
		.column_wraps = true,
		.has_deadlines = true,
		.reset_may_stop_supply = true,
	},
	/* Revision A1.0 */
	[SIM_UC1701X] = {
		.name = "uc1701x",
		.opcodes = {
			{ 0xac, 0xac, ACTION_NO_EFFECT },
			{ 0xad, 0xad, ACTION_IGNORE_ARGUMENT },
			{ 0xe3, 0xe3, ACTION_NO_EFFECT },
			{ 0xf8, 0xf8, ACTION_BOOSTER },
			{ 0xfa, 0xfa, ACTION_PROGRAM_CONTROL },
			{ 0xfb, 0xff, ACTION_TEST_ARGUMENT },
		},
		.parallel = {
			.write = { .cycle = 80, .pulse = 40, .idle = 40 },
			.read = { .cycle = 120, .pulse = 60, .idle = 60 },
			.data_setup = 30, .a0_hold = 5, .cs_setup_hold = 5,
			.access = 60, .output_disable = 50,
		},
		.serial = { .period = 30, .pulse = 15, .si_setup = 12,
			    .cs_setup = 5, .cs_hold = 5 },
		.reset_pulse = 3000,
		.reset_recovery = 6000000,
		.gains = { 3769, 4396, 5020, 5643, 6266, 6891, 7517, 8143 },
		.reference_mv = 1680,
		.max_vlcd_mv = 11500,
		.default_ratio = 4,
		.power_controls = ANY_POWER_CONTROL,
		.boosters = BIT(0) | BIT(1) | BIT(2) | BIT(3),
		.status_flip = SIM_STATUS_ADC_NORMAL | SIM_STATUS_DISPLAY_OFF,
		.display_starts_supply = true,
		.reset_may_stop_supply = true,
		.reset_before_power_off = true,
	},
	/* Version 1.0 */
	[SIM_NT7534] = {
		.name = "nt7534",
		.opcodes = {
			{ 0x30, 0x3f, ACTION_NO_EFFECT },	/* partial display: duty and bias */
			{ 0x82, 0x82, ACTION_NO_EFFECT },	/* partial display off */
			{ 0x83, 0x83, ACTION_UNMODELLED },	/* and on */
			{ 0x84, 0x84, ACTION_NO_EFFECT },	/* N-line inversion off */
			{ 0x85, 0x85, ACTION_IGNORE_ARGUMENT },	/* and on */
			{ 0xac, 0xac, ACTION_INDICATOR_OFF },
			{ 0xad, 0xad, ACTION_INDICATOR },
			{ 0xd3, 0xd3, ACTION_IGNORE_ARGUMENT },	/* partial display: start line */
			{ 0xe3, 0xe5, ACTION_NO_EFFECT },	/* NOP; oscillator frequency */
			{ 0xe6, 0xe6, ACTION_IGNORE_ARGUMENT },	/* the booster's clock */
			{ 0xf0, 0xf0, ACTION_END_TEST },
			{ 0xf1, 0xff, ACTION_TEST },
		},
		.parallel = {
			.write = { .cycle = 240, .pulse = 90, .idle = 100 },
			.read = { .cycle = 240, .pulse = 120, .idle = 60 },
			.data_setup = 40, .data_hold = 10, .access = 140, .output_disable = 50,
		},
		.serial = {
			.period = 120, .pulse = 60, .si_setup = 30, .si_hold = 20,
			.a0_setup = 30, .a0_hold = 20, .cs_setup = 20, .cs_hold = 40,
		},
		.reset_pulse = 20000,
		.reset_recovery = 2000,
		.gains = GAINS_UP_TO(6400),
		.reference_mv = 2100,
		.max_vlcd_mv = 14200,
		.default_ratio = 4,
		.power_controls = USUAL_POWER_CONTROLS,
		.has_slave_mode = true,
		.sleep_halts = true,
	},
};
