// SPDX-License-Identifier: GPL-2.0
/*
 * Changes to the wanted screen, other than text.
 */

#include <linux/bitops.h>
#include <linux/jhash.h>
#include <linux/jiffies.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "common/compat.h"
#include "screen.h"

void splc780d_screen_init(struct splc780d_screen *screen, const struct splc780d_layout *layout)
{
	memset(screen, 0, sizeof(*screen));
	screen->layout = *layout;
	memset32(screen->cells, ' ', SPLC780D_CELLS);
	screen->rom = SPLC780D_CHARSET_A00;
	splc780d_screen_reset_modes(screen);
}

void splc780d_screen_reset_modes(struct splc780d_screen *screen)
{
	screen->modes = BIT(SPLC780D_MODE_DISPLAY);
	splc780d_screen_set_mode(screen, SPLC780D_MODE_TWO_LINES,
				 screen->layout.height > 1 || screen->layout.split);
}

void splc780d_screen_set_mode(struct splc780d_screen *screen,
			      enum splc780d_mode mode, bool on)
{
	__assign_bit(mode, &screen->modes, on);
	screen->shift %= splc780d_line_cells(screen);
}

/* Text that was decoded before a change to raw goes on using its ROM. */
void splc780d_screen_set_charset(struct splc780d_screen *screen,
				 enum splc780d_charset charset)
{
	screen->raw = charset == SPLC780D_CHARSET_RAW;
	if (!screen->raw)
		screen->rom = charset;
	screen->sequence.length = 0;
}

/* Any position is allowed. Moving abandons an incomplete UTF-8 sequence. */
void splc780d_screen_goto(struct splc780d_screen *screen, unsigned long x,
			  unsigned long y)
{
	screen->x = min_t(unsigned long, x, SPLC780D_BANK_CELLS);
	screen->y = min_t(unsigned long, y, screen->layout.height);
	screen->cursor_x = screen->x;
	screen->cursor_y = screen->y;
	screen->after_letter = false;
	screen->sequence.length = 0;
}

void splc780d_screen_shift(struct splc780d_screen *screen, bool left)
{
	unsigned int length = splc780d_line_cells(screen);

	screen->shift = (screen->shift + (left ? 1 : length - 1)) % length;
}

/*
 * A clear is mostly followed by much the same text, so the display keeps its
 * cells until @blank_at. A cell that is waiting already keeps its time, or
 * frequent clears would preserve it for ever.
 */
void splc780d_screen_clear(struct splc780d_screen *screen, unsigned long blank_at)
{
	unsigned int i;

	for (i = 0; i < splc780d_cells(screen); i++) {
		if (screen->cells[i] == ' ' ||
		    screen->cells[i] == SPLC780D_CELL_CLEARED)
			continue;
		screen->cells[i] = SPLC780D_CELL_CLEARED;
		screen->blank_at[i] = blank_at;
	}

	screen->greeting = false;
	screen->shift = 0;
	splc780d_screen_goto(screen, 0, 0);
}

/* Blank the cells that are due. Return the jiffies until the next is, or ULONG_MAX. */
unsigned long splc780d_screen_expire(struct splc780d_screen *screen,
				     unsigned long now)
{
	unsigned long next = ULONG_MAX;
	unsigned int i;

	for (i = 0; i < splc780d_cells(screen); i++) {
		if (screen->cells[i] != SPLC780D_CELL_CLEARED)
			continue;
		if (time_before32(now, screen->blank_at[i]))
			next = min_t(unsigned long, next, screen->blank_at[i] - (u32)now);
		else
			screen->cells[i] = ' ';
	}

	return next;
}

/*
 * Define the user's glyph in @slot. @hex has two hexadecimal digits for each
 * row, and ends at the first other character. Rows that it leaves out stay.
 */
void splc780d_screen_define(struct splc780d_screen *screen, unsigned int slot, const char *hex)
{
	unsigned int row;

	if (slot >= SPLC780D_SLOTS)
		return;

	screen->glyphs.defined |= BIT(slot);
	for (row = 0; row < SPLC780D_GLYPH_ROWS; row++)
		if (hex2bin(&screen->glyphs.rows[slot][row], hex + 2 * row, 1))
			break;
}

/* Return false while a cleared cell waits for text, or a UTF-8 sequence for its next byte. */
bool splc780d_screen_is_complete(const struct splc780d_screen *screen)
{
	unsigned int i;

	for (i = 0; i < splc780d_cells(screen); i++)
		if (screen->cells[i] == SPLC780D_CELL_CLEARED)
			return false;

	return !screen->sequence.length;
}

/* Return a hash of all that decides how the screen looks. */
u32 splc780d_screen_hash(const struct splc780d_screen *screen)
{
	bool cursor = splc780d_has_mode(screen, SPLC780D_MODE_CURSOR) ||
		      splc780d_has_mode(screen, SPLC780D_MODE_BLINK);
	const u32 state[] = {
		screen->rom, screen->modes, screen->shift,
		cursor ? screen->cursor_x : 0, cursor ? screen->cursor_y : 0,
	};

	return jhash2(screen->cells, splc780d_cells(screen),
		      jhash(screen->glyphs.rows, sizeof(screen->glyphs.rows),
			    jhash2(state, ARRAY_SIZE(state), 0)));
}
