// SPDX-License-Identifier: GPL-2.0
/* Finds the parameters in which a display in the live tree differs from an overlay. */

#include <libfdt.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/names.h"
#include "bootconfig/overlay-result.h"
#include "doctor/difference.h"
#include "system/sysfs.h"

#define PROPERTY_LIMIT	4096
#define BODY		"/__overlay__/"

static bool is_backlight(const struct overlay *overlay, int node)
{
	const char *compatible = fdt_stringlist_get(overlay->tree, node, "compatible", 0, NULL);

	return compatible && strstr(compatible, "-backlight");
}

/* With both pin_bl and backlight_pwm there are two backlight nodes, and the display uses one. */
static bool is_unused_backlight(const struct overlay *overlay, int node)
{
	uint32_t chosen;

	return is_backlight(overlay, node) &&
	       overlay_cell(overlay, overlay_display(overlay), "backlight", 0, &chosen) &&
	       chosen != fdt_get_phandle(overlay->tree, node);
}

/* Returns the live tree's node for one of the overlay's nodes, to be freed; or NULL. */
static char *live_node(const struct overlay *overlay, int node, const struct tree *tree,
		       const char *display)
{
	const char *found = NULL, *below;
	char path[256];

	if (node == overlay_display(overlay)) {
		found = display;
	} else if (node == overlay_backpack(overlay)) {
		found = node_reference(tree, display, "data-gpios");
	} else if (is_backlight(overlay, node)) {
		found = node_reference(tree, display, "backlight");
	} else if (!fdt_get_path(overlay->tree, node, path, sizeof(path))) {
		/* Any other node is a sibling of the display, or below one. */
		below = strstr(path, BODY);
		return below ? format("%.*s%s", (int)(last_component(display) - display), display,
				      below + strlen(BODY)) : NULL;
	}
	return found ? format("%s", found) : NULL;
}

/* Newer firmware turns \n into a newline, and older leaves that to the driver. */
static char *escaped(const char *text, size_t size)
{
	char *result = allocate(2 * size + 1, 1), *end = result;

	for (size_t i = 0; i < size && text[i]; i++) {
		if (text[i] == '\n')
			end = stpcpy(end, "\\n");
		else
			*end++ = text[i];
	}
	return result;
}

static char *value_of(const struct target *target, const char *parameter, const char *data,
		      size_t size)
{
	fdt32_t cell;

	switch (target->type) {
	case TARGET_FLAG:
		return format("%s", data ? "on" : "off");
	case TARGET_INVERTED_FLAG:
		return format("%s", data ? "off" : "on");
	case TARGET_STRING:
		return data ? escaped(data, size) : NULL;
	default:
		if (size < target->offset + sizeof(cell))
			return NULL;
		memcpy(&cell, data + target->offset, sizeof(cell));
		return format(strcmp(parameter, "addr") ? "%u" : "0x%02x", fdt32_to_cpu(cell));
	}
}

/* What other escapes become depends on the firmware, so a string with one counts as equal. */
static bool is_same(const char *asked, const char *running)
{
	if (!asked || !running)
		return asked == running;

	for (const char *slash = asked; (slash = strchr(slash, '\\')); slash++)
		if (slash[1] != 'n')
			return true;
	return !strcmp(asked, running);
}

static void compare(struct differences *list, const char *parameter, const struct overlay *overlay,
		    const struct tree *tree, const char *display)
{
	struct difference difference = { .parameter = parameter };
	struct bytes running = { };
	struct target target;
	const char *asked;
	char *live;
	size_t size;
	int node;

	if (!overlay_target(overlay, parameter, &target) || target.type == TARGET_OTHER)
		return;
	/* The display was found by its name, which includes reg, so those two cannot differ. */
	node = overlay_destination(overlay, &target);
	if (node < 0 || (node == overlay_display(overlay) &&
			 (!strcmp(target.property, "name") || !strcmp(target.property, "reg"))))
		return;

	if (is_unused_backlight(overlay, node))
		return;

	live = live_node(overlay, node, tree, display);
	if (live)
		read_file(live, target.property, PROPERTY_LIMIT, &running);
	asked = overlay_property(overlay, node, target.property, &size);
	difference.asked = value_of(&target, parameter, asked, size);
	difference.running = value_of(&target, parameter, running.data, running.size);
	free(running.data);
	free(live);

	if (is_same(difference.asked, difference.running)) {
		free(difference.asked);
		free(difference.running);
		return;
	}
	list->items = resize(list->items, list->count + 1, sizeof(difference));
	list->items[list->count++] = difference;
}

void differences_find(struct differences *list, const struct overlay *overlay,
		      const struct tree *tree, const char *node)
{
	const char *parameter;

	*list = (struct differences){ };
	for (size_t i = 0; (parameter = overlay_parameter(overlay, i)); i++)
		compare(list, parameter, overlay, tree, node);
}

void differences_free(struct differences *list)
{
	for (size_t i = 0; i < list->count; i++) {
		free(list->items[i].asked);
		free(list->items[i].running);
	}
	free(list->items);
}

/* Returns the bus that a display is on, if the overlay asks for another; or NULL. */
const char *other_bus(const struct overlay *overlay, const struct tree *tree, const char *node)
{
	bool is_label;
	const char *name = overlay_bus(overlay, &is_label);
	const char *child = overlay_backpack(overlay) < 0 ? node :
			    node_reference(tree, node, "data-gpios");
	const char *asked = name && strcmp(name, "/") ? tree_resolve(tree, name, is_label) : NULL;
	const char *running = asked && child ? node_at(tree, child, "..") : NULL;

	return running == asked ? NULL : running;
}
