/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PBM_WRITER_H
#define LCDCTL_PBM_WRITER_H

#include "graphics/picture.h"

void picture_print_pbm(const struct picture *picture);

#endif
