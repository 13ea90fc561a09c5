// SPDX-License-Identifier: GPL-2.0
/* What the firmware would skip or misread in a line, and the line as it was meant. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/names.h"
#include "bootconfig/overlay-builtin.h"
#include "bootconfig/overlay-config.h"
#include "bootconfig/spelling.h"
#include "doctor/slips.h"
#include "doctor/values.h"
#include "system/sysfs.h"

#define BASE_PARAMETERS	DEVICETREE "/__overrides__"

struct draft {
	struct boot *boot;
	const struct config_line *line;
	struct request *request;	/* whose scope the line is in, or NULL */
	struct parameters kept;
	struct parameters moved[MAX_REQUESTS];
	bool after_text;		/* the last one kept takes a text */
	bool has_stranger;		/* a parameter that is like none of the overlay's */
	bool is_changed;
};

static __printf(2, 3) void report(const struct draft *draft, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsay_of_line(draft->boot->doctor, PROBLEM, draft->line, fmt, args);
	va_end(args);
}

/* The Pi's own tree takes what the overlay in force does not know. Every node has a name. */
static bool is_of_base(const char *name)
{
	return *name && !strpbrk(name, "/.") && strcmp(name, "name") &&
	       exists(BASE_PARAMETERS, name);
}

static void take_value(struct draft *draft, struct request *request, struct parameters *list,
		       const char *name, const char *value)
{
	struct mended mended = mend_value(draft->boot, draft->line, request, name, value);

	draft->is_changed |= mended.value || mended.is_dropped;
	request->is_settled |= mended.is_wrong;
	if (!mended.is_dropped)
		parameters_add(list, name, mended.value ?: value);
	overlay_set(&request->overlay, name, value);
	free(mended.value);
}

/* Returns the request that has a parameter: the nearest above the line, or else below. */
static struct request *rightful_owner(const struct draft *draft, const char *name)
{
	struct request *owner = NULL;

	for (size_t i = 0; i < draft->boot->count; i++) {
		struct request *request = &draft->boot->requests[i];

		if (overlay_has(&request->overlay, name) && (!owner || request->line < draft->line))
			owner = request;
	}
	return owner;
}

/* Returns whether a parameter was one of ours out of its scope, and has been moved. */
static bool move_stray(struct draft *draft, const struct parameter *word)
{
	const struct config_line *line = draft->line, *above;
	struct request *owner = rightful_owner(draft, word->name);
	struct boot *boot = draft->boot;

	if (!owner || is_of_base(word->name))
		return false;

	above = line->scope < 0 ? NULL : &boot->config.lines[line->scope];
	if (!above || !*above->statement.name) {
		report(draft, ": %s goes to the Pi's own tree, and not to %s", word->name,
		       owner->overlay.name);
	} else if (!config_overlay_has(&boot->config, line, word->name) &&
		   above->filter.matches <= line->filter.matches) {
		report(draft, ": %s goes to %s (line %u), and not to %s", word->name,
		       above->statement.name, above->number, owner->overlay.name);
	} else {
		say_of_line(boot->doctor, NOTE, line, ": %s goes to %s (line %u)%s, and not to %s",
			    word->name, above->statement.name, above->number,
			    above->filter.matches == MAYBE ? " if that is loaded" : "",
			    owner->overlay.name);
		return false;
	}

	take_value(draft, owner, &draft->moved[owner - boot->requests], word->name, word->value);
	owner->is_settled = true;
	draft->is_changed = true;
	return true;
}

static bool is_newer(const struct overlay *installed, const char *name)
{
	struct overlay builtin;
	bool has = !overlay_open_builtin(&builtin, installed->name) && overlay_has(&builtin, name);

	overlay_close(&builtin);
	return has;
}

static void join_text(struct draft *draft, const char *more)
{
	char **last = &draft->kept.items[draft->kept.count - 1].value;
	char *joined = format("%s %s", *last ?: "", more);

	report(draft, ": a comma ends a text, so '%s' is taken for a parameter", more);
	free(*last);
	*last = joined;
}

