/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_OVERLAY_BUILTIN_H
#define LCDCTL_OVERLAY_BUILTIN_H

#include <stddef.h>

struct builtin_overlay {
	const char *name;
	size_t size;
	const unsigned char *data;
};

/* The last entry has no name. */
extern const struct builtin_overlay builtin_overlays[];

const struct builtin_overlay *builtin_overlay_named(const char *name);

#endif
