/* SPDX-License-Identifier: GPL-2.0 */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include <stdbool.h>

#include "base/macros.h"

#define CHECK(condition)	check_at(condition, #condition, __FILE__, __LINE__)

/* Each test program has one. The first failed check ends the program. */
void run_tests(void);

void check_at(bool passed, const char *condition, const char *file, int line);
void check_string(const char *found, const char *expected);
/* There has been one call of fail() since the last check, and it named the cause. */
void check_failure(const char *cause);

typedef void property_fn(void);

/*
 * Calls a function with each seed from 1 to rounds. A failure names the seed.
 * SPLC_FUZZ_FACTOR in the environment multiplies the rounds.
 */
void try_each_seed(unsigned int rounds, property_fn *property);
unsigned int random_below(unsigned int limit);

#endif
