// SPDX-License-Identifier: GPL-2.0
/* The sources that a template names by a path. Any of them may be slow, or hang. */

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/magic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/vfs.h>
#include <unistd.h>
#include <unistr.h>

#include "base/message.h"
#include "base/names.h"
#include "base/pause.h"
#include "graphics/image.h"
#include "status/files.h"
#include "system/sysfs.h"

/* How long to wait for an empty file to be filled, and how often to look */
#define REFILL_MS	5000
#define REFILL_POLL_US	50000

/* Returns the first match of a pattern in the buffer, or else the path itself. */
static const char *expand_pattern(const char *path, char buffer[PATH_MAX])
{
	glob_t found = { };

	if (strpbrk(path, "*?[") && access(path, F_OK) && !glob(path, 0, NULL, &found)) {
		snprintf(buffer, PATH_MAX, "%s", found.gl_pathv[0]);
		path = buffer;
	}
	globfree(&found);
	return path;
}

static void set_errno_problem(struct reading *reading)
{
	reading_set_problem(reading, "%s", strerror(errno));
}

/* Reads the start of a file as a string. */
bool read_file_start(const char *path, char *start, size_t room, struct reading *reading)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY);
	ssize_t size = fd < 0 ? -1 : read(fd, start, room - 1);

	if (size < 0)
		set_errno_problem(reading);
	else
		start[size] = '\0';
	if (fd >= 0)
		close(fd);
	return size >= 0;
}

/*
 * Opening a FIFO lets its writer go on, and closing it then kills the writer with
 * SIGPIPE. An inherited pipe, such as /dev/stdin, is safe: it stays open anyway.
 */
static bool refuse_fifo(const char *path, struct reading *reading)
{
	struct statfs file_system;
	struct stat status;

	if (stat(path, &status) || !S_ISFIFO(status.st_mode) ||
	    (!statfs(path, &file_system) && file_system.f_type == PIPEFS_MAGIC))
		return false;
	reading_set_problem(reading, "it is a FIFO; write to a regular file instead");
	return true;
}

/*
 * "sensor > file" empties the file long before it fills it. The page keeps the last
 * value while this waits. A file that proves to stay empty is not waited for again.
 */
static void wait_for_contents(struct source *source, const char *path)
{
	int64_t end = now_ms() + REFILL_MS;
	struct stat status;

	while (source->state.was_read && !source->state.stays_empty && !stat(path, &status) &&
	       !status.st_size) {
		source->state.stays_empty = now_ms() >= end;
		usleep(REFILL_POLL_US);
	}
}

/* Reads the start of a file that another program rewrites. */
static bool read_when_filled(struct source *source, const char *pattern, char start[VALUE_BYTES],
			     struct reading *reading)
{
	char buffer[PATH_MAX];
	const char *path = expand_pattern(pattern, buffer);

	if (refuse_fifo(path, reading) || !read_file_start(path, start, VALUE_BYTES, reading))
		return false;
	if (!*start) {
		wait_for_contents(source, path);
		if (!read_file_start(path, start, VALUE_BYTES, reading))
			return false;
	}
	if (*start)
		source->state.stays_empty = false;
	return true;
}

static char *skip_byte_order_mark(char *text)
{
	return text + (starts_with(text, UTF8_BOM) ? strlen(UTF8_BOM) : 0);
}

static void read_first_line(struct source *source, const char *pattern, struct reading *reading)
{
	char start[VALUE_BYTES], *line, *end;
	const char *invalid;
	double number;
	int length;

	if (!read_when_filled(source, pattern, start, reading))
		return;

	line = skip_byte_order_mark(start);
	length = strcspn(line, "\r\n");

	/* A full buffer may end in the middle of a character, which has up to four bytes. */
	invalid = (const char *)u8_check((const uint8_t *)line, length);
	if (invalid && invalid >= start + VALUE_BYTES - 4)
		length = invalid - line;
	else if (invalid)
		reading_set_problem(reading, "it is not in UTF-8");

	while (length && isblank((unsigned char)line[length - 1]))
		length--;
	reading_set_text(reading, "%.*s", length, line);

	number = strtod(reading->text, &end);
	if (end != reading->text)
		reading_set_number(reading, number);
}

