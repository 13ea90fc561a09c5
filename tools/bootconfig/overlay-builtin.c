// SPDX-License-Identifier: GPL-2.0
/* The overlays as they were when lcdctl was built; see overlays.mk. */

#include <strings.h>

#include "bootconfig/overlay-builtin.h"

const struct builtin_overlay builtin_overlays[] = {
#include <overlays.inc>
	{ }
};

/* The boot partition is FAT, so file names ignore case. */
const struct builtin_overlay *builtin_overlay_named(const char *name)
{
	for (const struct builtin_overlay *overlay = builtin_overlays; overlay->name; overlay++)
		if (!strcasecmp(overlay->name, name))
			return overlay;
	return NULL;
}
