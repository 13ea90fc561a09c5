/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PAGES_H
#define LCDCTL_PAGES_H

#include "display/screen.h"
#include "status/template.h"

/* A template in use: its sources, and the page that is on show */
struct pages {
	struct template template;
	struct sources sources;
	const char *builtin;	/* the template of a default page; NULL for the user's */

	size_t current;
	size_t step;		/* of scrolling, since the page came on show */
	/* Set by pages_show() */
	size_t scroll_steps;	/* in which all of the page scrolls round; 0 if nothing does */
	bool warned_missing;
};

/* These return NULL after a message. */
struct pages *pages_load(const struct text *template);
struct pages *pages_load_builtin(const char *template);
void pages_free(struct pages *pages);

const char *pages_default_for(const struct screen *screen);
void pages_request(struct pages *pages, const struct screen *screen);
int pages_show(struct pages *pages, struct screen *screen);
void pages_step(struct pages *pages);
void pages_turn(struct pages *pages);
void pages_rewind(struct pages *pages);

#endif
