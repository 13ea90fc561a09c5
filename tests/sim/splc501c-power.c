// SPDX-License-Identifier: GPL-2.0
/* The family's rules for reset, power and what may be sent when, and faults that upset them. */
#include <linux/bitops.h>
#include <linux/math.h>
#include <linux/string.h>
#include <linux/time64.h>

#include "splc501c.h"

#define POWER_STEP_NS		(5 * NSEC_PER_MSEC)
/* Section 5.15 gives no time for which a short is harmless. This is ample for a pulse. */
#define SHORTED_SUPPLY_NS	(10 * NSEC_PER_MSEC)

#define POWER_REGULATOR		BIT(1)

#define SET_VOLTAGE	(SPLC501C_SET_RATIO | SPLC501C_SET_VOLUME)
#define SET_PANEL	(SPLC501C_SET_BIAS | SPLC501C_SET_ADC | SPLC501C_SET_COM | SET_VOLTAGE)
#define SET_EVERYTHING	(SET_PANEL | SPLC501C_SET_POWER | SPLC501C_SET_START)

/* A slave has no oscillator and no supply circuits: sections 4.3 and 5.11. */
#define SET_SLAVE	(SPLC501C_SET_ADC | SPLC501C_SET_COM | SPLC501C_SET_START)
#define MASTER_ONLY	(SPLC501C_SET_BIAS | SET_VOLTAGE | SPLC501C_SET_POWER | \
			 SPLC501C_SET_DRIVING | SPLC501C_SET_INDICATOR)

/* Also serves for power off, which leaves nothing worth keeping. */
void splc501c_power_on(struct splc501c *chip, u64 now)
{
	struct sim_model *model = &chip->model;

	splc501c_reset_modes(chip);
	splc501c_scramble_ram(chip);
	memset(chip->written, 0, sizeof(chip->written));
	chip->power = (struct splc501c_power){ .reset_ns = splc501c_in_reset(chip) ? now : 0 };
	if (!sim_model_powered(model))
		return;
	if (!(model->wired & PIN_RESET)) {
		chip->power.was_reset = true;
		chip->power.reset_ns = now;
	} else if (!splc501c_in_reset(chip)) {
		splc501c_scramble_modes(chip);
	}
}

static void splc501c_start_deadline(struct splc501c *chip, u64 now, enum splc501c_deadline which)
{
	if (!sim_variant_of(chip)->has_deadlines)
		return;
	chip->power.deadline = which;
	chip->power.deadline_from = now;
}

static const char *splc501c_awaited(const struct splc501c *chip)
{
	if (chip->power.deadline == SPLC501C_AWAIT_POWER_CONTROL)
		return "end of power save to power control";
	return sim_variant_of(chip)->starts_in_power_save ? "RESET release to power save" :
							    "RESET release to power control";
}

static void splc501c_check_short(struct splc501c *chip, u64 now, u32 levels)
{
	struct splc501c_power *power = &chip->power;

	if (likely(!chip->external_supply) || (levels & (PIN_VDD | PIN_RESET)) != PIN_VDD ||
	    power->shorted || now - power->reset_ns <= SHORTED_SUPPLY_NS)
		return;
	sim_violation(&chip->model, "RESET low shorts the outside supply: %llu ns, at most %ld ns",
		      now - power->reset_ns, SHORTED_SUPPLY_NS);
	power->shorted = true;
}

/* @levels are those that have held until @now. */
static void splc501c_check_time(struct splc501c *chip, u64 now, u32 levels)
{
	struct splc501c_power *power = &chip->power;

	if (unlikely(chip->no_deadlines))
		return;
	splc501c_check_short(chip, now, levels);
	if (likely(!power->deadline) || now - power->deadline_from <= POWER_STEP_NS)
		return;
	sim_violation(&chip->model, "%s: %llu ns, at most %ld ns", splc501c_awaited(chip),
		      now - power->deadline_from, POWER_STEP_NS);
	power->deadline = SPLC501C_NO_DEADLINE;
}

/* A step that never comes is a violation too, so whoever looks at the chip calls this. */
void splc501c_check_deadline(struct splc501c *chip, u64 now)
{
	splc501c_check_time(chip, now, chip->model.levels);
}

