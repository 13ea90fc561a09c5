/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the two controller models share: pins, counters and violations.
 *
 * A model reads no clock, takes no lock and prints nothing. Its caller passes
 * the time in nanoseconds, which must never go backwards.
 */
#ifndef SIM_MODEL_H
#define SIM_MODEL_H

#include <linux/bits.h>
#include <linux/compiler.h>
#include <linux/prandom.h>
#include <linux/types.h>

/* Bit n of PIN_DATA is Dn, so that a byte needs no translation. */
#define PIN_DATA	0xffU
#define PIN_DATA_HIGH	0xf0U
#define PIN_RS		BIT(8)
#define PIN_A0		PIN_RS
#define PIN_RW		BIT(9)
#define PIN_E		BIT(10)
#define PIN_CS		BIT(11)
#define PIN_RESET	BIT(12)
#define PIN_WR		BIT(13)
#define PIN_RD		BIT(14)
#define PIN_SCL		BIT(15)
#define PIN_SI		BIT(16)
#define PIN_BACKLIGHT	BIT(17)
#define PIN_VDD		BIT(18)
#define PIN_SECOND	BIT(19)		/* the second chip's own E or CS */
#define PIN_RED		BIT(20)
#define PIN_GREEN	BIT(21)
#define PIN_BLUE	BIT(22)
#define PIN_COLOURS	(PIN_RED | PIN_GREEN | PIN_BLUE)	/* each lit while low */

#define SIM_LOG_ENTRIES		16384
#define SIM_VIOLATIONS_KEPT	8
#define SIM_VIOLATION_LENGTH	96

/* A log entry: the time, then whether the byte was data, then the byte. */
#define SIM_LOG_TIME_SHIFT	9
#define SIM_LOG_DATA		BIT(8)

/* A waveform's entry: the time, then the levels of the pins from D0 to E. */
#define SIM_WAVE_ENTRIES	16384
#define SIM_WAVE_TIME_SHIFT	11
#define SIM_WAVE_PINS		GENMASK(SIM_WAVE_TIME_SHIFT - 1, 0)

struct sim_model;

/**
 * struct sim_model_ops - what makes a model a particular controller
 * @select: the pin that each of two chips has to itself
 * @edges: the pins in @changed moved; the model already holds the new levels
 * @answering: whether the chip drives the data pins
 * @sample: the host reads the data pins; returns the mask that the chip drives
 * @remember: keep what the display shows
 * @differs: whether the display shows something other than was remembered
 */
struct sim_model_ops {
	u32 select;
	void (*edges)(struct sim_model *model, u64 now, u32 changed, u32 old_levels);
	bool (*answering)(struct sim_model *model);
	u8 (*sample)(struct sim_model *model, u64 now, u8 *value);
	void (*remember)(struct sim_model *model);
	bool (*differs)(struct sim_model *model);
};

struct sim_counters {
	u64 commands;
	u64 data;
	u64 reads;
	u64 transfers;
	u64 bus_ns;
	u64 first_ns;
	u64 last_ns;
	u64 changed_ns;
	u64 disturbed_ns;
	u64 disturbed_total_ns;
	u64 disturbed_since;
	bool marked;
	bool disturbed;
};

struct sim_model {
	const struct sim_model_ops *ops;
	struct sim_model *peer;	/* the other chip on the bus, or NULL */
	bool second;		/* the lower rows' chip, or the slave */
	u32 wired;		/* pins that a line reaches */
	u32 levels;
	u32 driven;		/* data pins that the host holds strongly */
	bool blameless;		/* an injected fault makes every rule moot */
	struct rnd_state random;
	struct sim_counters count;
	u64 *log;		/* SIM_LOG_ENTRIES, or NULL for no log */
	u64 *wave;		/* SIM_WAVE_ENTRIES, or NULL */
	unsigned int wave_length;
	unsigned int violations;
	char violation_log[SIM_VIOLATIONS_KEPT][SIM_VIOLATION_LENGTH];
};

void sim_model_init(struct sim_model *model, const struct sim_model_ops *ops, u32 wired, u64 seed);
u32 sim_second_pins(const struct sim_model *first, u32 pins);
void sim_model_pair(struct sim_model *first, struct sim_model *second);

/* With two chips, these take the first and reach both. */
void sim_model_preset(struct sim_model *model, u32 high);
u8 sim_model_sample(struct sim_model *model, u64 now, u8 *value);
void sim_model_drive(struct sim_model *model, u64 now, u32 mask, u32 levels, u32 driven);

void sim_model_count(struct sim_model *model, u64 now, bool data, u8 byte);
void sim_model_mark(struct sim_model *model);
void sim_model_compare(struct sim_model *model, u64 now);
u64 sim_model_disturbed(const struct sim_model *model, u64 now);
__printf(2, 3) void sim_violation(struct sim_model *model, const char *format, ...);

static inline bool sim_model_powered(const struct sim_model *model)
{
	return model->levels & PIN_VDD;
}

/* To be called after anything that may have changed the picture. */
static inline void sim_model_watch(struct sim_model *model, u64 now)
{
	if (unlikely(model->count.marked))
		sim_model_compare(model, now);
}

/* Charges a violation, and returns false, if @measured is less than @required. */
static inline bool sim_require(struct sim_model *model, const char *rule, u64 measured,
			       u32 required)
{
	if (likely(measured >= required))
		return true;
	sim_violation(model, "%s: %llu ns, needs %u ns", rule, measured, required);
	return false;
}

#endif
