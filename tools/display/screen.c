// SPDX-License-Identifier: GPL-2.0
/* Text on a display of either kind, or its preview. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>
#include <unistr.h>

#include "base/memory.h"
#include "base/message.h"
#include "display/framebuffer.h"
#include "display/screen.h"
#include "graphics/pbm-writer.h"
#include "system/sysfs.h"
#include "text/big.h"
#include "text/cells.h"
#include "text/rom.h"

/*
 * How often to try the lock during a pause. inotify reports a close just before
 * the lock is released, and a script may unlock without closing.
 */
#define LOCK_RETRY_MS	100

static bool is_graphic(const struct screen *screen)
{
	return screen->display.kind == DISPLAY_GRAPHIC;
}

static bool is_preview(const struct screen *screen)
{
	return screen->options.preview_width;
}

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
	    (!is_graphic(screen) || name || kind == DISPLAY_GRAPHIC ||
	     display_count(NULL, DISPLAY_CHARACTER, NULL) != 1))
		return 0;

	/* While a character display is away, do not draw over a graphic one. */
	if (*old->name && !is_graphic(screen) && !name)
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

	if (is_preview(screen)) {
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
	if (options->yields)
		alert_watch_open(&screen->alerts, display);
	return 0;
}

static void fit_font(struct screen *screen)
{
	const struct font *font = screen->pixels.font;

	screen->layout.rows = MIN(screen->display.height / font->line_height ?: 1, LAYOUT_ROWS);
	screen->layout.column = font->column;
}

static int prepare_pixels(struct screen *screen)
{
	if (!screen->pixels.font) {
		screen->pixels.font = font_open(screen->options.font, screen->options.size);
		if (!screen->pixels.font)
			return -1;
		screen->size = screen->pixels.font->size;
	}
	fit_font(screen);
	return 0;
}

static bool is_raw(const struct screen *screen)
{
	if (is_preview(screen))
		return screen->options.charset && !strcmp(screen->options.charset, "raw");
	return display_is_raw(&screen->display);
}

static int prepare_cells(struct screen *screen)
{
	const struct screen_options *options = &screen->options;
	unsigned int height = screen->display.height;

	if (options->first_row + options->row_count > height)
		return fail("there is no row %u; the display's last is %u",
			    options->first_row + options->row_count - 1, height - 1);
	if (options->font || options->size)
		return fail("--font and --size need a graphic display");
	if (options->big && height < 2)
		return fail("--big needs a display with two rows or more");
	if (options->big && is_raw(screen))
		return fail("--big needs another charset than raw");

	screen->rom = options->charset ? rom_find(options->charset) : 0;
	screen->layout.rows = options->row_count ?: height;
	screen->layout.column = 1;
	return 0;
}

/* Call it after screen_find(). It fails only on bad options, so a retry would not help. */
int screen_prepare(struct screen *screen)
{
	screen->layout = (struct layout){
		.width = screen->display.width,
		.alignment = screen->options.alignment,
		.overflow = screen->options.overflow,
		.tail = screen->options.tail,
	};
	return is_graphic(screen) ? prepare_pixels(screen) : prepare_cells(screen);
}

void screen_free(struct screen *screen)
{
	alert_watch_close(&screen->alerts);
	pixels_free(&screen->pixels);
	free(screen->text.codes);
	free(screen->widths);
	free(screen->last_preview);
}

unsigned int screen_columns(const struct screen *screen)
{
	return screen->layout.width / screen->layout.column;
}

/* Returns the width of each character. The caller frees the array. */
static uint16_t *measure(struct screen *screen, const struct text *text)
{
	uint16_t *widths = allocate(text->length, sizeof(*widths));

	if (is_graphic(screen))
		pixels_measure(screen->pixels.font, text, widths);
	else
		cells_measure(text, widths);
	return widths;
}

