/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_DEFAULT_PAGE_H
#define LCDCTL_DEFAULT_PAGE_H

#include <stdbool.h>

/* Only its fields are used; summary_arrange() places them. */
extern const char summary_template[];

const char *default_template(bool graphic, unsigned int width, unsigned int height);

#endif
