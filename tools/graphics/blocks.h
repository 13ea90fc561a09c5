/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_BLOCKS_H
#define LCDCTL_BLOCKS_H

#include "graphics/picture.h"

void blocks_reduce(struct picture *picture, unsigned int max_width, unsigned int max_height);

#endif
