/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_ALERT_H
#define LCDCTL_ALERT_H

#include "display/screen.h"

int alert_show(struct screen *screen, unsigned int seconds, unsigned int step_ms);

#endif
