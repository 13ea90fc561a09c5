// SPDX-License-Identifier: GPL-2.0
/* Checks a display that has its driver: permissions, other users, and settings that hide text. */

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/names.h"
#include "display/framebuffer.h"
#include "doctor/checks.h"
#include "system/sysfs.h"

#define LCD_CLASS	"/sys/class/misc/lcd"

static bool check_access(struct doctor *doctor, const char *path)
{
	struct group *group;
	struct stat status;

	if (stat(path, &status)) {
		say(doctor, PROBLEM, "%s: %s", path, strerror(errno));
		return false;
	}
	/* check_lcd_file() explains a plain file in /dev. */
	if (!access(path, W_OK) || (starts_with(path, "/dev/") && S_ISREG(status.st_mode)))
		return true;

	say(doctor, PROBLEM, "no permission to write to %s", path);
	group = getgrgid(status.st_gid);
	if (group && status.st_gid && status.st_mode & 0020)
		say(doctor, ADVICE, "Run 'sudo adduser $USER %s', and log in again.",
		    group->gr_name);
	else
		say(doctor, ADVICE,
		    "The udev rules are missing or not yet in force: install them, and reboot.");
	return false;
}

static bool has_open(const char *process, dev_t device)
{
	bool open = false;
	glob_t found;
	size_t count = find_paths(&found, "%s/fd/*", process);

	for (size_t i = 0; i < count && !open; i++) {
		struct statx status;

		/* Another of its files may be on a server that does not answer. */
		open = !statx(AT_FDCWD, found.gl_pathv[i], AT_STATX_DONT_SYNC, STATX_TYPE,
			      &status) && S_ISCHR(status.stx_mode) &&
		       makedev(status.stx_rdev_major, status.stx_rdev_minor) == device;
	}
	globfree(&found);
	return open;
}

/* Opening /dev/lcd to find out would clear the display the first time. */
static void check_holders(struct doctor *doctor, const struct display *display)
{
	bool exclusive = display->kind == DISPLAY_CHARACTER;
	bool held = false;
	struct stat status;
	glob_t found;
	size_t count;

	if (stat(display->node, &status) || !S_ISCHR(status.st_mode))
		return;

	count = find_paths(&found, "/proc/[0-9]*");
	for (size_t i = 0; i < count; i++) {
		const char *process = found.gl_pathv[i];
		char *name;

		if (!has_open(process, status.st_rdev))
			continue;

		name = read_value(process, "comm");
		say(doctor, exclusive ? PROBLEM : NOTE, "%s is held by process %s (%s)",
		    display->node, last_component(process), name ?: "ended");
		free(name);
		held = true;
	}
	globfree(&found);

	if (held && exclusive)
		say(doctor, ADVICE,
		    "Others cannot open it meanwhile; 'lcdctl text' works all the same.");
	else if (exclusive && geteuid())
		say(doctor, NOTE, "only with sudo can it be seen whether other users hold %s",
		    display->node);
}

static void explain_no_node(struct doctor *doctor, const struct display *display)
{
	if (exists(display->folder, "of_node/" NO_CHARLCD)) {
		say(doctor, NOTE,
		    "charlcd=off keeps it off /dev/lcd; write to it with 'lcdctl -d %s text'",
		    display->name);
		return;
	}
	if (exists(LCD_CLASS, ".")) {
		say(doctor, NOTE,
		    "another display has /dev/lcd; write to this one with 'lcdctl -d %s text'",
		    display->name);
		say(doctor, ADVICE, "To give it /dev/lcd, add charlcd=off to the others' lines.");
		return;
	}
	say(doctor, NOTE, "there is no /dev/lcd, because this kernel lacks CONFIG_CHARLCD");
	say(doctor, ADVICE, "All else works: write with 'lcdctl text', or to the attribute text.");
}

