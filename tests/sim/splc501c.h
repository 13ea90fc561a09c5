/* SPDX-License-Identifier: GPL-2.0 */
/* A model of a 132x65 panel built on the SPLC501C or one of its relatives. */
#ifndef SIM_SPLC501C_H
#define SIM_SPLC501C_H

#include <linux/container_of.h>

#include "model.h"
#include "splc501c-variant.h"

#define SPLC501C_COLUMNS	132
#define SPLC501C_ROWS		65
#define SPLC501C_PAGES		9
#define SPLC501C_ICON_PAGE	8

enum splc501c_interface {
	SPLC501C_SERIAL,
	SPLC501C_8080,
	SPLC501C_6800,
};

/* What a byte did, as far as the power rules care. */
#define SPLC501C_SET_BIAS	BIT(0)
#define SPLC501C_SET_ADC	BIT(1)
#define SPLC501C_SET_COM	BIT(2)
#define SPLC501C_SET_RATIO	BIT(3)
#define SPLC501C_SET_VOLUME	BIT(4)
#define SPLC501C_SET_POWER	BIT(5)
#define SPLC501C_SET_START	BIT(6)
#define SPLC501C_DISPLAY_ON	BIT(7)
#define SPLC501C_TEST_CODE	BIT(8)
#define SPLC501C_UNDEFINED	BIT(9)
#define SPLC501C_DISPLAY_OFF	BIT(10)
#define SPLC501C_SET_INDICATOR	BIT(11)
#define SPLC501C_SET_DRIVING	BIT(12)
#define SPLC501C_UNMODELLED	BIT(13)

/* All that the RESET pin sets. */
struct splc501c_modes {
	bool display;
	bool all_on;
	bool inverted;
	bool adc_reverse;
	bool com_reverse;
	bool bias_7;
	bool test_mode;
	bool halted;		/* the oscillator, from sleep until "indicator on" or "normal" */
	bool normal_mode;	/* ST7565R: power save is not sleep */
	bool modifying;		/* between read/modify/write and end */
	u8 prefix;		/* the first half of a two-byte command, or 0 */
	u8 start_line;
	u8 page;
	u8 column;
	u8 modify_column;
	u8 ratio;
	u8 volume;
	u8 power_control;
	u8 booster;
	u8 blink_pages;
	u8 indicator;
	int driving_mode;	/* -1 until it is sent */
};

/* One column of RAM or of the display. Bit n of @dots is line n. */
struct splc501c_column {
	u64 dots;
	bool icon;
};

struct splc501c_bus {
	bool in_transfer;	/* a controller is clocking bytes out */
	u8 bits;
	u8 shifter;
	u8 output;
	u8 holder;		/* the read pipeline, which makes the first read a dummy */
	u32 max_speed_hz;
	bool was_read;		/* the last strobe */
	u64 start_ns;		/* of a strobe; for SCL, the rising edge */
	u64 end_ns;
	u64 latched_ns;
	u64 released_ns;
	u64 data_ns;
	u64 a0_ns;
	u64 selected_ns;
};

enum splc501c_deadline {
	SPLC501C_NO_DEADLINE,
	SPLC501C_AWAIT_FIRST_STEP,
	SPLC501C_AWAIT_POWER_CONTROL,
};

/* How far the host has got with the power-up, and what it cannot be blamed for. */
struct splc501c_power {
	bool was_reset;
	bool saved;		/* has been in power save since the reset */
	bool excused;		/* was reset behind the host's back */
	bool switched_on;	/* the host has sent display on, and not off since */
	bool garbled;		/* noise may have swallowed its display on or off */
	bool cut_off;		/* the host's last transfer failed */
	bool shorted;		/* has been charged for this stay in reset */
	bool noisy_prefix;	/* the pending prefix is not the host's */
	bool stray_argument;	/* the next byte may have lost its prefix */
	u32 sent;		/* SPLC501C_SET_* since the reset */
	u32 noisy;		/* SPLC501C_SET_* that noise wrote last */
	enum splc501c_deadline deadline;
	u64 deadline_from;
	u64 reset_ns;		/* the last edge of RESET */
};

struct splc501c {
	struct sim_model model;
	enum splc501c_variant_id variant;
	enum splc501c_interface interface;
	bool external_supply;
	bool no_deadlines;	/* the clock also runs while the host is stopped */
	bool master_lit;	/* for a slave: what reaches it on DOF and the supply lines */
	struct splc501c_modes modes;
	struct splc501c_bus bus;
	struct splc501c_power power;
	struct splc501c_column ram[SPLC501C_COLUMNS];
	u16 written[SPLC501C_COLUMNS];	/* a bit a page, since power-up */
	struct splc501c_column marked[SPLC501C_COLUMNS];
	u16 marked_blinking;
};

static inline struct splc501c *to_splc501c(struct sim_model *model)
{
	return container_of(model, struct splc501c, model);
}

static inline const struct splc501c_variant *sim_variant_of(const struct splc501c *chip)
{
	return &sim_variants[chip->variant];
}

static inline bool splc501c_in_reset(const struct splc501c *chip)
{
	return !(chip->model.levels & PIN_RESET);
}

static inline bool splc501c_saving(const struct splc501c *chip)
{
	return !chip->modes.display && chip->modes.all_on;
}

/* Whether power save leaves the oscillator running. */
static inline bool splc501c_stands_by(const struct splc501c *chip)
{
	return chip->modes.indicator || chip->modes.normal_mode;
}

/* splc501c-chip.c */
void splc501c_reset_modes(struct splc501c *chip);
void splc501c_scramble_modes(struct splc501c *chip);
void splc501c_scramble_ram(struct splc501c *chip);
u32 splc501c_command(struct splc501c *chip, u8 byte);
bool splc501c_store(struct splc501c *chip, u8 byte);
u8 splc501c_read(struct splc501c *chip, bool data, bool resetting);
void splc501c_flip(struct splc501c *chip, unsigned int page, unsigned int column, u8 bits);
bool splc501c_running(const struct splc501c *chip);
struct splc501c_column splc501c_segment(const struct splc501c *chip, unsigned int segment);
void splc501c_watch(struct splc501c *chip, u64 now);
void splc501c_remember(struct sim_model *model);
bool splc501c_differs(struct sim_model *model);

/* splc501c-power.c */
unsigned int splc501c_vlcd(const struct splc501c *chip);
void splc501c_power_on(struct splc501c *chip, u64 now);
void splc501c_power_edges(struct splc501c *chip, u64 now, u32 changed, u32 old_levels);
bool splc501c_resetting(const struct splc501c *chip, u64 now);
void splc501c_check_deadline(struct splc501c *chip, u64 now);
void splc501c_write(struct splc501c *chip, u64 now, bool data, u8 byte);
void splc501c_noise(struct splc501c *chip, u64 now, bool data, u8 byte);
void splc501c_stray_reset(struct splc501c *chip, u64 now);
void splc501c_dip(struct splc501c *chip, u64 now);
void splc501c_lose_transfer(struct splc501c *chip, u64 now);

/* splc501c-bus.c; before splc501c_init(), @chip must be zeroed but for its variant */
void splc501c_init(struct splc501c *chip, enum splc501c_interface interface, u32 wired, u64 seed);
void splc501c_begin_transfer(struct splc501c *chip, u32 speed_hz, unsigned int mode,
			     unsigned int bits, bool lsb_first);
void splc501c_transfer_byte(struct splc501c *chip, u64 now, u8 byte);
void splc501c_end_transfer(struct splc501c *chip);

#endif
