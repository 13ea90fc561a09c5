// SPDX-License-Identifier: GPL-2.0
/*
 * Bytes into the wanted screen's cells, and back.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "splc780d-screen.h"

#define SPLC780D_ELLIPSIS	0x2026
#define SPLC780D_DELETE		0x7f

/* The smallest character that needs a UTF-8 sequence of each length */
static const u32 splc780d_utf8_first[] = { 0, 0, 0x80, 0x800, 0x10000, 0x110000 };

/* Return the cell in column @x of the current row, or NULL off the screen. */
static u32 *splc780d_text_cell(struct splc780d_screen *screen, unsigned int x)
{
	if (x >= screen->layout.width || screen->y >= screen->layout.height)
		return NULL;

	return &screen->cells[screen->y * screen->layout.width + x];
}

/* Write a cell and move on. Return what it held. */
static u32 splc780d_text_store(struct splc780d_screen *screen, u32 value)
{
	u32 *cell = splc780d_text_cell(screen, screen->x);

	if (!cell)
		return ' ';

	swap(*cell, value);
	screen->x++;
	return value;
}

static void splc780d_text_put_char(struct splc780d_screen *screen, u32 ch)
{
	u32 base, mark;

	if (splc780d_is_zero_width(ch)) {
		u32 *letter = splc780d_text_cell(screen, screen->x - 1);

		if (letter && screen->after_letter)
			*letter = splc780d_compose(*letter, ch) ?: *letter;
		return;
	}

	screen->after_letter = splc780d_text_cell(screen, screen->x);

	if (ch == SPLC780D_ELLIPSIS) {
		ch = '.';
		splc780d_text_store(screen, ch);
		splc780d_text_store(screen, ch);
	} else if (ch >= 0x3040 && ch <= 0x30ff) {
		/* A voiced kana is shown as the plain one and a mark. */
		base = splc780d_decompose(ch, &mark);
		if (base) {
			splc780d_text_store(screen, base);
			ch = mark;
		}
	}

	splc780d_text_store(screen, ch);
}

/* Take back the raw codes that stood in for a sequence's first bytes. */
static void splc780d_text_uncover(struct splc780d_screen *screen)
{
	struct splc780d_sequence *sequence = &screen->sequence;
	unsigned int i;

	screen->x = sequence->x;
	for (i = 0; i < sequence->length; i++)
		splc780d_text_store(screen, sequence->covered[i]);
	screen->x = sequence->x;
	sequence->length = 0;
}

static bool splc780d_sequence_is_valid(const struct splc780d_sequence *sequence)
{
	return sequence->value >= splc780d_utf8_first[sequence->total] &&
	       sequence->value < splc780d_utf8_first[sequence->total + 1] &&
	       (sequence->value < 0xd800 || sequence->value > 0xdfff);
}

/*
 * Nothing says whether more bytes will come, so each byte of a sequence goes
 * on the screen as a raw code until the last one proves it to be UTF-8.
 */
static void splc780d_text_decode(struct splc780d_screen *screen, u8 byte)
{
	struct splc780d_sequence *sequence = &screen->sequence;

	if (sequence->length && (byte & 0xc0) == 0x80) {
		sequence->value = (sequence->value << 6) | (byte & 0x3f);
		if (sequence->length + 1 < sequence->total) {
			sequence->covered[sequence->length++] =
				splc780d_text_store(screen, SPLC780D_CELL_RAW | byte);
			return;
		}
		if (splc780d_sequence_is_valid(sequence)) {
			splc780d_text_uncover(screen);
			splc780d_text_put_char(screen, sequence->value);
			return;
		}
	}

	if (sequence->length)
		screen->after_letter = false;
	sequence->length = 0;

	if (byte >= 0xc2 && byte <= 0xf4) {
		sequence->total = byte >= 0xf0 ? 4 : byte >= 0xe0 ? 3 : 2;
		sequence->value = byte & (0x7f >> sequence->total);
		sequence->x = screen->x;
		sequence->covered[sequence->length++] =
			splc780d_text_store(screen, SPLC780D_CELL_RAW | byte);
	} else if (byte >= ' ' && byte < SPLC780D_DELETE) {
		splc780d_text_put_char(screen, byte);
	} else {
		screen->after_letter = false;
		splc780d_text_store(screen, SPLC780D_CELL_RAW | byte);
	}
}

/* Add a byte at the current position. Past the row's end, text is dropped. */
void splc780d_text_put(struct splc780d_screen *screen, u8 byte)
{
	if (screen->raw)
		splc780d_text_store(screen, byte == ' ' ? byte : SPLC780D_CELL_RAW | byte);
	else
		splc780d_text_decode(screen, byte);

	screen->cursor_x = min(screen->x, screen->layout.width - 1);
}

/* Replace every cell. The position, which belongs to /dev/lcd, stays. */
void splc780d_text_replace(struct splc780d_screen *screen, const u8 *text,
			   size_t length)
{
	unsigned int x = screen->x, y = screen->y, cursor_x = screen->cursor_x;
	size_t i;

	memset32(screen->cells, ' ', SPLC780D_CELLS);
	screen->shift = 0;
	splc780d_screen_goto(screen, 0, 0);

	for (i = 0; i < length && screen->y < screen->layout.height; i++) {
		u8 byte = text[i] == '\t' ? ' ' : text[i];

		if (byte == '\n' && i && text[i - 1] == '\r')
			continue;

		if (byte == '\n' || byte == '\r')
			splc780d_screen_goto(screen, 0, screen->y + 1);
		else if (screen->raw || (byte >= ' ' && byte != SPLC780D_DELETE))
			splc780d_text_put(screen, byte);
	}

	splc780d_screen_goto(screen, x, y);
	screen->cursor_x = cursor_x;
}

static u32 splc780d_text_char(const struct splc780d_screen *screen, u32 cell)
{
	u8 code = cell & 0xff;

	if (cell == SPLC780D_CELL_CLEARED)
		return ' ';
	if (!(cell & SPLC780D_CELL_RAW))
		return cell;
	if (screen->raw && code >= ' ' && code < SPLC780D_DELETE)
		return code;

	return splc780d_rom_char(screen->rom, code);
}

static char *splc780d_utf8_encode(char *text, u32 ch)
{
	unsigned int length = 1;

	while (ch >= splc780d_utf8_first[length + 1])
		length++;

	*text++ = length == 1 ? ch : (u8)(0xff00 >> length) | (ch >> (6 * (length - 1)));
	while (--length)
		*text++ = 0x80 | ((ch >> (6 * (length - 1))) & 0x3f);

	return text;
}

/* Write the rows as UTF-8 lines without trailing blanks. Return the length. */
size_t splc780d_text_read(const struct splc780d_screen *screen, char *text)
{
	const struct splc780d_layout *layout = &screen->layout;
	char *end = text;
	unsigned int x, y;

	for (y = 0; y < layout->height; y++) {
		const u32 *row = &screen->cells[y * layout->width];

		for (x = 0; x < layout->width; x++) {
			u32 ch = splc780d_text_char(screen, row[x]);
			u32 voiced = 0;

			if (x + 1 < layout->width && splc780d_is_voicing(row[x + 1]))
				voiced = splc780d_compose(ch, row[x + 1]);
			if (voiced)
				x++;
			end = splc780d_utf8_encode(end, voiced ?: ch);
		}

		while (end > text && end[-1] == ' ')
			end--;
		*end++ = '\n';
	}

	return end - text;
}
