// SPDX-License-Identifier: GPL-2.0
/* Templates, and the default status page. */

#include <stdlib.h>
#include <sys/param.h>
#include <unistr.h>

#include "base/memory.h"
#include "check.h"
#include "status/summary.h"
#include "status/template.h"

static unsigned int count_codes(void *context __always_unused, const struct text *text)
{
	return text->length;
}

static void a_template_is_refused_or_keeps_its_lines_and_fills_them(void)
{
	static const char *const parts[] = {
		"{", "}", "{{", ":", "bar", "7", "ü", "\n", "{a}", "{a:3}", "{a:bar}", "{fill}",
		" ", "0", "999999", "{a:", "😀",
	};
	struct ruler ruler = { 1 + random_below(40), ' ', count_codes, NULL };
	struct template *template = allocate(1, sizeof(*template));
	struct text text = { }, out = { };
	bool stretches = false;
	size_t start = 0;

	for (unsigned int left = random_below(16); left; left--)
		text_add_utf8(&text, parts[random_below(ARRAY_SIZE(parts))]);

	if (template_parse(template, &text)) {
		check_failure("line ");
	} else {
		for (size_t i = 0; i < template->count; i++)
			template->pieces[i].percent = random_below(140) - 20.0;
		out = template_expand(template, &ruler);
		CHECK(text_count_lines(&out) <= text_count_lines(&text));
	}

	for (size_t i = 0; out.length && i < template->count; i++) {
		const struct piece *piece = &template->pieces[i];
		size_t end = text_line_end(&out, start);

		stretches |= piece->kind == PIECE_FILL ||
			     (piece->kind == PIECE_BAR && !piece->width);
		if (piece->kind != PIECE_NEWLINE)
			continue;
		CHECK(end < out.length && (!stretches || end - start >= ruler.columns));
		stretches = false;
		start = end + 1;
	}
	CHECK(start == out.length);

	template_free(template);
	free(template);
	free(text.codes);
	free(out.codes);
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
	try_each_seed(5000, the_default_page_fits_and_cuts_no_number);
}
