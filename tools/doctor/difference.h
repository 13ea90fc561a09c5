/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_DIFFERENCE_H
#define LCDCTL_DIFFERENCE_H

#include "bootconfig/overlay.h"
#include "system/devicetree.h"

/* The values are written as in config.txt, and NULL where a parameter is not given. */
struct difference {
	const char *parameter;
	char *asked, *running;
};

struct differences {
	struct difference *items;
	size_t count;
};

/* The overlay must be finished, and node is a display in the tree. */
void differences_find(struct differences *list, const struct overlay *overlay,
		      const struct tree *tree, const char *node);
void differences_free(struct differences *list);
const char *other_bus(const struct overlay *overlay, const struct tree *tree, const char *node);

#endif
