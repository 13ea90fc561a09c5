/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The command bytes. In one that turns something on or off, bit 0 means on.
 */

#ifndef SPLC501C_COMMANDS_H
#define SPLC501C_COMMANDS_H

#include <linux/bits.h>

/* Every chip has these. */
#define SPLC501C_COLUMN_LOW		0x00
#define SPLC501C_COLUMN_HIGH		0x10
#define SPLC501C_RATIO			0x20
#define SPLC501C_POWER_CONTROL		0x28
#define SPLC501C_POWER_REGULATOR	BIT(1)
#define SPLC501C_START_LINE		0x40
#define SPLC501C_VOLUME			0x81	/* two bytes; "electronic volume" is the contrast */
#define SPLC501C_ADC_REVERSE		0xa0
#define SPLC501C_BIAS_SEVENTH		0xa2
#define SPLC501C_ALL_PIXELS		0xa4
#define SPLC501C_INVERT			0xa6
#define SPLC501C_DISPLAY		0xae
#define SPLC501C_PAGE			0xb0
#define SPLC501C_COM			0xc0
#define SPLC501C_COM_REVERSE		BIT(3)
#define SPLC501C_SOFT_RESET		0xe2
#define SPLC501C_NOP			0xe3
#define SPLC501C_END			0xee	/* of read-modify-write mode */

/* These need their SPLC501C_HAS_* flag. */
#define SPLC501C_INDICATOR		0xac	/* two bytes if on */
#define SPLC501C_DRIVING_MODE		0xd2	/* two bytes; also listed as a test command */
#define SPLC501C_BLINK			0xd5	/* two bytes */

/* These are only for the table of chips. */
#define ST7565R_SLEEP_MODE		0xac	/* two bytes */
#define ST7565R_NORMAL_MODE		0xad	/* two bytes */
#define ST7565R_BOOSTER			0xf8	/* two bytes; also on the ST7567A */
#define ST7565R_BOOSTER_4X		0x00
#define UC1701X_ADVANCED_CONTROL	0xfa	/* two bytes */
#define UC1701X_ADVANCED_DEFAULT	0x90	/* -0.11 %/K, no address wrap-around */
#define NT7534_PARTIAL_DISPLAY_OFF	0x82
#define NT7534_N_LINE_INVERSION_OFF	0x84
#define NT7534_OSCILLATOR_31KHZ		0xe4
#define NT7534_DCDC_CLOCK		0xe6	/* two bytes */
#define NT7534_DCDC_CLOCK_DIV6		0x03
#define NT7534_END_TEST_MODE		0xf0

#endif /* SPLC501C_COMMANDS_H */
