// SPDX-License-Identifier: GPL-2.0
/*
 * The ROMs, the font and the glyph slots of splc780d.
 */

#include <linux/prandom.h>

#include "splc780d/chip/diff.c"
#include "splc780d/chip/render.c"
#include "splc780d/screen/screen.c"
#include "splc780d/screen/text.c"
#include "characters.h"
#include "splc780d-model.h"

#define ROMS		SPLC780D_CHARSET_RAW
#define COLUMNS		20
#define ROWS		4

/* In characters: the second half of a surrogate pair does not count. */
static unsigned int length_of(const wchar_t *string)
{
	unsigned int length = 0;

	for (; *string; string++)
		length += *string < 0xdc00 || *string > 0xdfff;

	return length;
}

static void paired_tables_are_equally_long(struct kunit *test)
{
	for (const struct splc780d_homoglyphs *row = splc780d_homoglyphs; row->chars; row++)
		KUNIT_EXPECT_EQ(test, length_of(row->chars), length_of(row->shown_as));

	for (const struct splc780d_fallbacks *row = splc780d_fallbacks; row->chars; row++)
		if (row->plain[1])
			KUNIT_EXPECT_EQ(test, length_of(row->chars), length_of(row->plain));

	KUNIT_EXPECT_EQ(test, length_of(splc780d_case_pairs) % 2, 0);
}

static void each_rom_code_leads_back_to_itself(struct kunit *test)
{
	static const unsigned int named[ROMS] = { 183, 235, 142, 213 };

	for (int rom = 0; rom < ROMS; rom++) {
		unsigned int count = 0;

		for (int code = 0; code < 256; code++) {
			u32 ch = splc780d_rom_char(rom, code);

			if (ch == SPLC780D_REPLACEMENT)
				continue;
			KUNIT_EXPECT_EQ(test, splc780d_rom_code(rom, ch), code);
			KUNIT_EXPECT_GE_MSG(test, splc780d_rom_code(rom, splc780d_homoglyph(ch)), 0,
					    "the homoglyph of U+%04X", ch);
			count++;
		}
		KUNIT_EXPECT_EQ(test, count, named[rom]);
	}
}

static void the_alphabets_are_whole_on_every_rom(struct kunit *test)
{
	static const u16 ranges[][2] = {
		{ 0x0020, 0x007e }, { 0x00bf, 0x017f }, { 0x0218, 0x021b },	/* Latin */
		{ 0x0388, 0x038a }, { 0x038e, 0x03a1 }, { 0x03a3, 0x03ce },	/* Greek */
		{ 0x0400, 0x045f }, { 0x0490, 0x0491 },				/* Cyrillic */
		{ 0x2074, 0x208e }, { 0x2190, 0x2199 }, { 0x2580, 0x259f },	/* signs */
	};
	struct splc780d_candidates list;

	for (int rom = 0; rom < ROMS; rom++) {
		for (int i = 0; i < ARRAY_SIZE(ranges); i++) {
			for (u32 ch = ranges[i][0]; ch <= ranges[i][1]; ch++) {
				splc780d_candidates_find(&list, rom, ch);
				KUNIT_EXPECT_TRUE_MSG(test, !list.code_loss ||
						      (list.glyphs[0] && !list.losses[0]),
						      "U+%04X on ROM %d", ch, rom);
			}
		}
	}
}

static void letters_of_an_alphabet_differ(struct kunit *test)
{
	static const u16 ranges[][2] = {
		{ 0x00c0, 0x017f }, { 0x0386, 0x03ce }, { 0x0401, 0x045c },
	};
	u64 *glyphs = kunit_kzalloc(test, 256 * sizeof(*glyphs), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, glyphs);
	for (int i = 0; i < ARRAY_SIZE(ranges); i++) {
		u32 first = ranges[i][0];

		for (u32 n = 0; first + n <= ranges[i][1]; n++) {
			glyphs[n] = splc780d_font_glyph(first + n);
			for (u32 m = 0; glyphs[n] && m < n; m++)
				if (splc780d_homoglyph(first + n) != first + m)
					KUNIT_ASSERT_NE_MSG(test, glyphs[m], glyphs[n],
							    "U+%04X, U+%04X", first + m, first + n);
		}
	}
}

