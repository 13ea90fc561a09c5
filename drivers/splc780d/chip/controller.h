/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The chips at the end of the bus, as one controller. The owner serialises all
 * calls, which may sleep.
 */

#ifndef SPLC780D_CONTROLLER_H
#define SPLC780D_CONTROLLER_H

#include "chip.h"

/* How thoroughly to resynchronise the chips; each level includes those before it. */
enum splc780d_sync {
	SPLC780D_SYNC_NONE,
	SPLC780D_SYNC_REFRESH,	/* send everything again, without flicker */
	SPLC780D_SYNC_RESET,	/* use the datasheet's reset, with the display on */
	SPLC780D_SYNC_POWER_UP,	/* and clear, with the display off until it is written */
};

/* While a cursor is visible, a refresh goes in short steps, in this order. */
enum splc780d_step {
	SPLC780D_STEP_ALIGN,
	SPLC780D_STEP_HOME,
	SPLC780D_STEP_RAM,
};

/**
 * struct splc780d_controller - a module's chips
 * @bus: their pins
 * @timing: their execution times
 * @chips: one for each bank of the picture
 * @stepping: the chip whose refresh in steps is under way, or NULL
 * @step: the next step
 * @position: how far it has come through the RAM
 */
struct splc780d_controller {
	struct splc780d_bus bus;
	struct splc780d_timing timing;
	struct splc780d_chip chips[SPLC780D_CHIPS];
	struct splc780d_chip *stepping;
	enum splc780d_step step;
	unsigned int position;
};

int splc780d_controller_init(struct splc780d_controller *controller, struct device *dev);
int splc780d_controller_show(struct splc780d_controller *controller,
			     const struct splc780d_render *picture, enum splc780d_sync sync);
void splc780d_controller_powered(struct splc780d_controller *controller);
void splc780d_controller_park(struct splc780d_controller *controller);

/* Has a refresh been left for later calls of splc780d_controller_show() to finish? */
static inline bool splc780d_controller_refreshing(const struct splc780d_controller *controller)
{
	return controller->stepping;
}

#endif /* SPLC780D_CONTROLLER_H */
