/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_ALERT_LOCK_H
#define LCDCTL_ALERT_LOCK_H

#include <sys/types.h>

#include "display/display.h"

/* The lock, as a program that gives way to alerts sees it. It starts as zeroes. */
struct alert_watch {
	bool is_open;
	ino_t inode;
	int folder;
	int inotify;	/* to poll; -1 if the user has too many inotify instances */
};

int alert_lock(const struct display *display);

void alert_watch_open(struct alert_watch *watch, const struct display *display);
void alert_watch_close(struct alert_watch *watch);
bool alert_watch_try_lock(const struct alert_watch *watch);
void alert_watch_unlock(const struct alert_watch *watch);
bool alert_watch_saw_end(const struct alert_watch *watch);

#endif
