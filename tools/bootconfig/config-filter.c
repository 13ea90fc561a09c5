// SPDX-License-Identifier: GPL-2.0
/* The conditional filters of config.txt, and the model of Pi that they test. */

#include <stdlib.h>
#include <string.h>

#include "base/names.h"
#include "bootconfig/config-filter.h"
#include "system/devicetree.h"
#include "system/sysfs.h"

#define REVISION_NEW_STYLE	0x800000
#define REVISION_TYPE(code)	((code) >> 4 & 0xff)
#define MODEL_PREFIX		"Raspberry Pi "

static const struct model {
	int type;
	const char *name;
	const char *filters[4];
} models[] = {
	{ 0x00, "Model A",		 { "pi1" } },
	{ 0x01, "Model B",		 { "pi1" } },
	{ 0x02, "Model A Plus",		 { "pi1" } },
	{ 0x03, "Model B Plus",		 { "pi1" } },
	{ 0x04, "2 Model B",		 { "pi2" } },
	{ 0x06, "Compute Module Rev",	 { "pi1", "cm1" } },
	{ 0x08, "3 Model B",		 { "pi3" } },
	{ 0x09, "Zero",			 { "pi0" } },
	{ 0x0a, "Compute Module 3",	 { "pi3", "cm3" } },
	{ 0x0c, "Zero W",		 { "pi0", "pi0w" } },
	{ 0x0d, "3 Model B Plus",	 { "pi3", "pi3+" } },
	{ 0x0d, "3 Model B+",		 { "pi3", "pi3+" } },
	{ 0x0e, "3 Model A",		 { "pi3", "pi3+" } },
	{ 0x10, "Compute Module 3 Plus", { "pi3", "pi3+", "cm3+" } },
	{ 0x11, "4 Model B",		 { "pi4" } },
	{ 0x12, "Zero 2",		 { "pi0", "pi0w", "pi02" } },
	{ 0x13, "400",			 { "pi4", "pi400" } },
	{ 0x14, "Compute Module 4",	 { "pi4", "cm4" } },
	{ 0x15, "Compute Module 4S",	 { "pi4", "cm4s" } },
	{ 0x17, "5",			 { "pi5" } },
	{ 0x18, "Compute Module 5",	 { "pi5", "cm5" } },
	{ 0x19, "500",			 { "pi5", "pi500" } },
	{ 0x1a, "Compute Module 5 Lite", { "pi5", "cm5" } },
	{ 0x1b, "Compute Module 0",	 { "pi0", "pi0w", "pi02", "cm0" } },
};

static const struct model *model_of(const struct pi *pi)
{
	for (size_t i = 0; i < ARRAY_SIZE(models); i++)
		if (models[i].type == pi->type)
			return &models[i];
	return NULL;
}

/* Finds the model by the longest name that the tree's model string starts with. */
static int type_by_name(void)
{
	char *name = read_value(DEVICETREE, "model");
	size_t longest = 0;
	int type = -1;

	for (size_t i = 0; name && starts_with(name, MODEL_PREFIX) && i < ARRAY_SIZE(models); i++) {
		if (starts_with(name + strlen(MODEL_PREFIX), models[i].name) &&
		    strlen(models[i].name) > longest) {
			longest = strlen(models[i].name);
			type = models[i].type;
		}
	}
	free(name);
	return type;
}

void pi_identify(struct pi *pi)
{
	uint32_t revision = node_cell(DEVICETREE "/system", "linux,revision");
	char *serial = read_value(DEVICETREE, "serial-number");

	pi->type = revision & REVISION_NEW_STYLE ? (int)REVISION_TYPE(revision) : type_by_name();
	pi->has_serial = serial;
	/* Filters compare only its last eight digits, which fit in 32 bits. */
	pi->serial = serial ? strtoull(serial, NULL, 16) : 0;
	free(serial);
}

bool pi_is_compute_module(const struct pi *pi)
{
	const struct model *model = model_of(pi);

	return model && starts_with(model->name, "Compute");
}

static bool model_has_filter(const struct model *model, const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(model->filters) && model->filters[i]; i++)
		if (!strcmp(model->filters[i], name))
			return true;
	return false;
}

/* Evaluates a model filter such as "pi4". */
enum filter_match pi_matches(const struct pi *pi, const char *name)
{
	const struct model *model = model_of(pi);

	for (size_t i = 0; model && i < ARRAY_SIZE(models); i++)
		if (model_has_filter(&models[i], name))
			return model_has_filter(model, name) ? MATCH_YES : MATCH_NO;
	return MATCH_UNKNOWN;
}

static enum filter_match match_number(const char *text, bool known, uint32_t number)
{
	char *end;
	uint32_t value = strtoull(text, &end, 0);

	if (!known || end == text || *end)
		return MATCH_UNKNOWN;
	return value == number ? MATCH_YES : MATCH_NO;
}

/* Applies a line such as "[pi4]". The name is not copied. */
void filters_add(struct filter filters[FILTER_KINDS], const struct pi *pi, const char *name)
{
	enum filter_kind kind = FILTER_OTHER;
	enum filter_match matches = MATCH_UNKNOWN;

	if (!strcmp(name, "all")) {
		memset(filters, 0, FILTER_KINDS * sizeof(*filters));
		return;
	}

	if (!strcmp(name, "none")) {
		kind = FILTER_NONE;
		matches = MATCH_NO;
	} else if (starts_with(name, "pi") || starts_with(name, "cm")) {
		kind = FILTER_MODEL;
		matches = pi_matches(pi, name);
	} else if (starts_with(name, "board-type=")) {
		kind = FILTER_MODEL;
		matches = match_number(strchr(name, '=') + 1, pi->type >= 0, pi->type);
	} else if (starts_with(name, "0x")) {
		kind = FILTER_SERIAL;
		matches = match_number(name, pi->has_serial, pi->serial);
	} else if (starts_with(name, "gpio")) {
		kind = FILTER_GPIO;
	} else if (starts_with(name, "EDID=")) {
		kind = FILTER_EDID;
	} else if (starts_with(name, "HDMI:")) {
		kind = FILTER_HDMI;
	} else if (!strcmp(name, "tryboot")) {
		kind = FILTER_TRYBOOT;
	}
	filters[kind] = (struct filter){ name, matches };
}

/* Returns the filter that matches least. Its name is NULL if all of them match. */
struct filter filters_strictest(const struct filter filters[FILTER_KINDS])
{
	struct filter strictest = { };

	for (size_t i = 0; i < FILTER_KINDS; i++)
		if (filters[i].matches > strictest.matches)
			strictest = filters[i];
	return strictest;
}
