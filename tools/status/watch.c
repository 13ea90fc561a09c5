// SPDX-License-Identifier: GPL-2.0
/* Polling a template's file for changes. Start before reading it, so that none is missed. */

#include <string.h>

#include "base/message.h"
#include "status/files.h"
#include "status/watch.h"

/* For a file on a local disk that may come and go. Its removal is a change too. */
void watch_system_file(struct watch *watch, const char *file)
{
	watch->file = file;
	watch_saw_change(watch);
}

/* For a file that may be on any mount, so a helper looks at it. */
int watch_user_file(struct watch *watch, const char *file)
{
	struct reading stamp = { };

	/* A pipe can be read only once. */
	read_change_stamp(file, &stamp);
	if (!stamp.valid)
		return 0;

	if (sources_init(&watch->sources))
		return -1;
	watch->source = sources_add(&watch->sources, &change_stamp_reader, file, NULL);
	watch->file = file;
	memcpy(watch->stamp, stamp.text, sizeof(watch->stamp));
	return 0;
}

/* Whether the template is to be loaded again */
bool watch_saw_change(struct watch *watch)
{
	struct reading stamp = { };

	if (watch->source) {
		sources_collect(&watch->sources);
		/*
		 * A late answer is collected only here, a whole check later, and so always
		 * looks slow. Clear that, or every change would be seen one check late.
		 */
		watch->source->slow = watch->source->busy;
		sources_request(&watch->sources);
		sources_wait(&watch->sources, QUICK_ANSWER_MS);
		if (!watch->source->serial)
			return false;
		stamp = watch->source->reading;
	} else if (watch->file) {
		read_change_stamp(watch->file, &stamp);
	}
	if (!strcmp(stamp.text, watch->stamp))
		return false;

	memcpy(watch->stamp, stamp.text, sizeof(watch->stamp));
	if (stamp.valid || !watch->source)
		return true;
	notice("%s: %s; the old page stays", watch->file, stamp.problem);
	return false;
}

void watch_free(struct watch *watch)
{
	if (watch->source)
		sources_free(&watch->sources);
}
