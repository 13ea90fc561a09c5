/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_OVERLAY_CONFIG_H
#define LCDCTL_OVERLAY_CONFIG_H

#include "bootconfig/config.h"
#include "bootconfig/overlay.h"

bool config_loads_overlay(const struct config_line *line);
const struct config_line *config_next_dtparam(const struct config *config,
					      const struct config_line *line);
const struct config_line *config_turns_on(const struct config *config, const char *parameter);

bool config_overlay_has(const struct config *config, const struct config_line *line,
			const char *parameter);
int config_open_overlay(struct overlay *overlay, const struct config *config, const char *name);
void config_set_parameters(struct overlay *overlay, const struct config *config,
			   const struct config_line *line);

#endif
