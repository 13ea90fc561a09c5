/* SPDX-License-Identifier: GPL-2.0 */
/*
 * One SPLC780D. The owner serialises all calls, which may sleep, and selects the
 * chip on the bus before those that send.
 */

#ifndef SPLC780D_CHIP_H
#define SPLC780D_CHIP_H

#include <linux/ktime.h>

#include "bus.h"
#include "image.h"

/**
 * struct splc780d_timing - how to wait for the chips of a module
 * @dev: for messages
 * @exec_us: how long most instructions take
 * @clear_us: how long clear and home take
 * @use_busy_flag: poll instead of waiting for those times
 */
struct splc780d_timing {
	struct device *dev;
	u32 exec_us;
	u32 clear_us;
	bool use_busy_flag;
};

/**
 * struct splc780d_chip - one SPLC780D
 * @bus: its pins
 * @timing: shared by the chips of a module
 * @started_at: when the last instruction was complete on the bus
 * @busy_us: how long it may take from then; 0 once that has been waited for
 * @pollable: the busy flag is valid meanwhile
 * @last: that instruction
 * @seen_busy: the flag has been set at least once, so it is wired and works
 * @slow_home: "return home" has been seen to take long, as the datasheet says
 * @shown: what the chip holds
 */
struct splc780d_chip {
	struct splc780d_bus *bus;
	struct splc780d_timing *timing;
	ktime_t started_at;
	u32 busy_us;
	bool pollable;
	u16 last;
	bool seen_busy;
	bool slow_home;
	struct splc780d_image shown;
};

void splc780d_chip_started(struct splc780d_chip *chip, u32 busy_us, bool pollable);
void splc780d_chip_wait(struct splc780d_chip *chip);
int splc780d_chip_send(void *context, unsigned int word);
int splc780d_chip_align(struct splc780d_chip *chip, u8 function, bool keep_picture);

#endif /* SPLC780D_CHIP_H */
