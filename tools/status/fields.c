// SPDX-License-Identifier: GPL-2.0
/* The readings of a status page. None of them starts a program. */

#include <ctype.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>
#include <sys/utsname.h>
#include <time.h>
#include <unistd.h>

#include "base/macros.h"
#include "base/names.h"
#include "status/fields.h"
#include "status/network.h"
#include "system/sysfs.h"

/* CPU use is the difference of two samples; this is the time between the first two. */
#define FIRST_SAMPLE_US	200000
#define BYTE_ORDER_MARK	"\xef\xbb\xbf"

static __printf(2, 3) void print(struct reading *reading, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(reading->text, sizeof(reading->text), fmt, args);
	va_end(args);
}

static long nearest(double value)
{
	return value < 0 ? value - 0.5 : value + 0.5;
}

static void print_percentage(struct reading *reading, double part, double whole)
{
	if (whole <= 0)
		return;
	reading->percent = 100 * part / whole;
	print(reading, "%ld%%", nearest(reading->percent));
}

/* Reads the start of a file, and never waits for a FIFO's writer. */
static bool read_start(const char *path, char *start, size_t room)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY);
	ssize_t size = fd < 0 ? -1 : read(fd, start, room - 1);

	if (fd >= 0)
		close(fd);
	if (size >= 0)
		start[size] = '\0';
	return size >= 0;
}

static void read_host(struct reading *reading, const char *argument __always_unused)
{
	struct utsname system;

	if (!uname(&system))
		print(reading, "%.*s", (int)strcspn(system.nodename, "."), system.nodename);
}

static void read_address(struct reading *reading, const char *argument __always_unused)
{
	struct network network;

	print(reading, "%s", network_find(&network) ? network.address : "no network");
}

static void read_interface(struct reading *reading, const char *argument __always_unused)
{
	struct network network;

	if (network_find(&network))
		print(reading, "%s", network.interface);
}

/* Reads the thermal zone whose type names the processor, or else the first zone. */
static bool find_temperature(double *celsius)
{
	char *value = NULL;
	size_t best = 0;
	glob_t found;
	size_t count = find_paths(&found, "/sys/class/thermal/thermal_zone*");
	bool valid;

	for (size_t i = count; count > 1 && i--;) {
		char *type = read_value(found.gl_pathv[i], "type");

		if (type && (strcasestr(type, "cpu") || strstr(type, "soc") || strstr(type, "pkg")))
			best = i;
		free(type);
	}
	if (count)
		value = read_value(found.gl_pathv[best], "temp");
	globfree(&found);

	valid = value && *value;
	if (valid)
		*celsius = atol(value) / 1000.0;
	free(value);
	return valid;
}

static void read_celsius(struct reading *reading, const char *argument __always_unused)
{
	if (find_temperature(&reading->percent))
		print(reading, "%ld°C", nearest(reading->percent));
}

static void read_fahrenheit(struct reading *reading, const char *argument __always_unused)
{
	if (find_temperature(&reading->percent))
		print(reading, "%ld°F", nearest(reading->percent * 9 / 5 + 32));
}

static void read_load(struct reading *reading, const char *argument __always_unused)
{
	char line[64];

	if (read_start("/proc/loadavg", line, sizeof(line)))
		print(reading, "%.*s", (int)strcspn(line, " "), line);
}

/* Stores the busy and total ticks since boot. Waiting for a disk counts as idle. */
static void sample_cpu(struct reading *reading)
{
	enum { IDLE = 3, IO_WAIT, COLUMNS = 8 };
	char line[256], *next = line + strlen("cpu");

	if (!read_start("/proc/stat", line, sizeof(line)) || strlen(line) < strlen("cpu"))
		return;

	reading->busy = 0;
	reading->total = 0;
	for (int column = 0; column < COLUMNS; column++) {
		unsigned long long ticks = strtoull(next, &next, 10);

		reading->total += ticks;
		if (column != IDLE && column != IO_WAIT)
			reading->busy += ticks;
	}
}