/* On a dtparam line, a name that is not ours may well be meant for another model's tree. */
static void take_unknown(struct draft *draft, const struct parameter *word, bool is_dtparam)
{
	struct request *request = draft->request;
	const struct overlay *overlay = &request->overlay;
	bool is_address = !word->value && starts_with(word->name, "0x");
	const char *guess = guess_parameter(overlay, is_address ? "addr" : word->name);
	const char *sibling = overlay_with(overlay, word->name);

	if (is_newer(overlay, word->name)) {
		report(draft, ": the installed %s is an older one, without %s", overlay->name,
		       word->name);
		advise_installing(draft->boot->doctor);
		parameters_add(&draft->kept, word->name, word->value);
		request->is_settled = true;
		return;
	}

	if (guess) {
		report(draft, ": %s has no parameter '%s'; did you mean %s?", overlay->name,
		       word->name, guess);
		take_value(draft, request, &draft->kept, guess,
			   is_address ? word->name : word->value);
	} else if (sibling) {
		report(draft, ": %s has no parameter '%s'; %s has", overlay->name, word->name,
		       sibling);
	} else if (draft->after_text && !word->value) {
		join_text(draft, word->name);
	} else if (!is_dtparam) {
		report(draft, ": %s has no parameter '%s'", overlay->name, word->name);
		draft->has_stranger = true;
	} else {
		if (exists(BASE_PARAMETERS, "."))
			say_of_line(draft->boot->doctor, NOTE, draft->line,
				    ": neither %s nor this Pi has a parameter '%s'", overlay->name,
				    word->name);
		parameters_add(&draft->kept, word->name, word->value);
		return;
	}
	draft->is_changed = true;
}

/* Returns whether a word was a size, as in "20x4" and "size=20x4", and has been taken. */
static bool take_size(struct draft *draft, const struct parameter *word)
{
	const struct overlay *overlay = &draft->request->overlay;
	const char *width = guess_parameter(overlay, "width");
	const char *height = guess_parameter(overlay, "height");
	const char *size = word->value ?: word->name;
	char columns[4], rows[4], more;

	if (!width || !height || *size == '0' || overlay_takes_string(overlay, word->name) ||
	    sscanf(size, "%3[0-9]%*1[xX*]%3[0-9]%c", columns, rows, &more) != 2)
		return false;

	report(draft, ": the size %s takes two parameters, %s and %s", size, width, height);
	take_value(draft, draft->request, &draft->kept, width, columns);
	take_value(draft, draft->request, &draft->kept, height, rows);
	draft->is_changed = true;
	return true;
}

static void take_word(struct draft *draft, const struct parameter *word, bool is_dtparam)
{
	struct request *request = draft->request;
	size_t count = draft->kept.count;

	if (take_size(draft, word)) {
		/* It has become two. */
	} else if (overlay_has(&request->overlay, word->name)) {
		take_value(draft, request, &draft->kept, word->name, word->value);
		request->doubt = request->doubt ?: draft->line->filter.name;
	} else if (is_of_base(word->name)) {
		parameters_add(&draft->kept, word->name, word->value);
	} else if (!is_dtparam || !move_stray(draft, word)) {
		take_unknown(draft, word, is_dtparam);
	}
	if (draft->kept.count > count)
		draft->after_text = overlay_takes_string(&request->overlay, word->name);
}

