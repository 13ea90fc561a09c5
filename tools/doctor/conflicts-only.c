// SPDX-License-Identifier: GPL-2.0
/* The check for pin conflicts, for the commands that do not check the rest of config.txt. */

#include <stdlib.h>
#include <strings.h>

#include "base/memory.h"
#include "bootconfig/overlay-config.h"
#include "bootconfig/overlay-result.h"
#include "doctor/conflicts-only.h"
#include "doctor/conflicts.h"
#include "doctor/request.h"

/* For "doctor -d": checks the displays that the doctor has found in the live tree. */
void check_named_conflicts(struct doctor *doctor)
{
	struct connections *displays = allocate(doctor->node_count, sizeof(*displays));
	struct config config;

	config_read(&config, config_folder());
	for (size_t i = 0; i < doctor->node_count; i++)
		connections_of_node(&displays[i], &doctor->tree, doctor->nodes[i]);
	check_conflicts(doctor, &config, displays, doctor->node_count, 0);
	config_free(&config);
	free(displays);
}

/*
 * For "wiring --config": reports on standard error about the one display in
 * config.txt that has the named overlay, or any of ours if the name is NULL.
 */
void warn_of_conflicts(const char *name)
{
	struct connections displays[MAX_REQUESTS];
	struct overlay overlays[MAX_REQUESTS];
	struct doctor doctor = { .output = stderr };
	size_t count = 0, chosen = 0;
	struct config config;

	config_read(&config, config_folder());
	tree_load(&doctor.tree);
	for (size_t i = 0; i < config.count && count < MAX_REQUESTS; i++) {
		const struct config_line *line = &config.lines[i];

		if (!config_loads_overlay(line) ||
		    config_open_overlay(&overlays[count], &config, line->statement.name))
			continue;
		config_set_parameters(&overlays[count], &config, line);
		overlay_finish(&overlays[count]);
		connections_of_overlay(&displays[count], &doctor.tree, line, &overlays[count]);
		if (name && !strcasecmp(name, line->statement.name))
			chosen = count;
		count++;
	}

	if (count) {
		struct connections last = displays[count - 1];

		/* It comes last, so that all the others keep their pins. */
		displays[count - 1] = displays[chosen];
		displays[chosen] = last;
		fflush(stdout);
		check_conflicts(&doctor, &config, displays, count, count - 1);
	}

	while (count)
		overlay_close(&overlays[--count]);
	tree_free(&doctor.tree);
	config_free(&config);
}
