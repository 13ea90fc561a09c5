/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SCREEN_H
#define LCDCTL_SCREEN_H

#include "base/pause.h"
#include "display/alert-lock.h"
#include "text/layout.h"
#include "text/pixels.h"

#define MAX_MISSING	32

/* What the user asked for */
struct screen_options {
	const char *display;	/* -d, or NULL */
	unsigned int preview_width, preview_height;	/* 0 without a preview */
	const char *charset;	/* of a preview, or NULL */
	const char *font;	/* or NULL */
	unsigned int size;	/* or 0 */
	unsigned int first_row, row_count;	/* --row; the count is 0 without it */
	enum alignment alignment;
	enum overflow overflow;
	bool big;
	bool tail;		/* if there are too many rows, show the last ones */
	bool changes_only;	/* do not print the same preview twice in a row */
	bool pauses_for_alerts;	/* if set, the caller must wait only with screen_wait() */
};

/* Text on a display of either kind, or its preview. Zero it, then set the options. */
struct screen {
	struct screen_options options;
	struct display display;
	struct layout layout;

	struct alert_watch alerts;
	bool paused;		/* for an alert, after which the text must be shown again */
	bool has_drawn;		/* on this display */

	unsigned int rom;	/* the character ROM that a preview assumes */
	struct pixel_text pixels;
	unsigned int size;	/* of the font, before --big */
	struct text text;
	uint16_t *widths;	/* of each character of text */
	void *last_preview;

	/* Each notice is given once. */
	uint32_t missing[MAX_MISSING];	/* characters that cannot be shown */
	size_t missing_count;
	bool warned_too_wide, warned_console;
};

static inline bool screen_is_graphic(const struct screen *screen)
{
	return screen->display.kind == DISPLAY_GRAPHIC;
}

static inline bool screen_is_preview(const struct screen *screen)
{
	return screen->options.preview_width;
}

/* screen.c */
int screen_find(struct screen *screen);
void screen_free(struct screen *screen);

/* screen-layout.c */
int screen_prepare(struct screen *screen);
unsigned int screen_columns(const struct screen *screen);
unsigned int screen_measure(struct screen *screen, const struct text *line);
void screen_set(struct screen *screen, struct text text);
void screen_notice_loss(const struct screen *screen);

/* screen-output.c */
int screen_show(struct screen *screen, size_t step);
int screen_show_picture(struct screen *screen, const struct picture *picture);
enum wakeup screen_wait(struct screen *screen, int fd, int timeout_ms);
int screen_flush(struct screen *screen, size_t step);
int screen_leave(struct screen *screen);
int screen_clear(const struct display *display);

#endif
