/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PAGE_H
#define LCDCTL_PAGE_H

#include "display/screen.h"
#include "status/fields.h"
#include "status/template.h"

/* A status page: a template, and the readings of its fields. It starts as zeroes. */
struct page {
	struct template template;
	bool summary;		/* the default page, which arranges its values itself */
	const struct field *fields[MAX_PIECES];
	struct reading readings[MAX_PIECES];
};

int page_load(struct page *page, const struct text *template);
struct text page_compose(struct page *page, struct screen *screen);

#endif