/* The Cyrillic ROM has the fewest signs to fall back on. */
static void every_glyph_has_a_fallback(struct kunit *test)
{
	static const u32 ranges[][2] = {
		{ 0x0020, 0x04ff }, { 0x1e00, 0x27bf }, { 0x2b00, 0x2b5f }, { 0x1f300, 0x1f5ff },
	};
	struct splc780d_candidates list;

	for (int i = 0; i < ARRAY_SIZE(ranges); i++) {
		for (u32 ch = ranges[i][0]; ch <= ranges[i][1]; ch++) {
			splc780d_candidates_find(&list, SPLC780D_CHARSET_002A, ch);
			if (list.glyphs[0] && ch != 0xbf)
				KUNIT_EXPECT_NE_MSG(test, list.code, '?', "U+%04X", ch);
		}
	}
}

static void what_can_be_shown(struct kunit *test)
{
	for (const wchar_t *ch = L"a?？¿…“ạЖ▄ガ\x301"; *ch; ch++)
		KUNIT_EXPECT_TRUE_MSG(test, splc780d_can_show(SPLC780D_CHARSET_A00, *ch),
				      "U+%04X", *ch);
	for (const wchar_t *ch = L"中∉ガ\x62e\x27d\xfffd"; *ch; ch++)
		KUNIT_EXPECT_FALSE_MSG(test, splc780d_can_show(SPLC780D_CHARSET_003A, *ch),
				       "U+%04X", *ch);
}

static u8 code_at(const struct bench *bench, unsigned int cell)
{
	static const u8 rows[ROWS] = { 0x00, 0x40, 0x14, 0x54 };

	return bench->ddram[rows[cell / COLUMNS] + cell % COLUMNS];
}

static const u8 *rows_at(const struct bench *bench, unsigned int cell)
{
	return &bench->cgram[code_at(bench, cell) % SPLC780D_SLOTS * SPLC780D_GLYPH_ROWS];
}

static bool is_drawn_as(const struct bench *bench, unsigned int cell, const wchar_t *ch)
{
	return code_at(bench, cell) < SPLC780D_SLOTS &&
	       glyph_of(rows_at(bench, cell)) == splc780d_font_glyph(*ch);
}

static void show(struct bench *bench, const char *text)
{
	splc780d_text_replace(&bench->screen, text, strlen(text));
	bench_update(bench);
}

static void a_glyph_keeps_its_slot(struct kunit *test)
{
	struct bench *bench = bench_new(test, COLUMNS, ROWS);

	show(bench, " €");
	show(bench, "à€");
	KUNIT_EXPECT_EQ(test, bench->sent, 1 + 8 + 1 + 1);

	/* Nor is it sent again when it returns. */
	show(bench, "é€");
	show(bench, "à€");
	KUNIT_EXPECT_EQ(test, bench->sent, 1 + 1);
}

static void a_clear_and_the_same_text_change_nothing(struct kunit *test)
{
	struct bench *bench = bench_new(test, COLUMNS, ROWS);
	struct splc780d_render *before = kunit_kzalloc(test, sizeof(*before), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, before);
	show(bench, "café");
	*before = bench->render;
	splc780d_screen_clear(&bench->screen, 1);
	bench_update(bench);
	KUNIT_EXPECT_EQ(test, memcmp(before, &bench->render, offsetof(typeof(*before), slots)), 0);
	bench_print(bench, "café");
	bench_update(bench);
	KUNIT_EXPECT_EQ(test, bench->sent, 0);
}

static void the_other_case_then_the_base_then_a_transliteration(struct kunit *test)
{
	struct bench *bench = bench_new(test, COLUMNS, ROWS);

	show(bench, "ЖÄвйçдμ\nжии€€₽₽₴₴½½¼¼¾¾жж");
	KUNIT_EXPECT_TRUE(test, is_drawn_as(bench, 0, L"ж"));
	KUNIT_EXPECT_EQ(test, code_at(bench, 1), 0xe1);
	KUNIT_EXPECT_EQ(test, code_at(bench, 2), 'B');
	KUNIT_EXPECT_TRUE(test, is_drawn_as(bench, 3, L"и"));
	KUNIT_EXPECT_EQ(test, code_at(bench, 4), 'c');
	KUNIT_EXPECT_EQ(test, code_at(bench, 5), 'd');

	/* Micro must not become mega. */
	splc780d_screen_set_charset(&bench->screen, SPLC780D_CHARSET_002A);
	show(bench, "μ\n€€₽₽₴₴½½¼¼¾¾∞∞§§");
	KUNIT_EXPECT_EQ(test, code_at(bench, 0), 'u');
}

