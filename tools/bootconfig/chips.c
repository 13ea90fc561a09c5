// SPDX-License-Identifier: GPL-2.0
/* The display controllers that the drivers support. */

#include <string.h>

#include "bootconfig/chips.h"
#include "system/devicetree.h"

#define SUNPLUS_ONLY	"blink_pages", "driving_mode"
#define SLAVE		"cs2", "pin_cs2"

/* The SPLC501C comes last, since a node may name it as a fallback for another chip. */
const struct chip chips[] = {
	{ "splc780d", "sunplus,splc780d", "splc780d", { } },
	{ "st7565r", "sitronix,st7565r", "splc501c", { SUNPLUS_ONLY, "indicator", SLAVE } },
	{ "st7567a", "sitronix,st7567a", "splc501c", { SUNPLUS_ONLY, "indicator", SLAVE } },
	{ "uc1701x", "ultrachip,uc1701x", "splc501c", { SUNPLUS_ONLY, "indicator", SLAVE } },
	{ "nt7534", "novatek,nt7534", "splc501c", { SUNPLUS_ONLY } },
	{ "splc501c", "sunplus,splc501c", "splc501c", { } },
	{ }
};

/* Returns NULL for a node of the live tree that is not one of our displays. */
const struct chip *chip_of_node(const char *node)
{
	for (const struct chip *chip = chips; chip->name; chip++)
		if (node_is_compatible(node, chip->compatible))
			return chip;
	return NULL;
}

bool chip_lacks(const struct chip *chip, const char *parameter)
{
	for (const char *const *lacked = chip->lacks; *lacked; lacked++)
		if (!strcmp(*lacked, parameter))
			return true;
	return false;
}
