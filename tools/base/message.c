// SPDX-License-Identifier: GPL-2.0
/* Notices and errors, one line each on standard error. */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "base/names.h"

#define EXIT_USAGE	2

static char last_line[1024];
static bool skips_repeats;

/* From now on, drop a message that repeats the previous one. The very next always prints. */
void message_skip_repeats(void)
{
	skips_repeats = true;
	*last_line = '\0';
}

/* Returns the latest message, without the program's name. */
const char *message_last(void)
{
	return last_line;
}

static __printf(1, 0) void print(const char *fmt, va_list args)
{
	char line[sizeof(last_line)];

	vsnprintf(line, sizeof(line), fmt, args);
	make_printable(line);
	if (skips_repeats && !strcmp(line, last_line))
		return;

	memcpy(last_line, line, sizeof(line));
	fflush(stdout);
	fprintf(stderr, "lcdctl: %s\n", line);
}

void notice(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print(fmt, args);
	va_end(args);
}

int fail(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print(fmt, args);
	va_end(args);
	return -1;
}

void misuse(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	print(fmt, args);
	va_end(args);
	exit(EXIT_USAGE);
}
