/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SIGNS_H
#define LCDCTL_SIGNS_H

#include "graphics/font.h"

/* The height of a capital on a character display */
#define SIGN_HEIGHT	7

bool is_bar_block(uint32_t code);
bool is_sign(uint32_t code);
void sign_render(const struct font *font, uint32_t code, struct glyph *glyph);

#endif
