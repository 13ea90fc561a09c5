// SPDX-License-Identifier: GPL-2.0
/* Bytes to characters. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <uninorm.h>
#include <unistr.h>

#include "base/macros.h"
#include "base/memory.h"
#include "check.h"
#include "text/decode.h"
#include "text/tidy.h"

#define BYTES(literal)	((struct input){ literal, sizeof(literal) - 1 })

struct input {
	const char *data;
	size_t size;
};

static void expect(struct input input, const char *encoding, const char *expected)
{
	char found[256] = { };
	size_t size = sizeof(found) - 1;
	struct text text;

	CHECK(!decode_text(input.data, input.size, encoding, &text));
	u32_to_u8(text.codes, text.length, (uint8_t *)found, &size);
	check_string(found, expected);
	free(text.codes);
}

static void refuse(struct input input, const char *encoding, const char *cause)
{
	struct text text;

	CHECK(decode_text(input.data, input.size, encoding, &text));
	check_failure(cause);
}

static void examples(void)
{
	expect(BYTES(""), NULL, "");
	expect(BYTES("\ufeff"), NULL, "");
	expect(BYTES("a\r\nb\rc\r\r\nd\u2028e\n\n"), NULL, "a\nb\nc\nd\ne\n\n");
	expect(BYTES("a\tb\a\f\x7f\u200b\u00adc\x1a"), NULL, "a bc");
	expect(BYTES("\x1b[1;31mred\x1b[m \x1b[ \x1b[1"), NULL, "red ");
	expect(BYTES("u\u0308\u0308 \u30ab\u3099\u200c"), NULL, "\u00fc\u0308 \u30ac\u200c");
	expect(BYTES("u\x1b[m\u0308"), NULL, "\u00fc");
	expect(BYTES("Model B\0"), NULL, "Model B\n");
	expect(BYTES("Model B\0\0\0"), NULL, "Model B\n");
	expect(BYTES("Model B\0\nRev 1\n"), NULL, "Model B\nRev 1\n");
	expect(BYTES("pi,4-model-b\0brcm,bcm2711\0"), NULL, "pi,4-model-b\nbrcm,bcm2711\n");
	expect(BYTES("5\x80"), "WINDOWS-1252", "5\u20ac");
	/* This converter holds a letter back until it knows that no accent follows. */
	expect(BYTES("ma"), "WINDOWS-1258", "ma");
	expect(BYTES("\xfe\xff\0\xe9"), "WINDOWS-1252", "\u00e9");

	refuse(BYTES("a\nb\n\xe9t"), NULL, "line 3 is not UTF-8 (byte 0xe9)");
	refuse(BYTES("\xc0\x9b"), NULL, "not UTF-8");
	refuse(BYTES("\xed\xa0\x80"), NULL, "not UTF-8");
	refuse(BYTES("ab\xe2\x82"), NULL, "not UTF-8");
	refuse(BYTES("\xff\xfez\0y"), NULL, "not valid UTF-16LE");
	refuse(BYTES("\x81"), "WINDOWS-1252", "not valid WINDOWS-1252");
	refuse(BYTES("a\0b\0"), NULL, "UTF-16LE");
	refuse(BYTES("\0a\0b"), NULL, "UTF-16BE");
	refuse(BYTES("a\0\0\0"), NULL, "UTF-32LE");
	/* Two Chinese characters, whose bytes are all ASCII */
	refuse(BYTES("`O}Y\n\0"), NULL, "UTF-16LE");
	refuse(BYTES("\0\0\0a"), NULL, "UTF-32BE");
}

