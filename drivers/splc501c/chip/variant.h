/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What differs between the SPLC501C and its relatives. They all have the same
 * RAM and the same basic commands. The rest of the driver knows a chip only by
 * its entry in variant.c.
 */

#ifndef SPLC501C_VARIANT_H
#define SPLC501C_VARIANT_H

#include <linux/bits.h>
#include <linux/types.h>

#define SPLC501C_CONTRAST_MAX		63
#define SPLC501C_RATIO_MAX		7

/*
 * Optional features. Their commands must never reach a chip that lacks them: it
 * would ignore the first byte, and run the second as a command of its own.
 */
#define SPLC501C_HAS_BLINK		BIT(0)
#define SPLC501C_HAS_DRIVING_MODE	BIT(1)
#define SPLC501C_HAS_INDICATOR		BIT(2)
#define SPLC501C_HAS_SLAVE		BIT(3)

/* Status bits. The polarity of ADC and DISPLAY depends on the chip. */
#define SPLC501C_STATUS_BUSY		BIT(7)
#define SPLC501C_STATUS_ADC		BIT(6)
#define SPLC501C_STATUS_DISPLAY		BIT(5)
#define SPLC501C_STATUS_RESET		BIT(4)

/**
 * struct splc501c_timing - the limits of a chip's buses
 * @spi_max_hz: the highest serial clock, at 3.3 V
 * @spi_margin_ns: covers the set-up and hold times of A0 and of the chip select
 * @setup_ns: from A0, R/W and the chip select to the first strobe
 * @cycle_ns: from the start of one strobe to the start of the next
 * @write_ns: a write pulse, and the gap after it; covers data set-up and hold
 * @read_ns: a read pulse; covers the access time
 * @release_ns: the gap after a read; covers the time to release the data lines
 *
 * The times hold for any supply from 2.7 V up.
 */
struct splc501c_timing {
	u32 spi_max_hz;
	u16 spi_margin_ns;
	u16 setup_ns;
	u16 cycle_ns;
	u16 write_ns;
	u16 read_ns;
	u16 release_ns;
};

/* A few command bytes, or none */
struct splc501c_commands {
	u8 count;
	u8 bytes[5];
};

/**
 * struct splc501c_variant - one type of chip
 * @name: as in its compatible string
 * @features: SPLC501C_HAS_* flags
 * @timing: the limits of its buses
 * @reset_pulse_us: how long RESET must be asserted
 * @reset_wait_us: from releasing RESET to the first command
 * @discharge_ms: from power save until the LCD voltages are gone, and vdd may be cut
 * @end_test_mode: the command that leaves the factory test mode
 * @defaults: sets the registers that the driver has no use for to their reset
 *            values, in case noise has changed them
 * @before_sleep: goes before "display off, all pixels on"
 * @after_wake: goes after "all pixels off"
 * @discharge: goes after the last sleep, if sleep leaves the capacitors charged
 * @gain: the regulator's gain for each resistor ratio, in thousandths
 * @vref_mv: the regulator's reference voltage
 * @vlcd_max_mv: the highest LCD voltage
 * @vlcd_max: the same, for messages
 * @status_after_reset: the status while the display is off and not mirrored
 * @status_ignored: status bits that cannot be relied on
 */
struct splc501c_variant {
	const char *name;
	unsigned int features;
	struct splc501c_timing timing;
	u16 reset_pulse_us;
	u16 reset_wait_us;
	u16 discharge_ms;
	u8 end_test_mode;
	struct splc501c_commands defaults;
	struct splc501c_commands before_sleep;
	struct splc501c_commands after_wake;
	struct splc501c_commands discharge;
	u16 gain[SPLC501C_RATIO_MAX + 1];
	u16 vref_mv;
	u16 vlcd_max_mv;
	const char *vlcd_max;
	u8 status_after_reset;
	u8 status_ignored;
};

enum { SPLC501C, SPLC501C_ST7565R, SPLC501C_ST7567A, SPLC501C_UC1701X, SPLC501C_NT7534 };

extern const struct splc501c_variant splc501c_variants[];

unsigned int splc501c_max_contrast(const struct splc501c_variant *variant, unsigned int ratio);

#endif /* SPLC501C_VARIANT_H */
