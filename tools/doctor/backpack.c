// SPDX-License-Identifier: GPL-2.0
/*
 * Checks an I2C backpack. The expanders have no ID register, and probing the bus
 * could change their outputs, so it lists the lines of the other boards to try.
 */

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/names.h"
#include "bootconfig/overlay-builtin.h"
#include "bootconfig/overlay-result.h"
#include "doctor/advice.h"
#include "doctor/checks.h"
#include "doctor/difference.h"
#include "system/sysfs.h"
#include "wiring/pinout.h"

/* Each chip has three address pins. */
#define IS_PCF8574A(address)	((address) >> 3 == 0x38 >> 3)
#define IS_OTHER_CHIP(address)	((address) >> 3 == 0x20 >> 3)

static const struct board {
	const char *title;
	const char *overlay, *preset, *address;
} boards[] = {
	{ "the common board", "splc780d-i2c", NULL, NULL },
	{ "the common board with a PCF8574A", "splc780d-i2c", NULL, "0x3f" },
	{ "another pin map: mjkdz, GY-LCD", "splc780d-i2c", "mjkdz", NULL },
	{ "another pin map: LCDXIO", "splc780d-i2c", "lcdxio", NULL },
	{ "another chip: an MCP23008, as on Adafruit's backpack", "splc780d-mcp23008", NULL, NULL },
	{ "another chip: an MCP23017, as on Adafruit's Pi plate", "splc780d-mcp23017", NULL, NULL },
};

struct backpack {
	const char *display, *chip;	/* nodes */
	uint32_t address;
	bool answers;
};

/* Whether a parameter depends on the backpack. The others belong to the display. */
static bool is_board_parameter(const char *parameter)
{
	return (starts_with(parameter, PIN_PREFIX) && strcmp(parameter, "pin_en2")) ||
	       !strcmp(parameter, "addr") || !strcmp(parameter, "bl_active_low");
}

/* Adds the display's own settings. Returns whether it has the overlay's default pins. */
static bool copy_settings(struct parameters *list, const struct overlay *overlay,
			  const struct tree *tree, const char *node)
{
	const char *bus = other_bus(overlay, tree, node);
	struct differences differences;
	bool same_pins = true;

	differences_find(&differences, overlay, tree, node);
	for (size_t i = 0; i < differences.count; i++) {
		const struct difference *item = &differences.items[i];

		if (!is_board_parameter(item->parameter) && item->running)
			parameters_add(list, item->parameter, item->running);
		else if (is_board_parameter(item->parameter) && item->running)
			same_pins &= !strcmp(item->parameter, "addr");
	}
	if (!builtin_overlay_named(last_component(node)))
		parameters_add(list, "node_name", last_component(node));
	if (bus)
		parameters_add(list, "i2c-path", bus + strlen(DEVICETREE));
	differences_free(&differences);
	return same_pins;
}

static void suggest(struct doctor *doctor, const struct backpack *backpack,
		    const struct board *board)
{
	char *address = format("0x%02x", backpack->address), *title = format("# %s", board->title);
	struct parameters list = { };
	struct overlay overlay;
	struct pinout pinout;
	const char *chip;
	bool is_ruled_out;
	size_t size;

	overlay_open_builtin(&overlay, board->overlay);
	if (board->preset) {
		overlay_set(&overlay, board->preset, NULL);
		parameters_add(&list, board->preset, NULL);
	}
	if (board->address) {
		overlay_set(&overlay, "addr", board->address);
		parameters_add(&list, "addr", board->address);
	}
	overlay_finish(&overlay);
	pinout_of(&pinout, &overlay);
	if (backpack->answers && pinout.address != backpack->address)
		parameters_add(&list, "addr", address);

	chip = overlay_property(&overlay, overlay_backpack(&overlay), "compatible", &size);
	is_ruled_out = copy_settings(&list, &overlay, &doctor->tree, backpack->display) &&
		   node_is_compatible(backpack->chip, chip);
	if (backpack->answers)
		is_ruled_out |= board->address ||
			    (IS_PCF8574A(backpack->address) && !strstr(chip, "pcf"));
	else
		is_ruled_out &= pinout.address == backpack->address;

	if (!is_ruled_out) {
		advise_line(doctor, title);
		advise_lines(doctor, board->overlay, &list);
	}
	parameters_free(&list);
	overlay_close(&overlay);
	free(title);
	free(address);
}

/* Returns whether the kernel has the chip's driver loaded, and says so if not. */
static bool check_chip_driver(struct doctor *doctor, const char *chip)
{
	bool is_pcf = node_is_compatible(chip, "nxp,pcf8574");
	const char *option = is_pcf ? "CONFIG_GPIO_PCF857X" : "CONFIG_PINCTRL_MCP23S08_I2C";

	if (exists("/sys/bus/i2c/drivers", is_pcf ? "pcf857x" : "mcp230xx"))
		return true;

	if (kernel_lacks(option)) {
		say(doctor, PROBLEM, "this kernel lacks %s, the backpack's driver", option);
		say(doctor, ADVICE, "Boot a kernel that has it, such as the Raspberry Pi's own.");
	} else {
		say(doctor, PROBLEM, "the backpack's driver is not loaded");
		say(doctor, ADVICE, "Load it, or learn why that fails, with: sudo modprobe %s",
		    is_pcf ? "gpio-pcf857x" : "pinctrl-mcp23s08_i2c");
	}
	return false;
}

static void report_no_answer(struct doctor *doctor, const struct backpack *backpack,
			     const char *device)
{
	/* The device's name starts with the number of its bus. */
	int bus = atoi(last_component(device));

	say(doctor, PROBLEM, "its backpack, %s, is not working: nothing answers at 0x%02x",
	    last_component(backpack->chip), backpack->address);
	if (!IS_PCF8574A(backpack->address) && !IS_OTHER_CHIP(backpack->address))
		say(doctor, ADVICE, "No backpack has that address; addr is decimal without 0x.");
	say(doctor, ADVICE, "See where one does with: sudo modprobe i2c-dev; sudo i2cdetect -y %d",
	    bus);
	say(doctor, ADVICE, "Jumpers choose among 0x20 to 0x27, or 0x38 to 0x3f. If none answers,");
	say(doctor, ADVICE,
	    "check SDA, SCL and the supply. Try each of these in place of its lines:");
}

void check_backpack(struct doctor *doctor, const char *node, bool is_running)
{
	struct backpack backpack = { .display = node, .answers = is_running };
	const char *device;

	backpack.chip = node_reference(&doctor->tree, node, "data-gpios");
	device = backpack.chip ? node_device(&doctor->tree, backpack.chip, "i2c") : NULL;
	if (!device || (!is_running && node_device(&doctor->tree, backpack.chip, "gpio")))
		return;

	backpack.address = node_cell(backpack.chip, "reg");
	if (is_running) {
		say(doctor, NOTE,
		    "a backpack answers at 0x%02x, but which board it is cannot be seen",
		    backpack.address);
		say(doctor, ADVICE,
		    "If no contrast shows text, try each of these in place of its lines:");
	} else if (check_chip_driver(doctor, backpack.chip)) {
		report_no_answer(doctor, &backpack, device);
	} else {
		return;
	}

	for (size_t i = 0; i < ARRAY_SIZE(boards); i++)
		suggest(doctor, &backpack, &boards[i]);
}
