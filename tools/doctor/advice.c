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

void parameters_add(struct parameters *list, const char *name, const char *value)
{
	list->items = resize(list->items, list->count + 1, sizeof(*list->items));
	list->items[list->count++] = format("%s%s%s", name, value ? "=" : "", value ?: "");
}

void parameters_free(struct parameters *list)
{
	while (list->count)
		free(list->items[--list->count]);
	free(list->items);
	list->items = NULL;
}

/* Whether the firmware would read all of it on a line of its own */
bool parameter_fits(const char *name, const char *value)
{
	return strlen(PARAM_KEY "=") + strlen(name) + strlen(value ?: "") <= CONFIG_COLUMNS;
}

void vsay_of_line(struct doctor *doctor, enum verdict verdict, const struct config_line *line,
		  const char *fmt, va_list args)
{
	char text[768];

	vsnprintf(text, sizeof(text), fmt, args);
	say(doctor, verdict, "line %u of %s%s%s", line->number, line->file, *text == ':' ? "" : " ",
	    text);
}

void say_of_line(struct doctor *doctor, enum verdict verdict, const struct config_line *line,
		 const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsay_of_line(doctor, verdict, line, fmt, args);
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

/* The file may end under any filter. */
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

/* Nothing promises that the firmware reads a line that is pasted with an indentation. */
void advise_line(struct doctor *doctor, const char *text)
{
	say(doctor, VERBATIM, "%s", text);
}

/* A dtoverlay line, unless overlay is NULL, and as many dtparam lines as it takes */
void advise_lines(struct doctor *doctor, const char *overlay, const struct parameters *list)
{
	char *line = overlay ? format("dtoverlay=%s", overlay) : NULL;

	for (size_t i = 0; i < list->count; i++) {
		char *before = line;

		if (before && strlen(before) + strlen(list->items[i]) < CONFIG_COLUMNS) {
			line = format("%s,%s", before, list->items[i]);
		} else {
			if (before)
				advise_line(doctor, before);
			line = format(PARAM_KEY "%s", list->items[i]);
		}
		free(before);
	}
	if (line)
		advise_line(doctor, line);
	free(line);
}

static bool parameters_have(const struct parameters *list, const char *name)
{
	for (size_t i = 0; i < list->count; i++)
		if (strcspn(list->items[i], "=") == strlen(name) &&
		    !strncmp(list->items[i], name, strlen(name)))
			return true;
	return false;
}

/*
 * Lists a line's parameters with some changed. Returns whether the line would
 * override the changes if they came before it, as a preset may.
 */
static bool apply_changes(struct parameters *list, const struct config_line *line,
			  const struct overlay *overlay, const struct parameters *changes)
{
	char *copy = format("%s", line->statement.rest);
	struct words words = { .rest = copy };
	bool overrides = false;
	struct target target;
	struct word word;

	while (words_next(&words, overlay, &word)) {
		bool is_changed = parameters_have(changes, word.name);

		if (!is_changed)
			parameters_add(list, word.name, word.value);
		overrides |= is_changed || (overlay_has(overlay, word.name) &&
					    !overlay_target(overlay, word.name, &target));
	}
	for (size_t i = 0; i < changes->count; i++)
		parameters_add(list, changes->items[i], NULL);
	free(copy);
	return overrides;
}

/* Prints the one edit that changes some parameters of the overlay that the first line loads. */
void advise_setting(struct doctor *doctor, const struct config *config,
		    const struct config_line *first, const struct overlay *overlay,
		    const struct parameters *changes)
{
	const struct config_line *line, *last = first;
	struct parameters list = { };

	for (line = first; line; line = config_next_dtparam(config, line)) {
		if (apply_changes(&list, line, overlay, changes))
			last = line;
		parameters_free(&list);
	}

	apply_changes(&list, last, overlay, changes);
	advise_change(doctor, last);
	advise_lines(doctor, last == first ? overlay->name : NULL, &list);
	parameters_free(&list);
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
