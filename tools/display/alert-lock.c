// SPDX-License-Identifier: GPL-2.0
/*
 * The advisory lock with which an alert makes other programs pause.
 *
 * An alert holds an exclusive flock() on the display's folder in sysfs. A
 * program that keeps drawing holds a shared one during each update, and skips
 * the update if it cannot get it. It learns of an alert's end from inotify,
 * which reports that the folder was closed, even by a process that was killed.
 */

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#include "display/alert-lock.h"

/* Waits for earlier alerts. Returns a descriptor to close at the end, or -1. */
int alert_lock(const struct display *display)
{
	int fd = open(display->folder, O_RDONLY | O_DIRECTORY);

	if (fd >= 0 && !flock(fd, LOCK_EX))
		return fd;

	display_fail(display, "cannot lock it", errno);
	if (fd >= 0)
		close(fd);
	return -1;
}

/*
 * The folder stays open, since closing it would look like the end of an alert
 * to other programs. Call this again whenever the display may have been replaced.
 */
void alert_watch_open(struct alert_watch *watch, const struct display *display)
{
	struct stat status;

	if (stat(display->folder, &status) || (watch->is_open && status.st_ino == watch->inode))
		return;

	alert_watch_close(watch);
	watch->folder = open(display->folder, O_RDONLY | O_DIRECTORY);
	if (watch->folder < 0)
		return;

	watch->is_open = true;
	watch->inode = status.st_ino;
	watch->inotify = display_watch(display, IN_CLOSE_NOWRITE);
}

void alert_watch_close(struct alert_watch *watch)
{
	if (!watch->is_open)
		return;

	close(watch->folder);
	if (watch->inotify >= 0)
		close(watch->inotify);
	watch->is_open = false;
}

/* Returns false during an alert. Otherwise none can start until alert_watch_unlock(). */
bool alert_watch_try_lock(const struct alert_watch *watch)
{
	return !watch->is_open || !flock(watch->folder, LOCK_SH | LOCK_NB) || errno != EWOULDBLOCK;
}

void alert_watch_unlock(const struct alert_watch *watch)
{
	if (watch->is_open)
		flock(watch->folder, LOCK_UN);
}

static void note_folder_event(void *seen, const char *attribute)
{
	if (!attribute)
		*(bool *)seen = true;
}

/* Reads the pending events. Listing the folder counts too, which only costs a redraw. */
bool alert_watch_saw_end(const struct alert_watch *watch)
{
	bool seen = false;

	display_read_events(watch->inotify, note_folder_event, &seen);
	return seen;
}