/* Millidegrees, alone or after "t=" as in the w1_slave file of a 1-Wire probe */
static void parse_temperature(char *text, struct reading *reading)
{
	char *label = strstr(text, " t="), *end;
	char *digits = label ? label + strlen(" t=") : skip_byte_order_mark(text);
	long millidegrees = strtol(digits, &end, 10);

	if (label && strstr(text, " NO\n"))
		reading_set_problem(reading, "the probe's checksum is wrong");
	else if (end == digits || (*end && !isspace((unsigned char)*end)))
		reading_set_problem(reading, "it does not hold a whole number of millidegrees");
	else
		reading_set_number(reading, millidegrees / 1000.0);
}

void read_temperature(const char *path, struct reading *reading)
{
	char start[VALUE_BYTES];

	if (read_file_start(path, start, sizeof(start), reading))
		parse_temperature(start, reading);
}

static void read_sensor(struct source *source, const char *pattern, struct reading *reading)
{
	char start[VALUE_BYTES];

	if (read_when_filled(source, pattern, start, reading))
		parse_temperature(start, reading);
}

/* As df counts it, without the blocks that are reserved for root */
void read_disk_use(const char *path, struct reading *reading)
{
	struct statvfs disk;
	double used;

	if (statvfs(path, &disk)) {
		set_errno_problem(reading);
		return;
	}
	used = disk.f_blocks - disk.f_bfree;
	if (used + disk.f_bavail > 0)
		reading_set_number(reading, 100 * used / (used + disk.f_bavail));
	else
		reading_set_problem(reading, "its file system has no size");
}

static void read_disk(struct source *source __always_unused, const char *pattern,
		      struct reading *reading)
{
	char buffer[PATH_MAX];

	read_disk_use(expand_pattern(pattern, buffer), reading);
}

/* A text that changes whenever the file does. It is valid only for a regular file. */
void read_change_stamp(const char *path, struct reading *reading)
{
	struct stat status;

	if (stat(path, &status))
		set_errno_problem(reading);
	else if (!S_ISREG(status.st_mode))
		reading_set_problem(reading, "it is not a regular file");
	else
		reading_set_text(reading, "%llu %lld %lld.%ld", (unsigned long long)status.st_ino,
				 (long long)status.st_size, (long long)status.st_ctim.tv_sec,
				 (long)status.st_ctim.tv_nsec);
}

static void read_source_stamp(struct source *source __always_unused, const char *path,
			      struct reading *reading)
{
	read_change_stamp(path, reading);
}

static bool decode_image(struct source *source, const char *path, struct reading *reading)
{
	int fd = open(path, O_RDONLY);
	struct bytes file = { };
	struct picture picture;
	int ret = fd < 0 ? -errno : read_descriptor(fd, IMAGE_LIMIT_MIB << 20, &file);

	if (fd >= 0)
		close(fd);
	if (ret) {
		reading_set_problem(reading, "%s", strerror(-ret));
		return false;
	}

	ret = image_fit(last_component(path), file.data, file.size, source->max_width,
			source->max_height, &picture);
	free(file.data);
	if (ret) {
		reading_set_problem(reading, "%s", message_last());
		return false;
	}
	source->state.picture = picture;
	return true;
}

/* Decoding is costly, so it is repeated only when the file or the room for it changes. */
static void read_image(struct source *source, const char *pattern, struct reading *reading)
{
	char buffer[PATH_MAX], stamp[VALUE_BYTES];
	const char *path = expand_pattern(pattern, buffer);

	/* The display has no room for pictures. */
	if (!source->max_width) {
		reading->valid = true;
		return;
	}

	wait_for_contents(source, path);
	read_change_stamp(path, reading);
	if (!reading->valid)
		return;

	snprintf(stamp, sizeof(stamp), "%.200s %ux%u", reading->text, source->max_width,
		 source->max_height);
	if (strcmp(stamp, source->state.name)) {
		memcpy(source->state.name, stamp, sizeof(stamp));
		free(source->state.picture.pixels);
		source->state.picture = (struct picture){ };
		if (decode_image(source, path, reading))
			source->state.stays_empty = false;
	}
	*reading->text = '\0';
	reading->picture = source->state.picture;
	reading->valid = reading->picture.pixels;
}

const struct reader first_line_reader = { .read = read_first_line, .may_block = true };
const struct reader sensor_reader = { .read = read_sensor, .may_block = true };
const struct reader disk_reader = { .read = read_disk, .may_block = true };
const struct reader image_reader = { .read = read_image, .may_block = true, .is_sized = true };
const struct reader change_stamp_reader = { .read = read_source_stamp, .may_block = true };
