// SPDX-License-Identifier: GPL-2.0
/* Fills a template with the system's readings, to suit a screen. */

#include <stdlib.h>
#include <string.h>

#include "base/message.h"
#include "status/page.h"
#include "status/summary.h"
#include "text/tidy.h"

/* In the order of struct summary */
#define SUMMARY_FIELDS	"{host}{address}{temp}{load}{time}"

static int check_piece(const struct piece *piece, const struct field *field)
{
	if (!field)
		return fail("line %u: unknown field {%s}; see 'lcdctl status --help'", piece->line,
			    piece->name);
	if (piece->argument && field->argument == ARGUMENT_NONE)
		return fail("line %u: {%s} takes a width%s, not '%s'", piece->line, piece->name,
			    field->has_percent ? " or bar" : "", piece->argument);
	if (field->argument == ARGUMENT_NEEDED && !(piece->argument && *piece->argument))
		return fail("line %u: {%s} needs a path, as in {%s:/run/reading}", piece->line,
			    piece->name, piece->name);
	if (piece->kind == PIECE_BAR && !field->has_percent)
		return fail("line %u: {%s} is no percentage, and makes no bar", piece->line,
			    piece->name);
	return 0;
}

/* Without a template, it is the default page. Free page->template even after a failure. */
int page_load(struct page *page, const struct text *template)
{
	struct text fields = { };
	int ret;

	if (template && !text_count_lines(template))
		return fail("the template is empty");

	page->summary = !template;
	text_add_utf8(&fields, SUMMARY_FIELDS);
	ret = template_parse(&page->template, template ?: &fields);
	free(fields.codes);

	for (size_t i = 0; !ret && i < page->template.count; i++) {
		const struct piece *piece = &page->template.pieces[i];

		if (!piece->name)
			continue;
		page->fields[i] = field_find(piece->name);
		ret = check_piece(piece, page->fields[i]);
	}
	return ret;
}

/* Whatever a value holds, it stays text within its own line. */
static void update(struct page *page, size_t i)
{
	struct piece *piece = &page->template.pieces[i];
	struct reading *reading = &page->readings[i];

	field_read(page->fields[i], piece->argument, reading);
	piece->percent = reading->percent;
	piece->text.length = 0;
	if (!page->summary || strcmp(reading->text, NO_READING))
		text_add_utf8(&piece->text, reading->text);

	tidy_text(&piece->text);
	for (size_t j = 0; j < piece->text.length; j++)
		if (piece->text.codes[j] == '\n')
			piece->text.codes[j] = ' ';
}

static unsigned int measure(void *screen, const struct text *text)
{
	return screen_measure(screen, text);
}

struct text page_compose(struct page *page, struct screen *screen)
{
	uint32_t blank = screen->display.kind == DISPLAY_GRAPHIC ? FIGURE_SPACE : ' ';
	const struct ruler ruler = { screen_columns(screen), blank, measure, screen };
	const struct piece *piece = page->template.pieces;
	const struct summary summary = {
		&piece[0].text, &piece[1].text, &piece[2].text, &piece[3].text, &piece[4].text,
	};

	for (size_t i = 0; i < page->template.count; i++)
		if (page->fields[i])
			update(page, i);

	if (page->summary)
		return summary_arrange(&summary, ruler.columns, screen->layout.rows, blank);
	return template_expand(&page->template, &ruler);
}