static void splc501c_check_stopped(struct splc501c *chip, const char *what)
{
	bool running = chip->model.second ? chip->power.switched_on : splc501c_running(chip);

	if (running && !chip->power.excused && !chip->power.cut_off)
		sim_violation(&chip->model, "%s while the LCD supply runs, without power save",
			      what);
}

static bool splc501c_supplied(struct splc501c *chip)
{
	return (chip->model.second ? to_splc501c(chip->model.peer) : chip)->external_supply;
}

static void splc501c_reset_edge(struct splc501c *chip, u64 now)
{
	const struct splc501c_variant *sheet = sim_variant_of(chip);
	struct splc501c_power *power = &chip->power;

	if (splc501c_in_reset(chip)) {
		if (!sheet->reset_may_stop_supply)
			splc501c_check_stopped(chip, "RESET asserted");
		splc501c_reset_modes(chip);
		*power = (struct splc501c_power){};
	} else {
		sim_require(&chip->model, "RESET pulse", now - power->reset_ns, sheet->reset_pulse);
		power->was_reset = true;
		splc501c_start_deadline(chip, now, SPLC501C_AWAIT_FIRST_STEP);
	}
	power->reset_ns = now;
}

void splc501c_power_edges(struct splc501c *chip, u64 now, u32 changed, u32 old_levels)
{
	struct sim_model *model = &chip->model;

	splc501c_check_time(chip, now, old_levels);
	if (changed & old_levels & PIN_VDD) {
		splc501c_check_stopped(chip, "VDD cut");
		if (sim_variant_of(chip)->reset_before_power_off &&
		    model->wired & old_levels & PIN_RESET && !splc501c_supplied(chip))
			sim_violation(model, "VDD cut without RESET low");
	}
	if (changed & PIN_VDD)
		splc501c_power_on(chip, now);
	else if (sim_model_powered(model))
		splc501c_reset_edge(chip, now);
	splc501c_watch(chip, now);
}

bool splc501c_resetting(const struct splc501c *chip, u64 now)
{
	return splc501c_in_reset(chip) ||
	       now - chip->power.reset_ns < sim_variant_of(chip)->reset_recovery;
}

/* What the regulator puts out, in mV rounded up; 0 while it is stopped. */
unsigned int splc501c_vlcd(const struct splc501c *chip)
{
	const struct splc501c_variant *sheet = sim_variant_of(chip);
	const struct splc501c_modes *modes = &chip->modes;

	if (!(modes->power_control & POWER_REGULATOR) || splc501c_saving(chip) ||
	    (sheet->display_starts_supply && !modes->display))
		return 0;
	return DIV_ROUND_UP(sheet->gains[modes->ratio] * sheet->reference_mv *
			    (162 - (63 - modes->volume)), 162 * 1000);
}

static void splc501c_check_byte(struct splc501c *chip, u8 byte, u32 did, unsigned int old_vlcd)
{
	const struct splc501c_variant *sheet = sim_variant_of(chip);
	struct sim_model *model = &chip->model;
	unsigned int vlcd = splc501c_vlcd(chip);

	if (did & SPLC501C_TEST_CODE)
		sim_violation(model, "test code %#04x", byte);
	if (did & SPLC501C_UNDEFINED)
		sim_violation(model, "undefined command %#04x", byte);
	if (did & SPLC501C_UNMODELLED)
		sim_violation(model, "the simulation lacks the effect of %#04x", byte);
	if (model->second && !sheet->has_slave_mode)
		sim_violation(model, "wrong chip: the %s cannot be a slave", sheet->name);
	else if (model->second && did & MASTER_ONLY)
		sim_violation(model, "wrong chip: %#04x sets what only the master has", byte);
	if (did & SPLC501C_SET_POWER && !(sheet->power_controls & BIT(chip->modes.power_control)))
		sim_violation(model, "power control: %u, needs 7, 3, 1 or 0",
			      chip->modes.power_control);
	if (vlcd > sheet->max_vlcd_mv && vlcd > old_vlcd && !(chip->power.noisy & SET_VOLTAGE))
		sim_violation(model, "VLCD: %u mV, at most %u mV", vlcd, sheet->max_vlcd_mv);
}

