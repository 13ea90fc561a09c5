// SPDX-License-Identifier: GPL-2.0
/*
 * Sending the picture to a module's chips, and resynchronising them.
 */

#include "controller.h"

/* How long a chip takes to reset itself, after the supply reaches 2.7 V */
#define SPLC780D_POWER_UP_US		40000

/*
 * How long a step of a refresh may plan to hide the cursor: a little under 2 ms,
 * or 10 ms on an expander, where a single byte takes nearly one.
 */
#define SPLC780D_STEP_US		1800
#define SPLC780D_EXPANDER_STEP_US	9700
/* Besides its data, a step takes two addresses, the cursor, and switching RS. */
#define SPLC780D_STEP_EXTRA_WORDS	4

int splc780d_controller_init(struct splc780d_controller *controller, struct device *dev)
{
	unsigned int i;

	controller->timing.dev = dev;
	for (i = 0; i < SPLC780D_CHIPS; i++) {
		controller->chips[i].bus = &controller->bus;
		controller->chips[i].timing = &controller->timing;
	}

	return splc780d_bus_init(&controller->bus, dev);
}

/* Resynchronise the interface, and set the modes that splc780d_diff() relies on. */
static int splc780d_sync_modes(struct splc780d_chip *chip, u8 function, bool keep_picture)
{
	int ret;

	chip->shown.address = SPLC780D_ANY;

	ret = splc780d_bus_check(chip->bus);
	if (!ret)
		ret = splc780d_chip_align(chip, function, keep_picture);
	if (!ret)
		ret = splc780d_chip_send(chip, function);
	if (!ret)
		ret = splc780d_chip_send(chip, SPLC780D_ENTRY | SPLC780D_ENTRY_INCREMENT);

	return ret;
}

/* The cursor is the address counter, and would be seen to follow it. */
static int splc780d_hide_cursor(struct splc780d_chip *chip, u8 control)
{
	chip->shown.control = control & ~SPLC780D_CONTROL_CURSORS;

	return splc780d_chip_send(chip, chip->shown.control);
}

/*
 * Only home and clear, the two slow instructions, undo a stray display shift.
 * The address stays unknown: some clones keep theirs after a clear.
 */
static int splc780d_sync_shift(struct splc780d_chip *chip, u8 control, u8 instruction)
{
	chip->shown.address = SPLC780D_ANY;

	return splc780d_hide_cursor(chip, control) ?: splc780d_chip_send(chip, instruction);
}

/* Resynchronise @chip in one go. The splc780d_diff() that follows sends its RAM again. */
static int splc780d_sync_all(struct splc780d_chip *chip, const struct splc780d_image *wanted,
			     enum splc780d_sync sync)
{
	int ret;

	splc780d_image_invalidate(&chip->shown);

	ret = splc780d_sync_modes(chip, wanted->function, sync == SPLC780D_SYNC_REFRESH);
	if (ret)
		return ret;

	chip->shown.function = wanted->function;
	if (sync != SPLC780D_SYNC_POWER_UP)
		return splc780d_sync_shift(chip, wanted->control, SPLC780D_HOME);

	memset16((u16 *)chip->shown.ddram, ' ', ARRAY_SIZE(chip->shown.ddram));
	return splc780d_sync_shift(chip, SPLC780D_CONTROL, SPLC780D_CLEAR);
}

/*
 * Mark as much RAM for resending as fits in one step. The instruction that hides
 * the cursor is timed, to learn how long a byte takes on this bus.
 */
static int splc780d_sync_some_ram(struct splc780d_controller *controller,
				  const struct splc780d_image *wanted)
{
	u32 step_us = controller->bus.lines.sleeping ? SPLC780D_EXPANDER_STEP_US : SPLC780D_STEP_US;
	struct splc780d_chip *chip = controller->stepping;
	ktime_t start = ktime_get();
	u32 word_us;
	int words;
	int ret;

	ret = splc780d_hide_cursor(chip, wanted->control);
	if (ret)
		return ret;

	word_us = ktime_us_delta(ktime_get(), start);
	words = step_us / (word_us + controller->timing.exec_us);
	if (!splc780d_image_invalidate_some(&chip->shown, wanted, &controller->position,
					    max(words - SPLC780D_STEP_EXTRA_WORDS, 1)))
		controller->stepping = NULL;

	return 0;
}

