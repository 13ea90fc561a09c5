// SPDX-License-Identifier: GPL-2.0
/* The SPLC780D's pins: bus timing, nibbles, the busy flag, and faults that upset them. */
#include <linux/time64.h>

#include "splc780d.h"

/* Section 6.3 of the datasheet: 2.7 to 4.5 V, the slower grade. */
#define E_CYCLE_NS		1000
#define E_HIGH_NS		450
#define ADDRESS_SETUP_NS	60
#define ADDRESS_HOLD_NS		20
#define WRITE_SETUP_NS		195
#define WRITE_HOLD_NS		10
#define READ_DELAY_NS		360
#define POWER_UP_NS		(40 * NSEC_PER_MSEC)

#define BUSY_FLAG		BIT(7)
#define DISPLAY_CONTROL		0x08		/* 0 0 0 0 1 D C B */
#define PIN_ADDRESS		(PIN_RS | PIN_RW)

static u8 splc780d_data_pins(const struct splc780d *chip)
{
	return chip->state.eight_bit ? PIN_DATA : PIN_DATA_HIGH;
}

static bool splc780d_outputs_on(u32 levels)
{
	return (levels & (PIN_VDD | PIN_E | PIN_RW)) == (PIN_VDD | PIN_E | PIN_RW);
}

static void splc780d_excuse(struct splc780d *chip)
{
	chip->excused = true;
	chip->given_cursor = false;
	chip->strobes = 0;
}

static bool splc780d_ready(struct splc780d *chip, u64 now, const char *what)
{
	if (likely(now >= chip->state.busy_until))
		return true;
	if (!chip->excused)
		sim_violation(&chip->model, "%s while busy: %llu ns too soon", what,
			      chip->state.busy_until - now);
	return false;
}

/* Takes one strobe's worth of pins, and returns whether that made a whole byte. */
static bool splc780d_assemble(struct splc780d_state *state, u8 *byte)
{
	if (state->eight_bit)
		return true;
	state->half_byte = !state->half_byte;
	if (state->half_byte) {
		state->high_nibble = *byte >> 4;
		return false;
	}
	*byte = state->high_nibble << 4 | *byte >> 4;
	return true;
}

/*
 * A host with all eight lines is in step as soon as one function set gets
 * through. With four, it takes a run of strobes that works from any state.
 */
static bool splc780d_in_step(const struct splc780d *chip)
{
	if (!chip->state.eight_bit)
		return chip->strobes == 0x8382;
	if (chip->model.wired & BIT(0))
		return (chip->strobes & 0xf) == 0x3;
	return (chip->strobes & 0xfff) == 0x333;
}

/* A display of two chips has one cursor, so the other chip must give it up first. */
static void splc780d_check_cursor(struct splc780d *chip)
{
	const struct splc780d_state *state = &chip->state;
	struct sim_model *peer = chip->model.peer;

	chip->given_cursor = !chip->excused && state->display && (state->cursor || state->blink);
	if (peer && chip->given_cursor && to_splc780d(peer)->given_cursor)
		sim_violation(&chip->model, "wrong chip: a cursor, while the other chip has one");
}

static void splc780d_latch(struct splc780d *chip, u64 now, bool data, u8 byte)
{
	struct sim_model *model = &chip->model;

	chip->strobes = data ? 0 : chip->strobes << 4 | byte >> 4;
	if (!splc780d_ready(chip, now, "write") || !splc780d_assemble(&chip->state, &byte))
		return;
	sim_model_count(model, now, data, byte);
	chip->state.busy_until = now + splc780d_execute(chip, now, data, byte);
	if (!data && (byte & ~7) == DISPLAY_CONTROL)
		splc780d_check_cursor(chip);

	if (splc780d_in_step(chip)) {
		chip->excused = false;
		model->blameless = false;
	}
}

static void splc780d_start_read(struct splc780d *chip, u64 now, bool data)
{
	struct splc780d_state *state = &chip->state;
	u8 byte = state->address;

	if (data)
		byte = state->data_register;
	else if (chip->stick_busy || (now < state->busy_until && !chip->mute_busy))
		byte |= BUSY_FLAG;
	chip->bus.output = state->half_byte ? byte << 4 : byte;
}

static void splc780d_end_read(struct splc780d *chip, u64 now, bool data)
{
	u8 byte = chip->bus.output;

	/* Reads and writes share one nibble phase. */
	if (!splc780d_assemble(&chip->state, &byte))
		return;
	chip->model.count.reads++;
	if (data && splc780d_ready(chip, now, "RAM read")) {
		splc780d_finish_read(chip);
		chip->state.busy_until = now + chip->config.exec_ns;
		sim_model_watch(&chip->model, now);
	}
}

static void splc780d_rise(struct splc780d *chip, u64 now)
{
	struct sim_model *model = &chip->model;
	struct splc780d_bus *bus = &chip->bus;

	if (!sim_model_powered(model)) {
		sim_violation(model, "bus cycle while the supply is off");
		return;
	}
	if (model->wired & PIN_VDD &&
	    !sim_require(model, "wait after power-up", now - bus->powered_ns, POWER_UP_NS))
		return;
	sim_require(model, "E cycle", now - bus->rise_ns, E_CYCLE_NS);
	sim_require(model, "RS and R/W set-up", now - bus->address_ns, ADDRESS_SETUP_NS);
	bus->rise_ns = now;
	bus->cycle = model->levels & PIN_RW ? SPLC780D_READING : SPLC780D_WRITING;
	if (bus->cycle == SPLC780D_READING)
		splc780d_start_read(chip, now, model->levels & PIN_RS);
}

