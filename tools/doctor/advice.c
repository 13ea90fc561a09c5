// SPDX-License-Identifier: GPL-2.0
/*
 * Edits of config.txt, as lines to paste. They are never commands, since they
 * hold the user's text.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "bootconfig/overlay-config.h"
#include "doctor/advice.h"
#include "system/sysfs.h"

#define PARAM_KEY	"dtparam="
#define LIST_WIDTH	70

/* Whether a parameter fits within the columns of a dtparam line of its own */
bool parameter_fits(const char *name, const char *value)
{
	return strlen(PARAM_KEY "=") + strlen(name) + strlen(value ?: "") <= CONFIG_COLUMNS;
}

void vsay_at_line(struct doctor *doctor, enum severity severity, const struct config_line *line,
		  const char *fmt, va_list args)
{
	char text[768];

	vsnprintf(text, sizeof(text), fmt, args);
	say(doctor, severity, "line %u of %s%s%s", line->number, line->file,
	    *text == ':' ? "" : " ", text);
}

void say_at_line(struct doctor *doctor, enum severity severity, const struct config_line *line,
		 const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsay_at_line(doctor, severity, line, fmt, args);
	va_end(args);
}

void advise_change(struct doctor *doctor, const struct config_line *line)
{
	doctor->edits++;
	say(doctor, ADVICE, "Change line %u of %s to:", line->number, line->file);
}

void advise_insert(struct doctor *doctor, const struct config_line *line)
{
	doctor->edits++;
	say(doctor, ADVICE, "Add below line %u of %s:", line->number, line->file);
}

/* The file may end under a filter, so [all] comes first. */
void advise_append(struct doctor *doctor, const char *path)
{
	doctor->edits++;
	say(doctor, ADVICE, "Add to the end of %s:", path);
	advise_line(doctor, "[all]");
}

void advise_delete(struct doctor *doctor, const struct config_line *line)
{
	doctor->edits++;
	say(doctor, ADVICE, "Delete line %u of %s.", line->number, line->file);
}

/* Not indented, since the firmware is not documented to accept an indented line. */
void advise_line(struct doctor *doctor, const char *text)
{
	say(doctor, VERBATIM, "%s", text);
}

/* Prints a dtoverlay line, unless overlay is NULL, and as many dtparam lines as needed. */
void advise_lines(struct doctor *doctor, const char *overlay, const struct parameters *list)
{
	char *line = overlay ? format("dtoverlay=%s", overlay) : NULL;

	for (size_t i = 0; i < list->count; i++) {
		const struct parameter *item = &list->items[i];
		char *text =
			format("%s%s%s", item->name, item->value ? "=" : "", item->value ?: "");
		char *before = line;

		if (before && strlen(before) + strlen(text) < CONFIG_COLUMNS) {
			line = format("%s,%s", before, text);
		} else {
			if (before)
				advise_line(doctor, before);
			line = format(PARAM_KEY "%s", text);
		}
		free(before);
		free(text);
	}
	if (line)
		advise_line(doctor, line);
	free(line);
}

/* Returns the last line that sets a parameter, directly or by a preset; or else the first. */
static const struct config_line *deciding_line(const struct config *config,
					       const struct config_line *first,
					       const struct overlay *overlay, const char *name)
{
	const struct config_line *found = first;

	for (const struct config_line *line = first; line;
	     line = config_next_dtparam(config, line)) {
		struct parameters given = parameters_parse(line->statement.rest, overlay);

		for (size_t i = 0; i < given.count; i++)
			if (overlay_overrides(overlay, given.items[i].name, name))
				found = line;
		parameters_free(&given);
	}
	return found;
}

/* Prints a line without the changed parameters, and with the additions, unless that is the same. */
static void advise_editing(struct doctor *doctor, const struct config_line *line,
			   const struct overlay *overlay, const struct parameters *changes,
			   const struct parameters *additions)
{
	struct parameters given = parameters_parse(line->statement.rest, overlay), list = { };
	bool is_dtparam = line->statement.kind == STATEMENT_PARAM, is_changed;

	for (size_t i = 0; i < given.count; i++)
		if (!parameters_find(changes, given.items[i].name))
			parameters_add(&list, given.items[i].name, given.items[i].value);
	is_changed = list.count < given.count || additions->count;
	for (size_t i = 0; i < additions->count; i++)
		parameters_add(&list, additions->items[i].name, additions->items[i].value);

	if (is_changed && is_dtparam && !list.count) {
		advise_delete(doctor, line);
	} else if (is_changed) {
		advise_change(doctor, line);
		advise_lines(doctor, is_dtparam ? NULL : overlay->name, &list);
	}
	parameters_free(&list);
	parameters_free(&given);
}

/*
 * Prints the edits that change some parameters of the overlay that the first
 * line loads. A change without a value removes its parameter.
 */
void advise_setting(struct doctor *doctor, const struct config *config,
		    const struct config_line *first, const struct overlay *overlay,
		    const struct parameters *changes)
{
	const struct config_line **targets = allocate(changes->count, sizeof(*targets));

	for (size_t i = 0; i < changes->count; i++)
		if (changes->items[i].value)
			targets[i] = deciding_line(config, first, overlay, changes->items[i].name);

	for (const struct config_line *line = first; line;
	     line = config_next_dtparam(config, line)) {
		struct parameters additions = { };

		for (size_t i = 0; i < changes->count; i++)
			if (targets[i] == line)
				parameters_add(&additions, changes->items[i].name,
					       changes->items[i].value);
		advise_editing(doctor, line, overlay, changes, &additions);
		parameters_free(&additions);
	}
	free(targets);
}

void advise_parameters(struct doctor *doctor, const struct overlay *overlay)
{
	char *line = format("It has:");
	const char *name;

	for (size_t i = 0; (name = overlay_parameter(overlay, i)); i++) {
		bool is_full = strlen(line) + strlen(name) >= LIST_WIDTH;
		char *longer = is_full ? format("%s", name) : format("%s %s", line, name);

		if (is_full)
			say(doctor, ADVICE, "%s", line);
		free(line);
		line = longer;
	}
	say(doctor, ADVICE, "%s", line);
	free(line);
}

void advise_installing(struct doctor *doctor)
{
	static const char *const folders[] = { "/usr/share/splc-lcd", "/usr/local/share/splc-lcd" };

	for (size_t i = 0; i < ARRAY_SIZE(folders); i++) {
		if (exists(folders[i], "boot-overlays")) {
			say(doctor, ADVICE,
			    "Install the overlays with: sudo %s/boot-overlays install", folders[i]);
			return;
		}
	}
	say(doctor, ADVICE, "Install the package splc-lcd, or run 'sudo make install'.");
}
