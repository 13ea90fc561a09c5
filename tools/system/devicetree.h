/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_DEVICETREE_H
#define LCDCTL_DEVICETREE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define DEVICETREE	"/sys/firmware/devicetree/base"

/* A node is the path of its folder. Those that a tree returns can be compared as pointers. */
struct tree_device {
	char *folder;		/* under /sys/bus */
	char *node;
};

struct tree {
	char **nodes;		/* each is followed by its descendants */
	uint32_t *phandles;	/* of the nodes; 0 for none */
	size_t node_count;
	struct tree_device *devices;
	size_t device_count;
};

struct tree_pin {
	char property[64];
	const char *controller;	/* a node */
	uint32_t line;
};

void tree_load(struct tree *tree);
void tree_free(struct tree *tree);
const char *tree_find(const struct tree *tree, uint32_t phandle);
const char *tree_resolve(const struct tree *tree, const char *name, bool is_label);
const char *tree_labelled(const struct tree *tree, const char *label);
const char *node_at(const struct tree *tree, const char *from, const char *path);
char *node_label(const char *node);
size_t node_cells(const char *node, const char *name, uint32_t *cells, size_t max);
uint32_t node_cell(const char *node, const char *name);
const char *node_reference(const struct tree *tree, const char *node, const char *name);
bool node_is_compatible(const char *node, const char *compatible);
bool node_is_enabled(const char *node);
const char *node_device(const struct tree *tree, const char *node, const char *bus);
size_t node_pins(const struct tree *tree, const char *node, struct tree_pin *pins, size_t max);

#endif
