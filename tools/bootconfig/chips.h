/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_CHIPS_H
#define LCDCTL_CHIPS_H

#include <stdbool.h>

/* A display controller that one of the drivers supports */
struct chip {
	const char *name;
	const char *compatible;
	const char *driver;
	/* The overlay parameters for features that it lacks, which its driver refuses */
	const char *lacks[6];
};

/* The last entry has no name. */
extern const struct chip chips[];

const struct chip *chip_of_node(const char *node);
bool chip_lacks(const struct chip *chip, const char *parameter);

#endif
