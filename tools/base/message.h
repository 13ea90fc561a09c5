/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_MESSAGE_H
#define LCDCTL_MESSAGE_H

#include <stdnoreturn.h>

#include "base/macros.h"

/*
 * Each prints one line on standard error. fail() returns -1, so the caller of a
 * function that returns -1 need not print anything more. misuse() is for a
 * mistake on the command line, and exits with status 2.
 */
__printf(1, 2) void notice(const char *fmt, ...);
__printf(1, 2) int fail(const char *fmt, ...);
__printf(1, 2) noreturn void misuse(const char *fmt, ...);

void message_skip_repeats(void);
const char *message_last(void);

#endif
