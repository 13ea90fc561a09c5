// SPDX-License-Identifier: GPL-2.0
/*
 * The controller's commands, and the sequences for power-up, refresh and power-down.
 *
 * A slave takes its clock and its LCD voltages from the master. So it gets none
 * of the commands for them, and gets each of the others before the master does.
 */

#include <linux/delay.h>
#include <linux/string.h>

#include "commands.h"
#include "controller.h"

#define SPLC501C_STATUS_MASK	GENMASK(7, 4)
#define SPLC501C_RESET_LINE	BIT(0)

/*
 * Commands that go out in one transfer. The power-up has two deadlines: power save
 * within 5 ms of releasing RESET, and power control within 5 ms of leaving power save.
 */
struct splc501c_batch {
	u8 bytes[32];
	size_t count;
};

static void splc501c_add(struct splc501c_batch *batch, u8 byte)
{
	batch->bytes[batch->count++] = byte;
}

static void splc501c_add_commands(struct splc501c_batch *batch,
				  const struct splc501c_commands *commands)
{
	memcpy(batch->bytes + batch->count, commands->bytes, commands->count);
	batch->count += commands->count;
}

/* Loops count down from this, so that the slave comes before the master. */
static int splc501c_last_chip(const struct splc501c_controller *controller)
{
	return controller->bus.chips[SPLC501C_SLAVE] ? SPLC501C_SLAVE : SPLC501C_MASTER;
}

static int splc501c_send_commands(struct splc501c_controller *controller, int chip,
				  const u8 *bytes, size_t count)
{
	return controller->bus.send(controller->bus.chips[chip], false, bytes, count);
}

/* Each chip mirrors only its own columns, so mirror-x also has to swap the two halves. */
static unsigned int splc501c_first_column(const struct splc501c_controller *controller, int chip)
{
	unsigned int first = chip * SPLC501C_COLUMNS;

	return controller->setup.mirror_x ? controller->shown.columns - SPLC501C_COLUMNS - first :
					    first;
}

/* Discharging the LCD voltage, as RESET does while held, would short an external supply. */
static bool splc501c_may_discharge(const struct splc501c_setup *setup)
{
	return setup->power_control & SPLC501C_POWER_REGULATOR;
}

int splc501c_controller_init(struct splc501c_controller *controller, struct device *dev)
{
	splc_lines_init(&controller->reset, dev);
	return splc_lines_claim_optional(&controller->reset, dev, "reset", 0,
					 splc501c_may_discharge(&controller->setup));
}

/*
 * Make the chip accept commands, whatever state noise has left it in. The NOP may
 * be taken as the second byte of a command, and END ends read-modify-write mode.
 */
static void splc501c_add_recovery(struct splc501c_batch *batch,
				  const struct splc501c_variant *variant)
{
	splc501c_add(batch, SPLC501C_NOP);
	splc501c_add(batch, variant->end_test_mode);
	splc501c_add(batch, SPLC501C_END);
}

static void splc501c_add_power_save(struct splc501c_batch *batch,
				    const struct splc501c_variant *variant)
{
	splc501c_add_commands(batch, &variant->before_sleep);
	splc501c_add(batch, SPLC501C_DISPLAY);
	splc501c_add(batch, SPLC501C_ALL_PIXELS | 1);
}

static void splc501c_add_voltages(struct splc501c_batch *batch,
				  const struct splc501c_setup *setup, u8 contrast)
{
	splc501c_add(batch, SPLC501C_BIAS_SEVENTH | (setup->bias == 7));

	/* Volume first: if noise has raised it, setting the ratio could exceed the limit. */
	splc501c_add(batch, SPLC501C_VOLUME);
	splc501c_add(batch, contrast);
	splc501c_add(batch, SPLC501C_RATIO | setup->ratio);

	if (setup->has_driving_mode) {
		splc501c_add(batch, SPLC501C_DRIVING_MODE);
		splc501c_add(batch, setup->driving_mode);
	}
}

/*
 * After sleep, only "indicator on" restarts the oscillator. So an awake chip always
 * gets that command, followed by "indicator off" if the indicator is not wanted.
 */
static void splc501c_add_indicator(struct splc501c_batch *batch,
				   const struct splc501c_modes *modes)
{
	if (modes->indicator || !modes->blank) {
		splc501c_add(batch, SPLC501C_INDICATOR | 1);
		splc501c_add(batch, modes->indicator);
	}

	if (!modes->indicator)
		splc501c_add(batch, SPLC501C_INDICATOR);
}

