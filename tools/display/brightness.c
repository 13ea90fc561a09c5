// SPDX-License-Identifier: GPL-2.0
/* A backlight's brightness, which is an attribute of the backlight device and not the display. */

#include <errno.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/message.h"
#include "display/brightness.h"
#include "system/devicetree.h"
#include "system/sysfs.h"

/* Returns the folder of the display's backlight device, to be freed; or NULL. */
static char *find_backlight(const struct display *display)
{
	uint32_t phandle = node_cell(display->folder, BACKLIGHT_PROPERTY);
	char *folder = NULL;
	glob_t found;
	size_t count = find_paths(&found, "/sys/class/backlight/*");

	for (size_t i = 0; phandle && !folder && i < count; i++)
		if (node_cell(found.gl_pathv[i], "device/of_node/phandle") == phandle)
			folder = format("%s", found.gl_pathv[i]);
	globfree(&found);
	return folder;
}

/* Like read_value(). */
char *brightness_get(const struct display *display)
{
	char *folder = find_backlight(display);
	char *value = folder ? read_value(folder, "brightness") : NULL;

	if (!folder)
		errno = ENODEV;
	free(folder);
	return value;
}

int brightness_set(const struct display *display, const char *value)
{
	char *folder = find_backlight(display);
	char *end, *decimal;
	long level = strtol(value, &end, 10), max;
	int ret;

	if (!folder)
		return display_fail(display, "brightness", ENODEV);

	/* The kernel would read a leading zero as octal. */
	decimal = format("%ld\n", level);
	max = read_number(folder, "max_brightness");
	if (end == value || *end || level < 0 || level > max) {
		ret = fail("the brightness of %s is 0 to %ld, not '%s'", display->name, max, value);
	} else {
		ret = write_file(folder, "brightness", decimal);
		if (ret)
			ret = display_fail(display, "brightness", -ret);
	}
	free(decimal);
	free(folder);
	return ret;
}
