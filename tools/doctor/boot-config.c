// SPDX-License-Identifier: GPL-2.0
/* Finds the displays that config.txt asks for, and lines that the firmware would not apply. */

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "base/names.h"
#include "bootconfig/overlay-builtin.h"
#include "bootconfig/overlay-config.h"
#include "bootconfig/overlay-result.h"
#include "bootconfig/spelling.h"
#include "doctor/checks.h"
#include "doctor/conflicts.h"
#include "doctor/loaded.h"
#include "doctor/mistakes.h"
#include "doctor/values.h"

#define OLD_FOLDER	"/boot"
#define SPI_OVERLAY	"splc501c-spi"

/* Without the installed file, the built-in copy still gives the parameters. */
static bool open_overlay(struct boot_config *boot, struct display_request *request,
			 const char *name)
{
	const char *prefix = boot->config.overlays;
	int ret = overlay_open(&request->overlay, prefix, name);

	if (!ret)
		return true;

	if (ret == -ENOENT)
		say_at_line(boot->doctor, PROBLEM, request->line,
			    "asks for %s, but there is no %s%s.dtbo", name, prefix, name);
	else
		say(boot->doctor, ret == -EACCES ? NOTE : PROBLEM, "%s%s.dtbo: %s", prefix, name,
		    ret == -EINVAL ? "it is damaged" : strerror(-ret));
	if (ret != -EACCES) {
		advise_installing(boot->doctor);
		request->has_advice = true;
	}
	return !overlay_open_builtin(&request->overlay, name);
}

/*
 * Returns the overlay that a line's parameters call for, which may be another
 * than it names: "splc780d,i2c" and "splc780d,addr=0x3f" both mean splc780d-i2c.
 */
static const char *fitting_overlay(const char *name, const char *text)
{
	const char *fitting = NULL;
	struct parameters list;
	struct overlay overlay;

	if (overlay_open_builtin(&overlay, name))
		return name;

	list = parameters_parse(text, &overlay);
	for (size_t i = 0; !fitting && i < list.count; i++) {
		const struct parameter *item = &list.items[i];
		char *joined = format("%.*s-%s", (int)strlen(CHARACTER_DRIVER), name, item->name);
		const struct builtin_overlay *builtin = builtin_overlay_named(joined);

		if (builtin && !item->value)
			fitting = builtin->name;
		else if (!strcmp(name, CHARACTER_DRIVER) && !overlay_has(&overlay, item->name))
			fitting = overlay_with(&overlay, item->name);
		free(joined);
	}
	parameters_free(&list);
	overlay_close(&overlay);
	return fitting ?: name;
}

/* Adds a line to the requests. Returns false, having said why, once a limit is exceeded. */
static bool add_line(struct boot_config *boot, const struct config_line *line, size_t *parameters)
{
	struct display_request *request = request_in_scope(boot, line);
	struct parameters list = { };
	struct intent intent;
	const char *name;
	bool fits;

	parse_intent(&intent, line, request ? &request->overlay : NULL);
	name = intended_overlay(boot, &intent);
	fits = !name || boot->count < MAX_REQUESTS;
	if (name && fits) {
		request = &boot->requests[boot->count];
		*request = (struct display_request){ .line = line, .last = line };
		request->undecided_filter = line->filter.name;
		name = fitting_overlay(name, intent.statement.rest);
		if (open_overlay(boot, request, name))
			boot->count++;
		else
			request = NULL;
	}

	if (name || intent.statement.kind == STATEMENT_PARAM)
		list = parameters_parse(intent.statement.rest, request ? &request->overlay : NULL);
	*parameters += list.count;
	fits &= *parameters <= MAX_PARAMETERS;
	if (!fits) {
		say_at_line(boot->doctor, PROBLEM, line,
			    "is too much: the limit is %d displays and %d parameters",
			    MAX_REQUESTS, MAX_PARAMETERS);
	} else if (request && list.count && line->filter.name == request->line->filter.name) {
		request->last = line;
		detect_pin_numbering(request, &list);
	}
	parameters_free(&list);
	free(intent.copy);
	return fits;
}

static bool has_request(const struct boot_config *boot, const char *overlay, size_t length)
{
	for (size_t i = 0; i < boot->count; i++)
		if (!strncasecmp(boot->requests[i].overlay.name, overlay, length))
			return true;
	return false;
}

static bool loads_ours(const struct config_line *line)
{
	return line->statement.kind == STATEMENT_OVERLAY &&
	       builtin_overlay_named(line->statement.name);
}

/* Advises moving or, for lines that other Pis need, copying an overlay's lines. */
static void advise_moving_lines(struct boot_config *boot, const struct config *from,
				const struct config_line *first, bool copy, bool delete)
{
	const struct config_line *line;
	struct overlay overlay;

	overlay_open_builtin(&overlay, first->statement.name);
	if (copy)
		advise_append(boot->doctor, boot->config.path);
	for (line = first; copy && line; line = next_display_line(from, first, line, &overlay))
		advise_line(boot->doctor, line->text);
	for (line = first; delete && line; line = next_display_line(from, first, line, &overlay))
		advise_delete(boot->doctor, line);
	overlay_close(&overlay);
}

