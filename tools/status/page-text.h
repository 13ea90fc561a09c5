/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PAGE_TEXT_H
#define LCDCTL_PAGE_TEXT_H

#include "status/template.h"

/* The room for a page, and a way to count the columns of a text */
struct ruler {
	unsigned int columns, rows;
	uint32_t blank;		/* a character that is one column wide */
	unsigned int (*measure)(void *context, const struct text *text);
	void *context;
};

struct text page_to_text(const struct page *page, const struct ruler *ruler, size_t *scroll_steps);

#endif
