/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_LINE_H
#define LCDCTL_LINE_H

#include "status/template.h"

const struct field_options *piece_options(const struct piece *piece);
bool piece_stretches(const struct piece *piece);
unsigned int piece_fixed_room(const struct piece *piece, unsigned int column);
void line_share(const struct line *line, unsigned int spare);
bool line_takes_row(const struct line *line);

size_t piece_scroll_steps(const struct piece *piece, unsigned int column);
unsigned int piece_scroll_offset(const struct piece *piece, unsigned int column);

#endif
