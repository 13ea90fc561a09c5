// SPDX-License-Identifier: GPL-2.0
/*
 * The pure logic of splc780d. The driver exports nothing, so its sources are
 * compiled into this module.
 */

#include <linux/prandom.h>

#include "splc780d/chip/diff.c"
#include "splc780d/chip/render.c"
#include "splc780d/screen/screen.c"
#include "splc780d/screen/text.c"
#include "characters.h"
#include "splc780d-model.h"

static u32 below(struct rnd_state *random, u32 limit)
{
	return prandom_u32_state(random) % limit;
}

static const char *text_of(struct kunit *test, struct bench *bench)
{
	char *text = kunit_kzalloc(test, SPLC780D_TEXT_READ_MAX + 1, GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, text);
	text[splc780d_text_read(&bench->screen, text)] = 0;
	return text;
}

static void a_character_is_raw_until_it_is_complete(struct kunit *test)
{
	struct bench *bench = bench_new(test, 8, 1);

	bench_print(bench, "abcd");
	splc780d_screen_goto(&bench->screen, 0, 0);
	bench_print(bench, "\xe2\x86");
	bench_update(bench);
	KUNIT_EXPECT_EQ(test, memcmp(bench->ddram, "\342\206cd", 4), 0);
	bench_print(bench, "\x92");
	bench_update(bench);
	KUNIT_EXPECT_EQ(test, memcmp(bench->ddram, "\176bcd", 4), 0);
}

static void an_accent_needs_a_letter_just_before_it(struct kunit *test)
{
	struct bench *bench = bench_new(test, 2, 2);

	bench_print(bench, "oua\xcc\x88");
	splc780d_screen_goto(&bench->screen, 1, 0);
	bench_print(bench, "\xcc\x88");
	KUNIT_EXPECT_STREQ(test, text_of(test, bench), "ou\n\n");
}

static void a_cleared_cell_waits_only_once(struct kunit *test)
{
	struct bench *bench = bench_new(test, 8, 2);

	bench_print(bench, "ab");
	bench_update(bench);
	splc780d_screen_clear(&bench->screen, ULONG_MAX);
	splc780d_screen_clear(&bench->screen, 20);
	KUNIT_EXPECT_EQ(test, splc780d_screen_expire(&bench->screen, ULONG_MAX - 4), 4);
	bench_print(bench, "a");
	bench_update(bench);
	KUNIT_EXPECT_EQ(test, bench->sent, 0);

	KUNIT_EXPECT_EQ(test, splc780d_screen_expire(&bench->screen, 0), ULONG_MAX);
	bench_update(bench);
	KUNIT_EXPECT_EQ(test, bench->sent, 2);
	KUNIT_EXPECT_EQ(test, memcmp(bench->ddram, "a ", 2), 0);
}

static void a_full_screen_needs_an_address_a_line(struct kunit *test)
{
	struct bench *bench = bench_new(test, 20, 4);

	bench_update(bench);
	memset32(bench->screen.cells, 'x', SPLC780D_CELLS);
	bench_update(bench);
	KUNIT_EXPECT_EQ(test, bench->sent, 82);
}

static void forgetting_in_steps_sends_everything_once(struct kunit *test)
{
	struct bench *bench = bench_new(test, 16, 4);
	unsigned int most, position, data;
	struct splc780d_image wanted;
	bool more;

	bench_print(bench, "€");
	bench_update(bench);
	splc780d_render_bank(&bench->render, 0, &wanted);

	for (most = 1; most < 50; most++) {
		position = 0;
		data = 0;
		do {
			more = splc780d_image_invalidate_some(&bench->shown, &wanted, &position,
							      most);
			bench->shown.address = SPLC780D_ANY;
			bench_update(bench);
			KUNIT_ASSERT_LE(test, bench->sent, 1 + most);
			data += max(bench->sent, 1U) - 1;
		} while (more);
		KUNIT_ASSERT_EQ(test, data, 8 + 64);
	}
}