static bool is_same_file(const char *a, const char *b)
{
	struct stat status_a, status_b;

	return !stat(a, &status_a) && !stat(b, &status_b) && status_a.st_dev == status_b.st_dev &&
	       status_a.st_ino == status_b.st_ino;
}

/* Older guides name /boot/config.txt. Returns whether a line there is to be moved. */
static bool check_old_location(struct boot_config *boot)
{
	bool moved = false;
	struct config old;

	if (is_same_file(boot->config.path, OLD_FOLDER "/" CONFIG_NAME))
		return false;

	config_read(&old, OLD_FOLDER);
	for (const struct config_line *line = old.lines; line < config_end(&old); line++) {
		bool is_missing = !has_request(boot, line->statement.name, CONFIG_COLUMNS);

		if (!loads_ours(line) || line->filter.matches == MATCH_NO ||
		    starts_with(line->file, boot->config.folder))
			continue;
		say_at_line(boot->doctor, is_missing ? PROBLEM : NOTE, line,
			    "asks for %s, but the firmware reads only %s", line->statement.name,
			    boot->config.path);
		advise_moving_lines(boot, &old, line, is_missing, true);
		moved |= is_missing;
	}
	config_free(&old);
	return moved;
}

/* Lines for other models are reported only if this one has no line for that driver. */
static bool check_filtered(struct boot_config *boot, bool needs_line)
{
	const struct config *config = &boot->config;
	const struct config_line *first = NULL;

	for (const struct config_line *line = config->lines; line < config_end(config); line++) {
		const char *name = line->statement.name;

		if (line->filter.matches != MATCH_NO || !loads_ours(line) ||
		    has_request(boot, name, strlen(CHARACTER_DRIVER)) ||
		    (!needs_line && !strcmp(line->filter.name, "none")))
			continue;
		say_at_line(boot->doctor, NOTE, line, "asks for %s under [%s], %s", name,
			    line->filter.name, strcmp(line->filter.name, "none") ?
			    "which does not match this Pi" : "which turns it off");
		first = first ?: line;
	}
	if (first && needs_line)
		advise_moving_lines(boot, config, first, true, false);
	return first;
}

/* A line that was added at the end of the file may have landed in another model's section. */
static void check_filtered_parameters(struct boot_config *boot)
{
	for (size_t i = 0; i < boot->count; i++) {
		struct display_request *request = &boot->requests[i];
		const struct config *config = &boot->config;

		for (const struct config_line *line = request->line + 1;
		     line < config_end(config) && line->statement.kind != STATEMENT_OVERLAY; line++)
			if (line->filter.matches == MATCH_NO && strcmp(line->filter.name, "none") &&
			    next_display_line(config, line, line - 1, &request->overlay) == line)
				say_at_line(boot->doctor, NOTE, line,
					    "is under [%s], which does not match this Pi",
					    line->filter.name);
	}
}

static bool loads_hd44780(const struct config_line *line)
{
	return config_loads_overlay(line) && starts_with(line->statement.name, "hd44780-");
}

/* Our overlays take the same parameters. Returns whether it advised one as a replacement. */
static bool check_hd44780(struct boot_config *boot, const struct config_line *line, bool needs_line)
{
	const char *name = line->statement.name, *rest = line->statement.rest;
	const char *ours = strstr(name, "i2c") ? "splc780d-i2c" : "splc780d";
	char *text;

	if (!loads_hd44780(line))
		return false;

	say_at_line(boot->doctor, NOTE, line, "loads %s, for the kernel's own driver; ours is %s",
		    name, ours);
	if (!needs_line)
		return false;

	text = format("dtoverlay=%s%s%s", ours, *rest ? "," : "", rest);
	advise_change(boot->doctor, line);
	advise_line(boot->doctor, text);
	free(text);
	return true;
}

/* The charlcd core hangs if two drivers register with it. */
static void check_beside_hd44780(struct boot_config *boot, const struct config_line *other)
{
	for (size_t i = 0; i < boot->count; i++) {
		struct display_request *request = &boot->requests[i];
		const struct overlay *overlay = &request->overlay;
		struct parameters changes = { };
		size_t size;

		if (request->has_advice || !overlay_has(overlay, "charlcd") ||
		    overlay_property(overlay, overlay_display(overlay), NO_CHARLCD, &size))
			continue;
		say_at_line(boot->doctor,
			    request->undecided_filter || other->filter.name ? NOTE : PROBLEM,
			    request->line,
			    "and line %u both ask for /dev/lcd, which can hang the kernel's misc devices",
			    other->number);
		say(boot->doctor, ADVICE, "If both are for one display, just delete line %u.",
		    other->number);
		parameters_add(&changes, "charlcd", "off");
		advise_setting(boot->doctor, &boot->config, request->line, overlay, &changes);
		parameters_free(&changes);
		request->has_advice = true;
	}
}

