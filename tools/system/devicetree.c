// SPDX-License-Identifier: GPL-2.0
/* The live device tree, as sysfs shows it. */

#include <endian.h>
#include <fts.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/names.h"
#include "system/devicetree.h"
#include "system/sysfs.h"

#define PROPERTY_LIMIT	4096

static void load_nodes(struct tree *tree)
{
	char root[] = DEVICETREE;
	FTS *walk = fts_open((char *[]){ root, NULL }, FTS_PHYSICAL | FTS_NOCHDIR | FTS_NOSTAT,
			     NULL);
	size_t capacity = 0;
	FTSENT *entry;

	if (!walk)
		return;

	while ((entry = fts_read(walk))) {
		if (entry->fts_info != FTS_D)
			continue;
		if (tree->node_count == capacity) {
			capacity = 2 * capacity + 1;
			tree->nodes = resize(tree->nodes, capacity, sizeof(*tree->nodes));
		}
		tree->nodes[tree->node_count++] = format("%s", entry->fts_path);
	}
	fts_close(walk);

	tree->phandles = allocate(tree->node_count, sizeof(*tree->phandles));
	for (size_t i = 0; i < tree->node_count; i++)
		tree->phandles[i] = node_cell(tree->nodes[i], "phandle");
}

static void load_devices(struct tree *tree)
{
	glob_t found;
	size_t count = find_paths(&found, "/sys/bus/{platform,spi,i2c,gpio}/devices/*");

	tree->devices = allocate(count, sizeof(*tree->devices));
	for (size_t i = 0; i < count; i++) {
		struct tree_device *device = &tree->devices[tree->device_count];

		device->node = resolve(found.gl_pathv[i], "of_node");
		if (!device->node)
			continue;
		device->folder = format("%s", found.gl_pathv[i]);
		tree->device_count++;
	}
	globfree(&found);
}

/* Both lists stay empty on a machine without a device tree. */
void tree_load(struct tree *tree)
{
	*tree = (struct tree){ };
	load_nodes(tree);
	load_devices(tree);
}

void tree_free(struct tree *tree)
{
	for (size_t i = 0; i < tree->node_count; i++)
		free(tree->nodes[i]);
	for (size_t i = 0; i < tree->device_count; i++) {
		free(tree->devices[i].folder);
		free(tree->devices[i].node);
	}
	free(tree->nodes);
	free(tree->phandles);
	free(tree->devices);
}

/* Returns how many cells of a property it has stored. */
size_t node_cells(const char *node, const char *name, uint32_t *cells, size_t max)
{
	struct bytes property;
	size_t count;

	read_file(node, name, PROPERTY_LIMIT, &property);
	for (count = 0; count < max && count < property.size / sizeof(*cells); count++)
		cells[count] = be32toh(((uint32_t *)property.data)[count]);
	free(property.data);
	return count;
}

/* Returns a property's first cell, or 0 if the property is missing. */
uint32_t node_cell(const char *node, const char *name)
{
	uint32_t cell = 0;

	node_cells(node, name, &cell, 1);
	return cell;
}

const char *tree_find(const struct tree *tree, uint32_t phandle)
{
	for (size_t i = 0; phandle && i < tree->node_count; i++)
		if (tree->phandles[i] == phandle)
			return tree->nodes[i];
	return NULL;
}

/* Returns the node at a path from another node, such as ".."; or NULL. */
const char *node_at(const struct tree *tree, const char *from, const char *path)
{
	char *folder = resolve(from, path);
	const char *node = NULL;

	for (size_t i = 0; folder && !node && i < tree->node_count; i++)
		if (!strcmp(tree->nodes[i], folder))
			node = tree->nodes[i];
	free(folder);
	return node;
}

/* Returns the node of a label, a path or an alias; or NULL. */
const char *tree_resolve(const struct tree *tree, const char *name, bool is_label)
{
	char *path = *name == '/' ? format("%s", name) :
		     read_value(is_label ? DEVICETREE "/__symbols__" : DEVICETREE "/aliases", name);
	const char *node = path ? node_at(tree, DEVICETREE, path) : NULL;

	free(path);
	return node;
}

const char *tree_labelled(const struct tree *tree, const char *label)
{
	return tree_resolve(tree, label, true);
}

/* Returns the shortest label of a node, to be freed; or NULL. */
char *node_label(const char *node)
{
	char *label = NULL;
	glob_t found;
	size_t count = find_paths(&found, DEVICETREE "/__symbols__/*");

	for (size_t i = 0; i < count; i++) {
		const char *name = last_component(found.gl_pathv[i]);
		char *path = read_value(DEVICETREE "/__symbols__", name);

		if (path && !strcmp(path, node + strlen(DEVICETREE)) &&
		    (!label || strlen(name) < strlen(label))) {
			free(label);
			label = format("%s", name);
		}
		free(path);
	}
	globfree(&found);
	return label;
}

/* Returns the node that a property's first cell refers to, or NULL. */
const char *node_reference(const struct tree *tree, const char *node, const char *name)
{
	return tree_find(tree, node_cell(node, name));
}

bool node_is_compatible(const char *node, const char *compatible)
{
	struct bytes list;
	bool found = false;

	read_file(node, "compatible", PROPERTY_LIMIT, &list);
	for (size_t at = 0; at < list.size; at += strlen(list.data + at) + 1)
		found |= !strcmp(list.data + at, compatible);
	free(list.data);
	return found;
}

bool node_is_enabled(const char *node)
{
	char *status = read_value(node, "status");
	bool enabled = !status || starts_with(status, "ok");

	free(status);
	return enabled;
}

/* Returns the sysfs folder of a node's device on a bus, or NULL. */
const char *node_device(const struct tree *tree, const char *node, const char *bus)
{
	for (size_t i = 0; i < tree->device_count; i++) {
		const struct tree_device *device = &tree->devices[i];

		if (!strcmp(device->node, node) &&
		    starts_with(device->folder + strlen("/sys/bus/"), bus))
			return device->folder;
	}
	return NULL;
}

static size_t property_pins(const struct tree *tree, const char *node, const char *name,
			    struct tree_pin *pins, size_t max)
{
	uint32_t cells[PROPERTY_LIMIT / sizeof(uint32_t)];
	size_t total = node_cells(node, name, cells, ARRAY_SIZE(cells)), count = 0, step;

	/* Each entry is a controller's phandle, a line, and the controller's further cells. */
	for (size_t at = 0; at + 1 < total && count < max; at += step) {
		const char *controller = tree_find(tree, cells[at]);

		step = 1 + (controller ? node_cell(controller, "#gpio-cells") : 0);
		if (step > total || !step)
			break;
		if (step == 1)
			continue;

		snprintf(pins[count].property, sizeof(pins->property), "%s", name);
		pins[count].controller = controller;
		pins[count++].line = cells[at + 1];
	}
	return count;
}

/* Returns how many GPIO lines a node's properties name. */
size_t node_pins(const struct tree *tree, const char *node, struct tree_pin *pins, size_t max)
{
	size_t count = 0;
	glob_t found;
	size_t properties = find_paths(&found, "%s/{gpio,*-gpio,*gpios}", node);

	for (size_t i = 0; i < properties; i++)
		count += property_pins(tree, node, last_component(found.gl_pathv[i]), pins + count,
				       max - count);
	globfree(&found);
	return count;
}
