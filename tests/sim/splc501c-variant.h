/* SPDX-License-Identifier: GPL-2.0 */
/* What differs between the SPLC501C and its relatives. Times are minima, in ns. */
#ifndef SIM_SPLC501C_VARIANT_H
#define SIM_SPLC501C_VARIANT_H

#include <linux/bits.h>
#include <linux/types.h>

enum splc501c_variant_id {
	SIM_SPLC501C,
	SIM_ST7565R,
	SIM_ST7567A,
	SIM_UC1701X,
	SIM_NT7534,
	SIM_VARIANTS,
};

enum splc501c_action {
	ACTION_NONE,
	ACTION_NO_EFFECT,	/* on the picture */
	ACTION_UNMODELLED,	/* in the datasheet, with an effect that the model lacks */
	ACTION_TEST,
	ACTION_END_TEST,
	ACTION_INDICATOR_OFF,
	/* The rest take a second byte. */
	ACTION_VOLUME,
	ACTION_INDICATOR,
	ACTION_SLEEP_MODE,
	ACTION_NORMAL_MODE,
	ACTION_DRIVING_MODE,
	ACTION_BLINK,
	ACTION_BOOSTER,
	ACTION_PROGRAM_CONTROL,
	ACTION_TEST_ARGUMENT,
	ACTION_IGNORE_ARGUMENT,
};

/* Commands beyond those that the whole family has. The first range that holds a byte counts. */
struct splc501c_opcodes {
	u8 first;
	u8 last;
	enum splc501c_action action;
};

struct splc501c_strobe_timing {
	u32 cycle;
	u32 pulse;
	u32 idle;		/* after the pulse */
};

/* Where a datasheet's 8080 and 6800 tables differ, this has the longer time. */
struct splc501c_parallel_timing {
	struct splc501c_strobe_timing write;
	struct splc501c_strobe_timing read;
	u32 data_setup;
	u32 data_hold;
	u32 a0_hold;
	u32 cs_setup_hold;
	u32 access;
	u32 output_disable;
};

struct splc501c_serial_timing {
	u32 period;
	u32 pulse;
	u32 si_setup;
	u32 si_hold;
	u32 a0_setup;
	u32 a0_hold;
	u32 cs_setup;
	u32 cs_hold;
};

/* Bit 7 of the status */
enum splc501c_busy_flag {
	BUSY_IN_RESET,
	BUSY_NEVER,
	BUSY_UNKNOWN,
};

/**
 * struct splc501c_variant - one chip of the family
 * @name: as in the property sim,chip
 * @opcodes: its own commands
 * @parallel: the timing of the 8080 and 6800 buses
 * @serial: the timing of the serial bus
 * @reset_pulse: how long RESET must be low
 * @reset_recovery: from its release to the first byte
 * @gains: of the voltage regulator for each ratio, in thousandths
 * @reference_mv: what the regulator multiplies
 * @max_vlcd_mv: the highest LCD voltage allowed
 * @default_ratio: after a reset
 * @power_controls: a bit for each value of power control that is allowed
 * @boosters: a bit for each value that the booster command allows
 * @busy_flag: what bit 7 of the status does
 * @status_flip: the bits of the status that mean the opposite of an SPLC501C's
 * @column_wraps: the column address goes from 131 to 0, instead of stopping
 * @has_slave_mode: two chips can drive one panel
 * @sleep_halts: leaving power save does not end sleep; a further command must
 * @display_starts_supply: the LCD supply runs only while the display is on
 * @has_deadlines: the steps of the power-up are at most 5 ms apart
 * @starts_in_power_save: the power-up must go through power save
 * @reset_may_stop_supply: RESET is a proper way to stop the LCD supply
 * @reset_before_power_off: RESET must be low when VDD is cut
 */
struct splc501c_variant {
	const char *name;
	struct splc501c_opcodes opcodes[14];
	struct splc501c_parallel_timing parallel;
	struct splc501c_serial_timing serial;
	u32 reset_pulse;
	u32 reset_recovery;
	u32 gains[8];
	u32 reference_mv;
	u32 max_vlcd_mv;
	u8 default_ratio;
	u8 power_controls;
	u8 boosters;
	enum splc501c_busy_flag busy_flag;
	u8 status_flip;
	bool column_wraps;
	bool has_slave_mode;
	bool sleep_halts;
	bool display_starts_supply;
	bool has_deadlines;
	bool starts_in_power_save;
	bool reset_may_stop_supply;
	bool reset_before_power_off;
};

#define SIM_STATUS_BUSY		BIT(7)
#define SIM_STATUS_ADC_NORMAL	BIT(6)
#define SIM_STATUS_DISPLAY_OFF	BIT(5)
#define SIM_STATUS_RESET	BIT(4)

extern const struct splc501c_variant sim_variants[SIM_VARIANTS];

#endif
