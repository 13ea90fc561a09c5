// SPDX-License-Identifier: GPL-2.0
/* Word wrap, alignment and the marquee. */

#include <stdlib.h>
#include <string.h>
#include <unistr.h>

#include "base/macros.h"
#include "check.h"
#include "text/cells.h"
#include "text/decode.h"

static struct layout grid(unsigned int columns, unsigned int rows, enum alignment alignment,
			  enum overflow overflow)
{
	return (struct layout){
		.width = columns, .rows = rows, .column = 1,
		.alignment = alignment, .overflow = overflow,
	};
}

static void draw(struct layout *layout, const char *string, size_t step, char *screen)
{
	uint16_t widths[SCREEN_BYTES];
	struct text text;

	CHECK(!decode_text(string, strlen(string), NULL, &text));
	cells_adapt(&text);
	cells_measure(&text, widths);
	layout_text(layout, &text, widths);
	cells_draw(layout, step, screen);
	free(text.codes);
}

/* Returns whether text was lost. */
static bool expect(struct layout layout, const char *string, size_t step, const char *expected)
{
	char screen[SCREEN_BYTES];

	draw(&layout, string, step, screen);
	check_string(screen, expected);
	return layout.incomplete;
}

static void examples(void)
{
	struct layout wrap = grid(5, 3, ALIGN_LEFT, OVERFLOW_WRAP);
	struct layout scroll = grid(4, 2, ALIGN_RIGHT, OVERFLOW_SCROLL);

	CHECK(!expect(wrap, "", 0, "\n\n"));
	CHECK(!expect(wrap, "abcde\nf\ng\n\n  ", 0, "abcde\nf\ng"));
	CHECK(!expect(wrap, "ab cd   efghijk", 0, "ab cd\nefghi\njk"));
	CHECK(!expect(wrap, "\n  abcd", 0, "\n  abc\nd"));
	CHECK(!expect(wrap, "ab 5\u00a0kg", 0, "ab\n5\u00a0kg\n"));
	CHECK(!expect(wrap, "abcdガ", 0, "abcd\nガ\n"));
	CHECK(expect(wrap, "a\nb\nc\nd", 0, "a\nb\nc"));
	CHECK(expect(grid(1, 2, ALIGN_LEFT, OVERFLOW_WRAP), "ガ", 0, "\n"));
	CHECK(expect(grid(3, 2, ALIGN_LEFT, OVERFLOW_CUT), "a bcd\ne", 0, "a b\ne"));
	CHECK(!expect(grid(6, 2, ALIGN_CENTER, OVERFLOW_WRAP), "  ab\nabc ", 0, "  ab\n abc"));

	CHECK(!expect(wrap, "\u0301u\u0308\u0308\u200d…", 0, "ü...\n\n"));

	CHECK(!expect(scroll, "abcde\nx", 1, "bcde\n   x"));
	CHECK(!expect(scroll, "abcde\nx", 7, "  ab\n   x"));
	CHECK(!expect(scroll, "abcde\nx", 9, "abcd\n   x"));
	CHECK(!expect(scroll, "ガabガ", 1, " ab\n"));
	CHECK(!expect(scroll, "abcde\n12345678", 10, "abcd\n  12"));
}

static void random_text(char *string, unsigned int length)
{
	static const char *const pieces[] = {
		"a", "b", "c", "d", "e", "ü", "ガ", "😀", "\u0301", "…", " ", " ", " ", "\n",
	};

	*string = '\0';
	while (length--)
		string = stpcpy(string, pieces[random_below(ARRAY_SIZE(pieces))]);
}

static struct layout random_grid(enum overflow overflow)
{
	unsigned int columns = 2 + random_below(random_below(4) ? 10 : MAX_COLUMNS - 1);
	unsigned int rows = 1 + random_below(MAX_ROWS);

	return grid(columns, rows, random_below(3), overflow);
}

static void check_fits(const struct layout *layout, const char *screen)
{
	unsigned int x = 0, y = 0;
	ucs4_t code;

	for (const uint8_t *next = (const uint8_t *)screen; (next = u8_next(&code, next));) {
		x = code == '\n' ? 0 : x + cells_of(code);
		y += code == '\n';
		CHECK(x <= layout->width);
	}
	CHECK(y + 1 == layout->rows);
}

static struct text without_blanks(const char *string)
{
	size_t length = 0;
	struct text text;

	CHECK(!decode_text(string, strlen(string), NULL, &text));
	cells_adapt(&text);
	for (size_t i = 0; i < text.length; i++)
		if (text.codes[i] > ' ')
			text.codes[length++] = text.codes[i];
	text.length = length;
	return text;
}

static void wrapping_keeps_the_order_and_owns_up_to_loss(void)
{
	struct layout layout = random_grid(OVERFLOW_WRAP);
	char string[256], screen[SCREEN_BYTES];
	struct text given, shown;

	random_text(string, random_below(60));
	draw(&layout, string, 0, screen);
	check_fits(&layout, screen);

	given = without_blanks(string);
	shown = without_blanks(screen);
	CHECK(shown.length <= given.length);
	CHECK(!u32_cmp(shown.codes, given.codes, shown.length));
	CHECK(layout.incomplete == (shown.length < given.length));
	free(given.codes);
	free(shown.codes);
}

static void the_tail_is_the_end_of_the_text(void)
{
	struct layout layout = random_grid(OVERFLOW_WRAP);
	char string[256], screen[SCREEN_BYTES];
	struct text given, shown;

	layout.tail = true;
	random_text(string, random_below(60));
	strcat(string, "z");
	draw(&layout, string, 0, screen);
	check_fits(&layout, screen);

	given = without_blanks(string);
	shown = without_blanks(screen);
	CHECK(shown.length && shown.length <= given.length);
	CHECK(!u32_cmp(shown.codes, given.codes + given.length - shown.length, shown.length));
	free(given.codes);
	free(shown.codes);
}

static void a_marquee_fits_and_comes_round(void)
{
	char string[256], first[SCREEN_BYTES], screen[SCREEN_BYTES];
	struct layout layout = random_grid(OVERFLOW_SCROLL);

	random_text(string, random_below(60));
	draw(&layout, string, 0, first);
	for (size_t step = 0; step <= layout.steps; step++) {
		draw(&layout, string, step, screen);
		check_fits(&layout, screen);
	}
	check_string(screen, first);
}

static void the_largest_screen_fits_its_buffer(void)
{
	struct layout layout = grid(MAX_COLUMNS, MAX_ROWS, ALIGN_LEFT, OVERFLOW_WRAP);
	char string[2 * SCREEN_BYTES] = "", screen[SCREEN_BYTES];

	for (int i = 0; i <= MAX_COLUMNS * MAX_ROWS; i++)
		strcat(string, "😀");
	draw(&layout, string, 0, screen);
	CHECK(strlen(screen) + 1 == SCREEN_BYTES);
}

void run_tests(void)
{
	examples();
	the_largest_screen_fits_its_buffer();
	try_each_seed(5000, wrapping_keeps_the_order_and_owns_up_to_loss);
	try_each_seed(1000, the_tail_is_the_end_of_the_text);
	try_each_seed(500, a_marquee_fits_and_comes_round);
}
