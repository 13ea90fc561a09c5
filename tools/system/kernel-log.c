// SPDX-License-Identifier: GPL-2.0
/* Finds a driver's messages in the kernel's log. */

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syslog.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/names.h"
#include "system/kernel-log.h"

#define RECORD_SIZE	8192

/* Returns -1 for most users but root. */
int kmsg_open(void)
{
	return open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
}

/*
 * Reads the log to its end. Returns the last warning or error about a device
 * that has the given start, to be freed; or NULL.
 */
char *kmsg_last(int fd, const char *driver, const char *device, const char *start)
{
	char *prefix = format(";%s %s: ", driver, device);
	char record[RECORD_SIZE];
	char *last = NULL;
	ssize_t size;

	/* A record is "priority,sequence,time,flags;text\n". EPIPE means that some were lost. */
	while ((size = read(fd, record, sizeof(record) - 1)) > 0 || (size && errno == EPIPE)) {
		char *text;

		if (size < 0)
			continue;
		record[size] = '\0';
		record[strcspn(record, "\n")] = '\0';
		text = strchr(record, ';');
		if (!text || !starts_with(text, prefix) || atoi(record) > LOG_WARNING)
			continue;

		text += strlen(prefix);
		if (starts_with(text, start)) {
			free(last);
			last = format("%s", text);
		}
	}
	free(prefix);
	return last;
}
