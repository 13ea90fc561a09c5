/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_CONFLICTS_ONLY_H
#define LCDCTL_CONFLICTS_ONLY_H

#include "doctor/report.h"

void check_named_conflicts(struct doctor *doctor);
void warn_of_conflicts(const char *name);

#endif
