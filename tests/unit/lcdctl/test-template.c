// SPDX-License-Identifier: GPL-2.0
/* Templates, and the default status page. */

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistr.h>

#include "base/memory.h"
#include "base/message.h"
#include "check.h"
#include "graphics/image.h"
#include "status/exists.h"
#include "status/line.h"
#include "status/page-text.h"
#include "status/summary.h"

static bool files_exist;

bool path_exists(const char *path __always_unused)
{
	return files_exist;
}

/* The readers refer to these two, but no reader runs here. */
const char *message_last(void)
{
	abort();
}

int image_fit(const char *name __always_unused, const void *data __always_unused,
	      size_t size __always_unused, unsigned int width __always_unused,
	      unsigned int height __always_unused, struct picture *picture __always_unused)
{
	abort();
}

static unsigned int count_codes(void *context __always_unused, const struct text *text)
{
	return text->length;
}

static void add_random(struct text *text, const char *const *parts, size_t count,
		       unsigned int limit)
{
	for (unsigned int left = random_below(limit); left; left--)
		text_add_utf8(text, parts[random_below(count)]);
}

static void add_random_options(struct text *text)
{
	static const char *const options[] = {
		":bar", ":bar7", ":3", ":frame", ":frame2", ":graph", ":graph256", ":cut", ":cut5",
		":scroll", ":scroll1", ":scroll=9", ":scale=-1e300", ":scale=", ":round",
		":round=9", ":range=0..1", ":range=1e308..-1e308", ":range=..", ":every=1", ":",
		"=", "0", "/", ":99999999999999999999",
	};

	add_random(text, options, ARRAY_SIZE(options), 4);
}

static struct text random_template(void)
{
	static const char *const names[] = {
		"{file:/a", "{file:/a", "{file:/b", "{host", "{temp_f:/a", "{load", "{cpu", "{rx:a",
		"{time", "{image:/a", "{size", "{page", "{disk", "{address", "{ssid:a",
	};
	static const char *const parts[] = {
		"{", "}", "{{", "ü", "😀", " ", "\n", "\n", "{fill}", "{fill}", "{invert}",
		"\n{page}\n", "\n{page:7}\n", "\n{#}\n", "\n{# {cpu}}\n", "a{#}",
	};
	struct text text = { };

	for (unsigned int left = random_below(5); left; left--) {
		add_random(&text, parts, ARRAY_SIZE(parts), 3);
		text_add_utf8(&text, names[random_below(ARRAY_SIZE(names))]);
		add_random_options(&text);
		text_add(&text, '}');
	}
	return text;
}

/* Stands in for the readers. */
static void give_random_reading(struct piece *piece)
{
	static const double numbers[] = { 0, 1, 37.5, -20, 250, 1e300, -1e308, INFINITY, NAN };
	struct source *source = piece->value.source;

	source->serial++;
	source->reading.valid = random_below(8);
	source->reading.number = numbers[random_below(ARRAY_SIZE(numbers))];
	source->reading.used_literal_path = source->literal_path && !random_below(8);
	memset(source->reading.text, 0, VALUE_BYTES);
	memset(source->reading.text, random_below(4) ? 'x' : '\n', random_below(50));
	value_update(&piece->value, false, &piece->text);
	piece->value.step = random_below(100);
}

/* A row is as wide as the display if something stretches, and wider only if it must be. */
static void check_row(const struct line *line, size_t length, unsigned int columns)
{
	bool stretches = false;
	size_t least = 0;

	for (const struct piece *piece = line->first; piece < line->end; piece++) {
		stretches |= piece_stretches(piece);
		least += piece_is_image(piece) ? 0 : piece_fixed_room(piece, 1);
	}
	CHECK(length >= least && length <= MAX(least, columns));
	CHECK(!stretches || length == MAX(least, columns));
}

static void check_page(const struct page *page)
{
	struct ruler ruler = { 1 + random_below(40), 4, ' ', count_codes, NULL };
	size_t steps, start = 0;
	struct text out = page_to_text(page, &ruler, &steps);

	CHECK(page->first < page->end && page->seconds);
	for (const struct line *line = page->first; line < page->end; line++) {
		size_t end = text_line_end(&out, start);

		if (!line_takes_row(line))
			continue;
		CHECK(end < out.length);
		check_row(line, end - start, ruler.columns);
		start = end + 1;
	}
	CHECK(start == out.length);
	free(out.codes);
}

static void a_template_is_refused_or_keeps_its_lines_and_fills_them(void)
{
	struct template *template = allocate(1, sizeof(*template));
	struct text text = random_template();
	struct sources sources;

	files_exist = false;
	CHECK(!sources_init(&sources));
	if (template_parse(template, &text)) {
		check_failure(text.length ? "line " : "empty");
	} else {
		for (size_t i = 0; i < template->piece_count; i++) {
			if (template->pieces[i].kind != PIECE_FIELD)
				continue;
			value_attach(&template->pieces[i].value, &sources);
			for (unsigned int left = 1 + random_below(3); left; left--)
				give_random_reading(&template->pieces[i]);
		}
		for (size_t i = 0; i < template->page_count; i++)
			check_page(&template->pages[i]);
	}
	sources_free(&sources);
	template_free(template);
	free(template);
	free(text.codes);
}