static u32 random_char(struct rnd_state *random)
{
	for (;;) {
		u32 ch = below(random, 0x110000 >> 4 * below(random, 4));

		if (ch > ' ' && ch != 0x7f && (ch < 0xd800 || ch > 0xdfff) &&
		    (ch < 0x3040 || ch > 0x30ff) && ch != 0x2026 && !splc780d_is_zero_width(ch))
			return ch;
	}
}

static void any_utf8_row_reads_back(struct kunit *test)
{
	struct bench *bench = bench_new(test, 20, 1);
	char written[128], read[128];
	struct rnd_state random;
	int round, i;

	prandom_seed_state(&random, 8);
	for (round = 0; round < 300; round++) {
		char *end = written;
		size_t kept = 0;

		for (i = 0; i < 24; i++) {
			u32 ch = random_char(&random);

			end = splc780d_utf8_encode(end, ch);
			if (i < 20)
				kept = end - written;
		}

		splc780d_text_replace(&bench->screen, written, end - written);
		KUNIT_ASSERT_EQ(test, splc780d_text_read(&bench->screen, read), kept + 1);
		KUNIT_ASSERT_EQ(test, memcmp(read, written, kept), 0);
	}
}

static void random_operation(struct splc780d_screen *screen, struct rnd_state *random)
{
	static const char *const texts[] = {
		"Tank", " ", "\\~", "àéî", "€", "▁▃▅▇", "õûÇ",
		"°ß", "ガ", "\xcc\x88", "\x01", "\ue002",
	};
	const char *text;
	char bytes[24];
	int i;

	switch (below(random, 16)) {
	case 0:
		splc780d_screen_clear(screen, 1);
		break;
	case 1:
		splc780d_screen_shift(screen, below(random, 2));
		break;
	case 2:
		splc780d_screen_set_mode(screen, below(random, 5), below(random, 3));
		break;
	case 3:
		snprintf(bytes, sizeof(bytes), "%08x;", prandom_u32_state(random));
		splc780d_screen_define(screen, below(random, 12), bytes);
		break;
	case 4:
		splc780d_screen_set_charset(screen, below(random, SPLC780D_CHARSETS));
		break;
	case 5:
		prandom_bytes_state(random, bytes, sizeof(bytes));
		splc780d_text_replace(screen, bytes, sizeof(bytes));
		break;
	case 6 ... 8:
		splc780d_screen_goto(screen, below(random, screen->layout.width + 2),
				     below(random, screen->layout.height + 1));
		break;
	case 9:
		for (i = 0; i < 4; i++)
			splc780d_text_put(screen, below(random, 256));
		break;
	default:
		for (text = texts[below(random, ARRAY_SIZE(texts))]; *text; text++)
			splc780d_text_put(screen, *text);
	}
}

/* From the modules' datasheets, not from the renderer */
static int address_of(const struct splc780d_layout *layout, int x, int y)
{
	int fold = layout->banked ? 0 : layout->width;
	const int rows[] = { 0x00, 0x40, fold, 0x40 + fold };

	return layout->split && x >= 8 ? 0x40 + x - 8 : rows[y] + x;
}

/* Is cell @i on the bench's controller? */
static bool is_ours(const struct bench *bench, int i)
{
	const struct splc780d_layout *layout = &bench->screen.layout;

	return !layout->banked || i / layout->width / 2 == bench->bank;
}

/* Return what a real display shift would bring to @address. */
static u32 wanted_at(const struct bench *bench, int address)
{
	const struct splc780d_screen *screen = &bench->screen;
	const struct splc780d_layout *layout = &screen->layout;
	int i;

	if (splc780d_has_mode(screen, SPLC780D_MODE_TWO_LINES))
		address = (address & 0x40) | ((address & 0x3f) + screen->shift) % 40;
	else
		address = (address + screen->shift) % 80;

	for (i = 0; i < layout->width * layout->height; i++)
		if (is_ours(bench, i) &&
		    address_of(layout, i % layout->width, i / layout->width) == address)
			return screen->cells[i];

	return ' ';
}