/* Send every mode except "display on". Sending them again changes no pixel. */
static int splc501c_send_modes(struct splc501c_controller *controller, int chip,
			       const struct splc501c_modes *modes, bool power_up)
{
	const struct splc501c_variant *variant = controller->variant;
	const struct splc501c_setup *setup = &controller->setup;
	bool master = chip == SPLC501C_MASTER;
	struct splc501c_batch batch = { };

	splc501c_add_recovery(&batch, variant);
	if (power_up || modes->blank)
		splc501c_add_power_save(&batch, variant);

	/* These have to be right before the LCD supply starts. */
	splc501c_add_commands(&batch, &variant->defaults);
	splc501c_add(&batch, SPLC501C_ADC_REVERSE | setup->mirror_x);
	splc501c_add(&batch, SPLC501C_COM | (setup->mirror_y ? SPLC501C_COM_REVERSE : 0));
	if (master)
		splc501c_add_voltages(&batch, setup, modes->contrast);

	if (!modes->blank) {
		splc501c_add(&batch, SPLC501C_ALL_PIXELS);
		splc501c_add_commands(&batch, &variant->after_wake);
		if (master)
			splc501c_add(&batch, SPLC501C_POWER_CONTROL | setup->power_control);
	}

	splc501c_add(&batch, SPLC501C_START_LINE | setup->start_line);
	splc501c_add(&batch, SPLC501C_INVERT | modes->invert);
	if (variant->features & SPLC501C_HAS_BLINK) {
		splc501c_add(&batch, SPLC501C_BLINK);
		splc501c_add(&batch, modes->blink_pages);
	}
	if (master && variant->features & SPLC501C_HAS_INDICATOR)
		splc501c_add_indicator(&batch, modes);

	controller->awake = true;
	return splc501c_send_commands(controller, chip, batch.bytes, batch.count);
}

/* Put each chip to sleep, even if the transfer to the other one fails. */
static int splc501c_send_sleep(struct splc501c_controller *controller)
{
	const struct splc501c_variant *variant = controller->variant;
	int chip, ret = 0;

	for (chip = splc501c_last_chip(controller); chip >= 0; chip--) {
		struct splc501c_batch batch = { };

		splc501c_add_recovery(&batch, variant);
		if (chip == SPLC501C_MASTER && variant->features & SPLC501C_HAS_INDICATOR)
			splc501c_add(&batch, SPLC501C_INDICATOR);
		splc501c_add_power_save(&batch, variant);
		if (splc501c_may_discharge(&controller->setup))
			splc501c_add_commands(&batch, &variant->discharge);
		ret = splc501c_send_commands(controller, chip, batch.bytes, batch.count) ?: ret;
	}

	return ret;
}

static int splc501c_set_reset(struct splc501c_controller *controller, bool asserted)
{
	const struct splc501c_variant *variant = controller->variant;
	int ret = splc_lines_set(&controller->reset, SPLC501C_RESET_LINE,
				 asserted ? SPLC501C_RESET_LINE : 0);

	/* One microsecond more, since udelay() can return slightly early. */
	fsleep((asserted ? variant->reset_pulse_us : variant->reset_wait_us) + 1);
	return ret;
}

/* Sleep, then assert RESET. Errors are ignored, since vdd may be cut next in any case. */
void splc501c_controller_power_down(struct splc501c_controller *controller)
{
	if (controller->awake) {
		splc501c_send_sleep(controller);
		controller->awake = false;
	}

	if (splc501c_may_discharge(&controller->setup))
		splc501c_set_reset(controller, true);
}

static int splc501c_reset(struct splc501c_controller *controller)
{
	int ret;

	splc501c_controller_power_down(controller);
	ret = splc501c_set_reset(controller, true) ?: splc501c_set_reset(controller, false);

	/* On a slow bus, the master would miss its 5 ms while the slave gets its modes. */
	if (!ret && controller->bus.chips[SPLC501C_SLAVE])
		ret = splc501c_send_sleep(controller);

	return ret;
}

