/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The controller and its bus. The controller is one chip, or a master and a
 * slave side by side. The caller serialises all calls, which may sleep.
 */

#ifndef SPLC501C_CONTROLLER_H
#define SPLC501C_CONTROLLER_H

#include "common/lines.h"
#include "frame.h"
#include "variant.h"

enum { SPLC501C_MASTER, SPLC501C_SLAVE, SPLC501C_MAX_CHIPS };

/**
 * struct splc501c_bus - the operations that a bus provides
 * @send: send up to SPLC501C_COLUMNS bytes of commands, or of data
 * @receive: read status or data bytes, sampling only the lowest @bits lines; NULL if
 *           the wiring does not allow reads
 * @chips: the context to pass to @send and @receive for each chip; NULL if no slave
 * @slave_property: the property that adds a slave on this bus, for error messages
 */
struct splc501c_bus {
	splc501c_send_fn send;
	int (*receive)(void *context, bool data, unsigned int bits, u8 *bytes, size_t count);
	void *chips[SPLC501C_MAX_CHIPS];
	const char *slave_property;
};

static inline unsigned int splc501c_bus_columns(const struct splc501c_bus *bus)
{
	return bus->chips[SPLC501C_SLAVE] ? SPLC501C_MAX_COLUMNS : SPLC501C_COLUMNS;
}

/**
 * struct splc501c_setup - the modes that the device tree sets, constant after probe
 * @bias: the LCD bias, 7 for 1/7 or 9 for 1/9
 * @ratio: the regulator's resistor ratio register, 0-7
 * @power_control: booster, regulator and follower, in bits 2-0
 * @driving_mode: the driving mode register, if @has_driving_mode
 * @has_driving_mode: the device tree sets @driving_mode; otherwise it is not sent
 * @start_line: the line of RAM that the scan starts at
 * @mirror_x: reverse the SEG outputs
 * @mirror_y: reverse the COM outputs
 */
struct splc501c_setup {
	u32 bias;
	u32 ratio;
	u32 power_control;
	u32 driving_mode;
	bool has_driving_mode;
	u32 start_line;
	bool mirror_x;
	bool mirror_y;
};

/* The static indicator's register */
enum splc501c_indicator {
	SPLC501C_INDICATOR_OFF,
	SPLC501C_INDICATOR_FAST,
	SPLC501C_INDICATOR_SLOW,
	SPLC501C_INDICATOR_ON,
};

/* The modes that can change at run time */
struct splc501c_modes {
	u8 contrast;
	u8 invert;
	u8 blink_pages;
	u8 indicator;
	u8 blank;
};

/* How much of the controller's state to restore. Each level includes those before it. */
enum splc501c_sync {
	SPLC501C_SYNC_NONE,	/* send only what has changed */
	SPLC501C_SYNC_REFRESH,	/* resend the modes; verify the RAM if it can be read */
	SPLC501C_SYNC_RESEND,	/* resend everything, without a reset */
	SPLC501C_SYNC_POWER_UP,	/* reset, then send everything */
};

/**
 * struct splc501c_controller - the chip or chips of one display
 * @variant: their type
 * @bus: how to reach them
 * @setup: the constant modes
 * @reset: the RESET line in bit 0, if it is wired
 * @awake: the LCD supply may be running, so power-down must stop it
 * @mismatches: how many read-backs have found the status or the RAM wrong
 * @modes: the run-time modes that were last sent
 * @shown: a copy of the display RAM
 */
struct splc501c_controller {
	const struct splc501c_variant *variant;
	struct splc501c_bus bus;
	struct splc501c_setup setup;
	struct splc_lines reset;
	bool awake;
	unsigned int mismatches;
	struct splc501c_modes modes;
	struct splc501c_frame shown;
};

int splc501c_controller_init(struct splc501c_controller *controller, struct device *dev);
bool splc501c_controller_shows(const struct splc501c_controller *controller,
			       const struct splc501c_frame *frame);
int splc501c_controller_show(struct splc501c_controller *controller,
			     const struct splc501c_modes *modes,
			     const struct splc501c_frame *frame, enum splc501c_sync sync);
void splc501c_controller_power_down(struct splc501c_controller *controller);

#endif /* SPLC501C_CONTROLLER_H */
