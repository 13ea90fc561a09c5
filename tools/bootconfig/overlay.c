// SPDX-License-Identifier: GPL-2.0
/* A compiled overlay and its parameters, which are set as the firmware sets them. */

#include <errno.h>
#include <libfdt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "bootconfig/overlay-builtin.h"
#include "bootconfig/overlay.h"
#include "system/sysfs.h"

#define OVERLAY_LIMIT	(1024 * 1024)
#define SPARE_BYTES	65536
#define MAX_OFFSET	1024
/* Labels of the Pi's tree get made-up phandles from this one up, in the order of __fixups__. */
#define FIRST_LABEL	0xf0000000

/* What is left of a parameter's list of targets */
struct targets {
	const char *at, *end;
};

/* Returns the offset of one of a top-level node's properties, or less than 0. */
static int property_at(const void *fdt, const char *path, size_t index)
{
	int property;

	fdt_for_each_property_offset(property, fdt, fdt_path_offset(fdt, path))
		if (!index--)
			break;
	return property;
}

static const char *name_at(const void *fdt, const char *path, size_t index)
{
	const char *name = NULL;

	fdt_getprop_by_offset(fdt, property_at(fdt, path, index), &name, NULL);
	return name;
}

/* Stores a phandle at a location given as "path:property:offset". */
static void apply_fixup(void *fdt, const char *fixup, uint32_t phandle)
{
	char *path = format("%s", fixup), *rest = path;
	int size, node = fdt_path_offset(fdt, strsep(&rest, ":"));
	const char *property = strsep(&rest, ":");
	char *value = rest ? fdt_getprop_w(fdt, node, property, &size) : NULL;
	unsigned long offset = rest ? strtoul(rest, NULL, 10) : 0;
	fdt32_t cell = cpu_to_fdt32(phandle);

	if (value && size >= (int)sizeof(cell) && offset <= size - sizeof(cell))
		memcpy(value + offset, &cell, sizeof(cell));
	free(path);
}

static void resolve_labels(void *fdt)
{
	int fixups = fdt_path_offset(fdt, "/__fixups__");
	const char *label, *fixup;

	for (size_t i = 0; (label = name_at(fdt, "/__fixups__", i)); i++)
		for (int j = 0; (fixup = fdt_stringlist_get(fdt, fixups, label, j, NULL)); j++)
			apply_fixup(fdt, fixup, FIRST_LABEL + i);
}

/* Returns the label of the Pi's tree that a phandle stands for, or NULL. */
const char *overlay_label(const struct overlay *overlay, uint32_t phandle)
{
	if (phandle < FIRST_LABEL)
		return NULL;
	return name_at(overlay->original, "/__fixups__", phandle - FIRST_LABEL);
}

static int load(struct overlay *overlay, const char *name, const void *data, size_t size)
{
	*overlay = (struct overlay){
		.name = format("%s", name),
		.original = memcpy(allocate(size, 1), data, size),
		.tree = allocate(size + SPARE_BYTES, 1),
	};
	if (size >= sizeof(struct fdt_header) && !fdt_check_full(overlay->original, size)) {
		resolve_labels(overlay->original);
		if (!fdt_open_into(overlay->original, overlay->tree, size + SPARE_BYTES))
			return 0;
	}
	overlay_close(overlay);
	return -EINVAL;
}

/* Returns -errno, and -EINVAL for a file that is no overlay. */
int overlay_open(struct overlay *overlay, const char *prefix, const char *name)
{
	char *path = format("%s%s.dtbo", prefix, name);
	struct bytes file;
	int ret = read_file("", path + strspn(path, "/"), OVERLAY_LIMIT, &file);

	*overlay = (struct overlay){ };
	if (!ret)
		ret = load(overlay, name, file.data, file.size);
	free(file.data);
	free(path);
	return ret == -EFBIG ? -EINVAL : ret;
}

int overlay_open_builtin(struct overlay *overlay, const char *name)
{
	const struct builtin_overlay *builtin = builtin_overlay_named(name);

	*overlay = (struct overlay){ };
	return builtin ? load(overlay, builtin->name, builtin->data, builtin->size) : -ENOENT;
}

/* Also safe on an overlay that failed to open. */
void overlay_close(struct overlay *overlay)
{
	free(overlay->name);
	free(overlay->original);
	free(overlay->tree);
	*overlay = (struct overlay){ };
}

