// SPDX-License-Identifier: GPL-2.0
/* The graphic panel's properties, state and control commands. */
#include <linux/property.h>
#include <linux/string.h>

#include "panel.h"

static int splc501c_read_variant(struct device *dev, struct splc501c *chip)
{
	const char *name = sim_variants[SIM_SPLC501C].name;

	device_property_read_string(dev, "sim,chip", &name);
	for (chip->variant = 0; chip->variant < SIM_VARIANTS; chip->variant++) {
		if (!strcmp(name, sim_variant_of(chip)->name))
			return 0;
	}
	return dev_err_probe(dev, -EINVAL, "no chip is called %s\n", name);
}

static int splc501c_panel_init(struct sim_unit *unit, u32 wired, u64 seed)
{
	static const char * const buses[] = {
		[SPLC501C_SERIAL] = "spi",
		[SPLC501C_8080] = "8080",
		[SPLC501C_6800] = "6800",
	};
	struct splc501c *chip = &unit->chip.graphic;
	const char *bus = buses[SPLC501C_SERIAL];
	struct device *dev = unit->panel->dev;
	int interface, err;

	err = splc501c_read_variant(dev, chip);
	if (err)
		return err;
	device_property_read_string(dev, "sim,bus", &bus);
	interface = match_string(buses, ARRAY_SIZE(buses), bus);
	if (interface < 0)
		return dev_err_probe(dev, interface, "no bus is called %s\n", bus);

	splc501c_init(chip, interface, wired, seed);
	chip->external_supply = unit == unit->panel->units &&
				device_property_read_bool(dev, "sim,external-supply");
	chip->no_deadlines = device_property_read_bool(dev, "sim,no-deadlines");
	return 0;
}

static void splc501c_catch_up(struct sim_unit *unit, u64 now)
{
	splc501c_check_deadline(&unit->chip.graphic, now);
}

static const char *splc501c_power_save(const struct splc501c *chip)
{
	if (chip->modes.halted)
		return "sleep";
	if (!splc501c_saving(chip))
		return "no";
	return splc501c_stands_by(chip) ? "standby" : "sleep";
}

static void splc501c_show_glass(struct seq_file *file, const struct splc501c *chip)
{
	DECLARE_BITMAP(icons, SPLC501C_COLUMNS) = { };
	char row[SPLC501C_COLUMNS + 1] = "";
	u64 dots[SPLC501C_COLUMNS];
	unsigned int x, y;

	for (x = 0; x < SPLC501C_COLUMNS; x++) {
		struct splc501c_column column = splc501c_segment(chip, x);

		dots[x] = column.dots;
		__assign_bit(x, icons, column.icon);
	}

	seq_puts(file, "\"glass\": [");
	for (y = 0; y < SPLC501C_ROWS; y++) {
		for (x = 0; x < SPLC501C_COLUMNS; x++) {
			bool dark = y == SPLC501C_ROWS - 1 ? test_bit(x, icons) : dots[x] >> y & 1;

			row[x] = dark ? '#' : '.';
		}
		seq_printf(file, "%s\n\"%s\"", y ? "," : "", row);
	}
	seq_puts(file, "],\n");
}

static void splc501c_show(struct seq_file *file, const union sim_chip *any)
{
	const struct splc501c *chip = &any->graphic;
	const struct splc501c_modes *modes = &chip->modes;

	seq_printf(file, "\"chip\": \"%s\",\n", sim_variant_of(chip)->name);
	sim_json_bool(file, "in_reset", splc501c_in_reset(chip));
	sim_json_bool(file, "display", modes->display);
	seq_printf(file, "\"power_save\": \"%s\",\n", splc501c_power_save(chip));
	sim_json_bool(file, "all_on", modes->all_on);
	sim_json_bool(file, "inverted", modes->inverted);
	sim_json_bool(file, "adc_reverse", modes->adc_reverse);
	sim_json_bool(file, "com_reverse", modes->com_reverse);
	sim_json_int(file, "start_line", modes->start_line);
	sim_json_int(file, "bias", modes->bias_7 ? 7 : 9);
	sim_json_int(file, "ratio", modes->ratio);
	sim_json_int(file, "volume", modes->volume);
	sim_json_int(file, "power_control", modes->power_control);
	sim_json_int(file, "vlcd_mv", splc501c_vlcd(chip));
	sim_json_int(file, "booster", modes->booster);
	sim_json_int(file, "driving_mode", modes->driving_mode);
	sim_json_int(file, "blink_pages", modes->blink_pages);
	sim_json_int(file, "indicator", modes->indicator);
	sim_json_bool(file, "test_mode", modes->test_mode);
	sim_json_bool(file, "read_modify_write", modes->modifying);
	sim_json_bool(file, "excused", chip->power.excused);
	sim_json_int(file, "max_speed_hz", chip->bus.max_speed_hz);
	splc501c_show_glass(file, chip);
}

static void splc501c_summarise(const union sim_chip *any, char *text, size_t size)
{
	const struct splc501c *chip = &any->graphic;

	snprintf(text, size, "display=%d power_save=%s in_reset=%d", chip->modes.display,
		 splc501c_power_save(chip), splc501c_in_reset(chip));
}

static void splc501c_run_dip(struct sim_unit *unit, u64 now, const u32 *arguments)
{
	splc501c_dip(&unit->chip.graphic, now);
}

static void splc501c_run_command(struct sim_unit *unit, u64 now, const u32 *arguments)
{
	splc501c_noise(&unit->chip.graphic, now, false, arguments[0]);
}

static void splc501c_run_data(struct sim_unit *unit, u64 now, const u32 *arguments)
{
	splc501c_noise(&unit->chip.graphic, now, true, arguments[0]);
}

static void splc501c_run_reset(struct sim_unit *unit, u64 now, const u32 *arguments)
{
	splc501c_stray_reset(&unit->chip.graphic, now);
}

static void splc501c_run_flip(struct sim_unit *unit, u64 now, const u32 *arguments)
{
	splc501c_flip(&unit->chip.graphic, arguments[0], arguments[1], arguments[2]);
	sim_model_watch(&unit->chip.model, now);
}

static const struct sim_command splc501c_commands[] = {
	{ "dip", 0, {}, splc501c_run_dip },
	{ "command", 1, { { 16, 0xff } }, splc501c_run_command },
	{ "data", 1, { { 16, 0xff } }, splc501c_run_data },
	{ "reset", 0, {}, splc501c_run_reset },
	{ "flip", 3, { { 10, SPLC501C_PAGES - 1 }, { 10, SPLC501C_COLUMNS - 1 }, { 16, 0xff } },
	  splc501c_run_flip },
	{}
};

static const struct sim_pin_name splc501c_pins[] = {
	{ "a0", PIN_A0 }, { "cs", PIN_CS }, { "reset", PIN_RESET }, { "wr", PIN_WR },
	{ "rd", PIN_RD }, { "scl", PIN_SCL }, { "si", PIN_SI }, { "cs2", PIN_SECOND },
	{}
};

const struct sim_kind splc501c_kind = {
	.pins = splc501c_pins,
	.commands = splc501c_commands,
	.init = splc501c_panel_init,
	.catch_up = splc501c_catch_up,
	.show = splc501c_show,
	.summarise = splc501c_summarise,
};
