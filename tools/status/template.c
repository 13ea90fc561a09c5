// SPDX-License-Identifier: GPL-2.0
/*
 * Templates: text with {NAME[:ARGUMENT][:WIDTH]} for a value,
 * {NAME[:ARGUMENT]:bar[WIDTH]} for a bar, {fill} for the spare room of a line,
 * and {{ and }} for braces. A value is never read as a template.
 */

#include <stdlib.h>
#include <string.h>
#include <unistr.h>

#include "base/memory.h"
#include "base/message.h"
#include "base/names.h"
#include "status/template.h"

#define FULL_BLOCK	0x2588	/* each of the next seven is an eighth narrower */
#define EIGHTHS		8

static struct piece *add_piece(struct template *template, enum piece_kind kind, unsigned int line)
{
	struct piece *piece = template->pieces + template->count;

	if (kind == PIECE_TEXT && template->count && piece[-1].kind == PIECE_TEXT)
		return piece - 1;
	if (template->count == MAX_PIECES) {
		fail("the template has more than %d fields, lines and texts between them",
		     MAX_PIECES);
		return NULL;
	}
	template->count++;
	*piece = (struct piece){ .kind = kind, .line = line };
	return piece;
}

/* Cuts ":bar", ":bar10" or ":10" from the end of a field's name. */
static int parse_suffix(struct piece *piece)
{
	char *colon = strrchr(piece->name, ':');
	bool bar = colon && starts_with(colon, ":bar");
	const char *digits = !colon ? "" : colon + strlen(bar ? ":bar" : ":");
	unsigned long width = strtoul(digits, NULL, 10);

	if (digits[strspn(digits, "0123456789")] || (!bar && !*digits))
		return 0;
	if (*digits && (!width || width > MAX_PIECE_WIDTH))
		return fail("line %u: the width in {%s} must be 1 to %d", piece->line, piece->name,
			    MAX_PIECE_WIDTH);

	*colon = '\0';
	piece->kind = bar ? PIECE_BAR : PIECE_VALUE;
	piece->width = width;
	return 0;
}

static int parse_field(struct piece *piece, const uint32_t *codes, size_t length)
{
	char *end = allocate(length + 1, 4);

	piece->name = end;
	for (size_t i = 0; i < length; i++)
		end += u8_uctomb((uint8_t *)end, codes[i], 4);

	if (!strcmp(piece->name, "fill")) {
		free(piece->name);
		*piece = (struct piece){ .kind = PIECE_FILL, .line = piece->line };
		return 0;
	}
	if (parse_suffix(piece))
		return -1;

	piece->argument = piece->name;
	strsep(&piece->argument, ":");
	return 0;
}

/* Returns how many characters of a line it took, or 0 after a message. */
static size_t parse_piece(struct template *template, const uint32_t *codes, size_t left,
			  unsigned int line)
{
	bool doubled = left > 1 && codes[1] == codes[0] && (codes[0] == '{' || codes[0] == '}');
	bool field = codes[0] == '{' && !doubled;
	struct piece *piece = add_piece(template, field ? PIECE_VALUE : PIECE_TEXT, line);
	const uint32_t *close;

	if (!piece)
		return 0;
	if (!field) {
		text_add(&piece->text, codes[0]);
		return 1 + doubled;
	}

	close = u32_chr(codes, left, '}');
	if (!close) {
		fail("line %u: a { has no }; write {{ for the character itself", line);
		return 0;
	}
	return parse_field(piece, codes + 1, close - codes - 1) ? 0 : close - codes + 1;
}

/* The template starts as zeroes, and is to be freed even after a failure. */
int template_parse(struct template *template, const struct text *text)
{
	size_t lines = text_count_lines(text), next = 0;

	for (unsigned int line = 1; line <= lines; line++) {
		size_t newline = text_line_end(text, next), end = newline;

		/* Trailing spaces are invisible, and would shorten a bar or a fill. */
		while (end > next && text->codes[end - 1] == ' ')
			end--;
		while (next < end) {
			size_t taken = parse_piece(template, text->codes + next, end - next, line);

			if (!taken)
				return -1;
			next += taken;
		}
		if (!add_piece(template, PIECE_NEWLINE, line))
			return -1;
		next = newline + 1;
	}
	return 0;
}

static void add_bar(struct text *out, double percent, unsigned int width, uint32_t blank)
{
	unsigned int eighths = 0, whole;

	/* This test is also false for NaN, which leaves the bar empty. */
	if (percent > 0)
		eighths = (percent < 100 ? percent : 100) * width * EIGHTHS / 100 + 0.5;

	whole = eighths / EIGHTHS;
	text_repeat(out, FULL_BLOCK, whole);
	if (eighths % EIGHTHS) {
		text_add(out, FULL_BLOCK + EIGHTHS - eighths % EIGHTHS);
		whole++;
	}
	text_repeat(out, blank, width - whole);
}

static bool stretches(const struct piece *piece)
{
	return piece->kind == PIECE_FILL || (piece->kind == PIECE_BAR && !piece->width);
}

/* The pieces that stretch share the spare columns. Returns the next line. */
static const struct piece *add_line(struct text *out, const struct piece *piece,
				    const struct ruler *ruler, unsigned int spare,
				    unsigned int stretching)
{
	for (; piece->kind != PIECE_NEWLINE; piece++) {
		unsigned int width = piece->width;

		if (stretches(piece) && stretching) {
			width = spare / stretching--;
			spare -= width;
		}

		if (piece->kind == PIECE_BAR) {
			add_bar(out, piece->percent, width, ruler->blank);
		} else if (width) {
			unsigned int used = ruler->measure(ruler->context, &piece->text);

			text_repeat(out, ruler->blank, width > used ? width - used : 0);
		}
		if (piece->kind != PIECE_BAR)
			text_add_codes(out, piece->text.codes, piece->text.length);
	}
	return piece + 1;
}

struct text template_expand(const struct template *template, const struct ruler *ruler)
{
	const struct piece *line = template->pieces;
	struct text out = { };

	while (line < template->pieces + template->count) {
		unsigned int stretching = 0, used = ruler->columns;

		for (const struct piece *piece = line; piece->kind != PIECE_NEWLINE; piece++)
			stretching += stretches(piece);
		if (stretching) {
			struct text fixed = { };

			add_line(&fixed, line, ruler, 0, 0);
			used = ruler->measure(ruler->context, &fixed);
			free(fixed.codes);
		}
		line = add_line(&out, line, ruler,
				used < ruler->columns ? ruler->columns - used : 0, stretching);
		text_add(&out, '\n');
	}
	return out;
}

void template_free(struct template *template)
{
	for (size_t i = 0; i < template->count; i++) {
		free(template->pieces[i].name);
		free(template->pieces[i].text.codes);
	}
}
