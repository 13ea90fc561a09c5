// SPDX-License-Identifier: GPL-2.0
/* Like access(), but false after a second for a path on a mount that does not answer. */

#include "status/exists.h"
#include "status/files.h"

#define WAIT_MS	1000

bool path_exists(const char *path)
{
	struct sources sources;
	struct source *source;
	bool found;

	if (sources_init(&sources))
		return false;
	source = sources_add(&sources, &change_stamp_reader, path, path);
	source_request(&sources, source);
	sources_wait(&sources, WAIT_MS);
	found = source->reading.used_literal_path;
	sources_free(&sources);
	return found;
}
