// SPDX-License-Identifier: GPL-2.0
/*
 * From the wanted screen to the wanted image: where each cell lies in DDRAM,
 * which code shows it, and what the CGRAM slots hold.
 *
 * The display shift is applied here, and the controller's own stays at zero.
 * That one can only be mended by "home", which would make a shifted picture
 * jump for milliseconds at every refresh.
 */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "splc780d-image.h"

/* Codes 8-15 repeat the eight slots. */
#define SPLC780D_CGRAM_CODES	16

/**
 * struct splc780d_slots - the use of CGRAM during one rendering
 * @span: slots that a glyph takes: two with the 5x10 font, else one
 * @users: slots that the user defined, or shows by their code
 * @taken: those, and the slots that hold a character of this screen
 * @visible: slots that the previous image showed
 * @changed: slots that now hold something else
 * @chars: the character of the font in each slot, or 0
 */
struct splc780d_slots {
	unsigned int span;
	u8 users;
	u8 taken;
	u8 visible;
	u8 changed;
	u32 *chars;
};

/* Return the slots behind @code; none if it is in the ROM. */
static u8 splc780d_slots_of(const struct splc780d_slots *slots, int code)
{
	if (code < 0 || code >= SPLC780D_CGRAM_CODES)
		return 0;

	return (BIT(slots->span) - 1) << round_down(code % SPLC780D_SLOTS, slots->span);
}

/* Return the slot that holds @ch already, or -1. */
static int splc780d_slots_find(struct splc780d_slots *slots, u32 ch)
{
	int slot;

	for (slot = 0; slot < SPLC780D_SLOTS; slot += slots->span) {
		if (slots->chars[slot] == ch) {
			slots->taken |= splc780d_slots_of(slots, slot);
			return slot;
		}
	}

	return -1;
}

/*
 * Put @ch in a free slot and return that, or -1. Users count their glyphs up
 * from 0, so go down from 7; and spare the slots that are still on the glass.
 */
static int splc780d_slots_load(struct splc780d_slots *slots, u32 ch)
{
	u8 free = ~slots->taken;
	int slot;

	if (!free)
		return -1;

	slot = round_down(__fls(free & ~slots->visible ?: free), slots->span);
	slots->chars[slot] = ch;
	slots->taken |= splc780d_slots_of(slots, slot);
	slots->changed |= splc780d_slots_of(slots, slot);
	return slot;
}

/* Give the user's slots to the user; what they held finds another later. */
static void splc780d_slots_reserve(struct splc780d_slots *slots,
				   const struct splc780d_screen *screen)
{
	unsigned int i;

	for (i = 0; i < SPLC780D_SLOTS; i++)
		if (screen->defined & BIT(i))
			slots->users |= splc780d_slots_of(slots, i);

	for (i = 0; i < SPLC780D_CELLS; i++)
		if (screen->cells[i] & SPLC780D_CELL_RAW)
			slots->users |= splc780d_slots_of(slots, screen->cells[i] & 0xff);

	slots->taken = slots->users;
	for (i = 0; i < SPLC780D_SLOTS; i++) {
		if (slots->users & BIT(i) && slots->chars[i]) {
			slots->chars[i] = 0;
			slots->changed |= splc780d_slots_of(slots, i);
		}
	}
}

/*
 * Return the code for @cell. Unless @load is set, give up with SPLC780D_ANY
 * at a glyph that is in no slot yet.
 */
static int splc780d_render_cell(struct splc780d_slots *slots,
				enum splc780d_charset rom, u32 cell, bool load)
{
	if (cell & SPLC780D_CELL_RAW)
		return cell & 0xff;

	for (;; cell = splc780d_simplify(cell)) {
		int code = splc780d_rom_code(rom, cell);

		if (code < 0)
			code = splc780d_slots_find(slots, cell);
		if (code < 0 && splc780d_font_glyph(cell)) {
			if (!load)
				return SPLC780D_ANY;
			code = splc780d_slots_load(slots, cell);
		}
		if (code >= 0)
			return code;
	}
}

static void splc780d_render_cgram(struct splc780d_image *image,
				  const struct splc780d_slots *slots,
				  const struct splc780d_screen *screen)
{
	unsigned int slot, row;

	for (slot = 0; slot < SPLC780D_SLOTS; slot++) {
		s16 *cgram = &image->cgram[slot * SPLC780D_GLYPH_ROWS];
		const u8 *rows = NULL;

		if (slots->users & BIT(slot))
			rows = screen->glyphs[slot];
		else if (slots->chars[slot])
			rows = splc780d_font_glyph(slots->chars[slot]);

		/* Without rows, a taken slot is the foot of a 5x10 glyph. */
		for (row = 0; row < SPLC780D_GLYPH_ROWS; row++)
			cgram[row] = !(slots->taken & BIT(slot)) ? SPLC780D_ANY :
				     rows ? rows[row] : 0;
	}
}