/* Read the status. Return the enum splc501c_sync that it calls for, or an error. */
static int splc501c_check_status(struct splc501c_controller *controller)
{
	const struct splc501c_variant *variant = controller->variant;
	u8 expected = variant->status_after_reset ^
		      (controller->setup.mirror_x ? SPLC501C_STATUS_ADC : 0) ^
		      (controller->modes.blank ? 0 : SPLC501C_STATUS_DISPLAY);
	struct splc501c_bus *bus = &controller->bus;
	int chip, ret, sync = SPLC501C_SYNC_REFRESH;
	u8 status;

	for (chip = splc501c_last_chip(controller); chip >= 0; chip--) {
		ret = bus->receive(bus->chips[chip], false, BITS_PER_BYTE, &status, 1);
		if (ret)
			return ret;

		status &= SPLC501C_STATUS_MASK & ~variant->status_ignored;
		if (status == expected)
			continue;

		/* RESET is shared, so if one chip has been reset, both start again. */
		controller->mismatches++;
		sync = max_t(int, sync, status == variant->status_after_reset ?
					SPLC501C_SYNC_POWER_UP : SPLC501C_SYNC_RESEND);
	}

	return sync;
}

/* Replace a chip's part of the shown frame with what its RAM really holds. */
static int splc501c_read_back(struct splc501c_controller *controller, int chip)
{
	struct splc501c_bus *bus = &controller->bus;
	u8 bytes[1 + SPLC501C_COLUMNS];
	u8 *ram = bytes + 1;	/* The first read after an address is a dummy. */
	bool wrong = false;
	int page, ret;

	for (page = 0; page < SPLC501C_RAM_PAGES; page++) {
		unsigned int bits = min(SPLC501C_LINES - page * BITS_PER_BYTE, BITS_PER_BYTE);
		u8 *shown = splc501c_ram_page(&controller->shown, page) +
			    splc501c_first_column(controller, chip);

		ret = splc501c_send_address(bus->send, bus->chips[chip], page, 0) ?:
		      bus->receive(bus->chips[chip], true, bits, bytes, sizeof(bytes));
		if (ret)
			return ret;

		wrong |= !!memcmp(shown, ram, SPLC501C_COLUMNS);
		memcpy(shown, ram, SPLC501C_COLUMNS);
	}

	controller->mismatches += wrong;
	return 0;
}

static int splc501c_send_frame(struct splc501c_controller *controller,
			       const struct splc501c_frame *frame, enum splc501c_sync sync)
{
	struct splc501c_bus *bus = &controller->bus;
	int chip, ret;

	for (chip = splc501c_last_chip(controller); chip >= 0; chip--) {
		ret = sync == SPLC501C_SYNC_REFRESH ? splc501c_read_back(controller, chip) : 0;
		if (ret)
			return ret;

		ret = splc501c_diff(&controller->shown, frame,
				    splc501c_first_column(controller, chip),
				    sync > SPLC501C_SYNC_REFRESH, bus->send, bus->chips[chip]);
		if (ret)
			return ret;
	}

	return 0;
}

static int splc501c_send_display_on(struct splc501c_controller *controller)
{
	static const u8 display_on = SPLC501C_DISPLAY | 1;
	int chip, ret = 0;

	for (chip = splc501c_last_chip(controller); !ret && chip >= 0; chip--)
		ret = splc501c_send_commands(controller, chip, &display_on, 1);

	return ret;
}

bool splc501c_controller_shows(const struct splc501c_controller *controller,
			       const struct splc501c_frame *frame)
{
	return !memcmp(controller->shown.bytes, frame->bytes, splc501c_frame_size(frame));
}

/* Show @frame with @modes. After an error, the caller must have everything resent. */
int splc501c_controller_show(struct splc501c_controller *controller,
			     const struct splc501c_modes *modes,
			     const struct splc501c_frame *frame, enum splc501c_sync sync)
{
	bool new_modes = sync || memcmp(&controller->modes, modes, sizeof(*modes));
	int chip, ret;

	if (sync == SPLC501C_SYNC_REFRESH) {
		ret = controller->bus.receive ? splc501c_check_status(controller) :
						SPLC501C_SYNC_RESEND;
		if (ret < 0)
			return ret;
		sync = ret;
	}

	ret = sync == SPLC501C_SYNC_POWER_UP ? splc501c_reset(controller) : 0;
	if (ret)
		return ret;

	/* Go on after a failure: each chip must get its modes within 5 ms of a reset. */
	for (chip = splc501c_last_chip(controller); new_modes && chip >= 0; chip--)
		ret = splc501c_send_modes(controller, chip, modes,
					  sync == SPLC501C_SYNC_POWER_UP) ?: ret;
	if (!ret)
		ret = splc501c_send_frame(controller, frame, sync);

	/* Turn on last, so that the random RAM contents of power-up are never seen. */
	if (!ret && new_modes && !modes->blank)
		ret = splc501c_send_display_on(controller);
	if (!ret)
		controller->modes = *modes;

	return ret;
}
