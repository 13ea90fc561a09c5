// SPDX-License-Identifier: GPL-2.0
/* A graphic controller's pins: the serial, 8080 and 6800 buses and their timing. */
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "splc501c.h"

#define STROBE_WRITE		BIT(0)
#define STROBE_READ		BIT(1)

/* A strobe lasts for as long as it overlaps the chip select. */
static unsigned int splc501c_strobe(const struct splc501c *chip, u32 levels)
{
	if (levels & PIN_CS || chip->interface == SPLC501C_SERIAL)
		return 0;
	if (chip->interface == SPLC501C_8080)
		return (levels & PIN_WR ? 0 : STROBE_WRITE) | (levels & PIN_RD ? 0 : STROBE_READ);
	if (!(levels & PIN_E))
		return 0;
	return levels & PIN_RW ? STROBE_READ : STROBE_WRITE;
}

static void splc501c_strobe_start(struct splc501c *chip, u64 now, unsigned int strobe)
{
	const struct splc501c_parallel_timing *timing = &sim_variant_of(chip)->parallel;
	struct sim_model *model = &chip->model;
	struct splc501c_bus *bus = &chip->bus;
	const struct splc501c_strobe_timing *last = bus->was_read ? &timing->read : &timing->write;

	sim_require(model, "bus cycle", now - bus->start_ns, last->cycle);
	sim_require(model, "time between strobes", now - bus->end_ns, last->idle);
	sim_require(model, "CS set-up", now - bus->selected_ns, timing->cs_setup_hold);
	bus->start_ns = now;
	bus->was_read = strobe == STROBE_READ;
	if (!bus->was_read)
		return;
	if (!sim_model_powered(model))
		sim_violation(model, "bus cycle while the supply is off");
	model->count.reads++;
	bus->output = splc501c_read(chip, model->levels & PIN_A0, splc501c_resetting(chip, now));
}

/* @levels are those that held during the strobe. */
static void splc501c_strobe_end(struct splc501c *chip, u64 now, unsigned int strobe, u32 levels)
{
	const struct splc501c_parallel_timing *timing = &sim_variant_of(chip)->parallel;
	struct sim_model *model = &chip->model;
	struct splc501c_bus *bus = &chip->bus;

	bus->end_ns = now;
	if (strobe == STROBE_WRITE) {
		sim_require(model, "write pulse", now - bus->start_ns, timing->write.pulse);
		sim_require(model, "data set-up", now - bus->data_ns, timing->data_setup);
		bus->latched_ns = now;
		splc501c_write(chip, now, levels & PIN_A0, levels & PIN_DATA);
	} else {
		sim_require(model, "read pulse", now - bus->start_ns, timing->read.pulse);
		bus->released_ns = now;
	}
}

static void splc501c_parallel_edges(struct splc501c *chip, u64 now, u32 changed, u32 old_levels)
{
	const struct splc501c_parallel_timing *timing = &sim_variant_of(chip)->parallel;
	struct sim_model *model = &chip->model;
	struct splc501c_bus *bus = &chip->bus;
	unsigned int before = splc501c_strobe(chip, old_levels);
	unsigned int after = splc501c_strobe(chip, model->levels);

	/* A0's set-up time is 0, so it may move with a strobe's first edge. */
	if (after != before && (after | before) == (STROBE_READ | STROBE_WRITE))
		sim_violation(model, "read and write strobes overlap");
	else if (before && after && changed & PIN_A0)
		sim_violation(model, "A0 changed during a strobe");

	if (before && !after)
		splc501c_strobe_end(chip, now, before, old_levels);
	if (changed & PIN_A0)
		sim_require(model, "A0 hold", now - bus->end_ns, timing->a0_hold);
	if (changed & PIN_CS) {
		if (model->levels & PIN_CS)
			sim_require(model, "CS hold", now - bus->end_ns, timing->cs_setup_hold);
		bus->selected_ns = now;
	}
	if (changed & PIN_DATA) {
		sim_require(model, "data hold", now - bus->latched_ns, timing->data_hold);
		if (changed & model->driven)
			sim_require(model, "bus turn-round", now - bus->released_ns,
				    timing->output_disable);
		bus->data_ns = now;
	}
	if (after && !before)
		splc501c_strobe_start(chip, now, after);
	if (after == STROBE_READ && model->driven && (!before || changed & PIN_DATA))
		sim_violation(model, "bus fight: the host drives data lines %#04x during a read",
			      model->driven);
}

