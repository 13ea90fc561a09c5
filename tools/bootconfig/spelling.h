/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SPELLING_H
#define LCDCTL_SPELLING_H

#include "bootconfig/overlay.h"

unsigned int edit_distance(const char *a, const char *b);
const char *guess_parameter(const struct overlay *overlay, const char *name);
const char *guess_overlay(const char *name);
const char *overlay_with(const struct overlay *sibling, const char *parameter);

#endif
