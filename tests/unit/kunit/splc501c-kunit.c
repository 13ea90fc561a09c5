// SPDX-License-Identifier: GPL-2.0
/*
 * The pure logic of splc501c. The driver exports nothing, so its sources are
 * compiled into this module.
 */

#include <kunit/test.h>
#include <linux/prandom.h>

#include "splc501c/chip/diff.c"
#include "splc501c/chip/variant.c"
#include "splc501c/fb/pack.c"

#define MOST_PIXEL_BYTES	(4 * SPLC501C_MAX_COLUMNS * SPLC501C_LINES)
#define FRAME_BYTES		(SPLC501C_RAM_PAGES * SPLC501C_MAX_COLUMNS)

/* The frames of a driver, and two chips that only keep their RAM */
struct bench {
	struct splc501c_frame wanted, shown, ram;
	u8 bytes[3][FRAME_BYTES];
	unsigned int first, page, column, sent;
	int fail_in;
	u8 *pixels;
};

static const struct splc501c_geometry whole = { SPLC501C_COLUMNS, SPLC501C_LINES };

static int bench_init(struct kunit *test)
{
	struct bench *bench = kunit_kzalloc(test, sizeof(*bench), GFP_KERNEL);

	if (!bench)
		return -ENOMEM;

	test->priv = bench;
	bench->wanted = (struct splc501c_frame) { bench->bytes[0], SPLC501C_MAX_COLUMNS };
	bench->shown = (struct splc501c_frame) { bench->bytes[1], SPLC501C_MAX_COLUMNS };
	bench->ram = (struct splc501c_frame) { bench->bytes[2], SPLC501C_MAX_COLUMNS };
	bench->fail_in = -1;
	bench->pixels = kunit_kzalloc(test, MOST_PIXEL_BYTES, GFP_KERNEL);
	return bench->pixels ? 0 : -ENOMEM;
}

static int bench_send(void *context, bool data, const u8 *bytes, size_t count)
{
	struct bench *bench = context;

	if (!bench->fail_in--)
		return -EIO;

	for (bench->sent += count; count--; bytes++) {
		u8 *ram = splc501c_ram_page(&bench->ram, bench->page) + bench->first;

		if (data)
			ram[bench->column++] = *bytes;
		else if (*bytes >> 4 == 0xb)
			bench->page = *bytes & 0xf;
		else if (*bytes >> 4 == 0x1)
			bench->column = (bench->column & 0x0f) | (*bytes & 0xf) << 4;
		else
			bench->column = (bench->column & 0xf0) | *bytes;
	}

	return 0;
}

/* Return the bytes that an update of the chip at bench->first takes, or an error. */
static int bench_update(struct bench *bench, bool everything)
{
	bench->sent = 0;
	return splc501c_diff(&bench->shown, &bench->wanted, bench->first, everything,
			     bench_send, bench) ?: bench->sent;
}

static u32 below(struct rnd_state *random, u32 limit)
{
	return prandom_u32_state(random) % limit;
}

static bool is_dark(const struct splc501c_frame *frame, u32 column, u32 line)
{
	return splc501c_ram_page(frame, line / 8)[column] >> line % 8 & 1;
}

static unsigned int dark_pixels(const struct splc501c_frame *frame)
{
	unsigned int count = 0, i;

	for (i = 0; i < FRAME_BYTES; i++)
		count += hweight8(frame->bytes[i]);

	return count;
}

static void pitches(struct kunit *test)
{
	struct splc501c_geometry turned = { 132, 65, 0, 90 };

	KUNIT_EXPECT_EQ(test, splc501c_pitch(&whole, 1), 20);
	KUNIT_EXPECT_EQ(test, splc501c_pitch(&whole, 16), 264);
	KUNIT_EXPECT_EQ(test, splc501c_pitch(&turned, 1), 12);
	KUNIT_EXPECT_EQ(test, splc501c_pitch(&turned, 8), 65);
}

