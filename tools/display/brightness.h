/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_BRIGHTNESS_H
#define LCDCTL_BRIGHTNESS_H

#include "display/display.h"

/* In a display's folder, if it has a backlight device: the phandle of that device's node */
#define BACKLIGHT_PROPERTY	"of_node/backlight"

char *brightness_get(const struct display *display);
int brightness_set(const struct display *display, const char *value);

#endif
