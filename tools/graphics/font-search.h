/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FONT_SEARCH_H
#define LCDCTL_FONT_SEARCH_H

#include <fontconfig/fontconfig.h>
#include <stdbool.h>

/* The default outline font. At this size its cells are 6x10 pixels. */
#define DEFAULT_FONT		"DejaVu Sans Mono"
#define DEFAULT_FONT_SIZE	10

bool font_name_is_file(const char *name);
FcFontSet *font_search(const char *name, double *size);
char *font_search_x11(const char *name, const char *suffix);

#endif