static void green_weighs_most(struct kunit *test)
{
	static const u32 colours[] = { 0xff0000, 0x00ff00, 0x0000ff, 0xff000000 };
	static const u16 colours16[] = { 0xf800, 0x07e0, 0x001f, 0 };
	struct splc501c_format format = { .depth = 32 };
	struct bench *bench = test->priv;

	memcpy(bench->pixels, colours, sizeof(colours));
	splc501c_pack(&bench->wanted, &whole, &format, bench->pixels);
	KUNIT_EXPECT_EQ(test, memcmp(bench->wanted.bytes, "\xff\xfe\xff\xff", 4), 0);

	format.depth = 16;
	memset(bench->pixels, 0, sizeof(colours));
	memcpy(bench->pixels, colours16, sizeof(colours16));
	splc501c_pack(&bench->wanted, &whole, &format, bench->pixels);
	KUNIT_EXPECT_EQ(test, memcmp(bench->wanted.bytes, "\xff\xfe\xff\xff", 4), 0);
}

static void dither_has_17_levels_in_order(struct kunit *test)
{
	struct splc501c_format format = { .depth = 8, .dither = true };
	struct splc501c_geometry tile = { 4, 4 };
	struct bench *bench = test->priv;
	unsigned int grey;

	for (grey = 0; grey < 256; grey++) {
		memset(bench->pixels, grey, 16);
		splc501c_pack(&bench->wanted, &tile, &format, bench->pixels);
		KUNIT_ASSERT_EQ(test, dark_pixels(&bench->wanted), 16 - min(grey / 15, 16U));
	}
}

/* Darken one pixel, and return whether it was light. */
static bool darken(u8 *line, u32 x, u32 depth)
{
	bool light = depth == 1 ? !(line[x / 8] & BIT(x % 8)) : line[x * depth / 8];

	if (depth == 1)
		line[x / 8] |= BIT(x % 8);
	else
		memset(line + x * depth / 8, 0, depth / 8);

	return light;
}

static void any_pixel_lands_in_its_place(struct kunit *test)
{
	static const u32 depths[] = { 1, 8, 16, 32 };
	struct bench *bench = test->priv;
	struct rnd_state random;
	int round, i, turn;

	prandom_seed_state(&random, 501);
	for (round = 0; round < 160; round++) {
		struct splc501c_format format = { depths[round / 4 % 4], below(&random, 2) };
		struct splc501c_geometry geometry = whole;
		u32 columns[20], lines[20], count = 0;

		geometry.rotation = round % 4 * 90;
		if (round >= 16) {
			geometry.width = 1 + below(&random, SPLC501C_MAX_COLUMNS);
			geometry.height = 1 + below(&random, SPLC501C_LINES);
			geometry.first_column = below(&random,
						      SPLC501C_MAX_COLUMNS - geometry.width + 1);
		}

		memset(bench->pixels, format.depth == 1 ? 0 : 0xff, MOST_PIXEL_BYTES);
		for (i = 0; i < ARRAY_SIZE(columns); i++) {
			u32 width = splc501c_xres(&geometry), height = splc501c_yres(&geometry);
			u32 x = below(&random, width), y = below(&random, height);

			count += darken(bench->pixels + y * splc501c_pitch(&geometry, format.depth),
					x, format.depth);

			/* A quarter turn clockwise at a time */
			for (turn = 0; turn < geometry.rotation; turn += 90) {
				swap(x, y);
				swap(width, height);
				x = width - 1 - x;
			}
			columns[i] = geometry.first_column + x;
			lines[i] = y;
		}

		splc501c_pack(&bench->wanted, &geometry, &format, bench->pixels);
		KUNIT_ASSERT_EQ(test, dark_pixels(&bench->wanted), count);
		for (i = 0; i < ARRAY_SIZE(columns); i++)
			KUNIT_ASSERT_TRUE(test, is_dark(&bench->wanted, columns[i], lines[i]));
	}
}

