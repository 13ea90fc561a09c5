/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SIGNS_H
#define LCDCTL_SIGNS_H

#include <stdint.h>

#include "graphics/glyph.h"

/* The height of a capital on a character display */
#define SIGN_HEIGHT	7

/* The lengths of the font that a sign is to match, as in struct font */
struct sign_size {
	unsigned int column, ascent, cap_height;
};

bool is_bar_block(uint32_t code);
bool is_sign(uint32_t code);
void sign_render(const struct sign_size *size, uint32_t code, struct glyph *glyph);

#endif
