/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_ADVICE_H
#define LCDCTL_ADVICE_H

#include <stdarg.h>

#include "bootconfig/config.h"
#include "bootconfig/parameters.h"
#include "doctor/report.h"

bool parameter_fits(const char *name, const char *value);

__printf(4, 0) void vsay_at_line(struct doctor *doctor, enum severity severity,
				 const struct config_line *line, const char *fmt, va_list args);
__printf(4, 5) void say_at_line(struct doctor *doctor, enum severity severity,
				const struct config_line *line, const char *fmt, ...);

/* The first three announce an edit. The other two print its new lines. */
void advise_change(struct doctor *doctor, const struct config_line *line);
void advise_insert(struct doctor *doctor, const struct config_line *line);
void advise_append(struct doctor *doctor, const char *path);
void advise_line(struct doctor *doctor, const char *text);
void advise_lines(struct doctor *doctor, const char *overlay, const struct parameters *list);

void advise_setting(struct doctor *doctor, const struct config *config,
		    const struct config_line *first, const struct overlay *overlay,
		    const struct parameters *changes);
void advise_delete(struct doctor *doctor, const struct config_line *line);
void advise_parameters(struct doctor *doctor, const struct overlay *overlay);
void advise_installing(struct doctor *doctor);

#endif
