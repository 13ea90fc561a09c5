/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_VALUES_H
#define LCDCTL_VALUES_H

#include "doctor/request.h"

struct correction {
	bool is_wrong;		/* and reported as a problem */
	bool is_dropped;	/* the intended value cannot be guessed */
	char *value;		/* the intended value, to be freed; NULL if unchanged */
};

void detect_pin_numbering(struct display_request *request, const struct parameters *list);
struct correction check_value(struct boot_config *boot, const struct config_line *line,
			      const struct display_request *request, const char *name,
			      const char *value);

#endif
