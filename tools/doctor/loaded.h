/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_LOADED_H
#define LCDCTL_LOADED_H

#include "doctor/request.h"

/* The requests' parameters must have been set. */
void check_loaded(struct boot_config *boot);
bool is_asked_for(const struct boot_config *boot, const char *node);

#endif
