// SPDX-License-Identifier: GPL-2.0
/* Saving what a display shows, and putting it back. */

#include <errno.h>
#include <splc780d/charset/charset.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "display/framebuffer.h"
#include "display/snapshot.h"

static const char *const row_names[MAX_ROWS] = { "row0", "row1", "row2", "row3" };

/* Replaces what the snapshot held. */
int snapshot_take(struct snapshot *snapshot, const struct display *display)
{
	snapshot_free(snapshot);
	if (display->kind == DISPLAY_GRAPHIC)
		return framebuffer_save(display, &snapshot->parts[0]);

	for (unsigned int y = 0; y < display->height; y++) {
		char *row = read_value(display->folder, row_names[y]);

		if (!row)
			return display_fail(display, row_names[y], errno);
		snapshot->parts[y] = (struct bytes){ row, strlen(row) };
	}
	return 0;
}

/* Returns a bit for each part that differs. */
unsigned int snapshot_differences(const struct snapshot *a, const struct snapshot *b)
{
	unsigned int mask = 0;

	for (unsigned int i = 0; i < MAX_ROWS; i++) {
		size_t size = a->parts[i].size;

		if (size != b->parts[i].size ||
		    (size && memcmp(a->parts[i].data, b->parts[i].data, size)))
			mask |= 1 << i;
	}
	return mask;
}

static char rom_code(uint32_t character)
{
	int code;

	/* Code 8 shows glyph 0 too, and does not end a string. */
	if (splc780d_is_user_glyph(character))
		return character - SPLC780D_USER_GLYPH ?: SPLC780D_SLOTS;
	if (character < 0x80)
		return character;

	code = splc780d_rom_code(SPLC780D_CHARSET_A00, character);
	return code > 0 ? code : '?';
}

/* With the raw charset, a row reads as UTF-8 but must be written as ROM codes. */
static char *as_rom_codes(const char *utf8)
{
	struct text text = { };
	char *codes;

	text_add_utf8(&text, utf8);
	codes = allocate(text.length + 1, 1);
	for (size_t i = 0; i < text.length; i++)
		codes[i] = rom_code(text.codes[i]);
	free(text.codes);
	return codes;
}

/* Restores the parts whose bits are in the mask. */
int snapshot_restore(const struct snapshot *snapshot, const struct display *display,
		     unsigned int mask)
{
	int ret = 0;
	bool raw;

	if (display->kind == DISPLAY_GRAPHIC)
		return mask & 1 ? framebuffer_restore(display, &snapshot->parts[0]) : 0;

	raw = display_is_raw(display);
	for (unsigned int y = 0; !ret && y < display->height; y++) {
		char *codes = raw ? as_rom_codes(snapshot->parts[y].data) : NULL;

		if (mask & 1 << y)
			ret = display_set(display, row_names[y], codes ?: snapshot->parts[y].data);
		free(codes);
	}
	return ret;
}

void snapshot_free(struct snapshot *snapshot)
{
	for (unsigned int i = 0; i < MAX_ROWS; i++)
		free(snapshot->parts[i].data);
	*snapshot = (struct snapshot){ };
}
