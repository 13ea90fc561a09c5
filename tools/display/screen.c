// SPDX-License-Identifier: GPL-2.0
/* Choosing a screen's display, and keeping it while other displays come and go. */

#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "display/screen.h"
#include "text/cells.h"

/*
 * A display that was chosen before is kept while it is there. The exception is a
 * graphic display that only stood in, as at boot, for a character display.
 */
static int choose_display(const struct screen *screen, struct display *found)
{
	const struct screen_options *options = &screen->options;
	const struct display *old = &screen->display;
	const char *name = options->display;
	enum display_kind kind = DISPLAY_ANY;

	if (options->font || options->size)
		kind = DISPLAY_GRAPHIC;
	else if (options->row_count)
		kind = DISPLAY_CHARACTER;

	if (*old->name && !display_load(found, old->kind, old->folder) &&
	    (!screen_is_graphic(screen) || name || kind == DISPLAY_GRAPHIC ||
	     display_count(NULL, DISPLAY_CHARACTER, NULL) != 1))
		return 0;

	/* While a character display is away, do not draw over a graphic one. */
	if (*old->name && !screen_is_graphic(screen) && !name)
		name = CHARACTER_DRIVER;
	/* Prefer a character display: only those have the attribute "text". */
	return display_choose(found, name, kind, "text");
}

/* Chooses the display. A program that runs for long calls it again before each update. */
int screen_find(struct screen *screen)
{
	const struct screen_options *options = &screen->options;
	struct display *display = &screen->display;
	struct display found;

	if (screen_is_preview(screen)) {
		display->width = options->preview_width;
		display->height = options->preview_height;
		display->kind = display->height > MAX_ROWS ? DISPLAY_GRAPHIC : DISPLAY_CHARACTER;
		return 0;
	}

	if (choose_display(screen, &found))
		return -1;
	if (found.kind == DISPLAY_CHARACTER &&
	    (found.width > MAX_COLUMNS || found.height > MAX_ROWS))
		return fail("%s is larger than %dx%d", found.name, MAX_COLUMNS, MAX_ROWS);

	if (strcmp(found.folder, display->folder))
		screen_leave(screen);
	*display = found;
	if (options->pauses_for_alerts)
		alert_watch_open(&screen->alerts, display);
	return 0;
}

void screen_free(struct screen *screen)
{
	alert_watch_close(&screen->alerts);
	pixels_free(&screen->pixels);
	free(screen->text.codes);
	free(screen->widths);
	free(screen->last_preview);
}
