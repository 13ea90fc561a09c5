// SPDX-License-Identifier: GPL-2.0
/* From a source's reading to the text, bar or graph of a field. */

#include <ctype.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/message.h"
#include "base/pause.h"
#include "status/value.h"
#include "text/tidy.h"

/* After so many good readings in a row, the same problem is worth another notice. */
#define RECOVERED_READINGS	100
/* A temperature's graph spans at least this, so that sensor noise does not fill it. */
#define MIN_GRAPH_DEGREES	5

void value_attach(struct value *value, struct sources *sources)
{
	const struct field *field = value->field;

	value->source = sources_add(sources, value->argument ? field->argument_reader :
							       field->reader,
				    value->argument, value->literal_path);
	value->number = NAN;
	if (value->options.style == STYLE_GRAPH)
		value->history = allocate(1, sizeof(*value->history));
}

void value_free(struct value *value)
{
	free(value->label);
	free(value->argument);
	free(value->literal_path);
	free(value->history);
	free(value->last_problem);
}

const struct field_options *value_options(const struct value *value)
{
	bool literal = value->source->reading.used_literal_path;

	return literal ? &value->literal_options : &value->options;
}

static bool is_temperature(const struct field *field)
{
	return field->type == FIELD_CELSIUS || field->type == FIELD_FAHRENHEIT;
}

/* Halves go away from zero, even if binary arithmetic has left them a little short. */
double round_to(double number, unsigned int decimals)
{
	double factor = pow(10, decimals);

	/* Adding 0 turns -0 into 0. */
	return round(number * factor * (1 + 4 * DBL_EPSILON)) / factor + 0.0;
}

static void print_number(const struct value *value, char text[VALUE_BYTES])
{
	const struct field_options *options = value_options(value);
	const char *unit = value->field->unit;
	unsigned int decimals = options->rounds ? options->decimals :
				is_temperature(value->field) && value->argument;

	if (options->scale && !options->rounds && !unit)
		snprintf(text, VALUE_BYTES, "%.10g", value->number + 0.0);
	else
		snprintf(text, VALUE_BYTES, "%.*f%s", decimals, round_to(value->number, decimals),
			 unit ?: "");
}

/* Returns what is wrong if a file's options need a number and its text is not one; or NULL. */
static const char *check_number(const struct value *value, const struct reading *reading)
{
	const struct field_options *options = value_options(value);
	char *end;

	if (value->field->type != FIELD_FILE ||
	    (!options->scale && !options->rounds && !options_have_range(options) &&
	     (options->style == STYLE_TEXT || options->style == STYLE_BAR)))
		return NULL;

	strtod(reading->text, &end);
	if (!isfinite(value->number))
		return "it does not start with a number";
	if (end[0] == ',' && isdigit((unsigned char)end[1]))
		return "its number has a comma; write it as in 1234.5";
	return NULL;
}

static void report(struct value *value, const char *problem)
{
	if (!*problem) {
		value->good_readings++;
		return;
	}
	if (!value->last_problem || strcmp(value->last_problem, problem) ||
	    value->good_readings >= RECOVERED_READINGS) {
		notice("%s: %s", value->label, problem);
		free(value->last_problem);
		value->last_problem = format("%s", problem);
	}
	value->good_readings = 0;
}

/* Whatever a value holds, it stays text within its own line. */
static void set_text(struct value *value, struct text *text, const char *string)
{
	size_t old_length = text->length;

	if (!strcmp(string, value->shown))
		return;
	snprintf(value->shown, sizeof(value->shown), "%s", string);

	text->length = 0;
	text_add_utf8(text, string);
	tidy_text(text);
	for (size_t i = 0; i < text->length; i++)
		if (text->codes[i] == '\n')
			text->codes[i] = ' ';

	/* A new title starts from its beginning, but a counter within it must not stop it. */
	if (text->length != old_length)
		value->step = 0;
}

/* Takes up a new reading, if there is one. When quiet, one that failed is left blank. */
void value_update(struct value *value, bool quiet, struct text *text)
{
	const struct field_options *options = value_options(value);
	const struct reading *reading = &value->source->reading;
	const char *shown = reading->text, *problem;
	char number[VALUE_BYTES];

	if (value->serial && value->serial == value->source->serial)
		return;
	value->serial = value->source->serial;

	value->number = reading->number;
	if (value->field->type == FIELD_FAHRENHEIT)
		value->number = value->number * 9 / 5 + 32;
	value->number *= options->scale ?: 1;

	problem = reading->valid ? check_number(value, reading) : NULL;
	if (!reading->valid || problem) {
		value->number = NAN;
		shown = quiet ? "" : NO_READING;
	} else if (value->field->unit || options->scale || options->rounds) {
		print_number(value, number);
		shown = number;
	}
	set_text(value, text, shown);

	if (!quiet)
		report(value, problem ?: reading->problem);
	if (value->history && value->serial)
		history_add(value->history, value->number,
			    options->every_s ? now_ms() / 1000 / options->every_s : value->serial);
}

/* Keeps NaN. */
static double fraction_of(double number, double low, double high)
{
	double fraction = (number - low) / (high - low);

	return fraction < 0 ? 0 : fraction > 1 ? 1 : fraction;
}

/* How much of its bar a value fills, from 0 to 1 */
double value_fraction(const struct value *value)
{
	const struct field_options *options = value_options(value);

	if (isnan(value->number))
		return 0;
	if (options_have_range(options))
		return fmax(fraction_of(value->number, options->low, options->high), 0);
	if (value->field->type == FIELD_FAHRENHEIT)
		return fraction_of(value->number, 32, 212);
	return fraction_of(value->number, 0, 100);
}

/* A range that holds the samples on show */
static void fit_range(const struct value *value, size_t count, double *low, double *high)
{
	double least_span = is_temperature(value->field) ? MIN_GRAPH_DEGREES : 0;
	double lack;

	/* The load and the traffic are measured from 0. fmin() and fmax() skip NaN. */
	*low = value->field->type == FIELD_NUMBER && !value->field->unit ? 0 : NAN;
	*high = *low;
	for (size_t age = 0; age < count; age++) {
		*low = fmin(*low, history_sample(value->history, age));
		*high = fmax(*high, history_sample(value->history, age));
	}

	lack = least_span - (*high - *low);
	if (lack > 0) {
		*low -= lack / 2;
		*high += lack / 2;
	} else if (*low == *high) {
		*low -= *low != 0;
		*high += 1;
	}
}

/* Gives the heights of the last samples, oldest first: from 0 to 1, or NaN for a gap. */
void value_graph(const struct value *value, size_t count, double *fractions)
{
	double low = value->options.low, high = value->options.high;

	if (low == high && value->field->type == FIELD_PERCENTAGE)
		high = 100;
	else if (low == high)
		fit_range(value, count, &low, &high);

	for (size_t age = count; age--;)
		*fractions++ = fraction_of(history_sample(value->history, age), low, high);
}
