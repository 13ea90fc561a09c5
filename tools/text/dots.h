/* SPDX-License-Identifier: GPL-2.0 */
#include "text/pixels.h"

#define dots		pixel_text
#define dots_measure	pixels_measure
#define dots_enlarge	pixels_enlarge
#define dots_shape	pixels_shape
#define dots_draw	pixels_draw
#define dots_free	pixels_free
