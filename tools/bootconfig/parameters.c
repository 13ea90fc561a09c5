// SPDX-License-Identifier: GPL-2.0
/* The tokenizer for overlay parameters, and the lists that it produces. */

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/names.h"
#include "bootconfig/config.h"
#include "bootconfig/parameters.h"

#define SEPARATORS	"," WRONG_SEPARATORS

void parameters_add(struct parameters *list, const char *name, const char *value)
{
	list->items = resize(list->items, list->count + 1, sizeof(*list->items));
	list->items[list->count].name = format("%s", name);
	list->items[list->count++].value = value ? format("%s", value) : NULL;
}

/* Returns the last parameter of that name, which is the one that counts; or NULL. */
const struct parameter *parameters_find(const struct parameters *list, const char *name)
{
	for (size_t i = list->count; i--;)
		if (!strcmp(list->items[i].name, name))
			return &list->items[i];
	return NULL;
}

void parameters_free(struct parameters *list)
{
	for (size_t i = 0; i < list->count; i++) {
		free(list->items[i].name);
		free(list->items[i].value);
	}
	free(list->items);
	free(list->comment);
	*list = (struct parameters){ };
}

/*
 * A string value, such as a greeting, may contain blanks. Returns whether the
 * word after one starts a parameter or a comment instead. is_known tells that
 * the value is surely a string, which makes that less likely.
 */
static bool ends_string(const struct overlay *overlay, const char *word, bool is_known)
{
	size_t length = strcspn(word, "=" SEPARATORS);
	char *name = format("%.*s", (int)length, word);
	bool ends;

	if (*name == '#')
		ends = length == 1;
	else if (word[length] == '=')
		ends = !is_known || overlay_has(overlay, name) || !strcmp(name, "dtparam");
	else
		ends = overlay_has(overlay, name) && (!is_known || strchr(name, '_'));
	free(name);
	return ends || !length;
}

static char *end_of_value(const struct overlay *overlay, const char *name, char *value)
{
	bool is_known = overlay_has(overlay, name);
	char *end = value + strcspn(value, SEPARATORS);

	/* An unknown name may be a misspelling of one that takes a string. */
	if (is_known && !overlay_takes_string(overlay, name))
		return end;

	while (*end && *end != ',') {
		char *next = end + strspn(end, WRONG_SEPARATORS);

		/* A colon or semicolon is punctuation, unless a parameter follows it. */
		if (end + strspn(end, CONFIG_BLANKS) < next && !isalpha((unsigned char)*next))
			next = end + 1;
		else if (ends_string(overlay, next, is_known))
			break;
		end = next + strcspn(next, SEPARATORS);
	}
	return end;
}

/* Skips any wrong separators, and records them as mistakes. */
static char *skip_wrong_separators(struct parameters *list, char *text)
{
	size_t length = strspn(text, WRONG_SEPARATORS);

	if (strspn(text, CONFIG_BLANKS) < length)
		list->has_wrong_separator = true;
	else if (length && text[length] && text[length] != '#')
		list->has_blanks = true;
	return text + length;
}

static char *skip_to_name(struct parameters *list, char *text)
{
	for (;;) {
		text = skip_wrong_separators(list, text);
		if (starts_with(text, "dtparam=")) {
			list->has_inline_dtparam = true;
			text += strlen("dtparam=");
		} else if (*text == ',') {
			text++;
		} else {
			return text;
		}
	}
}

/*
 * Returns where the value starts, or NULL if there is none. text follows the
 * name. "pin_rs:25" and "pin_rs 25" have one, since no name starts with a digit.
 */
static char *start_of_value(struct parameters *list, const struct overlay *overlay,
			    const char *name, char *text)
{
	char *value = text + strspn(text, WRONG_SEPARATORS), *word;

	if (isdigit((unsigned char)*value) && overlay_has(overlay, name)) {
		list->has_wrong_separator = true;
		list->has_blanks |= value > text + 1;
		return value;
	}

	value = text + strspn(text, CONFIG_BLANKS);
	if (*value++ != '=')
		return NULL;

	word = value + strspn(value, CONFIG_BLANKS);
	if ((value > text + 1 || !overlay_takes_string(overlay, name)) &&
	    !ends_string(overlay, word, false))
		value = word;
	list->has_blanks |= value > text + 1;
	return value;
}

/* Adds the next parameter as it was meant. Returns the rest of the text, or NULL at its end. */
static char *parse_leniently(struct parameters *list, const struct overlay *overlay, char *text)
{
	char *start = skip_to_name(list, text), *end = start + strcspn(start, "=" SEPARATORS);
	char *name, *value, *rest;

	if (*start == '#')
		list->comment = format("%s", start);
	if (!*start || list->comment)
		return NULL;

	name = format("%.*s", (int)(end - start), start);
	value = start_of_value(list, overlay, name, end);
	if (value)
		end = end_of_value(overlay, name, value);
	rest = skip_wrong_separators(list, end);
	rest += *rest == ',';
	*end = '\0';
	parameters_add(list, name, value);
	free(name);
	return rest;
}

/*
 * Splits "name=value,name" into a list that is to be freed. If lenient_for is
 * NULL, only commas separate, exactly as in the firmware. Otherwise the text is
 * read as its author meant it for that overlay, and its mistakes are recorded.
 */
struct parameters parameters_parse(const char *text, const struct overlay *lenient_for)
{
	char *copy = format("%s", text), *rest = copy;
	struct parameters list = { };

	while (rest && list.count <= MAX_PARAMETERS) {
		if (lenient_for) {
			rest = parse_leniently(&list, lenient_for, rest);
		} else {
			char *value = strsep(&rest, ",");
			const char *name = strsep(&value, "=");

			parameters_add(&list, name, value);
		}
	}
	free(copy);
	return list;
}
