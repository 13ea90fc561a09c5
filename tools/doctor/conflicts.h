/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_CONFLICTS_H
#define LCDCTL_CONFLICTS_H

#include "doctor/connections.h"
#include "doctor/report.h"

/* The displays before the one at first are not checked, and only keep their pins. */
void check_conflicts(struct doctor *doctor, const struct config *config,
		     const struct connections *displays, size_t count, size_t first);

#endif