/* Returns how many columns a line takes. */
unsigned int screen_measure(struct screen *screen, const struct text *line)
{
	struct text copy = { };
	uint16_t *widths;
	size_t width = 0;

	text_add_codes(&copy, line->codes, line->length);
	if (!is_graphic(screen))
		cells_adapt(&copy);
	widths = measure(screen, &copy);
	for (size_t i = 0; i < copy.length; i++)
		width += widths[i];
	free(widths);
	free(copy.codes);
	return howmany(width, screen->layout.column);
}

/* A number with digits cut off would mislead, so text that is too wide stays small. */
static void enlarge_cells(struct screen *screen)
{
	struct layout *layout = &screen->layout;
	struct text big;

	layout->verbatim = big_enlarge(&screen->text, layout->width, layout->rows, &big) ||
			   layout->overflow == OVERFLOW_SCROLL;
	if (layout->verbatim) {
		/* Drop the final newline, which would scroll the first row off. */
		big.length -= big.length > 0;
		text_replace(&screen->text, big);
		return;
	}

	if (!screen->warned_too_wide)
		notice("the text is too wide for big digits in %u columns", layout->width);
	screen->warned_too_wide = true;
	free(big.codes);
}

static void enlarge_pixels(struct screen *screen)
{
	bool scrolls = screen->layout.overflow == OVERFLOW_SCROLL;
	struct font *font = font_at_size(screen->pixels.font, screen->size);

	screen->pixels.font = pixels_largest_font(font, &screen->text,
						  scrolls ? UINT_MAX : screen->display.width,
						  screen->display.height);
	fit_font(screen);
}

static bool can_show(struct screen *screen, uint32_t code)
{
	if (is_graphic(screen))
		return font_has(screen->pixels.font, code);
	/* Only a preview needs the notice: a real display shows the ? itself. */
	return !is_preview(screen) || rom_can_show(screen->rom, code);
}

static void report_missing(struct screen *screen)
{
	char names[MAX_MISSING * sizeof(" 😀 (U+10FFFF),")] = "";
	char *end = names;

	for (unsigned int y = 0; y < screen->layout.rows; y++) {
		const struct row *row = &screen->layout.row[y];

		for (size_t i = 0; i < row->length && screen->missing_count < MAX_MISSING; i++) {
			uint32_t code = row->codes[i];
			uint8_t utf8[5] = { };

			if (u32_chr(screen->missing, screen->missing_count, code) ||
			    can_show(screen, code))
				continue;
			screen->missing[screen->missing_count++] = code;
			u8_uctomb(utf8, code, 4);
			end += sprintf(end, "%s %s (U+%04X)", end == names ? "" : ",", utf8, code);
		}
	}

	if (*names && is_graphic(screen))
		notice("no installed font has%s", names);
	else if (*names)
		notice("the display would show ? for%s", names);
}

/* Lays out a text that has been through tidy_text(), and takes ownership of it. */
void screen_set(struct screen *screen, struct text text)
{
	text_replace(&screen->text, text);
	if (!is_graphic(screen))
		cells_adapt(&screen->text);

	if (screen->options.big && is_graphic(screen))
		enlarge_pixels(screen);
	else if (screen->options.big)
		enlarge_cells(screen);

	free(screen->widths);
	screen->widths = measure(screen, &screen->text);
	layout_text(&screen->layout, &screen->text, screen->widths);
	if (is_graphic(screen))
		pixels_shape(&screen->pixels, &screen->layout);
	report_missing(screen);
}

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
	if (!is_preview(screen))
		return screen->options.row_count ? write_rows(screen, rows) :
						   write_text(screen, "text", rows, strlen(rows));

	if (start_preview(screen, rows, sizeof(rows)))
		print_rows(screen, rows);
	return 0;
}

static int show_pixels(struct screen *screen, const struct picture *picture)
{
	if (is_preview(screen)) {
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
	screen->has_drawn |= !ret && !is_preview(screen);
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

	if (!is_graphic(screen))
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

void screen_notice_loss(const struct screen *screen)
{
	if (screen->layout.incomplete)
		notice("the text was cut to fit %ux%u", screen->display.width,
		       screen->options.row_count ?: screen->display.height);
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
