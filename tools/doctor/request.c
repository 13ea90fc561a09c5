// SPDX-License-Identifier: GPL-2.0
/* Recognises the lines of config.txt that are about our displays, even if misspelt. */

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "bootconfig/spelling.h"
#include "doctor/request.h"

/* An edit distance that covers "overlay" and "dt_params", but no other key of the firmware */
#define KEY_DISTANCE	2

static void split_overlay(struct intent *intent, char *name)
{
	char *end = name + strcspn(name, "," WRONG_SEPARATORS);
	char *rest = end + strspn(end, CONFIG_BLANKS);

	intent->has_blanks |= rest > end && *rest != '#';
	intent->has_wrong_separator = *rest == ';';
	rest += *rest && strchr("," WRONG_SEPARATORS, *rest);
	*end = '\0';
	intent->statement = (struct statement){ STATEMENT_OVERLAY, name, rest };
}

/* overlay is the one in scope, or NULL. Its parameters are recognised even without "dtparam=". */
void parse_intent(struct intent *intent, const struct config_line *line,
		  const struct overlay *overlay)
{
	char *text = format("%s", line->text);
	size_t length = strcspn(text, "=,:" CONFIG_BLANKS);
	char *key = format("%.*s", (int)length, text);
	size_t gap = strspn(text + length, "=:" CONFIG_BLANKS);
	char *value = text + length + gap;
	enum statement_kind kind = line->statement.kind;

	*intent = (struct intent){
		.copy = text,
		.statement = { kind, text, value },
		.has_bad_key = kind == STATEMENT_OTHER,
		.has_blanks = kind != STATEMENT_OTHER && gap > 1,
	};
	if (kind == STATEMENT_OVERLAY ||
	    (kind == STATEMENT_OTHER && edit_distance(key, "dtoverlay") <= KEY_DISTANCE)) {
		split_overlay(intent, value);
	} else if (kind == STATEMENT_PARAM && !strncmp(value, "splc", strlen("splc"))) {
		intent->has_bad_key = true;
		split_overlay(intent, value);
	} else if (kind != STATEMENT_OTHER) {
		/* A correct dtparam or include line */
	} else if (edit_distance(key, "dtparam") <= KEY_DISTANCE) {
		intent->statement.kind = STATEMENT_PARAM;
	} else if (overlay && overlay_has(overlay, key)) {
		intent->statement = (struct statement){ STATEMENT_PARAM, text, text };
	} else if (!strncmp(key, "splc", strlen("splc"))) {
		split_overlay(intent, text);
	}
	free(key);
}

/* Returns which of our overlays a line is meant to load, or NULL. */
const char *intended_overlay(const struct boot_config *boot, const struct intent *intent)
{
	const char *name = intent->statement.name;
	bool is_overlay = intent->statement.kind == STATEMENT_OVERLAY;
	const char *guess = is_overlay ? guess_overlay(name) : NULL;
	char *file;
	bool is_present;

	if (!guess || !strcmp(guess, name))
		return guess;

	/* If the file exists, it is a custom overlay that was derived from one of ours. */
	file = format("%s%s.dtbo", boot->config.overlays, name);
	is_present = !access(file, F_OK);
	free(file);
	return is_present ? name : guess;
}

/* Returns the request whose scope a line is in, or NULL. */
struct display_request *request_in_scope(struct boot_config *boot, const struct config_line *line)
{
	for (size_t i = boot->count; i--;)
		if (boot->requests[i].line <= line)
			return boot->requests[i].line - boot->config.lines >= line->scope ?
			       &boot->requests[i] : NULL;
	return NULL;
}

/* Steps from an overlay's line through the dtparam lines for it, and then returns NULL. */
const struct config_line *next_display_line(const struct config *config,
					    const struct config_line *first,
					    const struct config_line *line,
					    const struct overlay *overlay)
{
	while (++line < config_end(config) && line->statement.kind != STATEMENT_OVERLAY) {
		struct parameters list = parameters_parse(line->statement.rest, NULL);
		bool is_own = line->statement.kind == STATEMENT_PARAM &&
			      line->filter.name == first->filter.name &&
			      overlay_has(overlay, list.items[0].name);

		parameters_free(&list);
		if (is_own)
			return line;
	}
	return NULL;
}
