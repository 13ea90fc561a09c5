/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_DISPLAY_H
#define LCDCTL_DISPLAY_H

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CHARACTER_DRIVER	"splc780d"
#define GRAPHIC_DRIVER		"splc501c"

enum display_kind {
	DISPLAY_CHARACTER,
	DISPLAY_GRAPHIC,
	DISPLAY_ANY,
};

struct display {
	enum display_kind kind;
	char name[NAME_MAX + 1];
	char folder[PATH_MAX];		/* in sysfs */
	char node[NAME_MAX + 8];	/* the device node; empty if there is none */
	unsigned int width, height;	/* in cells or pixels */
};

const char *display_driver(enum display_kind kind);
int display_load(struct display *display, enum display_kind kind, const char *folder);
size_t display_find_all(struct display **displays);
bool display_is_named(enum display_kind kind, const char *device, const char *name);
size_t display_count(const char *name, enum display_kind kind, const char *attribute);
int display_choose(struct display *display, const char *name, enum display_kind kind,
		   const char *attribute);
bool display_is_raw(const struct display *display);
int display_set(const struct display *display, const char *attribute, const char *value);
int display_fail(const struct display *display, const char *what, int error);

int display_watch(const struct display *display, uint32_t events);
void display_read_events(int inotify, void (*note)(void *context, const char *attribute),
			 void *context);

#endif
