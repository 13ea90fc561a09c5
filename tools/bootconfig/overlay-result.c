// SPDX-License-Identifier: GPL-2.0
/* The nodes that an overlay, with its parameters set, would add to the tree. */

#include <libfdt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "bootconfig/overlay-result.h"

/* The root holds fragments, and each fragment a body: __overlay__, or __dormant__ if off. */
#define FRAGMENT_DEPTH	1
#define BODY_DEPTH	2

static uint32_t target_of(const void *fdt, int fragment)
{
	int size;
	const fdt32_t *target = fdt_getprop(fdt, fragment, "target", &size);

	return target && size == sizeof(*target) ? fdt32_ld(target) : 0;
}

/* Applies the fragments that target the overlay's own nodes. */
void overlay_finish(struct overlay *overlay)
{
	size_t total = fdt_totalsize(overlay->tree);
	void *copy = memcpy(allocate(total, 1), overlay->tree, total);
	int fragment, property;

	fdt_for_each_subnode(fragment, copy, 0) {
		int body = fdt_subnode_offset(copy, fragment, "__overlay__");
		int node = fdt_node_offset_by_phandle(overlay->tree, target_of(copy, fragment));

		if (body < 0 || node < 0)
			continue;
		fdt_for_each_property_offset(property, copy, body) {
			const char *name;
			int size;
			const void *value = fdt_getprop_by_offset(copy, property, &name, &size);

			if (value && strcmp(name, "phandle"))
				fdt_setprop(overlay->tree, node, name, value, size);
		}
	}
	free(copy);
}

/* Returns NULL for an overlay without one of our displays. */
const struct chip *overlay_chip(const struct overlay *overlay)
{
	for (const struct chip *chip = chips; chip->name; chip++)
		if (fdt_node_offset_by_compatible(overlay->tree, -1, chip->compatible) >= 0)
			return chip;
	return NULL;
}

int overlay_display(const struct overlay *overlay)
{
	const struct chip *chip = overlay_chip(overlay);

	return chip ? fdt_node_offset_by_compatible(overlay->tree, -1, chip->compatible) :
		      -FDT_ERR_NOTFOUND;
}

/* The backpack is the GPIO controller of the data lines, if the overlay itself adds that. */
int overlay_backpack(const struct overlay *overlay)
{
	uint32_t phandle;

	if (!overlay_cell(overlay, overlay_display(overlay), "data-gpios", 0, &phandle))
		return -FDT_ERR_NOTFOUND;
	return fdt_node_offset_by_phandle(overlay->tree, phandle);
}

/*
 * A parameter that only turns a fragment on or off is treated as a flag for the
 * fragment's first property. Rewrites the target so, and returns the body.
 */
static int first_switched_property(const void *fdt, struct target *target)
{
	char *path = format("/fragment@%s", target->property + 1);
	int fragment = *target->property == '=' ? fdt_path_offset(fdt, path) : -FDT_ERR_NOTFOUND;
	int body = fragment < 0 ? fragment : fdt_first_subnode(fdt, fragment);
	const char *name;

	free(path);
	if (!fdt_getprop_by_offset(fdt, fdt_first_property_offset(fdt, body), &name, NULL))
		return -FDT_ERR_NOTFOUND;

	target->type = TARGET_FLAG;
	snprintf(target->property, sizeof(target->property), "%s", name);
	return body;
}

/* Returns the node in which a target's property ends up. */
int overlay_destination(const struct overlay *overlay, struct target *target)
{
	const void *fdt = overlay->tree;
	int node = target->type == TARGET_FRAGMENTS ? first_switched_property(fdt, target) :
		   fdt_node_offset_by_phandle(fdt, target->phandle);

	if (node < 0 || fdt_node_depth(fdt, node) < BODY_DEPTH)
		return -FDT_ERR_NOTFOUND;
	if (fdt_node_depth(fdt, node) > BODY_DEPTH)
		return node;
	return fdt_node_offset_by_phandle(fdt, target_of(fdt, fdt_parent_offset(fdt, node)));
}

/* Returns NULL also for any property of a node whose fragment is off. */
const void *overlay_property(const struct overlay *overlay, int node, const char *name,
			     size_t *size)
{
	const void *fdt = overlay->tree, *value;
	int body = fdt_supernode_atdepth_offset(fdt, node, BODY_DEPTH, NULL);
	int length;

	*size = 0;
	if (body < 0 || strcmp(fdt_get_name(fdt, body, NULL), "__overlay__"))
		return NULL;

	value = fdt_getprop(fdt, node, name, &length);
	*size = value ? length : 0;
	return value;
}

bool overlay_cell(const struct overlay *overlay, int node, const char *name, unsigned int offset,
		  uint32_t *cell)
{
	size_t size;
	const char *value = overlay_property(overlay, node, name, &size);

	if (size < offset + sizeof(*cell))
		return false;
	*cell = fdt32_ld((const fdt32_t *)(value + offset));
	return true;
}

/* Reads the cell that a parameter sets, or with an index one of those after it. */
bool overlay_parameter_cell(const struct overlay *overlay, const char *parameter,
			    unsigned int index, uint32_t *cell)
{
	struct target target;

	return overlay_target(overlay, parameter, &target) &&
	       overlay_cell(overlay, overlay_destination(overlay, &target), target.property,
			    target.offset + index * sizeof(*cell), cell);
}

/* Whether the property or cell that a parameter sets is present */
bool overlay_is_set(const struct overlay *overlay, const char *parameter)
{
	struct target target;
	size_t size;

	return overlay_target(overlay, parameter, &target) &&
	       overlay_property(overlay, overlay_destination(overlay, &target), target.property,
				&size) && (target.type != TARGET_CELL || size > target.offset);
}

/* Returns the parent of the display or of its backpack, as a label, path or alias; or NULL. */
const char *overlay_bus(const struct overlay *overlay, bool *is_label)
{
	int node = overlay_backpack(overlay) < 0 ? overlay_display(overlay) :
						   overlay_backpack(overlay);
	int fragment = fdt_supernode_atdepth_offset(overlay->tree, node, FRAGMENT_DEPTH, NULL);
	const char *label = overlay_label(overlay, target_of(overlay->tree, fragment));

	*is_label = label;
	return label ?: fdt_stringlist_get(overlay->tree, fragment, "target-path", 0, NULL);
}