static void check_form(struct draft *draft, const struct meaning *meaning,
		       const struct parameters *list)
{
	unsigned int before = draft->boot->doctor->problems;
	const char *name = meaning->statement.name;
	bool is_overlay = draft->line == draft->request->line;
	bool is_long = draft->line->columns > CONFIG_COLUMNS;

	if (meaning->has_bad_key)
		report(draft, "must start with exactly '%s'",
		       is_overlay ? "dtoverlay=" : "dtparam=");
	if (is_overlay && strcasecmp(name, draft->request->overlay.name) &&
	    builtin_overlay_named(name))
		report(draft, "asks for %s, but has parameters of %s", name,
		       draft->request->overlay.name);
	else if (is_overlay && strcasecmp(name, draft->request->overlay.name))
		report(draft, "asks for %s, but there is no %s%s.dtbo; did you mean %s?", name,
		       draft->boot->config.overlays, name, draft->request->overlay.name);
	if (meaning->has_blanks || list->has_blanks)
		report(draft, "has blanks; parameters are parted by commas alone");
	else if (meaning->has_marks || list->has_wrong_separator)
		report(draft, "must give its parameters as name=value,name=value");
	if (list->has_inline_dtparam)
		report(draft, ": 'dtparam=' must start a line of its own");
	if (is_long && !list->comment)
		report(draft, "has %zu characters, and the firmware reads only %d",
		       draft->line->columns, CONFIG_COLUMNS);
	draft->is_changed |= draft->boot->doctor->problems > before;

	if (list->comment)
		say_of_line(draft->boot->doctor, is_long ? PROBLEM : NOTE, draft->line,
			    "ends in a comment, which is safe only on a line of its own");
}

static void advise(struct draft *draft, const char *comment)
{
	struct doctor *doctor = draft->boot->doctor;
	bool is_overlay = draft->request && draft->line == draft->request->line;

	if (is_overlay || draft->kept.count || comment)
		advise_change(doctor, draft->line);
	else
		advise_delete(doctor, draft->line);
	if (comment)
		advise_line(doctor, comment);
	advise_lines(doctor, is_overlay ? draft->request->overlay.name : NULL, &draft->kept);

	for (size_t i = 0; i < draft->boot->count; i++) {
		if (!draft->moved[i].count)
			continue;
		advise_insert(doctor, draft->boot->requests[i].last);
		advise_lines(doctor, NULL, &draft->moved[i]);
	}
}

static void check_own_line(struct draft *draft, const struct meaning *meaning,
			   const struct parameters *list)
{
	bool is_dtparam = draft->line != draft->request->line, is_ours = !is_dtparam;

	for (size_t i = 0; i < list->count; i++) {
		is_ours |= overlay_has(&draft->request->overlay, list->items[i].name);
		take_word(draft, &list->items[i], is_dtparam);
	}
	if (!is_ours && !draft->is_changed)
		return;

	if (draft->has_stranger)
		advise_parameters(draft->boot->doctor, &draft->request->overlay);
	check_form(draft, meaning, list);
	draft->request->is_settled |= draft->is_changed;
	if (draft->is_changed || list->comment)
		advise(draft, list->comment);
}

/* What is not ours stays exactly as it is. */
static void check_other_line(struct draft *draft, const struct parameters *list)
{
	for (const struct parameter *item = list->items; item < parameters_end(list); item++)
		if (!move_stray(draft, item))
			parameters_add(&draft->kept, item->name, item->value);
	if (draft->is_changed)
		advise(draft, NULL);
}

/* It also sets the line's parameters in its request's overlay. */
void check_slips(struct boot *boot, const struct config_line *line)
{
	struct draft draft = { .boot = boot, .line = line, .request = request_over(boot, line) };
	struct request *request = draft.request;
	struct parameters list = { };
	struct meaning meaning;

	meaning_of(&meaning, line, request ? &request->overlay : NULL);
	if (request && (line == request->line || meaning.statement.kind == STATEMENT_PARAM)) {
		list = parameters_parse(meaning.statement.rest, &request->overlay);
		check_own_line(&draft, &meaning, &list);
	} else if (line->statement.kind == STATEMENT_PARAM) {
		list = parameters_parse(meaning.statement.rest, NULL);
		check_other_line(&draft, &list);
	}

	parameters_free(&list);
	free(meaning.copy);
	parameters_free(&draft.kept);
	for (size_t i = 0; i < MAX_REQUESTS; i++)
		parameters_free(&draft.moved[i]);
}