static void a_glyph_on_show_yields_only_to_a_far_greater_need(struct kunit *test)
{
	struct bench *bench = bench_new(test, COLUMNS, ROWS);

	show(bench, "àáâãåèéê");
	show(bench, "àáâãåèéê\nôô");
	KUNIT_EXPECT_EQ(test, code_at(bench, COLUMNS), 'o');
	show(bench, "àáâãåèéê\n€");
	KUNIT_EXPECT_TRUE(test, is_drawn_as(bench, COLUMNS, L"€"));
}

static void every_cell_can_hold_another_character(struct kunit *test)
{
	const struct splc780d_user_glyphs glyphs = { };
	struct splc780d_slots slots = { };
	u32 *cells = kunit_kzalloc(test, SPLC780D_CELLS * sizeof(*cells), GFP_KERNEL);
	s16 *codes = kunit_kzalloc(test, SPLC780D_CELLS * sizeof(*codes), GFP_KERNEL);
	const struct splc780d_slots_input input = {
		.rom = SPLC780D_CHARSET_A00,
		.span = 1,
		.glyphs = &glyphs,
		.cells = cells,
		.count = SPLC780D_CELLS,
	};
	s16 cgram[SPLC780D_CGRAM_SIZE];
	u8 rows[SPLC780D_GLYPH_ROWS];

	KUNIT_ASSERT_TRUE(test, cells && codes);
	for (u32 first = 0x110; first >= 0xc0; first -= 0x28) {
		for (int i = 0; i < SPLC780D_CELLS; i++)
			cells[i] = first + i;
		splc780d_slots_render(&slots, &input, codes, cgram);

		for (int i = 0; i < SPLC780D_CELLS; i++) {
			for (int row = 0; row < SPLC780D_GLYPH_ROWS; row++)
				rows[row] = cgram[codes[i] % SPLC780D_SLOTS * 8 + row];
			KUNIT_ASSERT_TRUE(test, code_stands_for(SPLC780D_CHARSET_A00, cells[i],
								codes[i], rows));
		}
	}
}

/**
 * struct watch - the display during an update
 * @test: the running test
 * @bench: the display
 * @before: what each cell showed before it
 * @codes: by which code
 * @between: anything else that it has shown since, but a blank; or 0
 */
struct watch {
	struct kunit *test;
	struct bench *bench;
	u64 before[COLUMNS * ROWS];
	u8 codes[COLUMNS * ROWS];
	u64 between[COLUMNS * ROWS];
};

/* The pixels of a cell, or for a ROM code a number that no glyph equals */
static u64 picture_at(const struct bench *bench, unsigned int cell)
{
	u8 code = code_at(bench, cell);

	return code < SPLC780D_CGRAM_CODES ? glyph_of(rows_at(bench, cell)) : code << 8 | 0xff;
}

/* Only a cell that keeps its code may be seen to change row by row. */
static int watch_execute(void *context, unsigned int word)
{
	struct watch *watch = context;
	int ret = bench_execute(watch->bench, word);

	for (int i = 0; i < COLUMNS * ROWS; i++) {
		u64 picture = picture_at(watch->bench, i);

		if (picture == watch->before[i] || code_at(watch->bench, i) == ' ')
			continue;
		if (watch->between[i] && watch->between[i] != picture)
			KUNIT_ASSERT_EQ(watch->test, code_at(watch->bench, i), watch->codes[i]);
		watch->between[i] = picture;
	}

	return ret;
}

static void watch_update(struct watch *watch)
{
	struct bench *bench = watch->bench;

	for (int i = 0; i < COLUMNS * ROWS; i++) {
		watch->before[i] = picture_at(bench, i);
		watch->codes[i] = code_at(bench, i);
		watch->between[i] = 0;
	}

	bench_update_through(bench, watch_execute, watch);

	for (int i = 0; i < COLUMNS * ROWS; i++) {
		u64 users = glyph_of(bench->screen.glyphs.rows[watch->codes[i] % SPLC780D_SLOTS]);

		if (!watch->between[i])
			continue;
		KUNIT_ASSERT_EQ(watch->test, watch->between[i], picture_at(bench, i));

		/* A cleared cell changes only if the user redraws its glyph. */
		if (bench->screen.cells[i] == SPLC780D_CELL_CLEARED)
			KUNIT_ASSERT_EQ(watch->test, watch->between[i], users);
	}
}

