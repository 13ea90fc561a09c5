// SPDX-License-Identifier: GPL-2.0
/* The overlays and parameters of config.txt, exactly as the firmware would apply them. */

#include <errno.h>

#include "bootconfig/overlay-builtin.h"
#include "bootconfig/overlay-config.h"
#include "bootconfig/parameters.h"

bool config_loads_overlay(const struct config_line *line)
{
	return line->statement.kind == STATEMENT_OVERLAY && line->filter.matches != MATCH_NO;
}

/* Steps from a dtoverlay line through the dtparam lines in its scope, and then returns NULL. */
const struct config_line *config_next_dtparam(const struct config *config,
					      const struct config_line *line)
{
	while (++line < config_end(config) && !config_loads_overlay(line))
		if (line->statement.kind == STATEMENT_PARAM && line->filter.matches != MATCH_NO)
			return line;
	return NULL;
}

/* Whether the installed overlay in whose scope a line is has a parameter */
bool config_overlay_has(const struct config *config, const struct config_line *line,
			const char *parameter)
{
	struct overlay overlay = { };
	bool has = line->scope >= 0 &&
		   !overlay_open(&overlay, config->overlays,
				 config->lines[line->scope].statement.name) &&
		   overlay_has(&overlay, parameter);

	overlay_close(&overlay);
	return has;
}

/* Returns the dtparam line that leaves a switch of the Pi's own tree on, or NULL. */
const struct config_line *config_turns_on(const struct config *config, const char *parameter)
{
	const struct config_line *found = NULL;
	uint32_t on;

	for (const struct config_line *line = config->lines; line < config_end(config); line++) {
		struct parameters list = parameters_parse(line->statement.rest, NULL);
		const struct parameter *given = parameters_find(&list, parameter);

		if (line->statement.kind == STATEMENT_PARAM && line->filter.matches != MATCH_NO &&
		    given && overlay_number(given->value, &on) &&
		    !config_overlay_has(config, line, parameter))
			found = on ? line : NULL;
		parameters_free(&list);
	}
	return found;
}

/* Opens one of our overlays: the installed file, or else the copy in lcdctl. Returns -errno. */
int config_open_overlay(struct overlay *overlay, const struct config *config, const char *name)
{
	const struct builtin_overlay *builtin = builtin_overlay_named(name);

	if (!builtin)
		return -ENOENT;
	if (overlay_open(overlay, config->overlays, builtin->name))
		return overlay_open_builtin(overlay, name);
	return 0;
}

/* Sets the parameters of a dtoverlay line, and of the dtparam lines in its scope. */
void config_set_parameters(struct overlay *overlay, const struct config *config,
			   const struct config_line *line)
{
	for (; line; line = config_next_dtparam(config, line)) {
		struct parameters list = parameters_parse(line->statement.rest, NULL);

		for (size_t i = 0; i < list.count; i++)
			overlay_set(overlay, list.items[i].name, list.items[i].value);
		parameters_free(&list);
	}
}
