// SPDX-License-Identifier: GPL-2.0
/*
 * Parsing a template into pages of lines of pieces. lcdctl-status(5) has the syntax.
 * A value is never read as a template.
 */

#include <net/if.h>
#include <stdlib.h>
#include <string.h>
#include <unistr.h>

#include "base/memory.h"
#include "base/message.h"
#include "base/names.h"
#include "status/exists.h"
#include "status/template.h"

#define DEFAULT_PAGE_S	5
#define MAX_PAGE_S	3600
#define MAX_LINE_SIZE	256

struct parser {
	struct template *template;
	unsigned int line_number;	/* in the file, from 1 */
	unsigned int last_page_line;	/* the number of the line with the last {page}, or 0 */
	struct line line;
};

#define fail_in_line(parser, fmt, ...) \
	fail("line %u: " fmt, (parser)->line_number, ##__VA_ARGS__)

static int check_count(const struct parser *parser)
{
	if (parser->template->piece_count + parser->template->line_count < MAX_PIECES)
		return 0;
	return fail_in_line(parser,
			    "the template has more than %d fields, lines and texts between them",
			    MAX_PIECES);
}

static struct piece *add_piece(struct parser *parser, enum piece_kind kind)
{
	struct line *line = &parser->line;

	if (kind == PIECE_TEXT && line->end > line->first && line->end[-1].kind == PIECE_TEXT)
		return line->end - 1;
	if (check_count(parser))
		return NULL;
	parser->template->piece_count++;
	line->end->kind = kind;
	return line->end++;
}

/*
 * In the first release, all between "file:" or "disk:" and the size was a path. So a
 * file whose name ends like an option, such as "a:scroll", wins while it exists.
 */
static bool takes_literal_path(const struct field *field)
{
	return !strcmp(field->name, "file") || !strcmp(field->name, "disk");
}

static const char *check_argument(const struct field *field, const char *argument)
{
	if (!argument)
		return field->reader ? NULL : "it needs a path";

	switch (field->argument) {
	case ARGUMENT_NONE:
		return "unknown option; see lcdctl-status(5)";
	case ARGUMENT_PATH:
		if (!takes_literal_path(field) && options_left_in(argument))
			return "an option is unknown, or is a second size; see lcdctl-status(5)";
		/* {disk:} has always been accepted. */
		return *argument || field->type == FIELD_PERCENTAGE ? NULL : "it needs a path";
	case ARGUMENT_INTERFACE:
		if (!*argument || strlen(argument) >= IF_NAMESIZE || strpbrk(argument, "/: ="))
			return "that is neither an option nor the name of an interface";
		return NULL;
	default:
		return NULL;
	}
}

static const char *check_options(const struct field *field, const struct field_options *options)
{
	bool has_range = options_have_range(options);
	bool is_bar = options->style == STYLE_BAR || options->style == STYLE_FRAME;
	bool uses_number = options->style != STYLE_TEXT || options->scale || options->rounds ||
			   has_range;

	if (field->type == FIELD_IMAGE && (uses_number || options->clipping))
		return "an image takes only a height";
	if (field->type == FIELD_TEXT && uses_number)
		return "the field is not a number";
	if (field->type == FIELD_NUMBER && is_bar && !has_range)
		return "the field is not a percentage, so its bar needs a range, as in range=0..4";
	return NULL;
}

/* Parses a field, whose size has been stripped into literal_options. Changes the string. */
static const char *parse_value(struct value *value, char *string)
{
	const struct field *field = value->field;
	const char *mistake = NULL, *colon;

	value->options = value->literal_options;
	if (field->argument != ARGUMENT_FORMAT)
		mistake = options_strip_rest(string, !field->reader, &value->options);

	colon = strchr(string, ':');
	value->argument = colon ? format("%s", colon + 1) : NULL;
	return mistake ?: check_argument(field, value->argument) ?:
	       check_options(field, &value->options);
}

/*
 * A field such as {file:a:scroll} has two meanings: the file "a" with an option, or the
 * literal path "a:scroll". Its source normally chooses between them at each reading.
 * In two cases the choice is made here instead, once: if the options have a mistake,
 * and if they leave no path, as in {disk:frame}, which needs a different reader.
 * Returns the mistake, unless the literal path exists and so explains it.
 */
static const char *settle_literal_path(struct value *value, const char *mistake)
{
	if (!mistake && value->argument && strcmp(value->literal_path, value->argument))
		return NULL;

	if ((mistake || !value->argument) && path_exists(value->literal_path)) {
		mistake = NULL;
		free(value->argument);
		value->argument = format("%s", value->literal_path);
		value->options = value->literal_options;
	}
	free(value->literal_path);
	value->literal_path = NULL;
	return mistake;
}

static int parse_field(struct parser *parser, const char *written)
{
	char *name = format("%.*s", (int)strcspn(written, ":"), written);
	const struct field *field = field_find(name);
	struct piece *piece = NULL;
	const char *mistake;
	struct value *value;

	if (field)
		piece = add_piece(parser, PIECE_FIELD);
	else
		fail_in_line(parser, "unknown field {%s}; see 'lcdctl status --help'", written);
	free(name);
	if (!piece)
		return -1;

	value = &piece->value;
	value->field = field;
	value->label = format("line %u: {%s}", parser->line_number, written);
	name = format("%s", written);
	mistake = options_strip_size(name, &value->literal_options);
	if (!mistake) {
		if (takes_literal_path(field) && strchr(name, ':') && !parser->template->is_builtin)
			value->literal_path = format("%s", strchr(name, ':') + 1);
		mistake = parse_value(value, name);
	}
	free(name);

	if (value->literal_path)
		mistake = settle_literal_path(value, mistake);
	return mistake ? fail("%s: %s", value->label, mistake) : 0;
}

/* Whether the braces hold a name, alone or with a colon after it */
static bool is_named(const char *written, const char *name)
{
	return starts_with(written, name) && strcspn(written, ":") == strlen(name);
}

static const char *after_colon(const char *written)
{
	const char *colon = strchr(written, ':');

	return colon ? colon + 1 : "";
}

static int parse_braces(struct parser *parser, const char *written)
{
	if (!strcmp(written, "fill"))
		return add_piece(parser, PIECE_FILL) ? 0 : -1;
	if (is_named(written, "page"))
		return fail_in_line(parser, "{page} must be on a line of its own");
	if (*written == '#')
		return fail_in_line(parser, "a comment must be on a line of its own");

	if (!strcmp(written, "invert"))
		parser->line.inverted = true;
	else if (!is_named(written, "size"))
		return parse_field(parser, written);
	else if (parser->line.size)
		return fail_in_line(parser, "a line has only one size");
	else if (!parse_whole(after_colon(written), 1, MAX_LINE_SIZE, &parser->line.size))
		return fail_in_line(parser, "{size} takes 1 to %d pixels, as in {size:20}",
				    MAX_LINE_SIZE);
	return 0;
}

static char *to_utf8(const uint32_t *codes, size_t length)
{
	char *string = allocate(length + 1, 4), *end = string;

	for (size_t i = 0; i < length; i++)
		end += u8_uctomb((uint8_t *)end, codes[i], 4);
	return string;
}

/* Returns how many characters of a line it took, or 0 after a message. */
static size_t parse_piece(struct parser *parser, const uint32_t *codes, size_t left)
{
	bool doubled = left > 1 && codes[1] == codes[0] && (codes[0] == '{' || codes[0] == '}');
	const uint32_t *close;
	char *written;
	int ret;

	if (codes[0] != '{' || doubled) {
		struct piece *piece = add_piece(parser, PIECE_TEXT);

		if (!piece)
			return 0;
		text_add(&piece->text, codes[0]);
		return 1 + doubled;
	}

	close = u32_chr(codes, left, '}');
	if (!close) {
		fail_in_line(parser, "a { has no }; write {{ for the character itself");
		return 0;
	}
	written = to_utf8(codes + 1, close - codes - 1);
	ret = parse_braces(parser, written);
	free(written);
	return ret ? 0 : close - codes + 1;
}

static int parse_line(struct parser *parser, const uint32_t *codes, size_t length)
{
	struct template *template = parser->template;
	struct piece *first = template->pieces + template->piece_count;
	struct page *page = &template->pages[template->page_count - 1];

	parser->line = (struct line){ .first = first, .end = first };
	for (size_t next = 0, taken; next < length; next += taken) {
		taken = parse_piece(parser, codes + next, length - next);
		if (!taken)
			return -1;
	}
	if (check_count(parser))
		return -1;
	template->line_count++;
	*page->end++ = parser->line;
	return 0;
}

static int check_page(const struct parser *parser)
{
	const struct page *page = &parser->template->pages[parser->template->page_count - 1];

	if (page->first < page->end)
		return 0;
	if (!parser->last_page_line)
		return fail("the template is empty");
	return fail("line %u: no line follows this {page}", parser->last_page_line);
}

static int start_page(struct parser *parser, const char *written)
{
	struct template *template = parser->template;
	struct page *page = &template->pages[template->page_count - 1];

	if (!parser->last_page_line && !template->piece_count) {
		/* At the top, it only gives the first page its time. */
		page->first = page->end;
	} else {
		if (check_page(parser) || check_count(parser))
			return -1;
		page[1] = (struct page){ page->end, page->end, DEFAULT_PAGE_S };
		page++;
		template->page_count++;
	}

	parser->last_page_line = parser->line_number;
	if (strchr(written, ':') &&
	    !parse_whole(after_colon(written), 1, MAX_PAGE_S, &page->seconds))
		return fail_in_line(parser, "{page} takes 1 to %d seconds, as in {page:10}",
				    MAX_PAGE_S);
	return 0;
}

/* Whether no } in a string closes a brace that was opened before the string */
static bool stays_in_braces(const char *string)
{
	for (int depth = 0; *string; string++) {
		depth += (*string == '{') - (*string == '}');
		if (depth < 0)
			return false;
	}
	return true;
}

/* A comment, which may quote fields, and a {page} take no row. */
static int parse_any_line(struct parser *parser, const uint32_t *codes, size_t length)
{
	bool in_braces = length > 2 && codes[0] == '{' && codes[length - 1] == '}';
	char *written = to_utf8(codes + 1, in_braces ? length - 2 : 0);
	int ret = 0;

	if (is_named(written, "page") && !strchr(written, '}'))
		ret = start_page(parser, written);
	else if (*written != '#' || !stays_in_braces(written))
		ret = parse_line(parser, codes, length);
	free(written);
	return ret;
}

/* The template starts as zeroes, and is to be freed even after a failure. */
int template_parse(struct template *template, const struct text *text)
{
	size_t lines = text_count_lines(text), start = 0;
	struct parser parser = { .template = template };

	template->pages[0] = (struct page){ template->lines, template->lines, DEFAULT_PAGE_S };
	template->page_count = 1;
	for (parser.line_number = 1; parser.line_number <= lines; parser.line_number++) {
		size_t newline = text_line_end(text, start), end = newline;

		/* Trailing spaces are invisible, and would shorten a bar or a fill. */
		while (end > start && text->codes[end - 1] == ' ')
			end--;
		if (parse_any_line(&parser, text->codes + start, end - start))
			return -1;
		start = newline + 1;
	}
	return check_page(&parser);
}

void template_free(struct template *template)
{
	for (size_t i = 0; i < template->piece_count; i++) {
		value_free(&template->pieces[i].value);
		free(template->pieces[i].text.codes);
	}
}
