// SPDX-License-Identifier: GPL-2.0
/* Text in the cells of a character display. */

#include <unictype.h>
#include <uninorm.h>
#include <unistr.h>

#include "text/cells.h"

#define ELLIPSIS	0x2026
#define KANA_FIRST	0x3040
#define KANA_LAST	0x30ff

/* A voiced kana takes two cells, since the ROM has its mark only as a separate character. */
unsigned int cells_of(uint32_t code)
{
	ucs4_t parts[UC_DECOMPOSITION_MAX_LENGTH];

	if (code < KANA_FIRST || code > KANA_LAST)
		return 1;
	return uc_canonical_decomposition(code, parts) == 2 ? 2 : 1;
}

/* Drops combining marks and format characters, which take no cell, and expands ellipses. */
void cells_adapt(struct text *text)
{
	struct text adapted = { };

	for (size_t i = 0; i < text->length; i++) {
		uint32_t code = text->codes[i];

		/* The driver draws three periods; a marquee must count each of them. */
		if (code == ELLIPSIS)
			text_repeat(&adapted, '.', 3);
		else if (!uc_is_general_category_withtable(code, UC_CATEGORY_MASK_M |
							   UC_CATEGORY_MASK_Cf))
			text_add(&adapted, code);
	}
	text_replace(text, adapted);
}

void cells_measure(const struct text *text, uint16_t *widths)
{
	for (size_t i = 0; i < text->length; i++)
		widths[i] = cells_of(text->codes[i]);
}

/*
 * Draws the characters of a row that lie wholly on the display when it starts
 * in column x. *cursor is the column that the output has reached.
 */
static char *draw_row(char *out, struct row row, long x, long columns, long *cursor)
{
	for (size_t i = 0; i < row.length && x < columns; x += row.widths[i++]) {
		long end = x + row.widths[i];

		if (x < 0 || end > columns || row.codes[i] == ' ')
			continue;
		for (; *cursor < x; ++*cursor)
			*out++ = ' ';
		out += u8_uctomb((uint8_t *)out, row.codes[i], 4);
		*cursor = end;
	}
	return out;
}

void cells_draw(const struct layout *layout, size_t step, char screen[SCREEN_BYTES])
{
	char *out = screen;

	for (unsigned int y = 0; y < layout->rows; y++) {
		long cursor = 0, x[2];
		unsigned int places = layout_place(layout, y, step, x);

		if (y)
			*out++ = '\n';
		for (unsigned int i = 0; i < places; i++)
			out = draw_row(out, layout->row[y], x[i], layout->width, &cursor);
	}
	*out = '\0';
}
