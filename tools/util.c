// SPDX-License-Identifier: GPL-2.0
/* Memory and strings. */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistr.h>

#include "util.h"

static void out_of_memory(void)
{
	fputs("lcdctl: out of memory\n", stderr);
	exit(EXIT_FAILURE);
}

void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count ?: 1, size);

	if (!memory)
		out_of_memory();
	return memory;
}

void *resize(void *memory, size_t count, size_t size)
{
	memory = reallocarray(memory, count, size);
	if (!memory)
		out_of_memory();
	return memory;
}

char *format(const char *fmt, ...)
{
	char *string;
	va_list args;

	va_start(args, fmt);
	if (vasprintf(&string, fmt, args) < 0)
		out_of_memory();
	va_end(args);
	return string;
}

bool starts_with(const char *string, const char *prefix)
{
	return !strncmp(string, prefix, strlen(prefix));
}

const char *last_component(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

/* Keeps a name from elsewhere from breaking a line or steering a terminal. */
void make_printable(char *string)
{
	size_t left = strlen(string);

	while (left) {
		ucs4_t code;
		int size = u8_mbtouc(&code, (const uint8_t *)string, left);

		if (code < 0x20 || (code >= 0x7f && code < 0xa0) || code == 0xfffd)
			memset(string, '?', size);
		string += size;
		left -= size;
	}
}
