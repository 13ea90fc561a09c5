/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_OVERLAY_RESULT_H
#define LCDCTL_OVERLAY_RESULT_H

#include "bootconfig/chips.h"
#include "bootconfig/overlay.h"

/* Call this once the parameters are set, and before the functions below. */
void overlay_finish(struct overlay *overlay);

const struct chip *overlay_chip(const struct overlay *overlay);

/* These return less than 0 for a node that the overlay does not have. */
int overlay_display(const struct overlay *overlay);
int overlay_backpack(const struct overlay *overlay);
int overlay_destination(const struct overlay *overlay, struct target *target);

const void *overlay_property(const struct overlay *overlay, int node, const char *name,
			     size_t *size);
bool overlay_cell(const struct overlay *overlay, int node, const char *name, unsigned int offset,
		  uint32_t *cell);
bool overlay_parameter_cell(const struct overlay *overlay, const char *parameter,
			    unsigned int index, uint32_t *cell);
bool overlay_is_set(const struct overlay *overlay, const char *parameter);
const char *overlay_bus(const struct overlay *overlay, bool *is_label);

#endif
