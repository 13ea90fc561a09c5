// SPDX-License-Identifier: GPL-2.0
/* Whole files, most of them in sysfs. */

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "system/sysfs.h"

#define VALUE_LIMIT	65536	/* the largest memory page, and so the largest attribute */
#define FIRST_CAPACITY	4096

int read_descriptor(int fd, size_t limit, struct bytes *bytes)
{
	struct stat status;
	size_t size = 0, capacity = 0;
	char *data = NULL;
	ssize_t count;

	*bytes = (struct bytes){ };
	if (!fstat(fd, &status) && S_ISREG(status.st_mode) && status.st_size > (off_t)limit)
		return -EFBIG;

	do {
		if (size == capacity) {
			capacity = MIN(2 * capacity ?: FIRST_CAPACITY, limit + 1);
			data = resize(data, capacity, 1);
		}
		count = read(fd, data + size, capacity - size);
		if (count > 0)
			size += count;
	} while (count > 0 && size <= limit);

	if (count) {
		int ret = count < 0 ? -errno : -EFBIG;

		free(data);
		return ret;
	}
	data[size] = '\0';
	*bytes = (struct bytes){ data, size };
	return 0;
}

static int open_in(const char *folder, const char *name, int flags)
{
	char *path = format("%s/%s", folder, name);
	int fd = open(path, flags);

	if (fd < 0)
		fd = -errno;
	free(path);
	return fd;
}

int read_file(const char *folder, const char *name, size_t limit, struct bytes *bytes)
{
	int fd = open_in(folder, name, O_RDONLY);
	int ret;

	*bytes = (struct bytes){ };
	if (fd < 0)
		return fd;

	ret = read_descriptor(fd, limit, bytes);
	close(fd);
	return ret;
}

/* One write, since sysfs takes each as a whole value. */
int write_file(const char *folder, const char *name, const char *value)
{
	int fd = open_in(folder, name, O_WRONLY);
	ssize_t count;
	int ret = 0;

	if (fd < 0)
		return fd;

	count = write(fd, value, strlen(value));
	if (count < 0)
		ret = -errno;
	else if ((size_t)count < strlen(value))
		ret = -EFBIG;
	close(fd);
	return ret;
}

/* Returns a file without its last newline, to be freed; or NULL and errno. */
char *read_value(const char *folder, const char *name)
{
	struct bytes bytes;

	errno = -read_file(folder, name, VALUE_LIMIT, &bytes);
	if (bytes.size && bytes.data[bytes.size - 1] == '\n')
		bytes.data[bytes.size - 1] = '\0';
	return bytes.data;
}

/* Returns -1 if the file cannot be read. */
long read_number(const char *folder, const char *name)
{
	char *value = read_value(folder, name);
	long number = value ? strtol(value, NULL, 0) : -1;

	free(value);
	return number;
}

/* Returns where a link leads, to be freed; or NULL. */
char *resolve(const char *folder, const char *name)
{
	char *path = format("%s/%s", folder, name);
	char *target = realpath(path, NULL);

	free(path);
	return target;
}

bool exists(const char *folder, const char *name)
{
	int fd = open_in(folder, name, O_PATH);

	if (fd >= 0)
		close(fd);
	return fd >= 0;
}

/* Returns how many paths match a pattern. Call globfree() even for none. */
size_t find_paths(glob_t *found, const char *fmt, ...)
{
	char pattern[PATH_MAX];
	va_list args;

	va_start(args, fmt);
	vsnprintf(pattern, sizeof(pattern), fmt, args);
	va_end(args);

	*found = (glob_t){ };
	return glob(pattern, GLOB_BRACE, NULL, found) ? 0 : found->gl_pathc;
}