/* @levels are those that held while E was high. */
static void splc780d_fall(struct splc780d *chip, u64 now, u32 levels)
{
	struct sim_model *model = &chip->model;
	struct splc780d_bus *bus = &chip->bus;

	sim_require(model, "E high", now - bus->rise_ns, E_HIGH_NS);
	bus->fall_ns = now;
	if (bus->cycle == SPLC780D_WRITING) {
		sim_require(model, "data set-up", now - bus->data_ns, WRITE_SETUP_NS);
		bus->latched_ns = now;
		splc780d_latch(chip, now, levels & PIN_RS, levels & PIN_DATA);
	} else {
		splc780d_end_read(chip, now, levels & PIN_RS);
	}
	bus->cycle = SPLC780D_IDLE;
}

/* The order matters: a pin that moves together with E gets a set-up or hold time of 0. */
static void splc780d_edges(struct sim_model *model, u64 now, u32 changed, u32 old_levels)
{
	struct splc780d *chip = to_splc780d(model);
	struct splc780d_bus *bus = &chip->bus;

	if (unlikely(changed & PIN_VDD)) {
		splc780d_power_on(chip);
		*bus = (struct splc780d_bus){ .powered_ns = now };
		chip->excused = false;
		chip->given_cursor = false;
		model->blameless = false;
		sim_model_watch(model, now);
	}
	if (changed & old_levels & PIN_E && bus->cycle != SPLC780D_IDLE)
		splc780d_fall(chip, now, old_levels);
	if (changed & PIN_ADDRESS) {
		if (bus->cycle != SPLC780D_IDLE)
			sim_violation(model, "RS or R/W changed while E is high");
		else
			sim_require(model, "RS and R/W hold", now - bus->fall_ns, ADDRESS_HOLD_NS);
		bus->address_ns = now;
	}
	if (changed & splc780d_data_pins(chip)) {
		sim_require(model, "data hold", now - bus->latched_ns, WRITE_HOLD_NS);
		bus->data_ns = now;
	}
	if (changed & model->levels & PIN_E)
		splc780d_rise(chip, now);
	if (splc780d_outputs_on(model->levels) && model->driven & splc780d_data_pins(chip) &&
	    (changed & PIN_DATA || !splc780d_outputs_on(old_levels)))
		sim_violation(model, "bus fight: the host drives data lines %#04x during a read",
			      model->driven & splc780d_data_pins(chip));
}

static bool splc780d_answering(struct sim_model *model)
{
	return to_splc780d(model)->bus.cycle == SPLC780D_READING;
}

static u8 splc780d_sample(struct sim_model *model, u64 now, u8 *value)
{
	struct splc780d *chip = to_splc780d(model);

	*value = chip->bus.output;
	if (!sim_require(model, "read data delay", now - chip->bus.rise_ns, READ_DELAY_NS))
		*value = ~*value;
	return splc780d_data_pins(chip);
}

static const struct sim_model_ops splc780d_ops = {
	.select = PIN_E,
	.edges = splc780d_edges,
	.answering = splc780d_answering,
	.sample = splc780d_sample,
	.remember = splc780d_remember,
	.differs = splc780d_differs,
};

void splc780d_init(struct splc780d *chip, const struct splc780d_config *config, u32 wired,
		   u64 seed)
{
	sim_model_init(&chip->model, &splc780d_ops, wired, seed);
	chip->config = *config;
	splc780d_power_on(chip);
}

void splc780d_dip(struct splc780d *chip, u64 now)
{
	splc780d_power_on(chip);
	splc780d_excuse(chip);
	sim_model_watch(&chip->model, now);
}

/* Takes no time, since the host could not know to wait. */
void splc780d_noise(struct splc780d *chip, u64 now, bool data, u8 byte)
{
	bool eight_bit = chip->state.eight_bit;

	splc780d_execute(chip, now, data, byte);
	if (chip->state.eight_bit != eight_bit)
		splc780d_excuse(chip);
}

/* Gets through even to a busy chip, so that a test need not choose its moment. */
void splc780d_stray_strobe(struct splc780d *chip, u64 now, u8 nibble)
{
	u8 byte = nibble << 4;

	splc780d_excuse(chip);
	if (splc780d_assemble(&chip->state, &byte))
		chip->state.busy_until = now + splc780d_execute(chip, now, false, byte);
}

/* 0 is 8-bit mode, 1 is 4-bit mode, and the rest hold a high nibble of @interface - 2. */
void splc780d_set_interface(struct splc780d *chip, unsigned int interface)
{
	chip->state.eight_bit = interface == 0;
	chip->state.half_byte = interface >= 2;
	chip->state.high_nibble = chip->state.half_byte ? interface - 2 : 0;
}

/*
 * An expander's driver folds a failed write into its next one, so edges that
 * the host kept apart arrive together: timing is excused as well.
 */
void splc780d_lose_message(struct splc780d *chip)
{
	splc780d_excuse(chip);
	chip->model.blameless = true;
}
