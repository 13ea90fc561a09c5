// SPDX-License-Identifier: GPL-2.0
/* Finding displays in sysfs, and writing their attributes. */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/message.h"
#include "base/names.h"
#include "display/display.h"
#include "system/kernel-log.h"
#include "system/sysfs.h"

static const char *const kind_names[] = {
	[DISPLAY_CHARACTER] = "character ",
	[DISPLAY_GRAPHIC] = "graphic ",
	[DISPLAY_ANY] = "",
};

const char *display_driver(enum display_kind kind)
{
	return kind == DISPLAY_CHARACTER ? CHARACTER_DRIVER : GRAPHIC_DRIVER;
}

/* Reads a display's folder. Returns -1, without a message, until the driver's probe is done. */
int display_load(struct display *display, enum display_kind kind, const char *folder)
{
	char *size = NULL;
	glob_t found;
	int fields;

	*display = (struct display){ .kind = kind };
	snprintf(display->name, sizeof(display->name), "%s", last_component(folder));
	snprintf(display->folder, sizeof(display->folder), "%s", folder);

	if (kind == DISPLAY_CHARACTER) {
		size = read_value(folder, "size");
		if (read_number(folder, "charlcd") == 1)
			snprintf(display->node, sizeof(display->node), "/dev/lcd");
	} else {
		if (find_paths(&found, "%s/graphics/fb*", folder)) {
			/* Such as "U:132x65p-0". virtual_size would include the back buffer. */
			size = read_value(found.gl_pathv[0], "modes");
			snprintf(display->node, sizeof(display->node), "/dev/%s",
				 last_component(found.gl_pathv[0]));
		}
		globfree(&found);
	}

	fields = size ? sscanf(size + strcspn(size, "0123456789"), "%ux%u", &display->width,
			       &display->height) : 0;
	free(size);
	return fields == 2 ? 0 : -1;
}

/* Returns the number of displays. The caller frees the array. */
size_t display_find_all(struct display **displays)
{
	size_t count = 0;
	glob_t found;
	size_t total = find_paths(&found, "/sys/bus/{platform,spi}/drivers/{%s,%s}/*/driver",
				  CHARACTER_DRIVER, GRAPHIC_DRIVER);

	*displays = allocate(total, sizeof(**displays));
	for (size_t i = 0; i < total; i++) {
		char *folder = found.gl_pathv[i];
		bool graphic = strstr(folder, "/drivers/" GRAPHIC_DRIVER "/");

		*strrchr(folder, '/') = '\0';
		if (!display_load(*displays + count, graphic ? DISPLAY_GRAPHIC : DISPLAY_CHARACTER,
				  folder))
			count++;
	}
	globfree(&found);
	return count;
}

/* Whether the value of -d selects this device. Without -d, every device matches. */
bool display_is_named(enum display_kind kind, const char *device, const char *name)
{
	return !name || !strcmp(name, device) || !strcmp(name, display_driver(kind));
}

/* Counts the displays that have the name, kind and attribute. The strings may be NULL. */
size_t display_count(const char *name, enum display_kind kind, const char *attribute)
{
	size_t count, matches = 0;
	struct display *all;

	/* A status page on a graphic display asks this at each update, and the search is costly. */
	if (kind == DISPLAY_CHARACTER && !exists("/sys/bus/platform/drivers", CHARACTER_DRIVER))
		return 0;

	count = display_find_all(&all);
	for (size_t i = 0; i < count; i++)
		matches += all[i].kind == kind && display_is_named(kind, all[i].name, name) &&
			   (!attribute || exists(all[i].folder, attribute));
	free(all);
	return matches;
}

/*
 * Finds the one display that has the name and kind. If several do, one that has
 * the attribute is preferred. The name and the attribute may be NULL.
 */
int display_choose(struct display *display, const char *name, enum display_kind kind,
		   const char *attribute)
{
	size_t named = 0, right_kind = 0, preferred = 0;
	bool names_device = false;
	struct display *all;
	size_t count = display_find_all(&all);

	/* An overlay's device may have its driver's name, and is then the one that is meant. */
	for (size_t i = 0; name && i < count; i++)
		names_device |= !strcmp(all[i].name, name);

	for (size_t i = 0; i < count; i++) {
		if (names_device ? strcmp(all[i].name, name) :
				   !display_is_named(all[i].kind, all[i].name, name))
			continue;
		named++;
		if (kind != DISPLAY_ANY && all[i].kind != kind)
			continue;
		right_kind++;
		if (attribute && exists(all[i].folder, attribute))
			preferred++;
		else if (preferred)
			continue;
		*display = all[i];
	}
	free(all);

	if (right_kind == 1 || preferred == 1)
		return 0;
	if (right_kind)
		return fail("%zu displays could be meant; give -d a name from 'lcdctl list'",
			    preferred ?: right_kind);
	if (named && kind == DISPLAY_CHARACTER)
		return fail("--row needs a character display; see 'lcdctl list'");
	if (named)
		return fail("images and fonts need a graphic display; see 'lcdctl list'");
	if (count)
		return fail("no display is named '%s'; see 'lcdctl list'", name);
	return fail("no %sdisplay found; 'lcdctl doctor' tells why", kind_names[kind]);
}

/* Whether the driver takes each byte as a ROM code instead of decoding UTF-8 */
bool display_is_raw(const struct display *display)
{
	char *charset = read_value(display->folder, "charset");
	bool raw = charset && !strcmp(charset, "raw");

	free(charset);
	return raw;
}

/* Reports an errno from one of the display's files, and returns -1. */
int display_fail(const struct display *display, const char *what, int error)
{
	return fail("%s: %s: %s%s", display->name, what, strerror(error),
		    error == EACCES ? "; join the group video, or use sudo" : "");
}

/* Writes an attribute. The driver explains a refusal in the kernel's log, so quote that. */
int display_set(const struct display *display, const char *attribute, const char *value)
{
	/* With the newline, even an empty value reaches the driver. */
	char *line = format("%s\n", value);
	int log = kmsg_open();
	char *reason = NULL;
	int ret;

	if (log >= 0)
		lseek(log, 0, SEEK_END);
	ret = write_file(display->folder, attribute, line);
	if (ret && log >= 0)
		reason = kmsg_last(log, display_driver(display->kind), display->name, "");

	if (ret == -EINVAL || ret == -ERANGE)
		ret = fail("%s refuses '%s' for %s: %s", display->name, value, attribute,
			   reason ?: "see 'lcdctl set --help' for what it takes");
	else if (ret)
		ret = display_fail(display, attribute, -ret);

	if (log >= 0)
		close(log);
	free(reason);
	free(line);
	return ret;
}

/* Returns an inotify descriptor for the folder and its attributes, or -1 without a message. */
int display_watch(const struct display *display, uint32_t events)
{
	int inotify = inotify_init1(IN_NONBLOCK);

	if (inotify >= 0 && inotify_add_watch(inotify, display->folder, events) < 0) {
		close(inotify);
		return -1;
	}
	return inotify;
}

/* Calls note() for each pending event. The attribute is NULL for the folder itself. */
void display_read_events(int inotify, void (*note)(void *context, const char *attribute),
			 void *context)
{
	char buffer[4096] __aligned(__alignof__(struct inotify_event));
	const struct inotify_event *event;
	ssize_t size;

	while ((size = read(inotify, buffer, sizeof(buffer))) > 0) {
		for (char *at = buffer; at < buffer + size; at += sizeof(*event) + event->len) {
			event = (const struct inotify_event *)at;
			note(context, event->len ? event->name : NULL);
		}
	}
}
