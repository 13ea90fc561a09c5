/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_EXISTS_H
#define LCDCTL_EXISTS_H

#include <stdbool.h>

bool path_exists(const char *path);

#endif