static unsigned int splc501c_unwritten(const struct splc501c *chip)
{
	unsigned int i, missing = 0;

	for (i = 0; i < SPLC501C_COLUMNS; i++)
		missing += SPLC501C_PAGES - hweight16(chip->written[i]);
	return missing;
}

static void splc501c_check_ram(struct splc501c *chip)
{
	struct sim_model *model = &chip->model;
	unsigned int missing = splc501c_unwritten(chip);

	if (model->peer)
		missing += splc501c_unwritten(to_splc501c(model->peer));
	if (missing)
		sim_violation(model, "display on with unwritten RAM: %u bytes, needs 0", missing);
}

static void splc501c_check_sent(struct splc501c *chip, const char *step, u32 needed)
{
	/* In the order of the SPLC501C_SET_* bits. */
	static const char * const names[] = {
		"bias", "ADC", "COM direction", "ratio", "volume", "power control", "start line",
	};
	u32 missing = needed & ~chip->power.sent;

	if (missing)
		sim_violation(&chip->model, "power-up order: %s before %s", step,
			      names[__ffs(missing)]);
}

static void splc501c_check_order(struct splc501c *chip, u64 now, u32 did, bool was_saving,
				 bool was_running)
{
	struct splc501c_power *power = &chip->power;
	bool may_start = power->saved || !sim_variant_of(chip)->starts_in_power_save;

	if (splc501c_saving(chip)) {
		power->saved = true;
		power->deadline = SPLC501C_NO_DEADLINE;
	} else if (was_saving && !(power->sent & SPLC501C_SET_POWER)) {
		splc501c_start_deadline(chip, now, SPLC501C_AWAIT_POWER_CONTROL);
	} else if (did & SPLC501C_SET_POWER && may_start) {
		power->deadline = SPLC501C_NO_DEADLINE;
	}

	if (splc501c_running(chip) && !was_running) {
		if (!may_start)
			sim_violation(&chip->model,
				      "power-up order: LCD supply before power save");
		splc501c_check_sent(chip, "LCD supply", SET_PANEL);
		power->saved = true;
		power->deadline = SPLC501C_NO_DEADLINE;
	}
	if (did & SPLC501C_DISPLAY_ON)
		splc501c_check_sent(chip, "display on", SPLC501C_SET_POWER | SPLC501C_SET_START);
}

static void splc501c_check_slave_order(struct splc501c *chip, u32 did)
{
	if (splc501c_saving(chip))
		chip->power.deadline = SPLC501C_NO_DEADLINE;
	if (did & SPLC501C_DISPLAY_ON)
		splc501c_check_sent(chip, "display on", SET_SLAVE);
}

/* Whether the display is off, and no fault can be the reason. */
static bool splc501c_left_off(const struct splc501c *chip)
{
	const struct splc501c_power *power = &chip->power;

	return !chip->modes.display && !power->switched_on && !power->excused && !power->garbled;
}

static void splc501c_follow_switch(struct splc501c *chip, u32 did)
{
	struct sim_model *model = &chip->model;

	if (!(did & (SPLC501C_DISPLAY_ON | SPLC501C_DISPLAY_OFF)))
		return;
	if (did & SPLC501C_DISPLAY_ON && !chip->power.switched_on && model->peer &&
	    !model->second && splc501c_left_off(to_splc501c(model->peer)))
		sim_violation(model, "wrong chip: display on for the master before the slave");
	chip->power.switched_on = did & SPLC501C_DISPLAY_ON;
	chip->power.garbled = false;
}

