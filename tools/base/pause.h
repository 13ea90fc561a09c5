/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PAUSE_H
#define LCDCTL_PAUSE_H

#include <stdbool.h>

/*
 * After pause_init(), SIGINT, SIGTERM and similar signals do not kill the
 * program. They make a pause return false, so that the caller can clean up.
 */
void pause_init(void);
bool pause_ms(unsigned int ms);
bool pause_for_enter(void);

#endif
