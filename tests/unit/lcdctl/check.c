// SPDX-License-Identifier: GPL-2.0
/* Checks and seeded rounds for lcdctl's parts, and a fail() that only records. */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "check.h"

static unsigned long checks;
static unsigned int seed, failures;
static char message[1024];

int fail(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(message, sizeof(message), fmt, args);
	va_end(args);
	failures++;
	return -1;
}

void notice(const char *fmt, ...)
{
	(void)fmt;
}

void check_at(bool passed, const char *condition, const char *file, int line)
{
	checks++;
	if (passed)
		return;

	printf("%s:%d: seed %u: %s is false; last message: %s\n", file, line, seed, condition,
	       message);
	exit(EXIT_FAILURE);
}

void check_string(const char *found, const char *expected)
{
	if (strcmp(found, expected))
		printf("found '%s', expected '%s'\n", found, expected);
	CHECK(!strcmp(found, expected));
}

void check_failure(const char *cause)
{
	CHECK(failures == 1);
	check_at(strstr(message, cause), cause, __FILE__, __LINE__);
	failures = 0;
}

void try_each_seed(unsigned int rounds, property_fn *property)
{
	rounds *= atoi(getenv("SPLC_FUZZ_FACTOR") ?: "1");
	for (seed = 1; seed <= rounds; seed++) {
		srandom(seed);
		property();
	}
	seed = 0;
}

unsigned int random_below(unsigned int limit)
{
	return random() % limit;
}

int main(void)
{
	run_tests();
	CHECK(!failures);
	printf("%lu checks passed\n", checks);
	return EXIT_SUCCESS;
}