/* Resend the next part of the chip's state. The splc780d_diff() after it restores the cursor. */
static int splc780d_sync_step(struct splc780d_controller *controller,
			      const struct splc780d_image *wanted)
{
	switch (controller->step) {
	case SPLC780D_STEP_ALIGN:
		controller->step = SPLC780D_STEP_HOME;
		return splc780d_sync_modes(controller->stepping, wanted->function, true);
	case SPLC780D_STEP_HOME:
		controller->step = SPLC780D_STEP_RAM;
		controller->position = 0;
		return splc780d_sync_shift(controller->stepping, wanted->control, SPLC780D_HOME);
	default:
		return splc780d_sync_some_ram(controller, wanted);
	}
}

/* The cursor is hidden while RAM is written, so a chip that shows it is refreshed in steps. */
static int splc780d_sync(struct splc780d_controller *controller, struct splc780d_chip *chip,
			 const struct splc780d_image *wanted, enum splc780d_sync sync)
{
	if (sync <= SPLC780D_SYNC_REFRESH && wanted->control & SPLC780D_CONTROL_CURSORS) {
		if (sync) {
			controller->stepping = chip;
			controller->step = SPLC780D_STEP_ALIGN;
		}

		return controller->stepping == chip ? splc780d_sync_step(controller, wanted) : 0;
	}

	if (controller->stepping == chip) {
		controller->stepping = NULL;
		sync = max_t(int, sync, SPLC780D_SYNC_REFRESH);
	}

	return sync ? splc780d_sync_all(chip, wanted, sync) : 0;
}

static int splc780d_controller_update(struct splc780d_controller *controller,
				      const struct splc780d_render *picture,
				       enum splc780d_sync sync)
{
	/* The cursor's chip comes last, so that two cursors never show. */
	unsigned int last = max_t(int, picture->cursor, 0) / SPLC780D_BANK_CELLS;
	struct splc780d_image wanted;
	unsigned int i;
	int ret = 0;

	for (i = 1; !ret && i <= controller->bus.chips; i++) {
		unsigned int bank = (last + i) % controller->bus.chips;
		struct splc780d_chip *chip = &controller->chips[bank];

		splc780d_render_bank(picture, bank, &wanted);
		splc780d_bus_select_chip(&controller->bus, bank);
		ret = splc780d_sync(controller, chip, &wanted, sync) ?:
		      splc780d_diff(&chip->shown, &wanted, splc780d_chip_send, chip);
	}

	return ret;
}

static void splc780d_controller_busy(struct splc780d_controller *controller, u32 busy_us)
{
	unsigned int i;

	for (i = 0; i < controller->bus.chips; i++)
		splc780d_chip_started(&controller->chips[i], busy_us, false);
}

/* Show @picture. After an error, the next call needs SPLC780D_SYNC_RESET. */
int splc780d_controller_show(struct splc780d_controller *controller,
			     const struct splc780d_render *picture, enum splc780d_sync sync)
{
	bool polled = controller->timing.use_busy_flag;
	int ret;

	ret = splc780d_controller_update(controller, picture, sync);

	/* The busy flag turned out to be stuck; see splc780d_chip_stop_polling(). */
	if (polled && !controller->timing.use_busy_flag)
		ret = splc780d_controller_update(controller, picture,
						 max_t(int, sync, SPLC780D_SYNC_RESET));

	/* End the failed bus cycle now, and wait as if it had completed the slowest instruction. */
	if (ret) {
		splc780d_bus_prepare(&controller->bus, false);
		splc780d_controller_busy(controller, controller->timing.clear_us);
		controller->stepping = NULL;
	}

	return ret;
}

/* Note that the supply may have come on just now. */
void splc780d_controller_powered(struct splc780d_controller *controller)
{
	splc780d_controller_busy(controller, SPLC780D_POWER_UP_US);
}

/* Let the last instruction finish, before the lines or the supply are released. */
void splc780d_controller_park(struct splc780d_controller *controller)
{
	unsigned int i;

	for (i = 0; i < controller->bus.chips; i++)
		splc780d_chip_wait(&controller->chips[i]);

	splc780d_bus_park(&controller->bus);
}
