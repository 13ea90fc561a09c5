/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_DEVICETREE_H
#define LCDCTL_DEVICETREE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define DEVICETREE	"/sys/firmware/devicetree/base"

/* A node is the path of its folder. */
struct nodes {
	char **paths;
	size_t count;
};

struct tree_pin {
	char property[64];
	uint32_t controller;	/* a phandle */
	uint32_t line;
};

void tree_load(struct nodes *tree);
void tree_free(struct nodes *tree);
const char *tree_find(const struct nodes *tree, uint32_t phandle);
bool node_is_compatible(const char *node, const char *compatible);
bool node_is_enabled(const char *node);
char *node_device(const char *node, const char *bus);
size_t node_pins(const struct nodes *tree, const char *node, struct tree_pin *pins, size_t max);

#endif