/* Nothing is '?', the user's glyphs are right, and all is exact if it fits. */
static void check_slots(struct kunit *test, const struct bench *bench)
{
	const struct splc780d_screen *screen = &bench->screen;
	unsigned int slots = 0, glyphs = 0, lost = 0;
	u64 wanted[SPLC780D_SLOTS + 1];
	struct splc780d_candidates list;
	u8 users = 0;

	for (int i = 0; i < COLUMNS * ROWS; i++) {
		u32 cell = screen->cells[i];
		u8 code = code_at(bench, i);
		int loss, n = 0;

		if (cell == SPLC780D_CELL_CLEARED)
			continue;

		if (cell & SPLC780D_CELL_RAW) {
			KUNIT_ASSERT_EQ(test, code, cell & 0xff);
			KUNIT_ASSERT_EQ(test, picture_at(bench, i),
					glyph_of(screen->glyphs.rows[code]));
			slots += !(users & BIT(code));
			users |= BIT(code);
			continue;
		}

		loss = loss_as(screen->rom, cell, code, rows_at(bench, i));
		KUNIT_ASSERT_GE_MSG(test, loss, 0, "U+%04X as %#x", cell, code);
		KUNIT_ASSERT_NE(test, code, '?');
		lost += loss;

		splc780d_candidates_find(&list, screen->rom, cell);
		while (n < glyphs && wanted[n] != list.glyphs[0])
			n++;
		if (list.glyphs[0] && n == glyphs && n < ARRAY_SIZE(wanted))
			wanted[glyphs++] = list.glyphs[0];
	}

	if (slots + glyphs <= SPLC780D_SLOTS)
		KUNIT_ASSERT_EQ(test, lost, 0);
}

static void random_change(struct splc780d_screen *screen, struct rnd_state *random)
{
	static const wchar_t *const pool =
		L"  ab\\~àáÁäÄЖжиИйЙпπГΓёë€½▁▃▄▇█▉▊▏";
	u32 bits = prandom_u32_state(random);
	u32 *cell = &screen->cells[(bits >> 8) % 6 + (bits >> 16) % ROWS * COLUMNS];
	char definition[16];

	switch (bits % 32) {
	case 0:
		splc780d_screen_clear(screen, 1);
		break;
	case 1:
		splc780d_screen_expire(screen, 1);
		break;
	case 2:
		splc780d_screen_set_charset(screen, (bits >> 8) % ROMS);
		break;
	case 3:
		snprintf(definition, sizeof(definition), "%08x",
			 prandom_u32_state(random) & 0x1f1f1f1f);
		splc780d_screen_define(screen, (bits >> 8) % 8, definition);
		break;
	case 4 ... 6:
		*cell = SPLC780D_CELL_RAW | (bits >> 24) % SPLC780D_SLOTS;
		break;
	default:
		*cell = pool[(bits >> 24) % length_of(pool)];
	}
}

static void slots_are_spent_without_flicker(struct kunit *test)
{
	struct watch *watch = kunit_kzalloc(test, sizeof(*watch), GFP_KERNEL);
	struct rnd_state random;

	KUNIT_ASSERT_NOT_NULL(test, watch);
	watch->test = test;
	watch->bench = bench_new(test, COLUMNS, ROWS);
	bench_update(watch->bench);
	prandom_seed_state(&random, 1);

	for (int round = 0; round < 400; round++) {
		for (int i = prandom_u32_state(&random) % 10; i >= 0; i--)
			random_change(&watch->bench->screen, &random);

		watch_update(watch);
		check_slots(test, watch->bench);

		bench_update(watch->bench);
		KUNIT_ASSERT_EQ(test, watch->bench->sent, 0);
	}
}

static struct kunit_case characters_cases[] = {
	KUNIT_CASE(paired_tables_are_equally_long),
	KUNIT_CASE(each_rom_code_leads_back_to_itself),
	KUNIT_CASE(the_alphabets_are_whole_on_every_rom),
	KUNIT_CASE(letters_of_an_alphabet_differ),
	KUNIT_CASE(every_glyph_has_a_fallback),
	KUNIT_CASE(what_can_be_shown),
	KUNIT_CASE(a_glyph_keeps_its_slot),
	KUNIT_CASE(a_clear_and_the_same_text_change_nothing),
	KUNIT_CASE(the_other_case_then_the_base_then_a_transliteration),
	KUNIT_CASE(a_glyph_on_show_yields_only_to_a_far_greater_need),
	KUNIT_CASE(every_cell_can_hold_another_character),
	KUNIT_CASE(slots_are_spent_without_flicker),
	{ }
};

static struct kunit_suite characters_suite = {
	.name = "characters",
	.test_cases = characters_cases,
};

kunit_test_suite(characters_suite);

MODULE_DESCRIPTION("KUnit tests of splc780d's characters");
MODULE_LICENSE("GPL");
