/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_OVERLAY_H
#define LCDCTL_OVERLAY_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A node is an offset in tree, and is valid until the next change. */
struct overlay {
	char *name;
	void *original;		/* never changes, so names may point into it */
	void *tree;		/* with the parameters that were set */
};

enum target_type {
	TARGET_CELL,
	TARGET_FLAG,
	TARGET_INVERTED_FLAG,
	TARGET_STRING,
	TARGET_FRAGMENTS,	/* the field property lists the fragments to switch */
	TARGET_OTHER,		/* a type that lcdctl has no need to apply */
};

/* One entry of a parameter in __overrides__: something that the parameter sets */
struct target {
	enum target_type type;
	uint32_t phandle;
	char property[64];
	unsigned int offset;	/* of a cell, in bytes */
	bool is_fixed;		/* the overlay gives the value, not the user */
	char fixed[64];
};

int overlay_open(struct overlay *overlay, const char *prefix, const char *name);
int overlay_open_builtin(struct overlay *overlay, const char *name);
void overlay_close(struct overlay *overlay);

const char *overlay_parameter(const struct overlay *overlay, size_t index);
bool overlay_has(const struct overlay *overlay, const char *parameter);
bool overlay_target(const struct overlay *overlay, const char *parameter, struct target *target);
bool overlay_takes_string(const struct overlay *overlay, const char *parameter);
bool overlay_is_preset(const struct overlay *overlay, const char *parameter);
bool overlay_overrides(const struct overlay *overlay, const char *later, const char *earlier);
const char *overlay_label(const struct overlay *overlay, uint32_t phandle);

bool overlay_number(const char *value, uint32_t *number);
bool overlay_accepts(const struct overlay *overlay, const char *parameter, const char *value);
void overlay_set(struct overlay *overlay, const char *parameter, const char *value);

#endif