/* In the first release, a path ran up to a last :N, :bar or :barN, or else to the brace. */
static void a_released_path_keeps_its_meaning_while_the_file_exists(void)
{
	static const struct {
		const char *written;
		enum style style;
		unsigned int width;
	} ends[] = {
		{ ":12}", STYLE_TEXT, 12 }, { ":bar}", STYLE_BAR, 0 }, { ":bar8}", STYLE_BAR, 8 },
		{ ":scroll}", STYLE_TEXT, 0 }, { ":graph3}", STYLE_TEXT, 0 },
		{ ":bar=3}", STYLE_TEXT, 0 },
	};
	struct template *template = allocate(1, sizeof(*template));
	const struct value *value = &template->pieces[0].value;
	size_t end = random_below(ARRAY_SIZE(ends)), length;
	struct text text = { }, path = { };
	struct field_options options;

	files_exist = true;
	text_add_utf8(&text, random_below(2) ? "{file:" : "{disk:");
	text_add_utf8(&text, random_below(2) ? "/a" : "graph");
	add_random_options(&text);
	length = text.length;
	text_add_utf8(&text, ends[end].written);
	if (ends[end].style == STYLE_TEXT && !ends[end].width)
		length = text.length - 1;

	CHECK(!template_parse(template, &text));
	/* Without an argument, {disk} would get the reader of the root file system. */
	CHECK(value->argument);
	text_add_utf8(&path, value->literal_path ?: value->argument);
	CHECK(!u32_cmp2(path.codes, path.length, text.codes + 6, length - 6));
	options = value->literal_path ? value->literal_options : value->options;
	CHECK(options.style == ends[end].style && options.width == ends[end].width);
	CHECK(!options.clipping && !options.scale && !options.rounds);
	CHECK(options.low == options.high);

	template_free(template);
	free(template);
	free(text.codes);
	free(path.codes);
}

static void a_history_keeps_its_newest_samples(void)
{
	struct history history = { };
	unsigned int count = random_below(3 * HISTORY_SAMPLES);
	unsigned int age = random_below(HISTORY_SAMPLES + 10);

	for (unsigned int period = 0; period < count; period++) {
		history_add(&history, -1, period);
		history_add(&history, period, period);
		history_add(&history, NAN, period);
	}
	if (age < MIN(count, HISTORY_SAMPLES))
		CHECK(history_sample(&history, age) == count - 1 - age);
	else
		CHECK(isnan(history_sample(&history, age)));
}

static void a_sample_is_one_period_however_rare_the_numbers(void)
{
	struct history history = { };
	unsigned int gap = 1 + random_below(2 * HISTORY_SAMPLES);
	unsigned int age = random_below(HISTORY_SAMPLES);

	history_add(&history, 1, 100);
	history_add(&history, 2, 100 + gap);
	if (age <= gap)
		CHECK(history_sample(&history, age) == (age < gap ? 2 : 1));
	else
		CHECK(isnan(history_sample(&history, age)));
}

static size_t count_of(const struct text *text, uint32_t code)
{
	size_t count = 0;

	for (size_t i = 0; i < text->length; i++)
		count += text->codes[i] == code;
	return count;
}

static void the_default_page_fits_and_cuts_no_number(void)
{
	unsigned int columns = 1 + random_below(44), rows = 1 + random_below(20);
	struct text values[5] = { }, out;
	struct summary summary = { values, values + 1, values + 2, values + 3, values + 4 };

	for (size_t i = 0; i < ARRAY_SIZE(values); i++)
		text_repeat(values + i, '0' + i, i < 2 ? 1 + random_below(39) : random_below(7));
	out = summary_arrange(&summary, columns, rows, ' ');

	CHECK(text_count_lines(&out) <= rows);
	for (size_t start = 0; start < out.length; start = text_line_end(&out, start) + 1)
		CHECK(text_line_end(&out, start) - start <= columns);
	CHECK(count_of(&out, '1') == MIN(values[1].length, columns * MIN(rows, 16)));
	for (size_t i = 0; i < ARRAY_SIZE(values); i++) {
		size_t count = count_of(&out, '0' + i);

		CHECK(i < 2 || !count || count == values[i].length);
		free(values[i].codes);
	}
	free(out.codes);
}

void run_tests(void)
{
	try_each_seed(5000, a_template_is_refused_or_keeps_its_lines_and_fills_them);
	try_each_seed(2000, a_released_path_keeps_its_meaning_while_the_file_exists);
	try_each_seed(200, a_history_keeps_its_newest_samples);
	try_each_seed(200, a_sample_is_one_period_however_rare_the_numbers);
	try_each_seed(5000, the_default_page_fits_and_cuts_no_number);
}
