/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_CHIPS_H
#define LCDCTL_CHIPS_H

/* A display controller that one of the drivers supports */
struct chip {
	const char *compatible;
	const char *driver;
};

/* The last entry has no compatible. */
extern const struct chip chips[];

const struct chip *chip_of_node(const char *node);

#endif