static void check_character(struct doctor *doctor, const struct display *display)
{
	char *text = read_value(display->folder, "text");

	if (!*display->node)
		explain_no_node(doctor, display);
	if (text && !text[strspn(text, "\n ")])
		say(doctor, NOTE, "it has no text to show; try 'lcdctl test'");
	if (!read_number(display->folder, "display"))
		say(doctor, NOTE, "it is switched off; try 'lcdctl set display on'");
	free(text);
}

static void check_graphic(struct doctor *doctor, const struct display *display)
{
	long errors = read_number(display->folder, "errors");

	if (errors > 0) {
		say(doctor, PROBLEM, "transfers that failed or read back wrong: %ld", errors);
		say(doctor, ADVICE, "Look for a loose wire; shorten the wires, or slow the bus.");
	}
	if (framebuffer_has_console(display)) {
		say(doctor, NOTE, "the console is on %s, and draws over pictures", display->node);
		say(doctor, ADVICE, "To keep it off, add fbcon=map:9 to cmdline.txt, and reboot.");
		say(doctor, ADVICE, "That also takes the text console off a monitor.");
	}
}

/* Root's "echo > /dev/lcd" makes a file when there is no device, and the file then stays. */
void check_lcd_file(struct doctor *doctor)
{
	unsigned int major, minor;
	struct stat status;
	char *numbers;

	if (stat("/dev/lcd", &status) || !S_ISREG(status.st_mode))
		return;

	say(doctor, PROBLEM,
	    "/dev/lcd is a plain file, so nothing written to it reaches a display");
	say(doctor, ADVICE, "Something wrote to it as root before the driver was loaded; let that");
	say(doctor, ADVICE, "wait for 'test -c /dev/lcd'. To fix it now, run:");
	say(doctor, ADVICE, "    sudo rm /dev/lcd");
	numbers = read_value(LCD_CLASS, "dev");
	if (numbers && sscanf(numbers, "%u:%u", &major, &minor) == 2) {
		say(doctor, ADVICE, "    sudo mknod -m 600 /dev/lcd c %u %u", major, minor);
		say(doctor, ADVICE, "    sudo udevadm trigger " LCD_CLASS);
	}
	free(numbers);
}

/* The driver cannot leave the charlcd core while it is loaded, and the core takes only one. */
void check_lcd_owner(struct doctor *doctor)
{
	struct display *displays;
	size_t count = display_find_all(&displays);
	glob_t found;
	bool has_owner = find_paths(&found, "/sys/bus/platform/drivers/hd44780/*/driver");

	globfree(&found);
	while (count--)
		has_owner |= !strcmp(displays[count].node, "/dev/lcd");
	free(displays);
	if (has_owner || !exists(LCD_CLASS, ".") ||
	    !exists("/sys/bus/platform/drivers", CHARACTER_DRIVER))
		return;

	say(doctor, NOTE,
	    "splc780d keeps /dev/lcd until it is unloaded, and drops text written there");
	say(doctor, ADVICE, "Run 'sudo rmmod splc780d' before you load hd44780 or another charlcd");
	say(doctor, ADVICE, "driver; otherwise the kernel's misc devices hang until a reboot.");
}

void check_running(struct doctor *doctor, const struct display *display)
{
	bool graphic = display->kind == DISPLAY_GRAPHIC;
	char *attribute = format("%s/%s", display->folder, graphic ? "contrast" : "text");

	say(doctor, OK, "%s is running: %ux%u%s%s", display->name, display->width,
	    display->height, *display->node ? ", " : "", display->node);

	if (!*display->node || check_access(doctor, display->node))
		check_access(doctor, attribute);
	if (*display->node)
		check_holders(doctor, display);
	if (!read_number(display->folder, "contrast"))
		say(doctor, NOTE, "its contrast is 0; try 'lcdctl test contrast'");
	if (!read_number(display->folder, "backlight"))
		say(doctor, NOTE, "its backlight is off; try 'lcdctl -d %s set backlight on'",
		    display->name);

	if (graphic)
		check_graphic(doctor, display);
	else
		check_character(doctor, display);
	free(attribute);
}
