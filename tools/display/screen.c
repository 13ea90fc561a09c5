// SPDX-License-Identifier: GPL-2.0
/* Text on a display of either kind, or its preview. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unictype.h>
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

static bool is_graphic(const struct screen *screen)
{
	return screen->display.kind == DISPLAY_GRAPHIC;
}

static bool is_preview(const struct screen *screen)
{
	return screen->options.preview_width;
}

/* Chooses the display; it may be called again. --font and --size need a graphic one. */
int screen_find(struct screen *screen)
{
	const struct screen_options *options = &screen->options;
	struct display *display = &screen->display;

	if (is_preview(screen)) {
		display->width = options->preview_width;
		display->height = options->preview_height;
		display->kind = display->height > MAX_ROWS ? DISPLAY_GRAPHIC : DISPLAY_CHARACTER;
		return 0;
	}

	/* Prefer a character display: only those have the attribute "text". */
	if (display_choose(display, options->display,
			   options->font || options->size ? DISPLAY_GRAPHIC : DISPLAY_ANY, "text"))
		return -1;
	if (!is_graphic(screen) && (display->width > MAX_COLUMNS || display->height > MAX_ROWS))
		return fail("%s is larger than %dx%d", display->name, MAX_COLUMNS, MAX_ROWS);
	return 0;
}

static void fit_font(struct screen *screen)
{
	const struct font *font = screen->dots.font;

	screen->layout.rows = MIN(screen->display.height / font->line_height ?: 1, LAYOUT_ROWS);
	screen->layout.column = font->column;
}

static int prepare_pixels(struct screen *screen)
{
	if (!screen->dots.font) {
		screen->dots.font = font_open(screen->options.font, screen->options.size);
		if (!screen->dots.font)
			return -1;
		screen->size = screen->dots.font->size;
	}
	fit_font(screen);
	return 0;
}

static bool is_raw(const struct screen *screen)
{
	char *charset = is_preview(screen) ? NULL : read_value(screen->display.folder, "charset");
	bool raw = !strcmp(charset ?: screen->options.charset ?: "", "raw");

	free(charset);
	return raw;
}

static int prepare_cells(struct screen *screen)
{
	const struct screen_options *options = &screen->options;

	if (options->font || options->size)
		return fail("--font and --size need a graphic display");
	if (options->big && screen->display.height < 2)
		return fail("--big needs a display with two rows or more");
	if (options->big && is_raw(screen))
		return fail("--big needs another charset than raw");

	screen->rom = options->charset ? rom_find(options->charset) : 0;
	screen->layout.rows = screen->display.height;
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
	dots_free(&screen->dots);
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
		dots_measure(screen->dots.font, text, widths);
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

	font_set_size(screen->dots.font, screen->size);
	dots_enlarge(screen->dots.font, &screen->text, scrolls ? UINT_MAX : screen->display.width,
		     screen->display.height);
	fit_font(screen);
}

static bool can_show(struct screen *screen, uint32_t code)
{
	if (is_graphic(screen))
		return font_face_for(screen->dots.font, code) ||
		       uc_is_property_default_ignorable_code_point(code);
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
		dots_shape(&screen->dots, &screen->layout);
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

static int show_cells(struct screen *screen, size_t step)
{
	char rows[SCREEN_BYTES] = "";

	cells_draw(&screen->layout, step, rows);
	if (!is_preview(screen))
		return display_set(&screen->display, "text", rows);

	if (start_preview(screen, rows, sizeof(rows)))
		puts(rows);
	return 0;
}

static int show_pixels(struct screen *screen, size_t step)
{
	const struct display *display = &screen->display;
	struct picture picture = picture_blank(display->width, display->height);
	int ret = 0;

	dots_draw(&screen->dots, &screen->layout, step, screen->options.big, &picture);
	if (!is_preview(screen))
		ret = framebuffer_show(display, &picture);
	else if (start_preview(screen, picture.pixels, (size_t)picture.width * picture.height))
		picture_print_pbm(&picture);
	free(picture.pixels);

	if (!ret && !is_preview(screen) && !screen->warned_console) {
		screen->warned_console = true;
		if (framebuffer_has_console(display))
			notice("the console also draws on this display; see 'lcdctl doctor'");
	}
	return ret;
}

/* Shows the text at a step of the marquee. main() reports a failed fflush(). */
int screen_show(struct screen *screen, size_t step)
{
	int ret = is_graphic(screen) ? show_pixels(screen, step) : show_cells(screen, step);

	return ret ?: fflush(stdout);
}

void screen_notice_loss(const struct screen *screen)
{
	if (screen->layout.incomplete)
		notice("the text was cut to fit %ux%u", screen->display.width,
		       screen->display.height);
}

/* It is not an error if the display has gone in the meantime. */
int screen_clear(const struct display *display)
{
	struct picture picture;
	struct display now;
	int ret;

	if (display_load(&now, display->kind, display->folder))
		return 0;
	if (now.kind == DISPLAY_CHARACTER)
		return display_set(&now, "text", "");

	picture = picture_blank(now.width, now.height);
	ret = framebuffer_show(&now, &picture);
	free(picture.pixels);
	return ret;
}
