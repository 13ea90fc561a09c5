// SPDX-License-Identifier: GPL-2.0
/* Which lines of config.txt are about our displays, however they are spelt? */

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "bootconfig/spelling.h"
#include "doctor/request.h"
#include "system/sysfs.h"

/* Enough for "overlay" and "dt_params", and short of any key that the firmware has */
#define KEY_DISTANCE	2

static void split_overlay(struct meaning *meaning, char *name)
{
	char *end = name + strcspn(name, "," WRONG_SEPARATORS);
	char *rest = end + strspn(end, CONFIG_BLANKS);

	meaning->has_blanks |= rest > end && *rest != '#';
	meaning->has_marks = *rest == ';';
	rest += *rest && strchr("," WRONG_SEPARATORS, *rest);
	*end = '\0';
	meaning->statement = (struct statement){ STATEMENT_OVERLAY, name, rest };
}

/* With the overlay in force, or else NULL, its parameters are known without "dtparam=". */
void meaning_of(struct meaning *meaning, const struct config_line *line,
		const struct overlay *overlay)
{
	char *text = format("%s", line->text);
	size_t length = strcspn(text, "=,:" CONFIG_BLANKS);
	char *key = format("%.*s", (int)length, text);
	size_t gap = strspn(text + length, "=:" CONFIG_BLANKS);
	char *value = text + length + gap;
	enum statement_kind kind = line->statement.kind;

	*meaning = (struct meaning){
		.copy = text,
		.statement = { kind, text, value },
		.has_bad_key = kind == STATEMENT_OTHER,
		.has_blanks = kind != STATEMENT_OTHER && gap > 1,
	};
	if (kind == STATEMENT_OVERLAY ||
	    (kind == STATEMENT_OTHER && edit_distance(key, "dtoverlay") <= KEY_DISTANCE)) {
		split_overlay(meaning, value);
	} else if (kind == STATEMENT_PARAM && !strncmp(value, "splc", strlen("splc"))) {
		meaning->has_bad_key = true;
		split_overlay(meaning, value);
	} else if (kind != STATEMENT_OTHER) {
		/* It is what it seems. */
	} else if (edit_distance(key, "dtparam") <= KEY_DISTANCE) {
		meaning->statement.kind = STATEMENT_PARAM;
	} else if (overlay && overlay_has(overlay, key)) {
		meaning->statement = (struct statement){ STATEMENT_PARAM, text, text };
	} else if (!strncmp(key, "splc", strlen("splc"))) {
		split_overlay(meaning, text);
	}
	free(key);
}

/* Returns which of our overlays a line is meant to load, or NULL. */
const char *meant_overlay(const struct boot *boot, const struct meaning *meaning)
{
	const char *name = meaning->statement.name;
	bool is_overlay = meaning->statement.kind == STATEMENT_OVERLAY;
	const char *guess = is_overlay ? guess_overlay(name) : NULL;
	char *file;
	bool is_there;

	if (!guess || !strcmp(guess, name))
		return guess;

	/* It may be somebody's own, made from one of ours. */
	file = format("%s%s.dtbo", boot->config.overlays, name);
	is_there = exists("", file + 1);
	free(file);
	return is_there ? name : guess;
}

/* Returns the request whose scope a line is in, or NULL. */
struct request *request_over(struct boot *boot, const struct config_line *line)
{
	for (size_t i = boot->count; i--;)
		if (boot->requests[i].line <= line)
			return boot->requests[i].line - boot->config.lines >= line->scope ?
			       &boot->requests[i] : NULL;
	return NULL;
}

/* Steps from an overlay's line through the dtparam lines that go with it, to NULL. */
const struct config_line *next_own_line(const struct config *config,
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