/* Returns the name of a parameter, or NULL past the last. */
const char *overlay_parameter(const struct overlay *overlay, size_t index)
{
	return name_at(overlay->original, "/__overrides__", index);
}

static struct targets targets_of(const struct overlay *overlay, const char *parameter)
{
	const void *fdt = overlay->original;
	int size;
	const char *at = fdt_getprop(fdt, fdt_path_offset(fdt, "/__overrides__"), parameter, &size);

	return (struct targets){ at, at ? at + size : NULL };
}

bool overlay_has(const struct overlay *overlay, const char *parameter)
{
	return overlay->original && targets_of(overlay, parameter).at;
}

static bool read_cell(struct targets *targets, uint32_t *cell)
{
	fdt32_t raw;

	if (targets->end - targets->at < (int)sizeof(raw))
		return false;
	memcpy(&raw, targets->at, sizeof(raw));
	targets->at += sizeof(raw);
	*cell = fdt32_to_cpu(raw);
	return true;
}

static const char *read_string(struct targets *targets)
{
	const char *string = targets->at;
	const char *end = memchr(string, 0, targets->end - string);

	if (!end)
		return NULL;
	targets->at = end + 1;
	return string;
}

static enum target_type type_of(char mark)
{
	switch (mark) {
	case ':':
		return TARGET_CELL;
	case '?':
		return TARGET_FLAG;
	case '!':
		return TARGET_INVERTED_FLAG;
	case '=':
	case '\0':
		return TARGET_STRING;
	default:
		return TARGET_OTHER;
	}
}

/* value is the text after "=". If that is empty, the value is the next cell or string. */
static void read_fixed_value(struct targets *targets, struct target *target, const char *value)
{
	uint32_t cell;

	target->is_fixed = true;
	if (!*value && target->type == TARGET_STRING)
		value = read_string(targets) ?: "";
	if (!*value && target->type != TARGET_STRING && read_cell(targets, &cell))
		snprintf(target->fixed, sizeof(target->fixed), "%u", cell);
	else
		snprintf(target->fixed, sizeof(target->fixed), "%s", value);
}

/* A target is a phandle and a string: a property, a mark for its type, and an offset. */
static bool next_target(struct targets *targets, struct target *target)
{
	const char *text, *mark, *value;

	*target = (struct target){ .type = TARGET_FRAGMENTS };
	text = targets->at && read_cell(targets, &target->phandle) ? read_string(targets) : NULL;
	if (!text)
		return false;

	mark = text + strcspn(text, target->phandle ? ".;:#?![{=" : "");
	snprintf(target->property, sizeof(target->property), "%.*s", (int)(mark - text), text);
	if (!target->phandle)
		return true;

	target->type = type_of(*mark);
	target->offset = *mark == ':' ? strtoul(mark + 1, NULL, 10) : 0;
	value = strpbrk(mark, "={");
	if (value && *value == '=')
		read_fixed_value(targets, target, value + 1);
	else if (value && !strchr(value, '}'))
		targets->at = targets->end;	/* a look-up table with cells in it */
	if ((value && *value == '{') || target->offset > MAX_OFFSET)
		target->type = TARGET_OTHER;
	return true;
}

/* Finds the first target that gets the user's value. A preset has only fixed values. */
bool overlay_target(const struct overlay *overlay, const char *parameter, struct target *target)
{
	struct targets targets = targets_of(overlay, parameter);

	while (next_target(&targets, target))
		if (!target->is_fixed &&
		    (target->type != TARGET_FRAGMENTS || strpbrk(target->property, "=!")))
			return true;
	return false;
}

bool overlay_takes_string(const struct overlay *overlay, const char *parameter)
{
	struct target target;

	return overlay_target(overlay, parameter, &target) && target.type == TARGET_STRING;
}

bool overlay_is_preset(const struct overlay *overlay, const char *parameter)
{
	struct target target;

	return overlay_has(overlay, parameter) && !overlay_target(overlay, parameter, &target);
}

static bool has_target(struct targets targets, const struct target *wanted)
{
	struct target target;

	while (next_target(&targets, &target))
		if (target.phandle == wanted->phandle && target.offset == wanted->offset &&
		    !strcmp(target.property, wanted->property))
			return true;
	return false;
}

