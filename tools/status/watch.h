/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_WATCH_H
#define LCDCTL_WATCH_H

#include "status/source.h"

/* Notices changes to a template's file. With all zeroes, it watches nothing. */
struct watch {
	const char *file;
	char stamp[VALUE_BYTES];
	struct sources sources;
	struct source *source;	/* NULL if no helper is needed */
};

void watch_system_file(struct watch *watch, const char *file);
int watch_user_file(struct watch *watch, const char *file);
bool watch_saw_change(struct watch *watch);
void watch_free(struct watch *watch);

#endif
