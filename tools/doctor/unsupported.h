/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_UNSUPPORTED_H
#define LCDCTL_UNSUPPORTED_H

#include "doctor/request.h"

/* The request's overlay must be finished. */
void check_unsupported(struct boot_config *boot, struct display_request *request);

#endif