/* Does @code show @cell, or a fallback for it? */
static bool shows(struct bench *bench, u8 code, u32 cell)
{
	const struct splc780d_screen *screen = &bench->screen;
	bool tall = (bench->function & 0x0c) == 0x04;
	int slot = code & (tall ? 6 : 7);
	const u8 *rows = &bench->cgram[slot * 8];

	if (cell & SPLC780D_CELL_RAW)
		return code == (u8)cell &&
		       (code > 15 || !memcmp(rows, screen->glyphs.rows[slot], 8));

	if (tall && code < 8 && memchr_inv(rows + 8, 0, 3))
		return false;

	return code_stands_for(screen->rom, cell, code, rows);
}

static void check_display(struct kunit *test, struct bench *bench)
{
	const struct splc780d_screen *screen = &bench->screen;
	bool two_lines = splc780d_has_mode(screen, SPLC780D_MODE_TWO_LINES);
	const struct splc780d_layout *layout = &screen->layout;
	int i;

	KUNIT_ASSERT_EQ(test, !!(bench->function & 0x08), two_lines);
	KUNIT_ASSERT_EQ(test, !!(bench->control & 0x04),
			splc780d_has_mode(screen, SPLC780D_MODE_DISPLAY));
	if (!is_ours(bench, screen->cursor_y * layout->width))
		KUNIT_ASSERT_FALSE(test, bench->control & 0x03);
	if (bench->control & 0x02 && !screen->shift && screen->cursor_x < layout->width)
		KUNIT_ASSERT_EQ(test, bench->counter,
				0x80 | address_of(layout, screen->cursor_x, screen->cursor_y));

	for (i = 0; i < layout->width * layout->height; i++) {
		int address = address_of(layout, i % layout->width, i / layout->width);
		u32 cell = wanted_at(bench, address);

		if (is_ours(bench, i) && (two_lines || address < 0x40) &&
		    cell != SPLC780D_CELL_CLEARED)
			KUNIT_ASSERT_TRUE_MSG(test, shows(bench, bench->ddram[address], cell),
					      "cell %d is %#x, not %#x", i,
					      bench->ddram[address], cell);
	}
}

static void what_was_sent_shows_the_wanted_screen(struct kunit *test)
{
	static const u8 sizes[][2] = {
		{16, 1}, {20, 1}, {8, 2}, {40, 2}, {16, 4}, {20, 4}, {27, 4}, {40, 4},
	};
	struct rnd_state random;
	int seed, round, i;

	for (seed = 0; seed < 3 * ARRAY_SIZE(sizes); seed++) {
		const u8 *size = sizes[seed % ARRAY_SIZE(sizes)];
		struct bench *bench = bench_new(test, size[0], size[1]);

		bench->bank = bench->screen.layout.banked && seed / ARRAY_SIZE(sizes);
		prandom_seed_state(&random, seed);
		for (round = 0; round < 60; round++) {
			for (i = below(&random, 12); i >= 0; i--)
				random_operation(&bench->screen, &random);
			splc780d_screen_expire(&bench->screen, below(&random, 2));

			/* Sometimes the bus fails on the way, once. */
			bench->fail_in = below(&random, 60);
			if (bench_update(bench))
				KUNIT_ASSERT_EQ(test, bench_update(bench), 0);
			bench->fail_in = -1;
			check_display(test, bench);

			bench_update(bench);
			KUNIT_ASSERT_EQ(test, bench->sent, 0);
		}
	}
}

static struct kunit_case splc780d_cases[] = {
	KUNIT_CASE(a_character_is_raw_until_it_is_complete),
	KUNIT_CASE(an_accent_needs_a_letter_just_before_it),
	KUNIT_CASE(a_cleared_cell_waits_only_once),
	KUNIT_CASE(a_full_screen_needs_an_address_a_line),
	KUNIT_CASE(forgetting_in_steps_sends_everything_once),
	KUNIT_CASE(any_utf8_row_reads_back),
	KUNIT_CASE(what_was_sent_shows_the_wanted_screen),
	{ }
};

static struct kunit_suite splc780d_suite = {
	.name = "splc780d",
	.test_cases = splc780d_cases,
};

kunit_test_suite(splc780d_suite);

MODULE_DESCRIPTION("KUnit tests of splc780d");
MODULE_LICENSE("GPL");
