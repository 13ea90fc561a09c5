// SPDX-License-Identifier: GPL-2.0
/* Random streams of text, escape sequences and noise, on their way to a screen. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistr.h>

#include "base/memory.h"
#include "check.h"
#include "text/decode.h"
#include "text/scrollback.h"

/* Returns the newest lines of a stream that arrives in pieces of up to so many bytes. */
static struct text followed(const char *data, size_t size, unsigned int most)
{
	struct scrollback *scrollback = allocate(1, sizeof(*scrollback));
	struct decoder decoder = { };
	struct text text = { };
	size_t piece;

	scrollback->wraps = size % 2;
	do {
		piece = 1 + random_below(most);
		piece = MIN(piece, size);
		CHECK(!decoder_feed(&decoder, data, piece, &text));
		data += piece;
		size -= piece;
	} while (piece);

	for (size_t i = 0; i < text.length; i++)
		scrollback_feed(scrollback, text.codes[i]);
	text_replace(&text, scrollback_text(scrollback, LAYOUT_ROWS));
	decoder_free(&decoder);
	free(scrollback);
	return text;
}

static void write_noise(FILE *stream)
{
	static const char *const parts[] = {
		"\033", "\033[", "\033]", "\033P", "\033\\", "\xc2\x9b", "\a", "\b", "\f", "\r",
		"\n", "\x18", ";", "0", "2", "52", "99999999999", "[", "(", "G", "H", "J", "K", "N",
		"P", "R", "c", "k", "m", "ü", "\u0308", "😀", "\xff\xfe", "\xf4\x90", "\xe2",
	};

	for (unsigned int left = random_below(40); left; left--) {
		const char *part = parts[random_below(ARRAY_SIZE(parts))];

		/* Now and then, more than a line or the scrollback holds */
		for (int count = random_below(200) ? 1 : SCROLLBACK_WIDTH + 1; count; count--)
			fputs(part, stream);
		if (!random_below(10))
			fputc(random(), stream);
	}
}

static void noise_leaves_only_text_however_it_is_divided(void)
{
	struct text whole, divided;
	char *data;
	size_t size;
	FILE *stream = open_memstream(&data, &size);

	write_noise(stream);
	fclose(stream);
	whole = followed(data, size, 1 << 20);
	divided = followed(data, size, 5);

	CHECK(!u32_cmp2(whole.codes, whole.length, divided.codes, divided.length));
	CHECK(!u32_check(whole.codes, whole.length));
	CHECK(text_count_lines(&whole) <= LAYOUT_ROWS);
	for (size_t i = 0; i < whole.length; i++)
		CHECK(whole.codes[i] == '\n' || (whole.codes[i] & ~0x80) >= ' ');
	free(whole.codes);
	free(divided.codes);
	free(data);
}

static void a_clear_recovers_from_any_noise(void)
{
	static const uint32_t expected[] = { 'O', 'K' };
	struct text text;
	char *data;
	size_t size;
	FILE *stream = open_memstream(&data, &size);

	/* So that the noise is not taken for a byte-order mark */
	fputc(' ', stream);
	write_noise(stream);
	fputs("\033[H\033[2JOK", stream);
	fclose(stream);

	text = followed(data, size, 64);
	CHECK(!u32_cmp2(text.codes, text.length, expected, ARRAY_SIZE(expected)));
	free(text.codes);
	free(data);
}

void run_tests(void)
{
	try_each_seed(1500, noise_leaves_only_text_however_it_is_divided);
	try_each_seed(1000, a_clear_recovers_from_any_noise);
}
