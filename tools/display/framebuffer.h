/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FRAMEBUFFER_H
#define LCDCTL_FRAMEBUFFER_H

#include "display/display.h"
#include "graphics/picture.h"
#include "system/sysfs.h"

int framebuffer_show(const struct display *display, const struct picture *picture);
int framebuffer_save(const struct display *display, struct bytes *copy);
int framebuffer_restore(const struct display *display, const struct bytes *copy);
bool framebuffer_has_console(const struct display *display);

#endif
