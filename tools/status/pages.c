// SPDX-License-Identifier: GPL-2.0
/* Fills a template with the system's readings, and shows one of its pages on a screen. */

#include <stdlib.h>
#include <string.h>
#include <unistr.h>

#include "base/memory.h"
#include "base/message.h"
#include "status/default-page.h"
#include "status/page-picture.h"
#include "status/page-text.h"
#include "status/pages.h"
#include "status/summary.h"

static struct pages *load(const struct text *text, const char *builtin)
{
	struct pages *pages = allocate(1, sizeof(*pages));
	struct template *template = &pages->template;

	pages->builtin = builtin;
	template->is_builtin = builtin;
	if (sources_init(&pages->sources) || template_parse(template, text)) {
		pages_free(pages);
		return NULL;
	}
	for (size_t i = 0; i < template->piece_count; i++)
		if (template->pieces[i].kind == PIECE_FIELD)
			value_attach(&template->pieces[i].value, &pages->sources);
	return pages;
}

struct pages *pages_load(const struct text *text)
{
	return load(text, NULL);
}

struct pages *pages_load_builtin(const char *template)
{
	struct text text = { };
	struct pages *pages;

	text_add_utf8(&text, template);
	pages = load(&text, template);
	free(text.codes);
	return pages;
}

void pages_free(struct pages *pages)
{
	if (!pages)
		return;
	sources_free(&pages->sources);
	template_free(&pages->template);
	free(pages);
}

/* --big enlarges the whole page as text. */
static bool can_draw_pictures(const struct screen *screen)
{
	return screen_is_graphic(screen) && !screen->options.big;
}

/*
 * A designed page would not heed a font or an alignment, and its small labels are
 * legible only in the pixel fonts. The summary serves in those cases.
 */
const char *pages_default_for(const struct screen *screen)
{
	const struct screen_options *options = &screen->options;
	bool graphic = screen_is_graphic(screen);

	if (options->font || options->size || options->alignment != ALIGN_LEFT ||
	    (graphic && !screen->pixels.font->is_pixel_font))
		return summary_template;
	return default_template(graphic, screen->display.width,
				graphic ? screen->display.height : screen->layout.rows);
}

/* Starts to read the fields of all pages, so that a page is up to date when its turn comes. */
void pages_request(struct pages *pages, const struct screen *screen)
{
	for (size_t i = 0; can_draw_pictures(screen) && i < pages->template.page_count; i++)
		page_limit_images(&pages->template.pages[i], screen->pixels.font,
				  screen->display.width, screen->display.height);
	sources_request(&pages->sources);
}

/* Takes up new readings. The default page is silent about a sensor that the host lacks. */
static void update_values(struct pages *pages)
{
	for (size_t i = 0; i < pages->template.piece_count; i++) {
		struct piece *piece = &pages->template.pieces[i];

		if (piece->kind == PIECE_FIELD)
			value_update(&piece->value, pages->builtin, &piece->text);
	}
}

static const struct text *text_of(const struct template *template, const char *name)
{
	static const struct text none;

	for (size_t i = 0; i < template->piece_count; i++) {
		const struct piece *piece = &template->pieces[i];

		if (piece->kind == PIECE_FIELD && !strcmp(piece->value.field->name, name))
			return &piece->text;
	}
	return &none;
}

static struct text summarize(const struct template *template, const struct ruler *ruler)
{
	const struct summary summary = {
		.host = text_of(template, "host"),
		.address = text_of(template, "address"),
		.temperature = text_of(template, "temp"),
		.load = text_of(template, "load"),
		.time = text_of(template, "time"),
	};

	return summary_arrange(&summary, ruler->columns, ruler->rows, ruler->blank);
}

static unsigned int measure(void *screen, const struct text *text)
{
	return screen_measure(screen, text);
}

static int show_text(struct pages *pages, const struct page *page, struct screen *screen)
{
	const struct ruler ruler = {
		.columns = screen_columns(screen),
		.rows = screen->layout.rows,
		.blank = screen_is_graphic(screen) ? FIGURE_SPACE : ' ',
		.measure = measure,
		.context = screen,
	};

	if (pages->builtin != summary_template) {
		struct text text = page_to_text(page, &ruler, &pages->scroll_steps);

		/* Alignment would drop the blanks that scroll past the end of a row. */
		screen->layout.verbatim = pages->scroll_steps &&
					  screen->layout.alignment != ALIGN_LEFT;
		screen_set(screen, text);
	}
	/* An IPv6 address may need more rows than a designed page has for it. */
	if (pages->builtin == summary_template || (pages->builtin && screen->layout.incomplete))
		screen_set(screen, summarize(&pages->template, &ruler));
	return screen_show(screen, 0);
}

static int show_picture(struct pages *pages, const struct page *page, struct screen *screen)
{
	struct canvas canvas = {
		.picture = picture_blank(screen->display.width, screen->display.height),
		.font = screen->pixels.font,
		.alignment = screen->options.alignment,
	};
	int ret;

	page_draw(page, &canvas);
	pages->scroll_steps = canvas.scroll_steps;
	screen->layout.incomplete = canvas.incomplete;
	if (canvas.missing && !pages->warned_missing) {
		uint8_t utf8[5] = { };

		u8_uctomb(utf8, canvas.missing, 4);
		notice("no installed font has %s (U+%04X)", utf8, canvas.missing);
		pages->warned_missing = true;
	}
	ret = screen_show_picture(screen, &canvas.picture);
	free(canvas.picture.pixels);
	return ret;
}

/* After screen_prepare() */
int pages_show(struct pages *pages, struct screen *screen)
{
	const struct page *page = &pages->template.pages[pages->current];

	update_values(pages);
	if (can_draw_pictures(screen) && pages->builtin != summary_template &&
	    page_needs_picture(page))
		return show_picture(pages, page, screen);
	return show_text(pages, page, screen);
}

/* Moves every scrolling text on by a column. */
void pages_step(struct pages *pages)
{
	pages->step++;
	for (size_t i = 0; i < pages->template.piece_count; i++)
		pages->template.pieces[i].value.step++;
}

void pages_turn(struct pages *pages)
{
	pages->current = (pages->current + 1) % pages->template.page_count;
	pages_rewind(pages);
}

/* Moves every scrolling text back to its start. */
void pages_rewind(struct pages *pages)
{
	pages->step = 0;
	for (size_t i = 0; i < pages->template.piece_count; i++)
		pages->template.pieces[i].value.step = 0;
}