/* As in "dtoverlay=gfxhat". Returns whether it advised the overlay that has the parameter. */
static bool check_preset_as_overlay(struct boot_config *boot, const struct config_line *line)
{
	const char *name = line->statement.name, *rest = line->statement.rest;
	struct overlay ours, named = { };
	bool is_preset;
	char *text;

	if (line->statement.kind != STATEMENT_OVERLAY || overlay_open_builtin(&ours, SPI_OVERLAY))
		return false;
	is_preset = overlay_is_preset(&ours, name) &&
		    overlay_open(&named, boot->config.overlays, name) == -ENOENT;
	overlay_close(&named);
	overlay_close(&ours);
	if (!is_preset)
		return false;

	say_at_line(boot->doctor, PROBLEM, line, ": %s is not an overlay, but a parameter of %s",
		    name, SPI_OVERLAY);
	text = format("dtoverlay=%s,%s%s%s", SPI_OVERLAY, name, *rest ? "," : "", rest);
	advise_change(boot->doctor, line);
	advise_line(boot->doctor, text);
	free(text);
	return true;
}

static void advise_first_line(struct boot_config *boot)
{
	advise_append(boot->doctor, boot->config.path);
	advise_line(boot->doctor, "dtoverlay=" CHARACTER_DRIVER);
	say(boot->doctor, ADVICE,
	    "That is for a character display on GPIO pins. On an I2C backpack it is");
	say(boot->doctor, ADVICE, "splc780d-i2c, and a graphic one on SPI is splc501c-spi.");
}

static void check_lines(struct boot_config *boot)
{
	const struct config *config = &boot->config;
	bool needs_line = !boot->count && !boot->doctor->node_count;

	if (config->bom_file) {
		say(boot->doctor, NOTE,
		    "%s starts with a byte-order mark, which may spoil its first line",
		    config->bom_file);
		say(boot->doctor, ADVICE, "Save it as UTF-8 without one.");
	}

	needs_line &= !check_old_location(boot);
	needs_line &= !check_filtered(boot, needs_line);
	check_filtered_parameters(boot);
	for (const struct config_line *line = config->lines; line < config_end(config); line++) {
		if (line->filter.matches == MATCH_NO)
			continue;
		if (line->error)
			say_at_line(boot->doctor, NOTE, line, "includes %s: %s",
				    line->statement.name, strerror(line->error));
		needs_line &= !check_hd44780(boot, line, needs_line);
		needs_line &= !check_preset_as_overlay(boot, line);
		check_mistakes(boot, line);
	}
	if (needs_line)
		advise_first_line(boot);
	check_loaded(boot);

	for (const struct config_line *line = config->lines; line < config_end(config); line++)
		if (loads_hd44780(line))
			check_beside_hd44780(boot, line);
}

static bool find_requests(struct boot_config *boot)
{
	const struct config *config = &boot->config;
	size_t parameters = 0;

	for (const struct config_line *line = config->lines; line < config_end(config); line++)
		if (line->filter.matches != MATCH_NO && !add_line(boot, line, &parameters))
			return false;
	return true;
}

/* A line with a mistake is left out until that is fixed, since its pins may yet change. */
static void check_all_conflicts(struct boot_config *boot, size_t request_count)
{
	struct doctor *doctor = boot->doctor;
	struct connections *displays = allocate(request_count + doctor->node_count,
						sizeof(*displays));
	bool is_booted = true;
	size_t count = 0;

	for (size_t i = 0; i < request_count; i++) {
		const struct display_request *request = &boot->requests[i];

		is_booted &= request->node || request->undecided_filter;
		if (!request->has_advice)
			connections_of_overlay(&displays[count++], &doctor->tree, request->line,
					       &request->overlay);
	}
	/* Before a pending reboot, a display that no line asks for may be on its way out. */
	for (size_t i = 0; is_booted && i < doctor->node_count; i++)
		if (!is_asked_for(boot, doctor->nodes[i]))
			connections_of_node(&displays[count++], &doctor->tree, doctor->nodes[i]);
	check_conflicts(doctor, &boot->config, displays, count, 0);
	free(displays);
}

void check_boot_config(struct doctor *doctor)
{
	struct boot_config boot = { .doctor = doctor };
	unsigned int edits = doctor->edits;
	bool is_read;

	config_read(&boot.config, config_folder());
	if (boot.config.failure)
		say(doctor, boot.config.denied ? NOTE : PROBLEM, "%s", boot.config.failure);
	is_read = !boot.config.failure && find_requests(&boot);
	if (is_read)
		check_lines(&boot);
	check_all_conflicts(&boot, is_read ? boot.count : 0);

	if (doctor->edits > edits + 1)
		say(doctor, ADVICE, "Make these edits from the last line up, and reboot.");
	else if (doctor->edits > edits)
		say(doctor, ADVICE, "Then reboot.");

	while (boot.count)
		overlay_close(&boot.requests[--boot.count].overlay);
	config_free(&boot.config);
}
