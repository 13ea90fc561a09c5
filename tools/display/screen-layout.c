// SPDX-License-Identifier: GPL-2.0
/* Laying out text for a screen, in cells or in a font. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistr.h>

#include "base/memory.h"
#include "base/message.h"
#include "display/screen.h"
#include "text/big.h"
#include "text/cells.h"
#include "text/rom.h"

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
	if (screen_is_preview(screen))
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
	return screen_is_graphic(screen) ? prepare_pixels(screen) : prepare_cells(screen);
}

unsigned int screen_columns(const struct screen *screen)
{
	return screen->layout.width / screen->layout.column;
}

/* Returns the width of each character. The caller frees the array. */
static uint16_t *measure(struct screen *screen, const struct text *text)
{
	uint16_t *widths = allocate(text->length, sizeof(*widths));

	if (screen_is_graphic(screen))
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
	if (!screen_is_graphic(screen))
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
	if (screen_is_graphic(screen))
		return font_has(screen->pixels.font, code);
	/* Only a preview needs the notice: a real display shows the ? itself. */
	return !screen_is_preview(screen) || rom_can_show(screen->rom, code);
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

	if (*names && screen_is_graphic(screen))
		notice("no installed font has%s", names);
	else if (*names)
		notice("the display would show ? for%s", names);
}

/* Lays out a text that has been through tidy_text(), and takes ownership of it. */
void screen_set(struct screen *screen, struct text text)
{
	text_replace(&screen->text, text);
	if (!screen_is_graphic(screen))
		cells_adapt(&screen->text);

	if (screen->options.big && screen_is_graphic(screen))
		enlarge_pixels(screen);
	else if (screen->options.big)
		enlarge_cells(screen);

	free(screen->widths);
	screen->widths = measure(screen, &screen->text);
	layout_text(&screen->layout, &screen->text, screen->widths);
	if (screen_is_graphic(screen))
		pixels_shape(&screen->pixels, &screen->layout);
	report_missing(screen);
}

/* Tells the user that some of the text had no place. */
void screen_notice_loss(const struct screen *screen)
{
	notice("the text was cut to fit %ux%u", screen->display.width,
	       screen->options.row_count ?: screen->display.height);
}