static void bytes_for_known_changes(struct kunit *test)
{
	struct bench *bench = test->priv;

	KUNIT_EXPECT_EQ(test, bench_update(bench, true), 1215);
	KUNIT_EXPECT_EQ(test, bench_update(bench, false), 0);
	splc501c_ram_page(&bench->wanted, 8)[131] = 1;
	splc501c_ram_page(&bench->wanted, 8)[132] = 1;
	KUNIT_EXPECT_EQ(test, bench_update(bench, false), 4);
}

/* Between two changes, pay for the gap or for a column address. */
static int fewest_bytes(const struct bench *bench)
{
	int total = 0, page, column, last;

	for (page = 0; page < SPLC501C_RAM_PAGES; page++) {
		const u8 *wanted = splc501c_ram_page(&bench->wanted, page) + bench->first;
		const u8 *ram = splc501c_ram_page(&bench->ram, page) + bench->first;

		for (column = 0, last = -1; column < SPLC501C_COLUMNS; column++) {
			if (wanted[column] == ram[column])
				continue;
			total += 1 + (last < 0 ? 3 : min(column - last - 1, 2));
			last = column;
		}
	}

	return total;
}

static void the_bytes_sent_reproduce_the_frame(struct kunit *test)
{
	struct bench *bench = test->priv;
	struct rnd_state random;
	int round, i, fewest;

	prandom_seed_state(&random, 132);
	for (round = 0; round < 400; round++) {
		for (i = below(&random, 1 << round % 13); i > 0; i--)
			bench->wanted.bytes[below(&random, FRAME_BYTES)] = below(&random, 256);

		if (round % 3 == 0) {
			bench->first = round % 2 * SPLC501C_COLUMNS;
			bench->fail_in = below(&random, 20);
			bench_update(bench, false);
			bench->fail_in = -1;
		}

		for (i = 0; i < 2; i++) {
			bench->first = i * SPLC501C_COLUMNS;
			fewest = fewest_bytes(bench);
			KUNIT_ASSERT_LE(test, fewest, 1215);
			KUNIT_ASSERT_EQ(test, bench_update(bench, false), fewest);
		}
		KUNIT_ASSERT_FALSE(test, memcmp(bench->ram.bytes, bench->wanted.bytes,
						FRAME_BYTES));
	}
}

/* The UC1701x's datasheet tabulates 48 and 37; its 62 for ratio 5 gives 11.51 V. */
static void max_contrast_by_ratio(struct kunit *test)
{
	static const u8 expected[][SPLC501C_RATIO_MAX + 1] = {
		[SPLC501C]	   = { 63, 63, 63, 63, 63, 63, 55, 45 },
		[SPLC501C_ST7565R] = { 63, 63, 63, 63, 63, 63, 55, 43 },
		[SPLC501C_ST7567A] = { 63, 63, 63, 63, 63, 63, 63, 63 },
		[SPLC501C_UC1701X] = { 63, 63, 63, 63, 63, 61, 48, 37 },
		[SPLC501C_NT7534]  = { 63, 63, 63, 63, 63, 63, 63, 63 },
	};
	int chip, ratio;

	for (chip = 0; chip < ARRAY_SIZE(expected); chip++)
		for (ratio = 0; ratio <= SPLC501C_RATIO_MAX; ratio++)
			KUNIT_EXPECT_EQ(test, expected[chip][ratio],
					splc501c_max_contrast(&splc501c_variants[chip], ratio));
}

static struct kunit_case splc501c_cases[] = {
	KUNIT_CASE(pitches),
	KUNIT_CASE(green_weighs_most),
	KUNIT_CASE(dither_has_17_levels_in_order),
	KUNIT_CASE(any_pixel_lands_in_its_place),
	KUNIT_CASE(bytes_for_known_changes),
	KUNIT_CASE(the_bytes_sent_reproduce_the_frame),
	KUNIT_CASE(max_contrast_by_ratio),
	{ }
};

static struct kunit_suite splc501c_suite = {
	.name = "splc501c",
	.init = bench_init,
	.test_cases = splc501c_cases,
};

kunit_test_suite(splc501c_suite);

MODULE_DESCRIPTION("KUnit tests of splc501c");
MODULE_LICENSE("GPL");