/* Return the address that the module's wiring gives a position. */
static unsigned int splc780d_cell_address(const struct splc780d_layout *layout,
					  unsigned int x, unsigned int y)
{
	if (layout->split && x >= layout->width / 2)
		return SPLC780D_SECOND_LINE + x - layout->width / 2;

	return x + (y & 1 ? SPLC780D_SECOND_LINE : 0) + (y & 2 ? layout->pitch : 0);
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
	unsigned int line = 0;

	if (length == SPLC780D_LINE_CELLS && column >= SPLC780D_SECOND_LINE) {
		column -= SPLC780D_SECOND_LINE;
		line = length;
	}

	return column < length ? line + (column + length - shift) % length : -1;
}

/* Fill @cells, in the order of ddram, with what the glass shows; else 0. */
static void splc780d_render_place(u32 *cells, const struct splc780d_screen *screen)
{
	const struct splc780d_layout *layout = &screen->layout;
	unsigned int x, y;
	int index;

	for (y = 0; y < layout->height; y++) {
		for (x = 0; x < layout->width; x++) {
			index = splc780d_cell_index(screen, x, y, 0);
			if (index >= 0)
				cells[index] = ' ';
		}
	}

	for (y = 0; y < layout->height; y++) {
		for (x = 0; x < layout->width; x++) {
			index = splc780d_cell_index(screen, x, y, screen->shift);
			if (index >= 0 && cells[index])
				cells[index] = screen->cells[y * layout->width + x];
		}
	}
}

static void splc780d_render_ddram(struct splc780d_image *image,
				  struct splc780d_slots *slots,
				  const struct splc780d_screen *screen)
{
	u32 cells[SPLC780D_CELLS] = { };
	s16 *ddram = image->ddram;
	unsigned int i;

	splc780d_render_place(cells, screen);

	/* First the characters that need no new slot, so that theirs stay. */
	for (i = 0; i < SPLC780D_CELLS; i++) {
		slots->visible |= splc780d_slots_of(slots, ddram[i]);
		if (!cells[i])
			ddram[i] = SPLC780D_ANY;
		else if (cells[i] != SPLC780D_CELL_CLEARED)
			ddram[i] = splc780d_render_cell(slots, screen->rom, cells[i], false);
	}

	for (i = 0; i < SPLC780D_CELLS; i++)
		if (ddram[i] == SPLC780D_ANY && cells[i] &&
		    cells[i] != SPLC780D_CELL_CLEARED)
			ddram[i] = splc780d_render_cell(slots, screen->rom, cells[i], true);

	/* A cleared cell keeps its code for as long as that looks the same. */
	for (i = 0; i < SPLC780D_CELLS; i++)
		if (cells[i] == SPLC780D_CELL_CLEARED &&
		    (ddram[i] == SPLC780D_ANY ||
		     slots->changed & splc780d_slots_of(slots, ddram[i])))
			ddram[i] = ' ';
}

static void splc780d_render_cursor(struct splc780d_image *image,
				   const struct splc780d_screen *screen)
{
	const struct splc780d_layout *layout = &screen->layout;
	int index = splc780d_cell_index(screen, min(screen->cursor_x, layout->pitch - 1),
					screen->y, screen->shift);
	u8 marks = 0;

	if (index >= 0 && screen->y < layout->height) {
		if (splc780d_has_mode(screen, SPLC780D_MODE_CURSOR))
			marks |= SPLC780D_CONTROL_CURSOR;
		if (splc780d_has_mode(screen, SPLC780D_MODE_BLINK))
			marks |= SPLC780D_CONTROL_BLINK;
	}

	image->address = marks ? splc780d_ddram_address(image, index) : SPLC780D_ANY;
	image->control = SPLC780D_CONTROL | marks;
	if (splc780d_has_mode(screen, SPLC780D_MODE_DISPLAY))
		image->control |= SPLC780D_CONTROL_DISPLAY;
}

/* Bring @render, which starts out as zeroes, up to date with @screen. */
void splc780d_render(struct splc780d_render *render,
		     const struct splc780d_screen *screen)
{
	struct splc780d_slots slots = { .span = 1, .chars = render->slots };
	struct splc780d_image *image = &render->image;
	u8 function = SPLC780D_FUNCTION;

	if (splc780d_has_mode(screen, SPLC780D_MODE_TWO_LINES))
		function |= SPLC780D_FUNCTION_TWO_LINES;
	if (splc780d_has_mode(screen, SPLC780D_MODE_LARGE_FONT))
		function |= SPLC780D_FUNCTION_5X10;

	/* Two-line mode ignores the font bit. */
	if (function == (SPLC780D_FUNCTION | SPLC780D_FUNCTION_5X10))
		slots.span = 2;

	if (image->function != function) {
		splc780d_image_forget(image);
		memset(render->slots, 0, sizeof(render->slots));
		image->function = function;
	}

	splc780d_slots_reserve(&slots, screen);
	splc780d_render_ddram(image, &slots, screen);
	splc780d_render_cgram(image, &slots, screen);
	splc780d_render_cursor(image, screen);
}