static void splc501c_host_command(struct splc501c *chip, u64 now, u8 byte)
{
	struct splc501c_power *power = &chip->power;
	bool was_running = splc501c_running(chip);
	bool was_saving = splc501c_saving(chip);
	bool was_on = chip->modes.display;
	u32 everything = chip->model.second ? SET_SLAVE : SET_EVERYTHING;
	unsigned int old_vlcd = splc501c_vlcd(chip);
	u32 did;

	/* Noise has paired the host's bytes wrongly: neither means what the host meant. */
	if (unlikely(power->noisy_prefix || power->stray_argument)) {
		power->stray_argument = power->noisy_prefix;
		power->noisy_prefix = false;
		did = splc501c_command(chip, byte);
		power->noisy |= did;
		power->sent |= did;
		power->saved |= splc501c_saving(chip);
		power->switched_on = false;
		power->garbled = true;
		power->deadline = SPLC501C_NO_DEADLINE;
		return;
	}

	did = splc501c_command(chip, byte);
	power->sent |= did;
	power->noisy &= ~did;
	splc501c_check_byte(chip, byte, did, old_vlcd);
	splc501c_follow_switch(chip, did);
	if (power->excused) {
		power->excused = (power->sent & everything) != everything;
		return;
	}
	if (chip->model.second)
		splc501c_check_slave_order(chip, did);
	else
		splc501c_check_order(chip, now, did, was_saving, was_running);
	if (chip->modes.display && !was_on)
		splc501c_check_ram(chip);
}

static void splc501c_data(struct splc501c *chip, u64 now, u8 byte)
{
	if (splc501c_store(chip, byte)) {
		chip->model.count.changed_ns = now;
		sim_model_watch(&chip->model, now);
	}
}

static bool splc501c_listening(struct splc501c *chip, u64 now)
{
	struct sim_model *model = &chip->model;

	if (!sim_model_powered(model))
		sim_violation(model, "bus cycle while the supply is off");
	else if (splc501c_in_reset(chip))
		sim_violation(model, "write during reset");
	else if (!chip->power.was_reset)
		sim_violation(model, "write without a RESET pulse since power-up");
	else
		return sim_require(model, "wait after RESET", now - chip->power.reset_ns,
				   sim_variant_of(chip)->reset_recovery);
	return false;
}

/* A whole byte has arrived from the host, over any of the buses. */
void splc501c_write(struct splc501c *chip, u64 now, bool data, u8 byte)
{
	struct sim_model *model = &chip->model;

	sim_model_count(model, now, data, byte);
	splc501c_check_deadline(chip, now);
	if (!splc501c_listening(chip, now))
		return;
	chip->power.cut_off = false;
	if (!data) {
		splc501c_host_command(chip, now, byte);
		splc501c_watch(chip, now);
		return;
	}
	if (unlikely(chip->modes.prefix) && !chip->power.noisy_prefix)
		sim_violation(model, "data inside two-byte command %#04x", chip->modes.prefix);
	splc501c_data(chip, now, byte);
}

void splc501c_noise(struct splc501c *chip, u64 now, bool data, u8 byte)
{
	struct splc501c_power *power = &chip->power;

	if (splc501c_in_reset(chip))
		return;
	if (data) {
		splc501c_data(chip, now, byte);
		return;
	}
	if (chip->modes.prefix && !power->noisy_prefix)
		power->stray_argument = true;
	power->noisy |= splc501c_command(chip, byte);
	power->noisy_prefix = chip->modes.prefix;
	splc501c_watch(chip, now);
}

/* The excuse lasts until the host has sent every setting again, or pulses RESET itself. */
void splc501c_stray_reset(struct splc501c *chip, u64 now)
{
	if (splc501c_in_reset(chip))
		return;
	chip->power = (struct splc501c_power){
		.was_reset = chip->power.was_reset,
		.saved = true,
		.excused = true,
		.stray_argument = chip->modes.prefix && !chip->power.noisy_prefix,
	};
	splc501c_reset_modes(chip);
	splc501c_watch(chip, now);
}

/* What the host had written still counts as written: it cannot know otherwise. */
void splc501c_dip(struct splc501c *chip, u64 now)
{
	splc501c_scramble_ram(chip);
	splc501c_stray_reset(chip, now);
}

/* A host whose bus has failed can neither meet a deadline nor enter power save. */
void splc501c_lose_transfer(struct splc501c *chip, u64 now)
{
	splc501c_check_deadline(chip, now);
	chip->power.deadline = SPLC501C_NO_DEADLINE;
	chip->power.cut_off = true;
}
