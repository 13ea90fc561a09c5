/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_MEMORY_H
#define LCDCTL_MEMORY_H

#include <stddef.h>

#include "base/macros.h"

/* calloc(), reallocarray() and asprintf(), but they exit when memory runs out. */
void *allocate(size_t count, size_t size);
void *resize(void *memory, size_t count, size_t size);
__printf(1, 2) char *format(const char *fmt, ...);

#endif
