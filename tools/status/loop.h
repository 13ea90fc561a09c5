/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_LOOP_H
#define LCDCTL_LOOP_H

#include "status/pages.h"
#include "status/watch.h"

/* A status page on a screen. It starts as zeroes. */
struct status {
	/* Set by the caller, as are the screen's options */
	unsigned int interval_s, step_ms;
	/*
	 * Reads the template, or returns NULL after a message. A default page that it
	 * returns is replaced by the one that suits the display, once that is known.
	 */
	struct pages *(*load)(void *context);
	void *context;
	struct watch watch;

	struct screen screen;
	struct pages *pages;
	bool is_new;		/* the pages' fields have yet to be read */
	bool has_display;
	/* Times of now_ms() */
	int64_t next_update, next_check, next_step, page_end;
};

int status_show_once(struct status *status);
int status_keep_showing(struct status *status);
void status_free(struct status *status);

#endif
