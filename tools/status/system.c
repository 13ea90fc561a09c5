// SPDX-License-Identifier: GPL-2.0
/* The sources that describe this host: its name, load, temperature and clock. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <time.h>

#include "status/files.h"
#include "status/system.h"
#include "system/sysfs.h"

static void read_host(struct source *source __always_unused, const char *argument __always_unused,
		      struct reading *reading)
{
	struct utsname system;

	if (uname(&system))
		return;
	reading_set_text(reading, "%.*s", (int)strcspn(system.nodename, "."), system.nodename);
}

/* Gives the thermal zone whose type names the processor and returns true, or else the first. */
static bool find_cpu_zone(char path[VALUE_BYTES])
{
	glob_t found;
	size_t count = find_paths(&found, "/sys/class/thermal/thermal_zone*");
	bool is_cpu = false;

	for (size_t i = 0; i < count && !is_cpu; i++) {
		char *type = read_value(found.gl_pathv[i], "type");

		is_cpu = type &&
			 (strcasestr(type, "cpu") || strstr(type, "soc") || strstr(type, "pkg"));
		if (is_cpu || !i)
			snprintf(path, VALUE_BYTES, "%s/temp", found.gl_pathv[i]);
		free(type);
	}
	globfree(&found);
	return is_cpu;
}

/* The search is repeated until it finds the processor's zone, whose driver may load late. */
static void read_cpu_temperature(struct source *source, const char *argument __always_unused,
				 struct reading *reading)
{
	char *path = source->state.name;
	bool is_cpu = *path || find_cpu_zone(path);

	if (*path)
		read_temperature(path, reading);
	else
		reading_set_problem(reading, "this system has no thermal zone");
	if (!is_cpu || !reading->valid)
		*path = '\0';
}

static void read_load(struct source *source __always_unused, const char *argument __always_unused,
		      struct reading *reading)
{
	char line[64];

	if (!read_file_start("/proc/loadavg", line, sizeof(line), reading))
		return;
	reading_set_text(reading, "%.*s", (int)strcspn(line, " "), line);
	reading_set_number(reading, atof(line));
}

/* The share of busy ticks since the last reading. Waiting for a disk counts as idle. */
static void read_cpu(struct source *source, const char *argument __always_unused,
		     struct reading *reading)
{
	enum { IDLE = 3, IO_WAIT, COLUMNS = 8 };
	char line[256], *next = line + strlen("cpu");
	unsigned long long busy = 0, total = 0;

	if (!read_file_start("/proc/stat", line, sizeof(line), reading) ||
	    strlen(line) < strlen("cpu"))
		return;

	for (int column = 0; column < COLUMNS; column++) {
		unsigned long long ticks = strtoull(next, &next, 10);

		total += ticks;
		if (column != IDLE && column != IO_WAIT)
			busy += ticks;
	}
	if (total <= source->state.total) {
		/* No tick has passed, so the last value stands. */
		*reading = source->reading;
		return;
	}
	reading_set_number(reading,
			   100.0 * (busy - source->state.count) / (total - source->state.total));
	source->state.count = busy;
	source->state.total = total;
}

static void read_memory(struct source *source __always_unused, const char *argument __always_unused,
			struct reading *reading)
{
	double total, available;
	char lines[256];

	if (read_file_start("/proc/meminfo", lines, sizeof(lines), reading) &&
	    sscanf(lines, "MemTotal: %lf kB MemFree: %*f kB MemAvailable: %lf", &total,
		   &available) == 2 && total > 0)
		reading_set_number(reading, 100 * (total - available) / total);
}

static void read_root_disk(struct source *source __always_unused,
			   const char *argument __always_unused, struct reading *reading)
{
	read_disk_use("/", reading);
}

static void read_uptime(struct source *source __always_unused, const char *argument __always_unused,
			struct reading *reading)
{
	char line[64];
	long minutes;

	if (!read_file_start("/proc/uptime", line, sizeof(line), reading))
		return;

	minutes = atol(line) / 60;
	if (minutes >= 24 * 60)
		reading_set_text(reading, "%ldd %ldh", minutes / (24 * 60), minutes / 60 % 24);
	else if (minutes >= 60)
		reading_set_text(reading, "%ldh %ldm", minutes / 60, minutes % 60);
	else
		reading_set_text(reading, "%ldm", minutes);
}

static void read_time(struct source *source __always_unused, const char *format,
		      struct reading *reading)
{
	char text[VALUE_BYTES];
	struct timespec now;
	struct tm local;

	/* time() lags by a tick, and so would still be in the last second. */
	clock_gettime(CLOCK_REALTIME, &now);
	/* The time zone may have been changed. */
	tzset();
	if (localtime_r(&now.tv_sec, &local) &&
	    strftime(text, sizeof(text), format ?: "%H:%M", &local))
		reading_set_text(reading, "%s", text);
	else
		reading_set_problem(reading, "the format gives no text, or over %d bytes",
				    VALUE_BYTES - 1);
}

static void read_date(struct source *source, const char *format, struct reading *reading)
{
	read_time(source, format ?: "%F", reading);
}

const struct reader host_reader = { .read = read_host };
const struct reader cpu_temperature_reader = { .read = read_cpu_temperature };
const struct reader load_reader = { .read = read_load };
const struct reader cpu_reader = { .read = read_cpu, .is_rate = true };
const struct reader memory_reader = { .read = read_memory };
const struct reader root_disk_reader = { .read = read_root_disk };
const struct reader uptime_reader = { .read = read_uptime };
const struct reader time_reader = { .read = read_time };
const struct reader date_reader = { .read = read_date };
