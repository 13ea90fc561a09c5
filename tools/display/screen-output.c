// SPDX-License-Identifier: GPL-2.0
/* Sending a screen to its display or to the preview, except during an alert. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/message.h"
#include "display/framebuffer.h"
#include "display/screen.h"
#include "graphics/pbm-writer.h"
#include "system/sysfs.h"
#include "text/cells.h"

/*
 * How often to try the lock during a pause. inotify reports a close just before
 * the lock is released, and a script may unlock without closing.
 */
#define LOCK_RETRY_MS	100

/* Returns whether to print this frame of a preview. All frames have the same size. */
static bool start_preview(struct screen *screen, const void *frame, size_t size)
{
	if (!screen->last_preview)
		screen->last_preview = allocate(size, 1);
	else if (screen->options.changes_only && !memcmp(screen->last_preview, frame, size))
		return false;
	else if (isatty(STDOUT_FILENO))
		puts("--");

	memcpy(screen->last_preview, frame, size);
	return true;
}

static int write_text(const struct screen *screen, const char *attribute, const char *text,
		      int length)
{
	char *line = format("%.*s\n", length, text);
	int ret = write_file(screen->display.folder, attribute, line);

	free(line);
	return ret ? display_fail(&screen->display, attribute, -ret) : 0;
}

/* Writes a line to each row of --row. Rows for which there is no line are blanked. */
static int write_rows(const struct screen *screen, const char *lines)
{
	for (unsigned int y = 0; y < screen->options.row_count; y++) {
		int length = strcspn(lines, "\n");
		char attribute[16];

		snprintf(attribute, sizeof(attribute), "row%u", screen->options.first_row + y);
		if (write_text(screen, attribute, lines, length))
			return -1;
		lines += length + !!lines[length];
	}
	return 0;
}

/* The rows outside --row are printed as empty lines. */
static void print_rows(const struct screen *screen, const char *lines)
{
	unsigned int first = screen->options.first_row;

	for (unsigned int y = 0; y < screen->display.height; y++) {
		if (y == first)
			puts(lines);
		else if (y < first || y >= first + screen->layout.rows)
			putchar('\n');
	}
}

static int show_cells(struct screen *screen, size_t step)
{
	char rows[SCREEN_BYTES] = "";

	cells_draw(&screen->layout, step, rows);
	if (!screen_is_preview(screen))
		return screen->options.row_count ? write_rows(screen, rows) :
						   write_text(screen, "text", rows, strlen(rows));

	if (start_preview(screen, rows, sizeof(rows)))
		print_rows(screen, rows);
	return 0;
}

static int show_pixels(struct screen *screen, const struct picture *picture)
{
	if (screen_is_preview(screen)) {
		if (start_preview(screen, picture->pixels, picture->width * picture->height))
			picture_print_pbm(picture);
		return 0;
	}

	if (framebuffer_show(&screen->display, picture))
		return -1;
	if (!screen->warned_console && framebuffer_has_console(&screen->display))
		notice("the console also draws on this display; see 'lcdctl doctor'");
	screen->warned_console = true;
	return 0;
}

/* Shows a picture, or without one the text. main() reports a failed fflush(). */
static int show_unless_paused(struct screen *screen, const struct picture *picture, size_t step)
{
	int ret;

	screen->paused = !alert_watch_try_lock(&screen->alerts);
	if (screen->paused)
		return 0;

	ret = picture ? show_pixels(screen, picture) : show_cells(screen, step);
	alert_watch_unlock(&screen->alerts);
	screen->has_drawn |= !ret && !screen_is_preview(screen);
	return ret ?: fflush(stdout);
}

/* Shows a picture of the size of the display, which is a graphic one. */
int screen_show_picture(struct screen *screen, const struct picture *picture)
{
	return show_unless_paused(screen, picture, 0);
}

/* Shows the text at a step of the marquee. */
int screen_show(struct screen *screen, size_t step)
{
	struct picture picture;
	int ret;

	if (!screen_is_graphic(screen))
		return show_unless_paused(screen, NULL, step);

	picture = picture_blank(screen->display.width, screen->display.height);
	pixels_draw(&screen->pixels, &screen->layout, step, screen->options.big, &picture);
	ret = screen_show_picture(screen, &picture);
	free(picture.pixels);
	return ret;
}

/*
 * Waits until fd is readable, the time is over, a signal arrives or an alert
 * ends. Each of fd and timeout_ms may be -1.
 */
enum wakeup screen_wait(struct screen *screen, int fd, int timeout_ms)
{
	struct alert_watch *alerts = &screen->alerts;
	int64_t end = now_ms() + timeout_ms;
	int left = timeout_ms;

	for (;;) {
		struct pollfd fds[] = {
			{ .fd = fd, .events = POLLIN },
			{ .fd = alerts->is_open ? alerts->inotify : -1, .events = POLLIN },
		};
		bool retry = screen->paused && (left < 0 || left > LOCK_RETRY_MS);
		enum wakeup wakeup = pause_poll(fds, ARRAY_SIZE(fds), retry ? LOCK_RETRY_MS : left);

		if (wakeup == WAKE_SIGNAL || wakeup == WAKE_STOP)
			return wakeup;

		if (fds[1].revents && alert_watch_saw_end(alerts) && screen->has_drawn)
			screen->paused = true;
		if (screen->paused && alert_watch_try_lock(alerts)) {
			alert_watch_unlock(alerts);
			screen->paused = false;
			return WAKE_REDRAW;
		}

		if (fds[0].revents)
			return WAKE_INPUT;
		if (timeout_ms < 0)
			continue;
		/* now_ms() rounds down, so 1 ms is added in order never to end early. */
		left = end + 1 - now_ms();
		if (left <= 0 || (wakeup == WAKE_TIMEOUT && !retry))
			return WAKE_TIMEOUT;
	}
}

/* If an alert has held back the last screen_show(), waits for its end and shows the text. */
int screen_flush(struct screen *screen, size_t step)
{
	while (screen->paused && screen_wait(screen, -1, -1) != WAKE_STOP)
		if (screen_show(screen, step))
			return -1;
	return 0;
}

/* Blanks what was drawn on, unless an alert is there. The display may have gone. */
int screen_leave(struct screen *screen)
{
	bool has_drawn = screen->has_drawn;
	struct display now;
	int ret;

	screen->has_drawn = false;
	if (!has_drawn || display_load(&now, screen->display.kind, screen->display.folder) ||
	    !alert_watch_try_lock(&screen->alerts))
		return 0;

	ret = screen->options.row_count ? write_rows(screen, "") : screen_clear(&now);
	alert_watch_unlock(&screen->alerts);
	return ret;
}

/* Blanks a whole display, without regard to alerts. */
int screen_clear(const struct display *display)
{
	struct picture picture;
	int ret;

	if (display->kind == DISPLAY_CHARACTER)
		return display_set(display, "text", "");

	picture = picture_blank(display->width, display->height);
	ret = framebuffer_show(display, &picture);
	free(picture.pixels);
	return ret;
}
