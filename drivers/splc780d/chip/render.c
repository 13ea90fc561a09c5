// SPDX-License-Identifier: GPL-2.0
/*
 * From the wanted screen to the wanted picture: where each cell lies in DDRAM.
 * Which code shows it is for charset/slots.c to say.
 *
 * The display shift is applied here, and the controller's own stays at zero.
 * Only "return home" can reset that one, so a shifted picture would jump
 * for milliseconds at every refresh.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "image.h"

/* Return the address that the module's wiring gives a position, within its bank. */
static unsigned int splc780d_cell_address(const struct splc780d_layout *layout,
					  unsigned int x, unsigned int y)
{
	if (layout->split && x >= layout->width / 2)
		return SPLC780D_SECOND_LINE + x - layout->width / 2;

	if (y & 2 && !layout->banked)
		x += layout->pitch;

	return x + (y & 1 ? SPLC780D_SECOND_LINE : 0);
}

/*
 * Return the entry of ddram at which a position appears after moving left by
 * @shift, or -1 if the current line mode has no such address.
 */
static int splc780d_cell_index(const struct splc780d_screen *screen,
			       unsigned int x, unsigned int y, unsigned int shift)
{
	unsigned int column = splc780d_cell_address(&screen->layout, x, y);
	unsigned int length = splc780d_line_cells(screen);
	unsigned int line = y & 2 && screen->layout.banked ? SPLC780D_BANK_CELLS : 0;

	if (length == SPLC780D_LINE_CELLS && column >= SPLC780D_SECOND_LINE) {
		column -= SPLC780D_SECOND_LINE;
		line += length;
	}

	return column < length ? line + (column + length - shift) % length : -1;
}

/* Fill @cells, in the order of ddram, with what the display shows; hidden ones stay 0. */
static void splc780d_render_place(u32 *cells, const struct splc780d_screen *screen)
{
	const struct splc780d_layout *layout = &screen->layout;
	unsigned int x, y;
	int index;

	for (y = 0; y < layout->height; y++) {
		for (x = 0; x < layout->width; x++) {
			index = splc780d_cell_index(screen, x, y, 0);
			if (index >= 0)
				cells[index] = screen->shift ? ' ' :
					       screen->cells[y * layout->width + x];
		}
	}

	for (y = 0; screen->shift && y < layout->height; y++) {
		for (x = 0; x < layout->width; x++) {
			index = splc780d_cell_index(screen, x, y, screen->shift);
			if (index >= 0 && cells[index])
				cells[index] = screen->cells[y * layout->width + x];
		}
	}
}

static void splc780d_render_cursor(struct splc780d_render *render,
				   const struct splc780d_screen *screen)
{
	const struct splc780d_layout *layout = &screen->layout;
	int index = splc780d_cell_index(screen, min(screen->cursor_x, layout->pitch - 1),
					screen->cursor_y, screen->shift);
	u8 shape = 0;

	if (index >= 0 && screen->cursor_y < layout->height) {
		if (splc780d_has_mode(screen, SPLC780D_MODE_CURSOR))
			shape |= SPLC780D_CONTROL_CURSOR;
		if (splc780d_has_mode(screen, SPLC780D_MODE_BLINK))
			shape |= SPLC780D_CONTROL_BLINK;
	}

	render->cursor = shape ? index : SPLC780D_ANY;
	render->control = SPLC780D_CONTROL | shape;
	if (splc780d_has_mode(screen, SPLC780D_MODE_DISPLAY))
		render->control |= SPLC780D_CONTROL_DISPLAY;
}

/* Bring @render, which starts out as zeroes, up to date with @screen. */
void splc780d_render(struct splc780d_render *render,
		     const struct splc780d_screen *screen)
{
	u32 cells[SPLC780D_CELLS] = { };
	struct splc780d_slots_input input = {
		.rom = screen->rom,
		.glyphs = &screen->glyphs,
		.cells = cells,
		.count = screen->layout.banked ? SPLC780D_CELLS : SPLC780D_BANK_CELLS,
	};
	u8 function = SPLC780D_FUNCTION;

	if (splc780d_has_mode(screen, SPLC780D_MODE_TWO_LINES))
		function |= SPLC780D_FUNCTION_TWO_LINES;
	if (splc780d_has_mode(screen, SPLC780D_MODE_LARGE_FONT))
		function |= SPLC780D_FUNCTION_5X10;

	if (render->function != function) {
		memset(render->ddram, SPLC780D_ANY, sizeof(render->ddram));
		render->function = function;
	}

	input.span = splc780d_glyph_span(function);
	splc780d_render_place(cells, screen);
	splc780d_slots_render(&render->slots, &input, render->ddram, render->cgram);
	splc780d_render_cursor(render, screen);
}

/* Cut one @bank out of the picture. It has every glyph, but the cursor only if that is in it. */
void splc780d_render_bank(const struct splc780d_render *render, unsigned int bank,
			  struct splc780d_image *image)
{
	unsigned int first = bank * SPLC780D_BANK_CELLS;
	unsigned int cursor = render->cursor - first;

	image->function = render->function;
	memcpy(image->ddram, &render->ddram[first], sizeof(image->ddram));
	memcpy(image->cgram, render->cgram, sizeof(image->cgram));

	if (cursor < SPLC780D_BANK_CELLS) {
		image->control = render->control;
		image->address = splc780d_ddram_address(image, cursor);
	} else {
		image->control = render->control & ~SPLC780D_CONTROL_CURSORS;
		image->address = SPLC780D_ANY;
	}
}
