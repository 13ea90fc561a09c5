/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_MISTAKES_H
#define LCDCTL_MISTAKES_H

#include "doctor/request.h"

void check_mistakes(struct boot_config *boot, const struct config_line *line);

#endif
