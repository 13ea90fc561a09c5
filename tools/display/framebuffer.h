/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FRAMEBUFFER_H
#define LCDCTL_FRAMEBUFFER_H

#include "display/display.h"
#include "graphics/picture.h"

int framebuffer_show(const struct display *display, const struct picture *picture);
bool framebuffer_has_console(const struct display *display);

#endif
