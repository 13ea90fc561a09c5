/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_DOCTOR_H
#define LCDCTL_DOCTOR_H

#include "devicetree.h"
#include "display.h"
#include "util.h"

struct doctor {
	struct tree tree;
	unsigned int problems;
};

enum verdict {
	FINE,
	NOTE,		/* may be meant, or could not be checked */
	PROBLEM,
	ADVICE,		/* belongs to the line before */
};

__printf(3, 4) void say(struct doctor *doctor, enum verdict verdict, const char *fmt, ...);

bool check_module(struct doctor *doctor, const char *driver, bool needed);
void check_boot_config(struct doctor *doctor, bool has_character, bool has_graphic);
void check_unbound(struct doctor *doctor, const char *driver, const char *node, const char *device);
void check_pins(struct doctor *doctor, const char *node);
void check_running(struct doctor *doctor, const struct display *display);

#endif
