// SPDX-License-Identifier: GPL-2.0
/* The display controllers that the drivers support. */

#include "bootconfig/chips.h"
#include "system/devicetree.h"

const struct chip chips[] = {
	{ "sunplus,splc780d", "splc780d" },
	{ "sunplus,splc501c", "splc501c" },
	{ }
};

/* Returns NULL for a node of the live tree that is not one of our displays. */
const struct chip *chip_of_node(const char *node)
{
	for (const struct chip *chip = chips; chip->compatible; chip++)
		if (node_is_compatible(node, chip->compatible))
			return chip;
	return NULL;
}
