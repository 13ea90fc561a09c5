/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The controller and its bus. The controller is one chip, or a master and a
 * slave side by side. The owner serialises all calls, which may sleep.
 */

#ifndef SPLC501C_CONTROLLER_H
#define SPLC501C_CONTROLLER_H

#include "common/lines.h"
#include "frame.h"

#define SPLC501C_CONTRAST_MAX	63

enum { SPLC501C_MASTER, SPLC501C_SLAVE, SPLC501C_MAX_CHIPS };

/**
 * struct splc501c_bus - a way to the controller
 * @send: send up to a page of commands, or of data
 * @receive: read the lowest bits of the status, or of data; NULL if not wired
 * @chips: the context that makes both reach each chip; NULL for no slave
 * @slave_needs: what would describe a slave on this bus, for messages
 */
struct splc501c_bus {
	splc501c_send_fn send;
	int (*receive)(void *context, bool data, unsigned int bits, u8 *bytes, size_t count);
	void *chips[SPLC501C_MAX_CHIPS];
	const char *slave_needs;
};

static inline unsigned int splc501c_bus_columns(const struct splc501c_bus *bus)
{
	return bus->chips[SPLC501C_SLAVE] ? SPLC501C_MAX_COLUMNS : SPLC501C_COLUMNS;
}

/**
 * struct splc501c_setup - the modes that the board fixes
 * @bias: 7 or 9
 * @ratio: the regulator's resistor ratio register, 0-7
 * @power_control: booster, regulator and follower, in bits 2-0
 * @driving_mode: the register's byte, if @has_driving_mode
 * @has_driving_mode: the board asks for one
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

/* The modes that users change */
struct splc501c_modes {
	u8 contrast;
	u8 invert;
	u8 blink_pages;
	u8 indicator;
	u8 blank;
};

/* How far to distrust the controller; each level covers those before it. */
enum splc501c_sync {
	SPLC501C_SYNC_NONE,
	SPLC501C_SYNC_REFRESH,	/* probably fine: check the RAM if it can be read */
	SPLC501C_SYNC_RESEND,	/* send everything, under the live picture */
	SPLC501C_SYNC_POWER_UP,	/* start from a reset */
};

/**
 * struct splc501c_controller - what drives one glass
 * @bus: the way to it
 * @setup: its fixed modes
 * @reset: its RESET line in bit 0, if that is wired
 * @awake: its LCD supply may be running
 * @mismatches: how many read-backs have found something wrong
 * @modes: its other modes
 * @shown: its RAM
 */
struct splc501c_controller {
	struct splc501c_bus bus;
	struct splc501c_setup setup;
	struct splc_lines reset;
	bool awake;
	unsigned int mismatches;
	struct splc501c_modes modes;
	struct splc501c_frame shown;
};

unsigned int splc501c_contrast_limit(const struct splc501c_setup *setup);
int splc501c_controller_init(struct splc501c_controller *controller, struct device *dev);
bool splc501c_controller_holds(const struct splc501c_controller *controller,
			       const struct splc501c_frame *frame);
int splc501c_controller_show(struct splc501c_controller *controller,
			     const struct splc501c_modes *modes,
			     const struct splc501c_frame *frame, enum splc501c_sync sync);
void splc501c_controller_power_down(struct splc501c_controller *controller);

#endif /* SPLC501C_CONTROLLER_H */
