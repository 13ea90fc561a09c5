// SPDX-License-Identifier: GPL-2.0
/* Reports what the firmware would skip or misread in a line, and prints the corrected line. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/names.h"
#include "bootconfig/overlay-builtin.h"
#include "bootconfig/overlay-config.h"
#include "bootconfig/spelling.h"
#include "doctor/mistakes.h"
#include "doctor/values.h"
#include "system/sysfs.h"

#define BASE_PARAMETERS	DEVICETREE "/__overrides__"

/* The corrected version of one line, while it is being built */
struct rewrite {
	struct boot_config *boot;
	const struct config_line *line;
	struct display_request *request;	/* whose scope the line is in, or NULL */
	struct parameters kept;			/* what stays on this line */
	struct parameters moved[MAX_REQUESTS];	/* what belongs to each other request */
	bool after_string;			/* the last one kept takes a string */
	bool has_unknown_parameter;		/* for which there is no guess */
	bool is_changed;
};

static __printf(2, 3) void report(const struct rewrite *rewrite, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsay_at_line(rewrite->boot->doctor, PROBLEM, rewrite->line, fmt, args);
	va_end(args);
}

/*
 * The Pi's own tree gets the parameters that the overlay in scope lacks. "name"
 * is not one of them: sysfs shows that file in every node.
 */
static bool is_base_parameter(const char *name)
{
	return *name && !strpbrk(name, "/.") && strcmp(name, "name") &&
	       exists(BASE_PARAMETERS, name);
}

static void keep_value(struct rewrite *rewrite, struct display_request *request,
		       struct parameters *list, const char *name, const char *value)
{
	struct correction correction =
		check_value(rewrite->boot, rewrite->line, request, name, value);

	rewrite->is_changed |= correction.value || correction.is_dropped;
	request->has_advice |= correction.is_wrong;
	if (!correction.is_dropped)
		parameters_add(list, name, correction.value ?: value);
	overlay_set(&request->overlay, name, value);
	free(correction.value);
}

/* Returns the request that has a parameter: the nearest above the line, or else below. */
static struct display_request *intended_request(const struct rewrite *rewrite, const char *name)
{
	struct display_request *owner = NULL;

	for (size_t i = 0; i < rewrite->boot->count; i++) {
		struct display_request *request = &rewrite->boot->requests[i];

		if (overlay_has(&request->overlay, name) &&
		    (!owner || request->line < rewrite->line))
			owner = request;
	}
	return owner;
}

/* Returns whether a parameter was one of ours out of its scope, and has been moved. */
static bool move_misplaced(struct rewrite *rewrite, const struct parameter *given)
{
	const struct config_line *line = rewrite->line, *above;
	struct display_request *owner = intended_request(rewrite, given->name);
	struct boot_config *boot = rewrite->boot;

	if (!owner || is_base_parameter(given->name))
		return false;

	above = line->scope < 0 ? NULL : &boot->config.lines[line->scope];
	if (!above || !*above->statement.name) {
		report(rewrite, ": %s goes to the Pi's own tree, and not to %s", given->name,
		       owner->overlay.name);
	} else if (!config_overlay_has(&boot->config, line, given->name) &&
		   above->filter.matches <= line->filter.matches) {
		report(rewrite, ": %s goes to %s (line %u), and not to %s", given->name,
		       above->statement.name, above->number, owner->overlay.name);
	} else {
		say_at_line(boot->doctor, NOTE, line, ": %s goes to %s (line %u)%s, and not to %s",
			    given->name, above->statement.name, above->number,
			    above->filter.matches == MATCH_UNKNOWN ? " if that is loaded" : "",
			    owner->overlay.name);
		return false;
	}

	keep_value(rewrite, owner, &rewrite->moved[owner - boot->requests], given->name,
		   given->value);
	owner->has_advice = true;
	rewrite->is_changed = true;
	return true;
}

static bool is_in_newer_overlay(const struct overlay *installed, const char *name)
{
	struct overlay builtin;
	bool has = !overlay_open_builtin(&builtin, installed->name) && overlay_has(&builtin, name);

	overlay_close(&builtin);
	return has;
}

static void join_string(struct rewrite *rewrite, const char *more)
{
	char **last = &rewrite->kept.items[rewrite->kept.count - 1].value;
	char *joined = format("%s %s", *last ?: "", more);

	report(rewrite, ": a comma ends a text, so '%s' is taken for a parameter", more);
	free(*last);
	*last = joined;
}

