// SPDX-License-Identifier: GPL-2.0
/* The readers of config.txt and of overlays, on input that nobody meant. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "bootconfig/config.h"
#include "bootconfig/overlay-builtin.h"
#include "bootconfig/overlay-result.h"
#include "bootconfig/parameters.h"
#include "bootconfig/spelling.h"
#include "check.h"
#include "wiring/pinout.h"

static char *folder;
static struct overlay characters;

static char *random_text(unsigned int count)
{
	static const char *const pieces[] = {
		"dtoverlay=", "dtparam=", "include ", "config.txt", "splc780d", "pin_rs",
		"greeting", "single_line", "[", "]", "[all]", "[none]", "[pi4]", "=", ",", ":", " ",
		"\t", "#", ";", "25", "\n", "\n", "\r\n", "\xef\xbb\xbf", "\xff", "os_prefix=",
	};
	char *text = allocate(count + 1, 16);

	while (count--)
		strcat(text, pieces[random_below(ARRAY_SIZE(pieces))]);
	return text;
}

static void save(const char *name, const void *data, size_t size)
{
	char *path = format("%s/%s", folder, name);
	FILE *file = fopen(path, "w");

	CHECK(file && fwrite(data, 1, size, file) == size && !fclose(file));
	free(path);
}

static void lines_keep_their_order_and_scope(void)
{
	char *text = random_text(random_below(200));
	struct config config;
	int scope = -1;

	save(CONFIG_NAME, text, strlen(text));
	config_read(&config, folder);
	for (size_t i = 0; i < config.count; i++) {
		const struct config_line *line = &config.lines[i];

		if (line->statement.kind == STATEMENT_OVERLAY && line->filter.matches != MATCH_NO)
			scope = i;
		CHECK(line->scope == scope);
		CHECK(!i || line->number > line[-1].number);
		CHECK(*line->text && *line->text != '#' && strstr(text, line->text));
		CHECK(strlen(line->statement.rest) <= CONFIG_COLUMNS);
		CHECK(!line->filter.name == (line->filter.matches == MATCH_YES));
	}
	config_free(&config);
	free(text);
}

static void parameters_are_parts_of_their_line(void)
{
	char *text = random_text(random_below(20));
	struct parameters list = parameters_parse(text, &characters);
	const char *at = text;

	for (const struct parameter *item = list.items; item < list.items + list.count; item++) {
		CHECK(!strpbrk(item->name, "=, \t") && !strchr(item->value ?: "", ','));
		CHECK(*item->name || item->value);
		at = strstr(at, item->name);
		CHECK(at && (!item->value || strstr(at, item->value)));
	}
	parameters_free(&list);
	free(text);
}

static void strict_parsing_loses_nothing(void)
{
	char *text = random_text(random_below(20));
	struct parameters list = parameters_parse(text, NULL);
	char *joined = allocate(strlen(text) + 2, 1), *end = joined;

	for (const struct parameter *item = list.items; item < list.items + list.count; item++) {
		CHECK(!strpbrk(item->name, "=,") && !strchr(item->value ?: "", ','));
		end += sprintf(end, ",%s%s%s", item->name, item->value ? "=" : "",
			       item->value ?: "");
	}
	check_string(joined + 1, text);
	parameters_free(&list);
	free(joined);
	free(text);
}

static void one_typo_has_distance_one(void)
{
	char name[] = "backlight_timeout_ms", *typo = format("%s", name);
	unsigned int at = random_below(sizeof(name) - 2);

	if (random_below(2))
		memmove(typo + at, typo + at + 1, strlen(typo + at));
	else
		typo[at] = 'q';
	CHECK(edit_distance(name, typo) == 1 && edit_distance(typo, name) == 1);
	check_string(guess_parameter(&characters, typo) ?: "", name);
	free(typo);
}

static void a_damaged_overlay_is_refused_or_safe(void)
{
	const struct builtin_overlay *builtin = &builtin_overlays[random_below(8)];
	char *data = memcpy(allocate(builtin->size, 1), builtin->data, builtin->size);
	char *prefix = format("%s/", folder);
	const char *parameter;
	struct overlay overlay;
	struct pinout pinout;
	bool is_label;

	for (unsigned int count = 1 + random_below(4); count--;)
		data[random_below(builtin->size)] = random_below(2) ? random_below(256) : 0;
	save("damaged.dtbo", data, builtin->size);
	if (!overlay_open(&overlay, prefix, "damaged")) {
		for (size_t i = 0; (parameter = overlay_parameter(&overlay, i)); i++)
			overlay_set(&overlay, parameter, "1");
		overlay_finish(&overlay);
		overlay_bus(&overlay, &is_label);
		pinout_of(&pinout, &overlay);
		CHECK(pinout.count <= MAX_PINS);
	}
	overlay_close(&overlay);
	free(prefix);
	free(data);
}

void run_tests(void)
{
	char template[] = "/tmp/test-config-XXXXXX";

	folder = mkdtemp(template);
	CHECK(folder && !overlay_open_builtin(&characters, "splc780d"));
	try_each_seed(1000, lines_keep_their_order_and_scope);
	try_each_seed(3000, parameters_are_parts_of_their_line);
	try_each_seed(1000, strict_parsing_loses_nothing);
	try_each_seed(50, one_typo_has_distance_one);
	try_each_seed(500, a_damaged_overlay_is_refused_or_safe);
	overlay_close(&characters);
	CHECK(!chdir(folder) && !unlink(CONFIG_NAME) && !unlink("damaged.dtbo") && !rmdir(folder));
}