/* Whether a later parameter sets all that an earlier one does, which then has no effect */
bool overlay_overrides(const struct overlay *overlay, const char *later, const char *earlier)
{
	struct targets targets = targets_of(overlay, earlier);
	struct target target;

	while (next_target(&targets, &target))
		if (!has_target(targets_of(overlay, later), &target))
			return false;
	return overlay_has(overlay, earlier);
}

/* Parses a value as the firmware does: no value means true, and a leading 0 means octal. */
bool overlay_number(const char *value, uint32_t *number)
{
	static const struct {
		const char *word;
		uint32_t number;
	} words[] = {
		{ "n", 0 }, { "no", 0 }, { "off", 0 }, { "false", 0 },
		{ "y", 1 }, { "yes", 1 }, { "on", 1 }, { "true", 1 }, { "down", 1 }, { "up", 2 },
	};
	char *end;

	value = value ?: "true";
	*number = strtoull(value, &end, 0);
	for (size_t i = 0; *end && i < ARRAY_SIZE(words); i++) {
		if (!strcmp(value, words[i].word)) {
			*number = words[i].number;
			return true;
		}
	}
	return !*end;
}

/* The firmware ignores a parameter that takes a number and is given something else. */
bool overlay_accepts(const struct overlay *overlay, const char *parameter, const char *value)
{
	struct target target;
	uint32_t number;

	return !overlay_target(overlay, parameter, &target) ||
	       target.type > TARGET_INVERTED_FLAG || overlay_number(value, &number);
}

/* The property grows to hold the cell. Setting reg also changes the node's unit address. */
static void set_cell(void *fdt, int node, const struct target *target, uint32_t number)
{
	const char *name = fdt_get_name(fdt, node, NULL);
	bool is_reg = !strcmp(target->property, "reg");
	fdt32_t cell = cpu_to_fdt32(number);
	int size;
	const void *old = fdt_getprop(fdt, node, target->property, &size);
	size_t kept = old ? size : 0, needed = target->offset + sizeof(cell);
	char *value = allocate(kept + needed, 1), *renamed = NULL;

	if (is_reg && strchr(name, '@'))
		renamed = format("%.*s@%x", (int)strcspn(name, "@"), name, number);
	if (old)
		memcpy(value, old, kept);
	memcpy(value + target->offset, &cell, sizeof(cell));
	if (old || !is_reg)
		fdt_setprop(fdt, node, target->property, value, kept > needed ? kept : needed);
	if (renamed)
		fdt_set_name(fdt, node, renamed);
	free(renamed);
	free(value);
}

/* Each fragment's number follows +, -, = or !: on, off, as the value, or its opposite. */
static void switch_fragments(void *fdt, const char *list, bool value)
{
	for (char *end; *list; list = end) {
		bool on = *list == '+' || *list == (value ? '=' : '!');
		char *path = format("/fragment@%lu/%s", strtoul(list + 1, &end, 10),
				    on ? "__dormant__" : "__overlay__");
		int body = fdt_path_offset(fdt, path);

		if (body >= 0)
			fdt_set_name(fdt, body, on ? "__overlay__" : "__dormant__");
		free(path);
	}
}

static void set_target(void *fdt, const struct target *target, const char *value)
{
	int node = fdt_node_offset_by_phandle(fdt, target->phandle);
	uint32_t number;
	bool is_number = overlay_number(value, &number);

	if (target->type == TARGET_FRAGMENTS)
		switch_fragments(fdt, target->property, number || !is_number);
	else if (node < 0 || target->type == TARGET_OTHER)
		return;
	else if (target->type == TARGET_STRING && !strcmp(target->property, "name"))
		fdt_set_name(fdt, node, value);
	else if (target->type == TARGET_STRING)
		fdt_setprop_string(fdt, node, target->property, value);
	else if (target->type == TARGET_CELL)
		set_cell(fdt, node, target, number);
	else if (!!number == (target->type == TARGET_FLAG))
		fdt_setprop_empty(fdt, node, target->property);
	else
		fdt_delprop(fdt, node, target->property);
}

/* Like the firmware, it ignores an unknown parameter and a value of the wrong type. */
void overlay_set(struct overlay *overlay, const char *parameter, const char *value)
{
	struct targets targets = targets_of(overlay, parameter);
	struct target target;

	if (!overlay_accepts(overlay, parameter, value))
		return;
	while (next_target(&targets, &target))
		set_target(overlay->tree, &target,
			   target.is_fixed ? target.fixed : value ?: "true");
}
