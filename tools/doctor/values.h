/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_VALUES_H
#define LCDCTL_VALUES_H

#include "doctor/request.h"

struct mended {
	bool is_wrong;		/* and reported as a problem */
	bool is_dropped;	/* what was meant cannot be told */
	char *value;		/* what was meant, to be freed; NULL to leave it */
};

void survey_pins(struct request *request, const struct parameters *list);
struct mended mend_value(struct boot *boot, const struct config_line *line,
			 const struct request *request, const char *name, const char *value);

#endif
