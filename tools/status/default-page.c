// SPDX-License-Identifier: GPL-2.0
/* The templates of the default page, for each size of display. */

#include <stddef.h>

#include "base/macros.h"
#include "status/default-page.h"

const char summary_template[] =
	"{host:cut}{fill} {temp}\n"
	"{address}\n"
	"{time}{fill} load {load}\n";

const char *default_template(bool graphic __always_unused, unsigned int width __always_unused,
			     unsigned int height __always_unused)
{
	return summary_template;
}
