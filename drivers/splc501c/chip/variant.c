// SPDX-License-Identifier: GPL-2.0
/*
 * The table of chips, from their datasheets.
 */

#include <linux/minmax.h>

#include "commands.h"
#include "variant.h"

#define SPLC501C_VOLUME_STEPS	162

#define SPLC501C_COMMANDS(...)	{ sizeof((u8[]) { __VA_ARGS__ }), { __VA_ARGS__ } }

#define SPLC501C_SITRONIX_TIMING {				\
	.spi_max_hz = 20000000, .spi_margin_ns = 60,		\
	.cycle_ns = 400, .write_ns = 220,			\
	.read_ns = 220, .release_ns = 220,			\
}

const struct splc501c_variant splc501c_variants[] = {
	[SPLC501C] = {
		.name = "splc501c",
		.features = SPLC501C_HAS_BLINK | SPLC501C_HAS_DRIVING_MODE |
			    SPLC501C_HAS_INDICATOR | SPLC501C_HAS_SLAVE,
		.timing = {
			.spi_max_hz = 4000000, .spi_margin_ns = 150,
			.cycle_ns = 300, .write_ns = 60,
			.read_ns = 140, .release_ns = 100,
		},
		.reset_pulse_us = 2,
		.reset_wait_us = 2,
		.discharge_ms = 100,
		.end_test_mode = SPLC501C_NOP,
		.gain = { 3000, 3500, 4000, 4500, 5000, 5500, 6000, 6400 },
		.vref_mv = 2100,
		.vlcd_max_mv = 12000,
		.vlcd_max = "12 V",
		.status_after_reset = SPLC501C_STATUS_ADC | SPLC501C_STATUS_DISPLAY,
	},

	/*
	 * In 2007 this chip lost its slave mode and its indicator, whose two
	 * commands became "sleep mode" and "normal mode". The entry suits both
	 * revisions. To the older one, those commands mean "indicator off,
	 * column 0" and "indicator on but dark", which also sleep and wake it.
	 * The two datasheets disagree about the polarity of BUSY.
	 */
	[SPLC501C_ST7565R] = {
		.name = "st7565r",
		.timing = SPLC501C_SITRONIX_TIMING,
		.reset_pulse_us = 5,
		.reset_wait_us = 5,
		.discharge_ms = 250,
		.end_test_mode = SPLC501C_NOP,
		.defaults = SPLC501C_COMMANDS(ST7565R_BOOSTER, ST7565R_BOOSTER_4X),
		.before_sleep = SPLC501C_COMMANDS(ST7565R_SLEEP_MODE, 0),
		.after_wake = SPLC501C_COMMANDS(ST7565R_NORMAL_MODE, 0),
		.gain = { 3000, 3500, 4000, 4500, 5000, 5500, 6000, 6500 },
		.vref_mv = 2100,
		.vlcd_max_mv = 12000,
		.vlcd_max = "12 V",
		.status_after_reset = SPLC501C_STATUS_DISPLAY,
		.status_ignored = SPLC501C_STATUS_BUSY,
	},

	/* This entry also serves the plain ST7567, so it uses no extension commands. */
	[SPLC501C_ST7567A] = {
		.name = "st7567a",
		.timing = SPLC501C_SITRONIX_TIMING,
		.reset_pulse_us = 5,
		.reset_wait_us = 5,
		.discharge_ms = 250,
		.end_test_mode = SPLC501C_NOP,
		.defaults = SPLC501C_COMMANDS(ST7565R_BOOSTER, ST7565R_BOOSTER_4X),
		.gain = { 3000, 3500, 4000, 4500, 5000, 5500, 6000, 6500 },
		.vref_mv = 2100,
		.vlcd_max_mv = 13650,
		.vlcd_max = "13.65 V",
		.status_after_reset = SPLC501C_STATUS_DISPLAY,
	},

	[SPLC501C_UC1701X] = {
		.name = "uc1701x",
		.timing = {
			.spi_max_hz = 33000000, .spi_margin_ns = 5,
			.setup_ns = 5, .cycle_ns = 120, .write_ns = 40,
			.read_ns = 60, .release_ns = 60,
		},
		.reset_pulse_us = 1000,
		.reset_wait_us = 6000,
		.discharge_ms = 3,
		.end_test_mode = SPLC501C_NOP,
		.defaults = SPLC501C_COMMANDS(UC1701X_ADVANCED_CONTROL, UC1701X_ADVANCED_DEFAULT),
		.discharge = SPLC501C_COMMANDS(SPLC501C_SOFT_RESET),
		.gain = { 3769, 4396, 5020, 5643, 6266, 6891, 7517, 8143 },
		.vref_mv = 1680,
		.vlcd_max_mv = 11500,
		.vlcd_max = "11.5 V",
		.status_after_reset = 0,
	},

	/* The datasheet gives no discharge time; this is the SPLC501C's. */
	[SPLC501C_NT7534] = {
		.name = "nt7534",
		.features = SPLC501C_HAS_INDICATOR | SPLC501C_HAS_SLAVE,
		.timing = {
			.spi_max_hz = 8300000, .spi_margin_ns = 40,
			.cycle_ns = 240, .write_ns = 100,
			.read_ns = 140, .release_ns = 100,
		},
		.reset_pulse_us = 20,
		.reset_wait_us = 2,
		.discharge_ms = 100,
		.end_test_mode = NT7534_END_TEST_MODE,
		.defaults = SPLC501C_COMMANDS(NT7534_PARTIAL_DISPLAY_OFF,
					      NT7534_N_LINE_INVERSION_OFF, NT7534_OSCILLATOR_31KHZ,
					      NT7534_DCDC_CLOCK, NT7534_DCDC_CLOCK_DIV6),
		.gain = { 3000, 3500, 4000, 4500, 5000, 5500, 6000, 6400 },
		.vref_mv = 2100,
		.vlcd_max_mv = 14200,
		.vlcd_max = "14.2 V",
		.status_after_reset = SPLC501C_STATUS_ADC | SPLC501C_STATUS_DISPLAY,
	},
};

/* Return the highest contrast at which the LCD voltage stays within the chip's limit. */
unsigned int splc501c_max_contrast(const struct splc501c_variant *variant, unsigned int ratio)
{
	/* VLCD = gain * VREF * (162 - 63 + contrast) / 162 */
	u32 full_scale_uv = variant->gain[ratio] * variant->vref_mv;
	u32 steps = variant->vlcd_max_mv * 1000U * SPLC501C_VOLUME_STEPS / full_scale_uv;

	return min_t(u32, SPLC501C_CONTRAST_MAX,
		     steps - (SPLC501C_VOLUME_STEPS - SPLC501C_CONTRAST_MAX));
}
