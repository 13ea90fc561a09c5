// SPDX-License-Identifier: GPL-2.0
/* Guesses which overlay or parameter a misspelt name stands for. */

#include <ctype.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/memory.h"
#include "base/names.h"
#include "bootconfig/config.h"
#include "bootconfig/overlay-builtin.h"
#include "bootconfig/spelling.h"

#define MAX_WORD	CONFIG_COLUMNS
#define DRIVER_LENGTH	(sizeof("splc780d") - 1)
#define FAMILY		"splc"

/* Names from other drivers and datasheets. One applies only if the overlay has its parameter. */
static const struct {
	const char *alias, *parameter;
} synonyms[] = {
	{ "width", "display_width" },	{ "height", "display_height" },
	{ "cols", "display_width" },	{ "rows", "display_height" },
	{ "columns", "display_width" },	{ "lines", "display_height" },
	{ "display_width", "width" },	{ "display_height", "height" },
	{ "address", "addr" },		{ "i2c_addr", "addr" },
	{ "rotate", "rotation" },	{ "name", "node_name" },
	{ "pin_enable", "pin_en" },	{ "pin_e1", "pin_en" },
	{ "pin_en1", "pin_en" },	{ "pin_e2", "pin_en2" },
	{ "pin_cs1", "pin_cs" },	{ "pin_cs", "cs" },
	{ "pin_cs2", "cs2" },		{ "pin_backlight", "pin_bl" },
	{ "pin_led", "pin_bl" },	{ "pin_dc", "pin_a0" },
	{ "pin_rs", "pin_a0" },		{ "pin_rst", "pin_reset" },
	{ "pin_res", "pin_reset" },	{ "pin_e", "pin_en" },
	{ "st7565", "st7565r" },	{ "st7565p", "st7565r" },
	{ "dogl128", "dogm128" },	{ "buttons", "keys" },
};

static bool is_same_letter(unsigned char a, unsigned char b)
{
	return tolower(a) == tolower(b) || (strchr("-_", a) && strchr("-_", b));
}

/* Counts letters that are missing, added, wrong or swapped. Ignores case, and - for _. */
unsigned int edit_distance(const char *a, const char *b)
{
	size_t rows = strnlen(a, MAX_WORD), columns = strnlen(b, MAX_WORD);
	unsigned char cost[MAX_WORD + 1][MAX_WORD + 1];

	for (size_t i = 0; i <= rows; i++) {
		for (size_t j = 0; j <= columns; j++) {
			if (!i || !j) {
				cost[i][j] = i + j;
				continue;
			}
			cost[i][j] = cost[i - 1][j - 1] + !is_same_letter(a[i - 1], b[j - 1]);
			cost[i][j] = MIN(cost[i][j], MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
			if (i > 1 && j > 1 && is_same_letter(a[i - 1], b[j - 2]) &&
			    is_same_letter(a[i - 2], b[j - 1]))
				cost[i][j] = MIN(cost[i][j], cost[i - 2][j - 2] + 1);
		}
	}
	return cost[rows][columns];
}

/* Returns another overlay of the same driver that has a parameter, or NULL. */
const char *overlay_with(const struct overlay *sibling, const char *parameter)
{
	const char *found = NULL;

	for (const struct builtin_overlay *builtin = builtin_overlays; builtin->name; builtin++) {
		struct overlay overlay;

		if (strncasecmp(builtin->name, sibling->name, DRIVER_LENGTH) ||
		    overlay_open_builtin(&overlay, builtin->name))
			continue;
		/* Prefer the most basic overlay, which has the shortest name. */
		if (overlay_has(&overlay, parameter) &&
		    (!found || strlen(builtin->name) < strlen(found)))
			found = builtin->name;
		overlay_close(&overlay);
	}
	return found;
}

/* "rs", "rs_pin" and "gpio_rs" become "pin_rs". The result is to be freed. */
static char *as_pin(const char *name)
{
	size_t length = strlen(name);

	if (starts_with(name, "gpio_"))
		return format("pin_%s", name + strlen("gpio_"));
	if (length > strlen("_pin") && !strcmp(name + length - strlen("_pin"), "_pin"))
		length -= strlen("_pin");
	return format("pin_%.*s", (int)length, name);
}

static const char *nearest_parameter(const struct overlay *overlay, const char *name,
				     unsigned int limit)
{
	const char *nearest = NULL, *parameter;
	bool tied = false;

	for (size_t i = 0; i < ARRAY_SIZE(synonyms); i++)
		if (!edit_distance(name, synonyms[i].alias) &&
		    overlay_has(overlay, synonyms[i].parameter))
			return synonyms[i].parameter;

	for (size_t i = 0; (parameter = overlay_parameter(overlay, i)); i++) {
		unsigned int distance = edit_distance(name, parameter);

		if (distance > limit)
			continue;
		tied = nearest && distance == limit;
		nearest = parameter;
		limit = distance;
	}
	return tied ? NULL : nearest;
}

/* Returns the parameter that an unknown name most likely stands for, or NULL. */
const char *guess_parameter(const struct overlay *overlay, const char *name)
{
	char *pin = as_pin(name);
	const char *guess = nearest_parameter(overlay, name, 0) ?:
			    nearest_parameter(overlay, pin, 0);

	/* pin_d0 is not a typo for pin_d4, but a parameter of another overlay. */
	if (!guess && !overlay_with(overlay, name))
		guess = nearest_parameter(overlay, name, (strlen(name) + 1) / 4);
	free(pin);
	return guess;
}

/* Returns the overlay of ours that a name stands for, or NULL if it is like none. */
const char *guess_overlay(const char *name)
{
	unsigned int limit = strncasecmp(name, FAMILY, strlen(FAMILY)) ? 3 : UINT_MAX;
	/* Drop an extension such as ".dtbo". */
	char *stem = format("%.*s", (int)strcspn(name, "."), name);
	const char *nearest = NULL;

	for (const struct builtin_overlay *builtin = builtin_overlays; builtin->name; builtin++) {
		unsigned int distance = edit_distance(stem, builtin->name);

		if (distance < limit) {
			nearest = builtin->name;
			limit = distance;
		}
	}
	free(stem);
	return nearest;
}
