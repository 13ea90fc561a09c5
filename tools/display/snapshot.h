/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SNAPSHOT_H
#define LCDCTL_SNAPSHOT_H

#include "display/display.h"
#include "system/sysfs.h"
#include "text/cells.h"

/*
 * What a display shows, in parts: the rows of a character display, or the one
 * frame of a graphic display. It starts as zeroes.
 */
struct snapshot {
	struct bytes parts[MAX_ROWS];
};

int snapshot_take(struct snapshot *snapshot, const struct display *display);
unsigned int snapshot_differences(const struct snapshot *a, const struct snapshot *b);
int snapshot_restore(const struct snapshot *snapshot, const struct display *display,
		     unsigned int mask);
void snapshot_free(struct snapshot *snapshot);

#endif
