/* SPDX-License-Identifier: GPL-2.0 */
/* A panel joins a model to the kernel: to its clock, its buses and debugfs. */
#ifndef SIM_PANEL_H
#define SIM_PANEL_H

#include <linux/list.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/seq_file.h>
#include <linux/spinlock.h>
#include <linux/timekeeping.h>
#include <linux/timex.h>

#include "posted.h"
#include "splc501c.h"
#include "splc780d.h"

#define SIM_MAX_CHIPS		2
#define SIM_PWM_CHANNELS	2
#define SIM_MAX_LINES		BITS_PER_LONG
#define SIM_MAX_ARGUMENTS	3

struct sim_panel;
struct sim_recorder;

union sim_chip {
	struct sim_model model;		/* the first member of both the others */
	struct splc780d character;
	struct splc501c graphic;
};

/* One of a panel's chips, with what its own files need. */
struct sim_unit {
	struct sim_panel *panel;
	unsigned int fail_skip;
	unsigned int fail_count;
	union sim_chip chip;
};

struct sim_pin_name {
	const char *name;
	u32 pin;
};

/**
 * struct sim_command - a command of the control file
 * @name: its first word
 * @required: how many arguments it needs; those left out are 0
 * @arguments: the base and the largest value of each argument it takes
 * @run: called with the panel locked and up to date
 */
struct sim_command {
	const char *name;
	unsigned int required;
	struct {
		unsigned int base;
		u32 max;
	} arguments[SIM_MAX_ARGUMENTS];
	void (*run)(struct sim_unit *unit, u64 now, const u32 *arguments);
};

/**
 * struct sim_kind - what differs between the character and the graphic panel
 * @pins: its pin names other than those both have; ends with an empty entry
 * @commands: likewise its control commands
 * @init: reads the node's properties and starts the model of one chip
 * @catch_up: optional; applies the rules that the mere passing of time can break
 * @show: prints its members of the state object, each followed by a comma
 * @summarise: writes the end of the line that is printed at shutdown
 */
struct sim_kind {
	const struct sim_pin_name *pins;
	const struct sim_command *commands;
	int (*init)(struct sim_unit *unit, u32 wired, u64 seed);
	void (*catch_up)(struct sim_unit *unit, u64 now);
	void (*show)(struct seq_file *file, const union sim_chip *chip);
	void (*summarise)(const union sim_chip *chip, char *text, size_t size);
};

struct sim_pwm_state {
	bool enabled;
	u64 period;
	u64 duty;
};

/* The SPI transfer on the wire. Its bytes reach the model as their times pass. */
struct sim_burst {
	struct splc501c *chip;
	const u8 *bytes;	/* NULL sends zeroes */
	unsigned int left;
	u64 due;
	u64 byte_ns;
};

struct sim_link {
	struct list_head node;
	struct sim_posted queue;
};

struct sim_panel {
	struct device *dev;
	const struct sim_kind *kind;
	const char *name;
	bool has_pwm;
	bool benchmark;		/* keeps its own work out of the host's way */
	unsigned int chips;
	u64 epoch_ns;		/* one instant, on both clocks */
	u64 epoch_cycles;

	spinlock_t lock;	/* guards what follows, and the lines of every front */
	struct list_head links;
	struct sim_recorder *recorder;
	u64 entered_cycles;
	u64 own_cycles;		/* spent in the models, on behalf of the host's calls */
	struct sim_burst burst;
	u64 stalled_until;
	u16 keys;		/* for the expander */
	bool warned;
	struct sim_pwm_state pwm[SIM_PWM_CHANNELS];
	struct sim_unit units[SIM_MAX_CHIPS];
};

extern const struct sim_kind splc780d_kind;
extern const struct sim_kind splc501c_kind;
extern struct platform_driver sim_pwm_driver;

/* panel.c */
int sim_panel_wiring(struct sim_panel *panel, struct device_node *node, u32 *pins,
		     unsigned int max_lines);