/* On a dtparam line, a name that is not ours may well be meant for another model's tree. */
static void check_unknown(struct rewrite *rewrite, const struct parameter *given, bool is_dtparam)
{
	struct display_request *request = rewrite->request;
	const struct overlay *overlay = &request->overlay;
	bool is_address = !given->value && starts_with(given->name, "0x");
	const char *guess = guess_parameter(overlay, is_address ? "addr" : given->name);
	const char *preset = given->value ? guess_parameter(overlay, given->value) : NULL;
	const char *sibling = overlay_with(overlay, given->name);

	if (is_in_newer_overlay(overlay, given->name)) {
		report(rewrite, ": the installed %s is an older one, without %s", overlay->name,
		       given->name);
		advise_installing(rewrite->boot->doctor);
		parameters_add(&rewrite->kept, given->name, given->value);
		request->has_advice = true;
		return;
	}

	if (guess) {
		report(rewrite, ": %s has no parameter '%s'; did you mean %s?", overlay->name,
		       given->name, guess);
		keep_value(rewrite, request, &rewrite->kept, guess,
			   is_address ? given->name : given->value);
	} else if (preset && overlay_is_preset(overlay, preset)) {
		report(rewrite, ": %s has no parameter '%s'; give just %s", overlay->name,
		       given->name, preset);
		keep_value(rewrite, request, &rewrite->kept, preset, NULL);
	} else if (sibling) {
		report(rewrite, ": %s has no parameter '%s'; %s has", overlay->name, given->name,
		       sibling);
	} else if (rewrite->after_string && !given->value) {
		join_string(rewrite, given->name);
	} else if (!is_dtparam) {
		report(rewrite, ": %s has no parameter '%s'", overlay->name, given->name);
		rewrite->has_unknown_parameter = true;
	} else {
		if (exists(BASE_PARAMETERS, "."))
			say_at_line(rewrite->boot->doctor, NOTE, rewrite->line,
				    ": neither %s nor this Pi has a parameter '%s'", overlay->name,
				    given->name);
		parameters_add(&rewrite->kept, given->name, given->value);
		return;
	}
	rewrite->is_changed = true;
}

/* Corrects a size such as "20x4" or "size=20x4". Returns whether the parameter was one. */
static bool check_size(struct rewrite *rewrite, const struct parameter *given)
{
	const struct overlay *overlay = &rewrite->request->overlay;
	const char *width = guess_parameter(overlay, "width");
	const char *height = guess_parameter(overlay, "height");
	const char *size = given->value ?: given->name;
	char columns[4], rows[4], more;

	if (!width || !height || *size == '0' || overlay_takes_string(overlay, given->name) ||
	    sscanf(size, "%3[0-9]%*1[xX*]%3[0-9]%c", columns, rows, &more) != 2)
		return false;

	report(rewrite, ": the size %s takes two parameters, %s and %s", size, width, height);
	keep_value(rewrite, rewrite->request, &rewrite->kept, width, columns);
	keep_value(rewrite, rewrite->request, &rewrite->kept, height, rows);
	rewrite->is_changed = true;
	return true;
}

static void check_preset_order(const struct rewrite *rewrite, const char *preset)
{
	for (size_t i = 0; i < rewrite->kept.count; i++) {
		const char *earlier = rewrite->kept.items[i].name;

		if (overlay_overrides(&rewrite->request->overlay, preset, earlier))
			say_at_line(rewrite->boot->doctor, NOTE, rewrite->line,
				    ": %s overrides %s, since the later parameter wins", preset,
				    earlier);
	}
}

static void check_parameter(struct rewrite *rewrite, const struct parameter *given, bool is_dtparam)
{
	struct display_request *request = rewrite->request;
	size_t count = rewrite->kept.count;

	if (check_size(rewrite, given)) {
		/* It has been replaced by a width and a height. */
	} else if (overlay_has(&request->overlay, given->name)) {
		if (overlay_is_preset(&request->overlay, given->name))
			check_preset_order(rewrite, given->name);
		keep_value(rewrite, request, &rewrite->kept, given->name, given->value);
		request->undecided_filter = request->undecided_filter ?: rewrite->line->filter.name;
	} else if (is_base_parameter(given->name)) {
		parameters_add(&rewrite->kept, given->name, given->value);
	} else if (!is_dtparam || !move_misplaced(rewrite, given)) {
		check_unknown(rewrite, given, is_dtparam);
	}
	if (rewrite->kept.count > count)
		rewrite->after_string = overlay_takes_string(&request->overlay, given->name);
}

