// SPDX-License-Identifier: GPL-2.0
/* A driver's own words, from the kernel's log. */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syslog.h>
#include <unistd.h>

#include "kmsg.h"
#include "util.h"

#define RECORD_SIZE	8192

/* Returns -1 for most users but root. */
int kmsg_open(void)
{
	return open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
}

/*
 * Reads the log to its end, and returns the last warning or error about a
 * device, to be freed; or NULL. The driver core's "probe failed" follows the
 * driver's reason, and counts only where the driver gave none.
 */
char *kmsg_last(int fd, const char *driver, const char *device)
{
	char *prefix = format(";%s %s: ", driver, device);
	bool explained = false;
	char record[RECORD_SIZE];
	char *last = NULL;
	ssize_t size;

	/* A record is "priority,sequence,time,flags;text\n". EPIPE means lost ones. */
	while ((size = read(fd, record, sizeof(record) - 1)) > 0 || (size && errno == EPIPE)) {
		bool from_core;
		char *text;

		if (size < 0)
			continue;
		record[size] = '\0';
		record[strcspn(record, "\n")] = '\0';
		text = strchr(record, ';');
		if (!text || !starts_with(text, prefix) || atoi(record) > LOG_WARNING)
			continue;

		text += strlen(prefix);
		from_core = starts_with(text, "probe with driver ");
		if (!from_core || !explained) {
			free(last);
			last = format("%s", text);
		}
		explained = !from_core;
	}
	free(prefix);
	return last;
}
