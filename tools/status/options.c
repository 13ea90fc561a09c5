// SPDX-License-Identifier: GPL-2.0
/*
 * The options of a field, such as ":bar8" or ":range=0..40". A path may hold colons
 * too, so they are stripped from the end, until something comes that is not an option.
 */

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/macros.h"
#include "base/names.h"
#include "status/options.h"

#define DIGITS		"0123456789"
#define MAX_DECIMALS	9
#define MAX_EVERY_S	86400
#define WIDTH_MISTAKE	"the width must be 1 to 256"

enum keyword {
	KEY_WIDTH,
	KEY_BAR,
	KEY_FRAME,
	KEY_GRAPH,
	KEY_CUT,
	KEY_SCROLL,
	KEY_SCALE,
	KEY_ROUND,
	KEY_RANGE,
	KEY_EVERY,
	NO_KEYWORD,
};

static const char *const keywords[] = {
	[KEY_WIDTH] = "", [KEY_BAR] = "bar", [KEY_FRAME] = "frame", [KEY_GRAPH] = "graph",
	[KEY_CUT] = "cut", [KEY_SCROLL] = "scroll", [KEY_SCALE] = "scale", [KEY_ROUND] = "round",
	[KEY_RANGE] = "range", [KEY_EVERY] = "every",
};

static bool only_digits(const char *string)
{
	return !string[strspn(string, DIGITS)];
}

bool parse_whole(const char *digits, unsigned int min, unsigned int max, unsigned int *number)
{
	unsigned long value = strtoul(digits, NULL, 10);

	*number = value;
	return *digits && only_digits(digits) && value >= min && value <= max;
}

static bool parse_real(const char *start, const char *end, double *number)
{
	char *copy = strndup(start, end - start), *rest;
	bool valid = copy && *copy;

	if (valid) {
		*number = strtod(copy, &rest);
		valid = !*rest && isfinite(*number);
	}
	free(copy);
	return valid;
}

/* An option is a keyword with nothing, digits or "=VALUE" after it, or only digits. */
static enum keyword find_keyword(const char *word, const char **value)
{
	for (size_t key = 0; *word && key < ARRAY_SIZE(keywords); key++) {
		if (!starts_with(word, keywords[key]))
			continue;
		*value = word + strlen(keywords[key]);
		if (only_digits(*value))
			return key;
		if (key != KEY_WIDTH && **value == '=') {
			++*value;
			return key;
		}
	}
	return NO_KEYWORD;
}

static bool has_size(const struct field_options *options)
{
	return options->style != STYLE_TEXT || options->width;
}

static const char *take_size(struct field_options *options, enum style style, const char *value)
{
	if (has_size(options))
		return "give only one of a width, bar, frame and graph";
	options->style = style;
	return *value && !parse_whole(value, 1, MAX_WIDTH, &options->width) ? WIDTH_MISTAKE : NULL;
}

static const char *take_clipping(struct field_options *options, enum clipping clipping,
				 const char *value)
{
	if (options->clipping)
		return "give only one of cut and scroll";
	options->clipping = clipping;
	return *value && !parse_whole(value, 1, MAX_WIDTH, &options->limit) ? WIDTH_MISTAKE : NULL;
}

static const char *take_range(struct field_options *options, const char *value)
{
	const char *dots = strstr(value, "..");

	if (dots && parse_real(value, dots, &options->low) &&
	    parse_real(dots + strlen(".."), strchr(dots, '\0'), &options->high) &&
	    options->low != options->high)
		return NULL;
	return "range takes two different numbers, as in range=-10..40";
}

static const char *take(struct field_options *options, enum keyword key, const char *value)
{
	switch (key) {
	case KEY_WIDTH:
		return take_size(options, STYLE_TEXT, value);
	case KEY_BAR:
		return take_size(options, STYLE_BAR, value);
	case KEY_FRAME:
		return take_size(options, STYLE_FRAME, value);
	case KEY_GRAPH:
		return take_size(options, STYLE_GRAPH, value);
	case KEY_CUT:
		return take_clipping(options, CLIP_CUT, value);
	case KEY_SCROLL:
		return take_clipping(options, CLIP_SCROLL, value);
	case KEY_SCALE:
		if (parse_real(value, strchr(value, '\0'), &options->scale) && options->scale)
			return NULL;
		return "scale takes a factor, as in scale=0.001";
	case KEY_ROUND:
		options->rounds = true;
		if (!*value || parse_whole(value, 0, MAX_DECIMALS, &options->decimals))
			return NULL;
		return "round takes 0 to 9 decimals, as in round=1";
	case KEY_RANGE:
		return take_range(options, value);
	default:
		if (parse_whole(value, 1, MAX_EVERY_S, &options->every_s))
			return NULL;
		return "every takes 1 to 86400 seconds, as in every=60";
	}
}

/* Whether a path ends like an option, or like a misspelt one: ":5" or ":word=1". */
bool options_left_in(const char *path)
{
	const char *colon = strrchr(path, ':'), *value;

	return colon && !strchr(colon, '/') &&
	       (find_keyword(colon + 1, &value) != NO_KEYWORD || strchr(colon, '='));
}

/* Strips a last ":10", ":bar" or ":bar10", which even a time format may have. */
const char *options_strip_size(char *field, struct field_options *options)
{
	char *colon = strrchr(field, ':');
	const char *value;
	enum keyword key = colon ? find_keyword(colon + 1, &value) : NO_KEYWORD;

	if ((key != KEY_WIDTH && key != KEY_BAR) || strchr(colon, '='))
		return NULL;
	*colon = '\0';
	return take(options, key, value);
}

/* With keeps_argument, what follows the first colon is never an option. */
const char *options_strip_rest(char *field, bool keeps_argument, struct field_options *options)
{
	unsigned int seen = 0;
	char *colon;

	while ((colon = strrchr(field, ':')) && !(keeps_argument && colon == strchr(field, ':'))) {
		const char *value, *mistake;
		enum keyword key = find_keyword(colon + 1, &value);

		/* In {file:/dev/a:5:bar} the path is /dev/a:5. */
		if (key == NO_KEYWORD ||
		    ((key == KEY_WIDTH || key == KEY_BAR) && has_size(options)))
			break;
		mistake = seen & 1 << key ? "an option is given twice" : take(options, key, value);
		if (mistake)
			return mistake;
		seen |= 1 << key;
		*colon = '\0';
	}

	if (options->clipping && options->style != STYLE_TEXT)
		return "cut and scroll are for text, not for a bar or graph";
	if (options->limit && options->width > options->limit)
		return "the width is more than cut or scroll allows";
	if (options->every_s && options->style != STYLE_GRAPH)
		return "every is for a graph";
	return NULL;
}