static void escape_sequences_vanish(void)
{
	static const char *const sequences[] = {
		"\033(B", "\0337", "\0338", "\033=", "\033#8", "\033%G", "\033c", "\033M", "\033OP",
		"\033[m", "\033[38:2::1:2:3m", "\033[?25l", "\033[2 q", "\033[!p", "\033[[A",
		"\033[200~", "\302\2331m", "\033]0;Tötle\a", "\033]8;;file://a/b\033\\",
		"\033]52;c;YQ\nYg\a", "\033]P1ff0000", "\033]R", "\033Pq#0\n~-\033\\",
		"\033_Ga=T;YQ\033\\", "\033^a\xc2\x9c", "\033Xa\033\\", "\033ktitle\033\\",
		"\033[1\x18", "\033[1\033[m",
	};
	char text[64];

	for (size_t i = 0; i < ARRAY_SIZE(sequences); i++)
		expect((struct input){ text, sprintf(text, "a%s1%sb", sequences[i], sequences[i]) },
		       NULL, "a1b");

	/* One that was cut short costs no more than the rest of its line. */
	expect(BYTES("a\033]0;title\nb\033[1\nc\033\u00e9"), NULL, "a\nb\nc\u00e9");
}

static void expect_in_pieces(const char *data, size_t size, const struct text *expected)
{
	struct decoder decoder = { };
	struct text text = { };
	size_t piece;

	do {
		piece = size ? 1 + random_below(MIN(size, 5)) : 0;
		CHECK(!decoder_feed(&decoder, data, piece, &text));
		data += piece;
		size -= piece;
	} while (piece);

	tidy_text(&text);
	CHECK(!decoder.warned);
	CHECK(!u32_cmp2(text.codes, text.length, expected->codes, expected->length));
	decoder_free(&decoder);
	free(text.codes);
}

static void expect_same(const void *data, size_t size, const struct text *expected)
{
	struct text text;

	expect_in_pieces(data, size, expected);
	CHECK(!decode_text(data, size, NULL, &text));
	CHECK(!u32_cmp2(text.codes, text.length, expected->codes, expected->length));
	free(text.codes);
}

static void any_form_gives_the_same_text(void)
{
	/* ASCII, Latin, accents, Vietnamese, kana, Hangul and emoji */
	static const uint32_t blocks[] = { 0x01, 0xa0, 0x300, 0x1ea0, 0x3080, 0xac00, 0x1f600 };
	uint32_t codes[40] = { 0xfeff };
	size_t length = 1 + random_below(ARRAY_SIZE(codes));
	size_t size8, size16, size32;
	struct text text;
	uint16_t *utf16;
	uint32_t *utf32;
	uint8_t *utf8;

	/* No ESC, which would take the letter from under a decomposed accent */
	for (size_t i = 1; i < length; i += codes[i] != 0x1b)
		codes[i] = blocks[random_below(ARRAY_SIZE(blocks))] + random_below(0x60);
	utf8 = u32_to_u8(codes, length, NULL, &size8);
	utf16 = u32_to_u16(codes, length, NULL, &size16);
	utf32 = u32_normalize(UNINORM_NFD, codes, length, NULL, &size32);

	CHECK(!decode_text((char *)utf8 + 3, size8 - 3, NULL, &text));
	expect_same(utf8, size8, &text);
	expect_same(utf16, 2 * size16, &text);
	expect_same(utf32, 4 * size32, &text);
	free(text.codes);
	free(utf8);
	free(utf16);
	free(utf32);
}

static void noise_is_refused_or_harmless(void)
{
	static const char likely[] = "\x1b[\r\n0m\xff\xfe\xc2\x9b\xf4\x90\x80";
	size_t size = random_below(12);
	char *data = allocate(size, 1);
	struct text text;

	for (size_t i = 0; i < size; i++)
		data[i] = random_below(4) ? likely[random_below(sizeof(likely))] : (char)random();

	if (decode_text(data, size, random_below(2) ? NULL : "ISO-8859-1", &text))
		check_failure("");
	for (size_t i = 0; i < text.length; i++) {
		uint32_t code = text.codes[i];

		CHECK(code == '\n' || (code >= ' ' && code < 0x7f) || code >= 0xa0);
	}
	CHECK(!u32_check(text.codes, text.length));
	free(text.codes);
	free(data);
}

void run_tests(void)
{
	examples();
	escape_sequences_vanish();
	try_each_seed(2000, any_form_gives_the_same_text);
	try_each_seed(10000, noise_is_refused_or_harmless);
}