void sim_panel_deliver(struct sim_panel *panel, u64 now);
u64 sim_panel_flush(struct sim_panel *panel, struct sim_link *link, u64 now);
void sim_panel_warn_unlock(struct sim_panel *panel, unsigned long flags);
bool sim_unit_should_fail(struct sim_unit *unit);
void sim_sleep_until(u64 then);

/* recorder.c */
u64 sim_cycles_to_ns(u64 cycles);
void sim_recorder_replay(struct sim_recorder *recorder);

/* A recorder has time only for the cycle counter, so a benchmark's panel goes by that. */
static inline u64 sim_panel_time(const struct sim_panel *panel, u64 cycles)
{
	return panel->epoch_ns + sim_cycles_to_ns(cycles - panel->epoch_cycles);
}

static inline u64 sim_panel_now(const struct sim_panel *panel)
{
	return panel->benchmark ? sim_panel_time(panel, get_cycles()) : ktime_get_ns();
}

/* The first chip's model, through which the pins of both are reached. */
static inline struct sim_model *sim_panel_bus(struct sim_panel *panel)
{
	return &panel->units[0].chip.model;
}

/* A chip that is not fitted has none. */
static inline unsigned int sim_panel_violations(const struct sim_panel *panel)
{
	return panel->units[0].chip.model.violations + panel->units[1].chip.model.violations;
}

static inline void sim_panel_count_transfer(struct sim_panel *panel)
{
	panel->units[0].chip.model.count.transfers++;
	panel->units[1].chip.model.count.transfers++;
}

/* For I2C and SPI, whose transfers take time on the wire. */
static inline void sim_panel_count_timed_transfer(struct sim_panel *panel, u64 ns)
{
	sim_panel_count_transfer(panel);
	panel->units[0].chip.model.count.bus_ns += ns;
	panel->units[1].chip.model.count.bus_ns += ns;
}

/* Locks the panel, lets everything in flight that is due arrive, and returns the time. */
static inline u64 sim_panel_lock(struct sim_panel *panel, unsigned long *flags)
	__acquires(&panel->lock)
{
	u64 now;

	spin_lock_irqsave(&panel->lock, *flags);
	now = sim_panel_now(panel);
	if (panel->recorder)
		sim_recorder_replay(panel->recorder);
	if (panel->burst.left || !list_empty(&panel->links))
		sim_panel_deliver(panel, now);
	return now;
}

static inline void sim_panel_unlock(struct sim_panel *panel, unsigned long flags)
	__releases(&panel->lock)
{
	if (unlikely(sim_panel_violations(panel) && !panel->warned))
		sim_panel_warn_unlock(panel, flags);
	else
		spin_unlock_irqrestore(&panel->lock, flags);
}

/* The same for a call by the host, for which a benchmark must know what the models cost. */
static inline u64 sim_front_lock(struct sim_panel *panel, unsigned long *flags)
	__acquires(&panel->lock)
{
	u64 entered = panel->benchmark ? get_cycles() : 0;
	u64 now = sim_panel_lock(panel, flags);

	panel->entered_cycles = entered;
	return now;
}

static inline void sim_front_unlock(struct sim_panel *panel, unsigned long flags)
	__releases(&panel->lock)
{
	if (panel->benchmark)
		panel->own_cycles += get_cycles() - panel->entered_cycles;
	sim_panel_unlock(panel, flags);
}

/* The fronts. Each lasts until the panel is unbound, as must @node. */
int sim_gpio_add(struct sim_panel *panel, struct device_node *node);
int sim_i2c_add(struct sim_panel *panel, struct device_node *node);
int sim_spi_add(struct sim_panel *panel, struct device_node *node);
int sim_pwm_add(struct sim_panel *panel, struct device_node *node);

/* debugfs.c */
int sim_debugfs_add(struct sim_panel *panel, struct dentry *root);
void sim_json_bool(struct seq_file *file, const char *name, bool value);
void sim_json_int(struct seq_file *file, const char *name, s64 value);

#endif