static void splc501c_clock_rise(struct splc501c *chip, u64 now)
{
	const struct splc501c_serial_timing *timing = &sim_variant_of(chip)->serial;
	struct sim_model *model = &chip->model;
	struct splc501c_bus *bus = &chip->bus;
	u64 period = now - bus->start_ns;

	sim_require(model, "SCL period", period, timing->period);
	sim_require(model, "SCL low", now - bus->end_ns, timing->pulse);
	sim_require(model, "SI set-up", now - bus->data_ns, timing->si_setup);
	sim_require(model, "CS set-up", now - bus->selected_ns, timing->cs_setup);
	if (period && period < NSEC_PER_SEC)
		bus->max_speed_hz = max_t(u32, bus->max_speed_hz, div_u64(NSEC_PER_SEC, period));
	bus->start_ns = now;

	bus->shifter = bus->shifter << 1 | !!(model->levels & PIN_SI);
	if (++bus->bits < 8)
		return;
	bus->bits = 0;
	sim_require(model, "A0 set-up", now - bus->a0_ns, timing->a0_setup);
	bus->latched_ns = now;
	splc501c_write(chip, now, model->levels & PIN_A0, bus->shifter);
}

static void splc501c_serial_edges(struct splc501c *chip, u64 now, u32 changed)
{
	const struct splc501c_serial_timing *timing = &sim_variant_of(chip)->serial;
	struct sim_model *model = &chip->model;
	struct splc501c_bus *bus = &chip->bus;

	if (changed & PIN_A0) {
		if (bus->in_transfer)
			sim_violation(model, "A0 changed during a transfer");
		sim_require(model, "A0 hold", now - bus->latched_ns, timing->a0_hold);
		bus->a0_ns = now;
	}
	if (changed & PIN_SI) {
		sim_require(model, "SI hold", now - bus->start_ns, timing->si_hold);
		bus->data_ns = now;
	}
	if (changed & PIN_CS) {
		if (model->levels & PIN_CS)
			sim_require(model, "CS hold", now - bus->start_ns, timing->cs_hold);
		bus->selected_ns = now;
		bus->bits = 0;
	}
	if (!(changed & PIN_SCL) || model->levels & PIN_CS)
		return;
	if (model->levels & PIN_SCL) {
		splc501c_clock_rise(chip, now);
	} else {
		sim_require(model, "SCL high", now - bus->start_ns, timing->pulse);
		bus->end_ns = now;
	}
}

static void splc501c_edges(struct sim_model *model, u64 now, u32 changed, u32 old_levels)
{
	struct splc501c *chip = to_splc501c(model);

	if (unlikely(changed & (PIN_VDD | PIN_RESET)))
		splc501c_power_edges(chip, now, changed, old_levels);
	if (chip->interface == SPLC501C_SERIAL)
		splc501c_serial_edges(chip, now, changed);
	else
		splc501c_parallel_edges(chip, now, changed, old_levels);
}

static bool splc501c_answering(struct sim_model *model)
{
	return sim_model_powered(model) &&
	       splc501c_strobe(to_splc501c(model), model->levels) == STROBE_READ;
}

static u8 splc501c_sample(struct sim_model *model, u64 now, u8 *value)
{
	struct splc501c *chip = to_splc501c(model);

	*value = chip->bus.output;
	if (!sim_require(model, "read access", now - chip->bus.start_ns,
			 sim_variant_of(chip)->parallel.access))
		*value = ~*value;
	return PIN_DATA;
}

static const struct sim_model_ops splc501c_ops = {
	.select = PIN_CS,
	.edges = splc501c_edges,
	.answering = splc501c_answering,
	.sample = splc501c_sample,
	.remember = splc501c_remember,
	.differs = splc501c_differs,
};

void splc501c_init(struct splc501c *chip, enum splc501c_interface interface, u32 wired, u64 seed)
{
	sim_model_init(&chip->model, &splc501c_ops, wired, seed);
	chip->interface = interface;
	splc501c_power_on(chip, 0);
}

/* An SPI controller keeps its own bit timing, so only its settings are judged. */
void splc501c_begin_transfer(struct splc501c *chip, u32 speed_hz, unsigned int mode,
			     unsigned int bits, bool lsb_first)
{
	u32 limit_hz = NSEC_PER_SEC / sim_variant_of(chip)->serial.period;
	struct sim_model *model = &chip->model;

	if (speed_hz > limit_hz)
		sim_violation(model, "SPI clock: %u Hz, at most %u Hz", speed_hz, limit_hz);
	if (mode != 0 && mode != 3)
		sim_violation(model, "SPI mode: %u, needs 0 or 3", mode);
	if (bits != 8 || lsb_first)
		sim_violation(model, "SPI word: %u bits %s first, needs 8 bits MSB first", bits,
			      lsb_first ? "LSB" : "MSB");
	chip->bus.max_speed_hz = max(chip->bus.max_speed_hz, speed_hz);
	chip->bus.in_transfer = true;
}

void splc501c_transfer_byte(struct splc501c *chip, u64 now, u8 byte)
{
	if (!(chip->model.levels & PIN_CS))
		splc501c_write(chip, now, chip->model.levels & PIN_A0, byte);
}

void splc501c_end_transfer(struct splc501c *chip)
{
	chip->bus.in_transfer = false;
}
