// SPDX-License-Identifier: GPL-2.0
/* Each chip's state, log, waveform and control files. */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "panel.h"

/* Room for the graphic panel's state, which would otherwise be formatted three times. */
#define STATE_SIZE	16384
#define CONTROL_LENGTH	64

/* Formatting takes too long to do under the lock, where it would stall the driver. */
struct sim_snapshot {
	u64 now;
	u64 own_cycles;
	struct sim_pwm_state pwm[SIM_PWM_CHANNELS];
	union sim_chip chip;
};

void sim_json_bool(struct seq_file *file, const char *name, bool value)
{
	seq_printf(file, "\"%s\": %s,\n", name, value ? "true" : "false");
}

void sim_json_int(struct seq_file *file, const char *name, s64 value)
{
	seq_printf(file, "\"%s\": %lld,\n", name, value);
}

static void sim_show_model(struct seq_file *file, const struct sim_model *model, u64 now)
{
	unsigned int i;

	sim_json_bool(file, "powered", sim_model_powered(model));
	sim_json_bool(file, "backlight", model->levels & PIN_BACKLIGHT);
	sim_json_bool(file, "red", !(model->levels & PIN_RED));
	sim_json_bool(file, "green", !(model->levels & PIN_GREEN));
	sim_json_bool(file, "blue", !(model->levels & PIN_BLUE));
	sim_json_int(file, "now_ns", now);
	sim_json_int(file, "commands", model->count.commands);
	sim_json_int(file, "data", model->count.data);
	sim_json_int(file, "reads", model->count.reads);
	sim_json_int(file, "transfers", model->count.transfers);
	sim_json_int(file, "bus_ns", model->count.bus_ns);
	sim_json_int(file, "first_ns", model->count.first_ns);
	sim_json_int(file, "last_ns", model->count.last_ns);
	sim_json_int(file, "changed_ns", model->count.changed_ns);
	sim_json_int(file, "disturbed_ns", sim_model_disturbed(model, now));
	sim_json_int(file, "disturbed_total_ns", model->count.disturbed_total_ns);
	sim_json_int(file, "violations", model->violations);
	seq_puts(file, "\"violation_log\": [");
	for (i = 0; i < model->violations && i < SIM_VIOLATIONS_KEPT; i++)
		seq_printf(file, "%s\"%s\"", i ? ", " : "", model->violation_log[i]);
	seq_puts(file, "],\n");
}

