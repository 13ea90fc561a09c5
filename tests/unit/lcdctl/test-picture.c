// SPDX-License-Identifier: GPL-2.0
/* Scaling and dithering. */

#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "graphics/blocks.h"

static size_t area(const struct picture *picture)
{
	return (size_t)picture->width * picture->height;
}

static double mean(const struct picture *picture)
{
	double sum = 0;

	for (size_t i = 0; i < area(picture); i++)
		sum += picture->pixels[i];
	return sum / area(picture);
}

static bool near(double a, double b, double tolerance)
{
	return a - b <= tolerance && b - a <= tolerance;
}

static struct picture noise(unsigned int max_side)
{
	unsigned int width = 1 + random_below(max_side);
	struct picture picture = picture_blank(width, 1 + random_below(max_side));

	for (size_t i = 0; i < area(&picture); i++)
		picture.pixels[i] = random();
	return picture;
}

/* A black picture, fitted to 132x65, covers exactly this rectangle. */
static void expect_fit(unsigned int width, unsigned int height, unsigned int left,
		       unsigned int top, unsigned int right, unsigned int bottom)
{
	struct picture source = picture_blank(width, height), canvas = picture_blank(132, 65);

	picture_invert(&source);
	picture_place(&canvas, &source, SCALE_FIT);
	for (unsigned int y = 0; y < canvas.height; y++) {
		for (unsigned int x = 0; x < canvas.width; x++) {
			bool inside = x >= left && x < right && y >= top && y < bottom;

			CHECK(*pixel_at(&canvas, x, y) == (inside ? BLACK : WHITE));
		}
	}
	free(source.pixels);
	free(canvas.pixels);
}

static void stretching_keeps_the_brightness(void)
{
	struct picture source = noise(60), canvas = noise(60);

	picture_place(&canvas, &source, SCALE_STRETCH);
	CHECK(near(mean(&canvas), mean(&source), 0.501));
	free(source.pixels);
	free(canvas.pixels);
}

static void enlarging_and_shrinking_again_changes_nothing(void)
{
	struct picture source = noise(20), back = picture_blank(source.width, source.height);
	unsigned int factor = 1 + random_below(5);
	struct picture large = picture_blank(factor * source.width, factor * source.height);

	picture_place(&large, &source, SCALE_FIT);
	picture_place(&back, &large, SCALE_FIT);
	CHECK(!memcmp(back.pixels, source.pixels, area(&source)));
	free(source.pixels);
	free(large.pixels);
	free(back.pixels);
}

/* The borders may cut through the outer blocks. */
static void blocks_become_single_pixels(void)
{
	struct picture source = picture_blank(12 + random_below(9), 12 + random_below(9));
	unsigned int side = 2 + random_below(7);
	unsigned int left = random_below(side), top = random_below(side);
	struct picture large = picture_blank(side * source.width - left - random_below(side),
					     side * source.height - top - random_below(side));

	for (size_t i = 0; i < area(&source); i++)
		source.pixels[i] = random();
	for (unsigned int y = 0; y < source.height; y++)
		for (unsigned int x = 0; x < source.width; x++)
			picture_fill(&large, (long)(x * side) - left, (long)(y * side) - top, side,
				     side, *pixel_at(&source, x, y));

	blocks_reduce(&large, 20, 20);
	CHECK(large.width == source.width && large.height == source.height);
	CHECK(!memcmp(large.pixels, source.pixels, area(&source)));
	free(source.pixels);
	free(large.pixels);
}

/* Its edges are 200 and 100 apart, which does not make blocks of 100. */
static void a_rectangle_keeps_its_place(void)
{
	struct picture picture = picture_blank(641, 480);

	picture_fill(&picture, 30, 50, 200, 100, BLACK);
	blocks_reduce(&picture, 132, 65);
	CHECK(picture.width == 641 && picture.height == 480);
	free(picture.pixels);
}

static void any_picture_shows_in_the_middle_of_any_canvas(void)
{
	struct picture source = noise(50), canvas = noise(50);

	memset(source.pixels, 77, area(&source));
	picture_place(&canvas, &source, random_below(3));
	CHECK(*pixel_at(&canvas, (canvas.width - 1) / 2, (canvas.height - 1) / 2) == 77);
	free(source.pixels);
	free(canvas.pixels);
}

static void dithering_keeps_each_grey(void)
{
	struct picture picture = picture_blank(132, 65);

	for (unsigned int grey = BLACK; grey <= WHITE; grey++) {
		memset(picture.pixels, grey, area(&picture));
		picture_dither(&picture);
		CHECK(near(mean(&picture), grey, grey % WHITE ? 2 : 0));
	}
	free(picture.pixels);
}

static void dithering_gives_black_and_white_and_leaves_those_alone(void)
{
	struct picture picture = noise(40), again = picture_blank(picture.width, picture.height);

	picture_dither(&picture);
	memcpy(again.pixels, picture.pixels, area(&picture));
	picture_threshold(&again);
	picture_dither(&again);
	CHECK(!memcmp(again.pixels, picture.pixels, area(&picture)));
	free(picture.pixels);
	free(again.pixels);
}

void run_tests(void)
{
	expect_fit(132, 65, 0, 0, 132, 65);
	expect_fit(128, 64, 2, 0, 130, 64);
	expect_fit(21, 21, 34, 1, 97, 64);
	expect_fit(640, 480, 22, 0, 109, 65);
	expect_fit(1000, 100, 0, 26, 132, 39);
	expect_fit(MAX_SIDE, 1, 0, 32, 132, 33);
	expect_fit(1, MAX_SIDE, 65, 0, 66, 65);
	dithering_keeps_each_grey();
	a_rectangle_keeps_its_place();

	try_each_seed(500, stretching_keeps_the_brightness);
	try_each_seed(300, enlarging_and_shrinking_again_changes_nothing);
	try_each_seed(200, blocks_become_single_pixels);
	try_each_seed(500, any_picture_shows_in_the_middle_of_any_canvas);
	try_each_seed(200, dithering_gives_black_and_white_and_leaves_those_alone);
}
