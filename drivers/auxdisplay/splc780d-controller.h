/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The controller at the end of the bus. The owner serialises all calls, which
 * may sleep.
 */

#ifndef SPLC780D_CONTROLLER_H
#define SPLC780D_CONTROLLER_H

#include <linux/ktime.h>

#include "splc780d-bus.h"
#include "splc780d-image.h"

/* How far to distrust the controller; each level covers those before it. */
enum splc780d_sync {
	SPLC780D_SYNC_NONE,
	SPLC780D_SYNC_REFRESH,	/* probably fine: leave the picture undisturbed */
	SPLC780D_SYNC_RESET,	/* the datasheet's reset, under the live picture */
	SPLC780D_SYNC_POWER_UP,	/* and keep the display off until it is written */
};

/**
 * struct splc780d_controller - one SPLC780D
 * @dev: for messages
 * @bus: its pins
 * @exec_us: how long most instructions take
 * @clear_us: how long clear and home take
 * @use_busy_flag: poll instead of waiting for those times
 * @seen_busy: the flag has been set at least once
 * @started_at: when the last instruction was complete on the bus
 * @busy_us: how long it may take from then; 0 once that has been waited for
 * @pollable: the busy flag is valid during it
 * @slow: it is clear or home
 * @shown: what the controller holds
 */
struct splc780d_controller {
	struct device *dev;
	struct splc780d_bus bus;
	u32 exec_us;
	u32 clear_us;
	bool use_busy_flag;
	bool seen_busy;
	ktime_t started_at;
	u32 busy_us;
	bool pollable;
	bool slow;
	struct splc780d_image shown;
};

int splc780d_controller_show(struct splc780d_controller *chip,
			     const struct splc780d_image *wanted,
			     enum splc780d_sync sync);
void splc780d_controller_powered(struct splc780d_controller *chip);
void splc780d_controller_rest(struct splc780d_controller *chip);

#endif /* SPLC780D_CONTROLLER_H */