static int sim_state_show(struct seq_file *file, void *unused)
{
	struct sim_unit *unit = file->private;
	struct sim_panel *panel = unit->panel;
	struct sim_snapshot *copy;
	unsigned long flags;
	unsigned int i;

	copy = kmalloc(sizeof(*copy), GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	copy->now = sim_panel_lock(panel, &flags);
	if (panel->kind->catch_up)
		panel->kind->catch_up(unit, copy->now);
	copy->own_cycles = panel->own_cycles;
	copy->chip = unit->chip;
	memcpy(copy->pwm, panel->pwm, sizeof(copy->pwm));
	sim_panel_unlock(panel, flags);

	seq_puts(file, "{\n");
	panel->kind->show(file, &copy->chip);
	sim_show_model(file, &copy->chip.model, copy->now);
	sim_json_int(file, "own_ns", sim_cycles_to_ns(copy->own_cycles));
	seq_puts(file, "\"pwm\": [");
	for (i = 0; panel->has_pwm && i < SIM_PWM_CHANNELS; i++)
		seq_printf(file, "%s{\"enabled\": %s, \"period\": %llu, \"duty\": %llu}",
			   i ? ", " : "", copy->pwm[i].enabled ? "true" : "false",
			   copy->pwm[i].period, copy->pwm[i].duty);
	seq_puts(file, "]\n}\n");
	kfree(copy);
	return 0;
}

static int sim_state_open(struct inode *inode, struct file *file)
{
	return single_open_size(file, sim_state_show, inode->i_private, STATE_SIZE);
}

static const struct file_operations sim_state_fops = {
	.owner = THIS_MODULE,
	.open = sim_state_open,
	.read = seq_read,
	.llseek = seq_lseek,
	.release = single_release,
};

static void *sim_log_start(struct seq_file *file, loff_t *position)
{
	struct sim_unit *unit = file->private;
	struct sim_panel *panel = unit->panel;
	struct sim_model *model = &unit->chip.model;
	unsigned long flags;
	u64 entries;

	sim_panel_lock(panel, &flags);
	entries = min_t(u64, model->count.commands + model->count.data, SIM_LOG_ENTRIES);
	sim_panel_unlock(panel, flags);
	return *position < entries ? &model->log[*position] : NULL;
}

static void *sim_log_next(struct seq_file *file, void *entry, loff_t *position)
{
	++*position;
	return sim_log_start(file, position);
}

static void sim_log_stop(struct seq_file *file, void *entry)
{
}

static int sim_log_show(struct seq_file *file, void *position)
{
	u64 entry = READ_ONCE(*(u64 *)position);

	seq_printf(file, "%llu %c %02x\n", entry >> SIM_LOG_TIME_SHIFT,
		   entry & SIM_LOG_DATA ? 'D' : 'C', (u8)entry);
	return 0;
}

static const struct seq_operations sim_log_sops = {
	.start = sim_log_start,
	.next = sim_log_next,
	.stop = sim_log_stop,
	.show = sim_log_show,
};
DEFINE_SEQ_ATTRIBUTE(sim_log);

static int sim_waveform_show(struct seq_file *file, void *unused)
{
	struct sim_unit *unit = file->private;
	const struct sim_model *model = &unit->chip.model;
	unsigned int i, length;
	unsigned long flags;

	sim_panel_lock(unit->panel, &flags);
	length = model->wave_length;
	sim_panel_unlock(unit->panel, flags);
	for (i = 0; i < length; i++)
		seq_printf(file, "%llu %03llx\n", model->wave[i] >> SIM_WAVE_TIME_SHIFT,
			   model->wave[i] & SIM_WAVE_PINS);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(sim_waveform);

static void sim_run_clear(struct sim_unit *unit, u64 now, const u32 *arguments)
{
	unit->chip.model.count = (struct sim_counters){};
}

static void sim_run_forgive(struct sim_unit *unit, u64 now, const u32 *arguments)
{
	unit->chip.model.violations = 0;
	unit->panel->warned = false;
}

static void sim_run_mark(struct sim_unit *unit, u64 now, const u32 *arguments)
{
	sim_model_mark(&unit->chip.model);
}

static void sim_run_fail(struct sim_unit *unit, u64 now, const u32 *arguments)
{
	unit->fail_count = arguments[0];
	unit->fail_skip = arguments[1];
}

static void sim_run_stall(struct sim_unit *unit, u64 now, const u32 *arguments)
{
	WRITE_ONCE(unit->panel->stalled_until, now + (u64)arguments[0] * NSEC_PER_SEC);
}

static const struct sim_command sim_common_commands[] = {
	{ "clear", 0, {}, sim_run_clear },
	{ "forgive", 0, {}, sim_run_forgive },
	{ "mark", 0, {}, sim_run_mark },
	{ "fail", 1, { { 10, U32_MAX }, { 10, U32_MAX } }, sim_run_fail },
	{ "stall", 1, { { 10, 3600 } }, sim_run_stall },
	{}
};

static const struct sim_command *sim_find_command(const struct sim_command *commands,
						  const char *name)
{
	for (; commands->name; commands++)
		if (!strcmp(commands->name, name))
			return commands;
	return NULL;
}

static const struct sim_command *sim_parse_command(struct sim_panel *panel, char *text,
						   u32 *arguments)
{
	const char *name = strsep(&text, " ");
	const struct sim_command *command;
	unsigned int i;

	command = sim_find_command(sim_common_commands, name) ?:
		  sim_find_command(panel->kind->commands, name);
	if (!command)
		return NULL;
	for (i = 0; text; i++) {
		if (i == SIM_MAX_ARGUMENTS || !command->arguments[i].base ||
		    kstrtou32(strsep(&text, " "), command->arguments[i].base, &arguments[i]) ||
		    arguments[i] > command->arguments[i].max)
			return NULL;
	}
	return i < command->required ? NULL : command;
}

static ssize_t sim_control_write(struct file *file, const char __user *buffer, size_t length,
				 loff_t *position)
{
	struct sim_unit *unit = file->private_data;
	struct sim_panel *panel = unit->panel;
	u32 arguments[SIM_MAX_ARGUMENTS] = {};
	const struct sim_command *command;
	char text[CONTROL_LENGTH] = "";
	unsigned long flags;
	u64 now;

	if (length >= sizeof(text))
		return -EINVAL;
	if (copy_from_user(text, buffer, length))
		return -EFAULT;
	command = sim_parse_command(panel, strim(text), arguments);
	if (!command)
		return -EINVAL;

	now = sim_panel_lock(panel, &flags);
	if (panel->kind->catch_up)
		panel->kind->catch_up(unit, now);
	command->run(unit, now, arguments);
	sim_panel_unlock(panel, flags);
	return length;
}

static const struct file_operations sim_control_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.write = sim_control_write,
};

static void sim_debugfs_remove(void *directory)
{
	debugfs_remove(directory);
}

static void sim_debugfs_add_unit(struct sim_unit *unit, struct dentry *directory)
{
	debugfs_create_file("state", 0444, directory, unit, &sim_state_fops);
	debugfs_create_file("log", 0444, directory, unit, &sim_log_fops);
	debugfs_create_file("control", 0200, directory, unit, &sim_control_fops);
	if (unit->chip.model.wave)
		debugfs_create_file("waveform", 0444, directory, unit, &sim_waveform_fops);
}

int sim_debugfs_add(struct sim_panel *panel, struct dentry *root)
{
	struct dentry *directory = debugfs_create_dir(panel->name, root);

	/* Unlike a real driver, a panel is useless without its files. */
	if (IS_ERR(directory))
		return PTR_ERR(directory);
	sim_debugfs_add_unit(&panel->units[0], directory);
	if (panel->chips > 1)
		sim_debugfs_add_unit(&panel->units[1], debugfs_create_dir("second", directory));
	return devm_add_action_or_reset(panel->dev, sim_debugfs_remove, directory);
}
