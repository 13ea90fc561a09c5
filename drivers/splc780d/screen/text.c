// SPDX-License-Identifier: GPL-2.0
/*
 * Decoding text into the wanted screen's cells, and reading them back as UTF-8.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include "screen.h"

#define SPLC780D_ELLIPSIS	0x2026
#define SPLC780D_DELETE		0x7f
#define SPLC780D_FIRST_KANA	0xa1	/* where the upper half of ROM A00 starts */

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
	} else if (splc780d_is_user_glyph(ch)) {
		ch = SPLC780D_CELL_RAW | (ch - SPLC780D_USER_GLYPH);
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

/* Remove the raw codes that showed a sequence's first bytes, and go back to its start. */
static void splc780d_sequence_undo(struct splc780d_screen *screen)
{
	struct splc780d_sequence *sequence = &screen->sequence;
	unsigned int i;

	screen->x = sequence->x;
	for (i = 0; i < sequence->length; i++)
		splc780d_text_store(screen, sequence->replaced[i]);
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
 * Programs for the kernel's hd44780 send ROM codes, and two katakana can be
 * valid UTF-8 by chance. If that character could only show as '?', take the
 * two bytes as codes.
 */
static bool splc780d_sequence_is_codes(const struct splc780d_screen *screen, u8 last)
{
	return screen->sequence.total == 2 && last >= SPLC780D_FIRST_KANA &&
	       !splc780d_can_show(screen->rom, screen->sequence.value);
}

/*
 * Nothing says whether more bytes will come, so each byte of a sequence goes
 * on the screen as a raw code until the last one proves it to be UTF-8.
 * @stream is true for /dev/lcd, and false for the attributes.
 */
static void splc780d_text_decode(struct splc780d_screen *screen, u8 byte, bool stream)
{
	struct splc780d_sequence *sequence = &screen->sequence;

	if (sequence->length && (byte & 0xc0) == 0x80) {
		sequence->value = (sequence->value << 6) | (byte & 0x3f);
		if (sequence->length + 1 < sequence->total) {
			sequence->replaced[sequence->length++] =
				splc780d_text_store(screen, SPLC780D_CELL_RAW | byte);
			return;
		}
		if (splc780d_sequence_is_valid(sequence) &&
		    !(stream && splc780d_sequence_is_codes(screen, byte))) {
			splc780d_sequence_undo(screen);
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
		sequence->replaced[sequence->length++] =
			splc780d_text_store(screen, SPLC780D_CELL_RAW | byte);
	} else if (byte >= ' ' && byte < SPLC780D_DELETE) {
		splc780d_text_put_char(screen, byte);
	} else {
		screen->after_letter = false;
		splc780d_text_store(screen, SPLC780D_CELL_RAW | byte);
	}
}

static void splc780d_text_add(struct splc780d_screen *screen, u8 byte, bool stream)
{
	if (screen->raw)
		splc780d_text_store(screen, byte == ' ' ? byte : SPLC780D_CELL_RAW | byte);
	else
		splc780d_text_decode(screen, byte, stream);
}

static void splc780d_text_end_greeting(struct splc780d_screen *screen)
{
	if (screen->greeting)
		memset32(screen->cells, ' ', splc780d_cells(screen));
	screen->greeting = false;
}

/* Add a byte of /dev/lcd at the current position. Past the row's end, text is dropped. */
void splc780d_text_put(struct splc780d_screen *screen, u8 byte)
{
	splc780d_text_end_greeting(screen);
	splc780d_text_add(screen, byte, true);
	screen->cursor_x = min(screen->x, screen->layout.width - 1);
	screen->cursor_y = screen->y;
}

/*
 * Replace the rows from @first up to @end. The cursor and the position of /dev/lcd
 * stay, as does a UTF-8 sequence that /dev/lcd has begun in another row.
 */
static void splc780d_text_replace_rows(struct splc780d_screen *screen, unsigned int first,
				       unsigned int end, const u8 *text, size_t length)
{
	unsigned int cursor_x = screen->cursor_x, cursor_y = screen->cursor_y;
	unsigned int x = screen->x, y = screen->y;
	struct splc780d_sequence sequence = screen->sequence;
	bool after_letter = screen->after_letter;
	unsigned int width = screen->layout.width;
	size_t i;

	splc780d_text_end_greeting(screen);
	memset32(&screen->cells[first * width], ' ', (end - first) * width);
	splc780d_screen_goto(screen, 0, first);

	for (i = 0; i < length && screen->y < end; i++) {
		u8 byte = text[i] == '\t' ? ' ' : text[i];

		if (byte == '\n' && i && text[i - 1] == '\r')
			continue;

		if (byte == '\n' || byte == '\r')
			splc780d_screen_goto(screen, 0, screen->y + 1);
		else if (screen->raw || (byte >= ' ' && byte != SPLC780D_DELETE))
			splc780d_text_add(screen, byte, false);
	}

	splc780d_screen_goto(screen, x, y);
	screen->cursor_x = cursor_x;
	screen->cursor_y = cursor_y;
	if (y < first || y >= end) {
		screen->sequence = sequence;
		screen->after_letter = after_letter;
	}
}

/* Replace every cell, and end the display shift. */
void splc780d_text_replace(struct splc780d_screen *screen, const u8 *text,
			   size_t length)
{
	screen->shift = 0;
	splc780d_text_replace_rows(screen, 0, screen->layout.height, text, length);
}

/* Show @greeting until the first text replaces it. With NULL, the present cells serve as one. */
void splc780d_text_greet(struct splc780d_screen *screen, const char *greeting)
{
	if (greeting)
		splc780d_text_replace(screen, (const u8 *)greeting, strlen(greeting));
	screen->greeting = true;
}

/* Replace row @y by the first line of @text. */
void splc780d_text_replace_row(struct splc780d_screen *screen, unsigned int y,
			       const u8 *text, size_t length)
{
	splc780d_text_replace_rows(screen, y, y + 1, text, length);
}

/* Return the character that @cell reads back as. */
static u32 splc780d_text_char(const struct splc780d_screen *screen, u32 cell)
{
	u8 code = cell & 0xff;

	if (cell == SPLC780D_CELL_CLEARED)
		return ' ';
	if (!(cell & SPLC780D_CELL_RAW))
		return cell;
	if (screen->raw && code >= ' ' && code < SPLC780D_DELETE)
		return code;
	if (code < SPLC780D_CGRAM_CODES)
		return SPLC780D_USER_GLYPH + code % SPLC780D_SLOTS;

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

/* Write row @y as a line of UTF-8 without trailing blanks. Return the length. */
size_t splc780d_text_read_row(const struct splc780d_screen *screen, unsigned int y, char *text)
{
	unsigned int width = screen->layout.width;
	const u32 *row = &screen->cells[y * width];
	char *end = text;
	unsigned int x;

	for (x = 0; x < width; x++) {
		u32 ch = splc780d_text_char(screen, row[x]);
		u32 voiced = 0;

		if (x + 1 < width && splc780d_is_voicing(row[x + 1]))
			voiced = splc780d_compose(ch, row[x + 1]);
		if (voiced)
			x++;
		end = splc780d_utf8_encode(end, voiced ?: ch);
	}

	while (end > text && end[-1] == ' ')
		end--;
	*end++ = '\n';

	return end - text;
}

/* Likewise, for all rows */
size_t splc780d_text_read(const struct splc780d_screen *screen, char *text)
{
	size_t length = 0;
	unsigned int y;

	for (y = 0; y < screen->layout.height; y++)
		length += splc780d_text_read_row(screen, y, text + length);

	return length;
}