static void check_syntax(struct rewrite *rewrite, const struct intent *intent,
			 const struct parameters *list)
{
	unsigned int before = rewrite->boot->doctor->problems;
	const char *name = intent->statement.name;
	bool is_overlay = rewrite->line == rewrite->request->line;
	bool is_long = rewrite->line->columns > CONFIG_COLUMNS;

	if (intent->has_bad_key)
		report(rewrite, "must start with exactly '%s'",
		       is_overlay ? "dtoverlay=" : "dtparam=");
	if (is_overlay && strcasecmp(name, rewrite->request->overlay.name) &&
	    builtin_overlay_named(name))
		report(rewrite, "asks for %s, but has parameters of %s", name,
		       rewrite->request->overlay.name);
	else if (is_overlay && strcasecmp(name, rewrite->request->overlay.name))
		report(rewrite, "asks for %s, but there is no %s%s.dtbo; did you mean %s?", name,
		       rewrite->boot->config.overlays, name, rewrite->request->overlay.name);
	if (intent->has_blanks || list->has_blanks)
		report(rewrite, "has blanks; parameters are separated by commas alone");
	else if (intent->has_wrong_separator || list->has_wrong_separator)
		report(rewrite, "must give its parameters as name=value,name=value");
	if (list->has_inline_dtparam)
		report(rewrite, ": 'dtparam=' must start a line of its own");
	if (is_long && !list->comment)
		report(rewrite, "has %zu characters, and the firmware reads only %d",
		       rewrite->line->columns, CONFIG_COLUMNS);
	rewrite->is_changed |= rewrite->boot->doctor->problems > before;

	if (list->comment)
		say_at_line(rewrite->boot->doctor, is_long ? PROBLEM : NOTE, rewrite->line,
			    "ends in a comment, which is safe only on a line of its own");
}

static void advise(struct rewrite *rewrite, const char *comment)
{
	struct doctor *doctor = rewrite->boot->doctor;
	bool is_overlay = rewrite->request && rewrite->line == rewrite->request->line;

	if (is_overlay || rewrite->kept.count || comment)
		advise_change(doctor, rewrite->line);
	else
		advise_delete(doctor, rewrite->line);
	if (comment)
		advise_line(doctor, comment);
	advise_lines(doctor, is_overlay ? rewrite->request->overlay.name : NULL, &rewrite->kept);

	for (size_t i = 0; i < rewrite->boot->count; i++) {
		if (!rewrite->moved[i].count)
			continue;
		advise_insert(doctor, rewrite->boot->requests[i].last);
		advise_lines(doctor, NULL, &rewrite->moved[i]);
	}
}

static void check_own_line(struct rewrite *rewrite, const struct intent *intent,
			   const struct parameters *list)
{
	bool is_dtparam = rewrite->line != rewrite->request->line, is_ours = !is_dtparam;

	for (size_t i = 0; i < list->count; i++) {
		is_ours |= overlay_has(&rewrite->request->overlay, list->items[i].name);
		check_parameter(rewrite, &list->items[i], is_dtparam);
	}
	if (!is_ours && !rewrite->is_changed)
		return;

	if (rewrite->has_unknown_parameter)
		advise_parameters(rewrite->boot->doctor, &rewrite->request->overlay);
	check_syntax(rewrite, intent, list);
	rewrite->request->has_advice |= rewrite->is_changed;
	if (rewrite->is_changed || list->comment)
		advise(rewrite, list->comment);
}

/* On a line in another overlay's scope, only our misplaced parameters are changed. */
static void check_other_line(struct rewrite *rewrite, const struct parameters *list)
{
	for (const struct parameter *item = list->items; item < list->items + list->count; item++)
		if (!move_misplaced(rewrite, item))
			parameters_add(&rewrite->kept, item->name, item->value);
	if (rewrite->is_changed)
		advise(rewrite, NULL);
}

/* Also sets the line's parameters in its request's overlay. */
void check_mistakes(struct boot_config *boot, const struct config_line *line)
{
	struct display_request *request = request_in_scope(boot, line);
	struct rewrite rewrite = { .boot = boot, .line = line, .request = request };
	struct parameters list = { };
	struct intent intent;

	parse_intent(&intent, line, request ? &request->overlay : NULL);
	if (request && (line == request->line || intent.statement.kind == STATEMENT_PARAM)) {
		list = parameters_parse(intent.statement.rest, &request->overlay);
		check_own_line(&rewrite, &intent, &list);
	} else if (line->statement.kind == STATEMENT_PARAM) {
		list = parameters_parse(intent.statement.rest, NULL);
		check_other_line(&rewrite, &list);
	}

	parameters_free(&list);
	free(intent.copy);
	parameters_free(&rewrite.kept);
	for (size_t i = 0; i < MAX_REQUESTS; i++)
		parameters_free(&rewrite.moved[i]);
}
