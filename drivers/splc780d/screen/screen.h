/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The wanted screen: what writers have asked for, in characters. Nothing here
 * does I/O or takes a lock.
 */

#ifndef SPLC780D_SCREEN_H
#define SPLC780D_SCREEN_H

#include <linux/bits.h>
#include <linux/jiffies.h>
#include <linux/types.h>

#include "splc780d/charset/cells.h"

#define SPLC780D_ROWS		4	/* at most */

/*
 * A bank is the display data RAM (DDRAM) of one chip. The chip treats it as one
 * line, or in two-line mode as two. A row is what the user sees: a part of a line.
 */
#define SPLC780D_BANK_CELLS	80
#define SPLC780D_LINE_CELLS	40	/* in two-line mode */

/* How long cleared cells wait for new text; liquid crystal takes 150 ms to respond anyway. */
#define SPLC780D_CLEAR_GRACE_MS	50

/**
 * struct splc780d_layout - how the display's rows map to the chip's lines
 * @width: columns
 * @height: rows
 * @pitch: how far the third row starts from the first, if they share a line
 * @split: the right half of the only row is the controller's second line
 * @banked: the third and fourth row are in a second bank
 */
struct splc780d_layout {
	u32 width;
	u32 height;
	u32 pitch;
	bool split;
	bool banked;
};

enum splc780d_mode {
	SPLC780D_MODE_DISPLAY,
	SPLC780D_MODE_CURSOR,
	SPLC780D_MODE_BLINK,
	SPLC780D_MODE_TWO_LINES,
	SPLC780D_MODE_LARGE_FONT,
};

/**
 * struct splc780d_sequence - a UTF-8 sequence that is not complete yet
 * @length: its bytes so far; 0 if there is none
 * @total: the bytes that its first one announced
 * @value: the bits so far
 * @x: the column where it started
 * @replaced: what the cells held before its bytes were shown there as raw codes
 */
struct splc780d_sequence {
	unsigned int length;
	unsigned int total;
	u32 value;
	unsigned int x;
	u32 replaced[3];
};

/**
 * struct splc780d_screen - the wanted screen
 * @layout: never changes
 * @rom: the ROM that characters are looked up in; never the raw charset
 * @raw: bytes are ROM codes, not UTF-8
 * @modes: a bit for each enum splc780d_mode
 * @shift: by how many columns the picture has moved left
 * @x: the column of the next character; it may be off the screen
 * @y: its row; likewise
 * @cursor_x: the visible cursor's column; it follows @x, but text does not push it off the screen
 * @cursor_y: its row, which follows @y; the cursor can also be moved by itself
 * @after_letter: the cell before @x was just written, and can take an accent
 * @sequence: the state of the UTF-8 decoder
 * @greeting: the cells hold a greeting, which the first text replaces whole
 * @glyphs: those that the user has defined
 * @cells: row after row
 * @blank_at: for each cleared cell, when to stop waiting for new text, in 32 bits of jiffies
 */
struct splc780d_screen {
	struct splc780d_layout layout;
	enum splc780d_charset rom;
	bool raw;
	unsigned long modes;
	unsigned int shift;
	unsigned int x;
	unsigned int y;
	unsigned int cursor_x;
	unsigned int cursor_y;
	bool after_letter;
	struct splc780d_sequence sequence;
	bool greeting;
	struct splc780d_user_glyphs glyphs;
	u32 cells[SPLC780D_CELLS];
	u32 blank_at[SPLC780D_CELLS];
};

static inline bool splc780d_has_mode(const struct splc780d_screen *screen,
				     enum splc780d_mode mode)
{
	return screen->modes & BIT(mode);
}

static inline unsigned int splc780d_cells(const struct splc780d_screen *screen)
{
	return screen->layout.width * screen->layout.height;
}

/* The length of the chip's line, at which the display shift wraps around */
static inline unsigned int splc780d_line_cells(const struct splc780d_screen *screen)
{
	return splc780d_has_mode(screen, SPLC780D_MODE_TWO_LINES) ?
	       SPLC780D_LINE_CELLS : SPLC780D_BANK_CELLS;
}

/* When a cell that is cleared now stops waiting for new text, in jiffies */
static inline unsigned long splc780d_grace_end(void)
{
	return jiffies + msecs_to_jiffies(SPLC780D_CLEAR_GRACE_MS);
}

/* screen.c */
void splc780d_screen_init(struct splc780d_screen *screen, const struct splc780d_layout *layout);
void splc780d_screen_reset_modes(struct splc780d_screen *screen);
void splc780d_screen_set_mode(struct splc780d_screen *screen,
			      enum splc780d_mode mode, bool on);
void splc780d_screen_set_charset(struct splc780d_screen *screen,
				 enum splc780d_charset charset);
void splc780d_screen_goto(struct splc780d_screen *screen, unsigned long x,
			  unsigned long y);
void splc780d_screen_shift(struct splc780d_screen *screen, bool left);
void splc780d_screen_clear(struct splc780d_screen *screen, unsigned long blank_at);
unsigned long splc780d_screen_expire(struct splc780d_screen *screen,
				     unsigned long now);
void splc780d_screen_define(struct splc780d_screen *screen, unsigned int slot, const char *hex);
bool splc780d_screen_is_complete(const struct splc780d_screen *screen);
u32 splc780d_screen_hash(const struct splc780d_screen *screen);

/* text.c */
void splc780d_text_put(struct splc780d_screen *screen, u8 byte);
void splc780d_text_replace(struct splc780d_screen *screen, const u8 *text,
			   size_t length);
void splc780d_text_greet(struct splc780d_screen *screen, const char *greeting);
void splc780d_text_replace_row(struct splc780d_screen *screen, unsigned int y,
			       const u8 *text, size_t length);
size_t splc780d_text_read_row(const struct splc780d_screen *screen, unsigned int y, char *text);
size_t splc780d_text_read(const struct splc780d_screen *screen, char *text);

/* The most that splc780d_text_read() writes: every cell, and a newline for each row */
#define SPLC780D_TEXT_READ_MAX	(4 * SPLC780D_CELLS + SPLC780D_ROWS)

#endif /* SPLC780D_SCREEN_H */
