// SPDX-License-Identifier: GPL-2.0
/* Random pictures in every format: whole, cut short and damaged. */

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "format-writers.h"
#include "graphics/format-exif.h"
#include "graphics/formats.h"

#define ROUNDS		2000
#define DAMAGES		6
/* Most of what a parser decides, it decides here. */
#define HEADER_SIZE	72

/* A copy of the exact size lets the sanitizer see a read past the end. */
static bool decodes(const char *data, size_t size, struct layers *layers)
{
	uint8_t *copy = memcpy(allocate(size, 1), data, size);
	int ret = image_decode(&(struct image){ "file", copy, size, 0, 0 }, layers);

	free(copy);
	if (ret)
		check_failure("file: ");
	CHECK(!ret == !!layers->grey.pixels);
	CHECK(image_size_allowed(layers->grey.width, layers->grey.height));
	return !ret;
}

static bool shows(struct layers *layers, const struct picture *picture)
{
	layers_flatten(layers, WHITE);
	picture_threshold(&layers->grey);
	return layers->grey.width == picture->width && layers->grey.height == picture->height &&
	       !memcmp(layers->grey.pixels, picture->pixels, picture->width * picture->height);
}

/* Returns the new size, which is no larger. */
static size_t damage(char *data, size_t size)
{
	static const char telling[] = "\0\1\2\3\x7f\x80\xff 09#\n/*{}";
	size_t place = random_below(random_below(2) ? size : MIN(size, HEADER_SIZE));
	size_t length = random_below(MIN(size - place, 8));

	switch (random_below(5)) {
	case 0:
		data[place] = random();
		break;
	case 1:
		data[place] ^= 1 << random_below(8);
		break;
	case 2:
		memset(data + place, telling[random_below(sizeof(telling) - 1)], length);
		break;
	case 3:
		memmove(data + place, data + random_below(size - length), length);
		break;
	default:
		memmove(data + place, data + place + length, size - place - length);
		return size - length;
	}
	return size;
}

static void a_file_reads_back_and_damage_does_no_harm(void)
{
	static void (*const writers[])(FILE *, const struct picture *) = {
		write_pbm, write_pgm_or_ppm, write_xbm, write_bmp, write_bmp, write_png, write_gif,
		write_jpeg,
	};
	unsigned int width = 1 + random_below(20);
	struct picture picture = picture_blank(width, 1 + random_below(10));
	struct layers found;
	char *data, *copy;
	size_t size;
	FILE *file = open_memstream(&data, &size);

	for (size_t i = 0; i < picture.width * picture.height; i++)
		picture.pixels[i] = random_below(2) ? BLACK : WHITE;
	writers[random_below(ARRAY_SIZE(writers))](file, &picture);
	fclose(file);

	CHECK(decodes(data, size, &found) && shows(&found, &picture));
	layers_free(&found);

	/* Plain PGM and PPM cannot tell that their last number lost digits. */
	if (decodes(data, random_below(size), &found))
		CHECK(shows(&found, &picture) || !memcmp(data, "P2", 2) || !memcmp(data, "P3", 2));
	layers_free(&found);

	copy = allocate(size, 1);
	for (int round = 0; round < DAMAGES; round++) {
		size_t left = size;

		memcpy(copy, data, size);
		for (int count = 1 + random_below(3); count; count--)
			left = damage(copy, left);
		decodes(copy, left, &found);
		layers_free(&found);
	}
	free(copy);
	free(data);
	free(picture.pixels);
}

/* Within a JPEG, a read past the segment's end would go unseen. */
static void damaged_exif_is_read_within_its_segment(void)
{
	char data[] = "Exif\0\0II*\0\x08\0\0\0\2\0\x0f\1\2\0\4\0\0\0Cam\0"
		      "\x12\1\3\0\1\0\0\0\6\0\0";
	size_t size = sizeof(data);
	struct orientation found = { };
	int damages = random_below(4);
	uint8_t *copy;
	bool stated;

	for (int i = 0; i < damages; i++)
		size = damage(data, size);
	if (damages && random_below(2))
		size = random_below(size);

	copy = memcpy(allocate(size, 1), data, size);
	stated = exif_orientation(copy, size, &found);
	CHECK(damages || (stated && found.transpose));
	CHECK(stated || !(found.transpose || found.mirror_x || found.mirror_y));
	free(copy);
}

void run_tests(void)
{
	try_each_seed(ROUNDS, a_file_reads_back_and_damage_does_no_harm);
	try_each_seed(10 * ROUNDS, damaged_exif_is_read_within_its_segment);
}
