/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_CHECKS_H
#define LCDCTL_CHECKS_H

#include "display/display.h"
#include "doctor/report.h"

#define SLAVE_SELECT	"sunplus,slave-chip-select"
#define NO_CHARLCD	"sunplus,no-charlcd"

/* To keep the files free of cycles, a check calls only those declared below it. */
unsigned int check_displays(struct doctor *doctor, enum display_kind kind, const char *name);
void check_without_overlay(struct doctor *doctor, const char *name);
bool check_module(struct doctor *doctor, const char *driver, bool needed);
void check_boot_config(struct doctor *doctor);
void check_backpack(struct doctor *doctor, const char *node, bool is_running);
void check_routing(struct doctor *doctor, const char *node);
void check_slave_select(struct doctor *doctor, const char *node);
void check_lcd_file(struct doctor *doctor);
void check_lcd_owner(struct doctor *doctor);
void check_unbound(struct doctor *doctor, const char *driver, const char *node, const char *device);
void check_pins(struct doctor *doctor, const char *node);
void check_running(struct doctor *doctor, const struct display *display);

bool kernel_lacks(const char *option);

#endif