static void read_cpu(struct reading *reading, const char *argument __always_unused)
{
	double busy, total;

	if (!reading->total) {
		sample_cpu(reading);
		usleep(FIRST_SAMPLE_US);
	}
	busy = reading->busy;
	total = reading->total;
	sample_cpu(reading);
	print_percentage(reading, reading->busy - busy, reading->total - total);
}

static void read_memory(struct reading *reading, const char *argument __always_unused)
{
	double total, available;
	char lines[256];

	if (read_start("/proc/meminfo", lines, sizeof(lines)) &&
	    sscanf(lines, "MemTotal: %lf kB MemFree: %*f kB MemAvailable: %lf", &total,
		   &available) == 2)
		print_percentage(reading, total - available, total);
}

/* As df counts it, without the blocks that are kept for root */
static void read_disk(struct reading *reading, const char *path)
{
	struct statvfs disk;

	if (!statvfs(path ?: "/", &disk))
		print_percentage(reading, disk.f_blocks - disk.f_bfree,
			    disk.f_blocks - disk.f_bfree + disk.f_bavail);
}

static void read_uptime(struct reading *reading, const char *argument __always_unused)
{
	char line[64];
	long minutes;

	if (!read_start("/proc/uptime", line, sizeof(line)))
		return;

	minutes = atol(line) / 60;
	if (minutes >= 24 * 60)
		print(reading, "%ldd %ldh", minutes / (24 * 60), minutes / 60 % 24);
	else if (minutes >= 60)
		print(reading, "%ldh %ldm", minutes / 60, minutes % 60);
	else
		print(reading, "%ldm", minutes);
}

static void read_time(struct reading *reading, const char *format)
{
	char text[sizeof(reading->text)];
	struct timespec now;
	struct tm local;

	/* time() lags by a tick, and so would still be in the last second. */
	clock_gettime(CLOCK_REALTIME, &now);
	/* The time zone may have been changed. */
	tzset();
	if (localtime_r(&now.tv_sec, &local) &&
	    strftime(text, sizeof(text), format ?: "%H:%M", &local))
		print(reading, "%s", text);
}

static void read_date(struct reading *reading, const char *format)
{
	read_time(reading, format ?: "%F");
}

static void read_first_line(struct reading *reading, const char *path)
{
	char start[sizeof(reading->text)];
	const char *line = start;
	int length;

	if (!read_start(path, start, sizeof(start)))
		return;
	if (starts_with(line, BYTE_ORDER_MARK))
		line += strlen(BYTE_ORDER_MARK);
	length = strcspn(line, "\r\n");
	while (length && isblank((unsigned char)line[length - 1]))
		length--;
	print(reading, "%.*s", length, line);
	reading->percent = atof(line);
}

static const struct field fields[] = {
	{ "host", ARGUMENT_NONE, false, read_host },
	{ "address", ARGUMENT_NONE, false, read_address },
	{ "interface", ARGUMENT_NONE, false, read_interface },
	{ "temp", ARGUMENT_NONE, true, read_celsius },
	{ "temp_f", ARGUMENT_NONE, true, read_fahrenheit },
	{ "load", ARGUMENT_NONE, false, read_load },
	{ "cpu", ARGUMENT_NONE, true, read_cpu },
	{ "memory", ARGUMENT_NONE, true, read_memory },
	{ "disk", ARGUMENT_OPTIONAL, true, read_disk },
	{ "uptime", ARGUMENT_NONE, false, read_uptime },
	{ "time", ARGUMENT_OPTIONAL, false, read_time },
	{ "date", ARGUMENT_OPTIONAL, false, read_date },
	{ "file", ARGUMENT_NEEDED, true, read_first_line },
};

/* Returns NULL for an unknown name. */
const struct field *field_find(const char *name)
{
	for (size_t i = 0; i < ARRAY_SIZE(fields); i++)
		if (!strcmp(name, fields[i].name))
			return &fields[i];
	return NULL;
}

void field_read(const struct field *field, const char *argument, struct reading *reading)
{
	print(reading, NO_READING);
	reading->percent = 0;
	field->read(reading, argument);
}
