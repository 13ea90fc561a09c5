// SPDX-License-Identifier: GPL-2.0
/* The character panel's properties, state and control commands. */
#include <linux/property.h>

#include "panel.h"

/* The slowest that a module's datasheet allows, over its whole temperature range. */
#define DEFAULT_EXEC_NS		100000
#define DEFAULT_CLEAR_NS	4100000

static int splc780d_panel_init(struct sim_unit *unit, u32 wired, u64 seed)
{
	struct device *dev = unit->panel->dev;
	struct splc780d_config config = {
		.columns = 16,
		.rows = 2,
		.exec_ns = DEFAULT_EXEC_NS,
		.clear_ns = DEFAULT_CLEAR_NS,
		.single_line = device_property_read_bool(dev, "sim,single-line"),
		.keeps_address = device_property_read_bool(dev, "sim,keeps-address"),
		.no_wrap = device_property_read_bool(dev, "sim,no-wrap"),
	};

	device_property_read_u32(dev, "sim,columns", &config.columns);
	device_property_read_u32(dev, "sim,rows", &config.rows);
	device_property_read_u32(dev, "sim,exec-time-ns", &config.exec_ns);
	device_property_read_u32(dev, "sim,clear-time-ns", &config.clear_ns);
	device_property_read_u32(dev, "sim,home-time-ns", &config.home_ns);
	if (unit->panel->chips == 2) {
		if (config.rows != 4)
			return dev_err_probe(dev, -EINVAL, "two controllers need four rows\n");
		config.rows = 2;
	}
	if (!config.columns || !config.rows || config.rows > 4 ||
	    config.columns > SPLC780D_CELLS / config.rows)
		return dev_err_probe(dev, -EINVAL, "one controller cannot drive %ux%u cells\n",
				     config.columns, config.rows);

	splc780d_init(&unit->chip.character, &config, wired, seed);
	return 0;
}

static void splc780d_show_bytes(struct seq_file *file, const char *name, const u8 *bytes,
				unsigned int count)
{
	unsigned int i;

	seq_printf(file, "\"%s\": [", name);
	for (i = 0; i < count; i++)
		seq_printf(file, "%s%u", i ? "," : "", bytes[i]);
	seq_puts(file, "],\n");
}

static void splc780d_show_glass(struct seq_file *file, const struct splc780d *chip)
{
	char cursor[32] = "null";
	unsigned int x, y;

	seq_puts(file, "\"glass\": [");
	for (y = 0; y < chip->config.rows; y++) {
		seq_puts(file, y ? ",[" : "[");
		for (x = 0; x < chip->config.columns; x++) {
			seq_printf(file, "%s%d", x ? "," : "", splc780d_cell(chip, x, y));
			if (splc780d_cursor_in(chip, x, y))
				snprintf(cursor, sizeof(cursor), "[%u,%u]", x, y);
		}
		seq_putc(file, ']');
	}
	seq_printf(file, "],\n\"cursor_at\": %s,\n", cursor);
}

static void splc780d_show(struct seq_file *file, const union sim_chip *any)
{
	const struct splc780d *chip = &any->character;
	const struct splc780d_state *state = &chip->state;

	sim_json_bool(file, "eight_bit", state->eight_bit);
	sim_json_bool(file, "half_byte", state->half_byte);
	sim_json_bool(file, "two_lines", state->two_lines);
	sim_json_bool(file, "large_font", state->large_font);
	sim_json_bool(file, "display", state->display);
	sim_json_bool(file, "cursor", state->cursor);
	sim_json_bool(file, "blink", state->blink);
	sim_json_bool(file, "increment", state->increment);
	sim_json_bool(file, "auto_shift", state->auto_shift);
	sim_json_int(file, "shift", state->shift);
	sim_json_int(file, "address", state->address);
	sim_json_bool(file, "in_cgram", state->in_cgram);
	sim_json_bool(file, "excused", chip->excused);
	splc780d_show_bytes(file, "ddram", state->ddram, sizeof(state->ddram));
	splc780d_show_bytes(file, "cgram", state->cgram, sizeof(state->cgram));
	splc780d_show_glass(file, chip);
}

static void splc780d_summarise(const union sim_chip *any, char *text, size_t size)
{
	const struct splc780d *chip = &any->character;
	unsigned int x, y;
	size_t length = 0;

	for (y = 0; y < chip->config.rows; y++) {
		if (y)
			length += scnprintf(text + length, size - length, "|");
		for (x = 0; x < chip->config.columns; x++) {
			int code = splc780d_cell(chip, x, y);

			if (code < ' ' || code > '~')
				code = code < 0 ? ' ' : '?';
			length += scnprintf(text + length, size - length, "%c", code);
		}
	}
}

static void splc780d_run_dip(struct sim_unit *unit, u64 now, const u32 *arguments)
{
	splc780d_dip(&unit->chip.character, now);
}

static void splc780d_run_command(struct sim_unit *unit, u64 now, const u32 *arguments)
{
	splc780d_noise(&unit->chip.character, now, false, arguments[0]);
}

static void splc780d_run_data(struct sim_unit *unit, u64 now, const u32 *arguments)
{
	splc780d_noise(&unit->chip.character, now, true, arguments[0]);
}

static void splc780d_run_strobe(struct sim_unit *unit, u64 now, const u32 *arguments)
{
	splc780d_stray_strobe(&unit->chip.character, now, arguments[0]);
}

static void splc780d_run_interface(struct sim_unit *unit, u64 now, const u32 *arguments)
{
	splc780d_set_interface(&unit->chip.character, arguments[0]);
}

static void splc780d_run_stick_busy(struct sim_unit *unit, u64 now, const u32 *arguments)
{
	unit->chip.character.stick_busy = arguments[0];
}

static void splc780d_run_mute_busy(struct sim_unit *unit, u64 now, const u32 *arguments)
{
	unit->chip.character.mute_busy = arguments[0];
}

static void splc780d_run_keys(struct sim_unit *unit, u64 now, const u32 *arguments)
{
	unit->panel->keys = arguments[0];
}

static const struct sim_command splc780d_commands[] = {
	{ "dip", 0, {}, splc780d_run_dip },
	{ "command", 1, { { 16, 0xff } }, splc780d_run_command },
	{ "data", 1, { { 16, 0xff } }, splc780d_run_data },
	{ "strobe", 0, { { 16, 0xf } }, splc780d_run_strobe },
	{ "interface", 1, { { 10, SPLC780D_INTERFACES - 1 } }, splc780d_run_interface },
	{ "stick-busy", 1, { { 10, 1 } }, splc780d_run_stick_busy },
	{ "mute-busy", 1, { { 10, 1 } }, splc780d_run_mute_busy },
	{ "keys", 1, { { 16, 0xffff } }, splc780d_run_keys },
	{}
};

static const struct sim_pin_name splc780d_pins[] = {
	{ "rs", PIN_RS }, { "e2", PIN_SECOND },
	{}
};

const struct sim_kind splc780d_kind = {
	.pins = splc780d_pins,
	.commands = splc780d_commands,
	.init = splc780d_panel_init,
	.show = splc780d_show,
	.summarise = splc780d_summarise,
};
