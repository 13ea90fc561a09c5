/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_TIDY_H
#define LCDCTL_TIDY_H

#include "text/text.h"

void tidy_text(struct text *text);

#endif
