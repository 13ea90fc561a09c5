// SPDX-License-Identifier: GPL-2.0
/* The live device tree, as sysfs shows it. */

#include <endian.h>
#include <fts.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "devicetree.h"
#include "file.h"

#define PROPERTY_LIMIT	4096

/* Returns the number of folders, of which the first max are stored. */
static size_t walk(char **paths, size_t max)
{
	char root[] = DEVICETREE;
	FTS *tree = fts_open((char *[]){ root, NULL }, FTS_PHYSICAL | FTS_NOCHDIR | FTS_NOSTAT,
			     NULL);
	size_t count = 0;
	FTSENT *entry;

	if (!tree)
		return 0;

	while ((entry = fts_read(tree))) {
		if (entry->fts_info != FTS_D)
			continue;
		if (count < max)
			paths[count] = format("%s", entry->fts_path);
		count++;
	}
	fts_close(tree);
	return count;
}

void tree_load(struct nodes *tree)
{
	size_t room = walk(NULL, 0);
	size_t count;

	tree->paths = allocate(room, sizeof(*tree->paths));
	count = walk(tree->paths, room);
	tree->count = count < room ? count : room;
}

void tree_free(struct nodes *tree)
{
	for (size_t i = 0; i < tree->count; i++)
		free(tree->paths[i]);
	free(tree->paths);
}

static uint32_t cell_at(const struct bytes *property, size_t index)
{
	uint32_t cell;

	memcpy(&cell, property->data + index * sizeof(cell), sizeof(cell));
	return be32toh(cell);
}

/* Returns 0 for a property that is missing. */
static uint32_t read_cell(const char *node, const char *name)
{
	struct bytes property;
	uint32_t cell = 0;

	read_file(node, name, PROPERTY_LIMIT, &property);
	if (property.size == sizeof(cell))
		cell = cell_at(&property, 0);
	free(property.data);
	return cell;
}

const char *tree_find(const struct nodes *tree, uint32_t phandle)
{
	for (size_t i = 0; phandle && i < tree->count; i++)
		if (read_cell(tree->paths[i], "phandle") == phandle)
			return tree->paths[i];
	return NULL;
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

/* Returns the sysfs folder, to be freed, of a node's device on a bus; or NULL. */
char *node_device(const char *node, const char *bus)
{
	char *device = NULL;
	glob_t found;
	size_t count = find_paths(&found, "/sys/bus/%s/devices/*", bus);

	for (size_t i = 0; i < count && !device; i++) {
		char *its_node = resolve(found.gl_pathv[i], "of_node");

		if (its_node && !strcmp(its_node, node))
			device = format("%s", found.gl_pathv[i]);
		free(its_node);
	}
	globfree(&found);
	return device;
}

static size_t property_pins(const struct nodes *tree, const char *node, const char *name,
			    struct tree_pin *pins, size_t max)
{
	size_t count = 0, step = 0;
	uint32_t previous = 0;
	struct bytes list;

	read_file(node, name, PROPERTY_LIMIT, &list);
	for (size_t at = 0; at + 1 < list.size / sizeof(uint32_t) && count < max; at += step) {
		uint32_t phandle = cell_at(&list, at);

		if (!at || phandle != previous) {
			const char *controller = tree_find(tree, phandle);

			step = 1 + (controller ? read_cell(controller, "#gpio-cells") : 0);
			previous = phandle;
		}
		if (step > PROPERTY_LIMIT || !step)
			break;
		if (step == 1)
			continue;

		snprintf(pins[count].property, sizeof(pins->property), "%s", name);
		pins[count].controller = phandle;
		pins[count++].line = cell_at(&list, at + 1);
	}
	free(list.data);
	return count;
}

/* Returns how many GPIO lines a node's properties name. */
size_t node_pins(const struct nodes *tree, const char *node, struct tree_pin *pins, size_t max)
{
	size_t count = 0;
	glob_t found;
	size_t properties = find_paths(&found, "%s/{gpio,*gpios}", node);

	for (size_t i = 0; i < properties; i++)
		count += property_pins(tree, node, last_component(found.gl_pathv[i]), pins + count,
				       max - count);
	globfree(&found);
	return count;
}
