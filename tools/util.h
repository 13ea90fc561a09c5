/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_UTIL_H
#define LCDCTL_UTIL_H

#include <stdbool.h>
#include <stddef.h>

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define __printf(string, first)	__attribute__((format(printf, string, first)))

/* These exit when memory runs out. */
void *allocate(size_t count, size_t size);
void *resize(void *memory, size_t count, size_t size);
__printf(1, 2) char *format(const char *fmt, ...);

bool starts_with(const char *string, const char *prefix);
const char *last_component(const char *path);
void make_printable(char *string);

#endif
