/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PAGE_PICTURE_H
#define LCDCTL_PAGE_PICTURE_H

#include "status/line-picture.h"

bool page_needs_picture(const struct page *page);
void page_limit_images(const struct page *page, const struct font *font, unsigned int width,
		       unsigned int height);
void page_draw(const struct page *page, struct canvas *canvas);

#endif
