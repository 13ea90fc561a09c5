// SPDX-License-Identifier: GPL-2.0
/* Text shaping: turns a line of characters into glyphs, in display order, and draws them. */

#include <raqm.h>
#include <sys/param.h>
#include <unictype.h>

#include "base/memory.h"
#include "graphics/face.h"
#include "graphics/shape.h"

/* raqm takes 16 KiB for each change of script, so a longer line is shaped in pieces. */
#define PIECE_LENGTH	1024

/* Combining marks, joiners and the like, which belong to the character before them */
static bool is_attached(uint32_t code)
{
	return uc_is_general_category_withtable(code, UC_CATEGORY_MASK_M | UC_CATEGORY_MASK_Cf);
}

static bool is_invisible(uint32_t code)
{
	return uc_is_property_default_ignorable_code_point(code);
}

/*
 * Whether each character is simply a glyph to the right of the last: Latin, Greek
 * and Cyrillic, symbols, and the scripts of East Asia. Those need no raqm, which
 * hints every glyph anew and would be most of what a status page costs.
 */
static bool is_plain(const uint32_t *codes, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		uint32_t code = codes[i];

		if (code < 0x80)
			continue;
		if (is_attached(code) || !(code < 0x590 || (code >= 0x1e00 && code < 0xa000) ||
					   (code >= 0xac00 && code < 0xd7a4)))
			return false;
	}
	return true;
}

static void add_glyph(struct shape *shape, struct placed_glyph glyph)
{
	if (shape->count == shape->capacity) {
		shape->capacity = 2 * shape->capacity + 32;
		shape->glyphs = resize(shape->glyphs, shape->capacity, sizeof(*shape->glyphs));
	}
	shape->glyphs[shape->count++] = glyph;
}

static void add_character(struct shape *shape, struct font *font, struct glyph_id id,
			  size_t character)
{
	add_glyph(shape, (struct placed_glyph){
		.id = id, .character = character, .advance = font_glyph(font, id)->advance,
	});
}

/*
 * A bitmap font has no table of where its marks go. Either a mark has no advance
 * and reaches to the left, or it is drawn in a cell of its own, to be laid over
 * its letter's. In right-to-left text the mark comes first, at the letter's pen.
 */
static void add_mark(struct shape *shape, struct font *font, struct glyph_id id, size_t letter)
{
	struct placed_glyph mark = { .id = id, .character = letter };

	for (size_t i = shape->count; i-- && shape->glyphs[i].character == letter;)
		mark.right -= font_glyph(font, id)->advance ? shape->glyphs[i].advance : 0;
	add_glyph(shape, mark);
}

/* Adds a character and its marks in place of raqm's glyphs, of which there may be several. */
static void add_cluster(struct shape *shape, struct font *font, const uint32_t *line, size_t i,
			size_t end)
{
	if (shape->count && shape->glyphs[shape->count - 1].character == i)
		return;

	add_character(shape, font, font_find(font, line[i]), i);
	for (size_t mark = i + 1; mark < end && is_attached(line[mark]); mark++)
		if (!is_invisible(line[mark]))
			add_mark(shape, font, font_find(font, line[mark]), i);
}

static void add_shaped(struct shape *shape, struct font *font, const uint32_t *line, size_t i,
		       const raqm_glyph_t *glyph)
{
	struct glyph_id id = { glyph->ftface->generic.data, glyph->index };
	/* Without kerning, so that a word is as wide here as in a plain line */
	bool plain = is_plain(&line[i], 1) && id.index == face_glyph_index(id.face, line[i]);

	if (!FT_IS_SCALABLE(glyph->ftface) && !glyph->x_advance)
		add_mark(shape, font, id, i);
	else if (!FT_IS_SCALABLE(glyph->ftface) || plain)
		add_character(shape, font, id, i);
	else
		add_glyph(shape, (struct placed_glyph){
			.id = id, .character = i,
			.advance = glyph->x_advance > 0 ? to_pixels(glyph->x_advance) : 0,
			.right = to_pixels(glyph->x_offset), .up = to_pixels(glyph->y_offset),
		});
}

/* Returns the face for the first of some characters. last is that of the one before. */
static struct face *choose_face(struct font *font, struct face *last, const uint32_t *codes,
				size_t length)
{
	struct face *face, *marks;

	/* A mark can only be placed on a letter of its own face. */
	if (last && is_attached(codes[0]) &&
	    (face_glyph_index(last, codes[0]) || is_invisible(codes[0])))
		return last;

	face = font_find(font, codes[0]).face ?: font->face;
	if (FT_IS_SCALABLE(face->ft) || length < 2 || !is_attached(codes[1]) ||
	    is_invisible(codes[1]))
		return face;
	/* Bitmap fonts lack many marks, so the letter may have to come from the mark's face. */
	marks = font_find(font, codes[1]).face ?: face;
	return face_glyph_index(marks, codes[0]) ? marks : face;
}

static bool lay_out(raqm_t *raqm, struct font *font, const uint32_t *codes, size_t length)
{
	struct face *face = NULL;

	if (!raqm_set_text(raqm, codes, length))
		return false;

	for (size_t i = 0; i < length; i++) {
		face = choose_face(font, face, codes + i, length - i);
		face_set_size(face, font->face_size);
		if (!raqm_set_freetype_face_range(raqm, face->ft, i, 1))
			return false;
	}
	return raqm_set_freetype_load_flags(raqm, FACE_LOAD_FLAGS) && raqm_layout(raqm);
}

static void add_piece(struct shape *shape, struct font *font, const uint32_t *line, size_t start,
		      size_t length)
{
	raqm_t *raqm = is_plain(line + start, length) ? NULL : raqm_create();
	const raqm_glyph_t *glyphs = NULL;
	size_t count = 0;

	if (raqm && lay_out(raqm, font, line + start, length))
		glyphs = raqm_get_glyphs(raqm, &count);
	else
		for (size_t i = start; i < start + length; i++)
			add_character(shape, font, font_find(font, line[i]), i);

	for (size_t n = 0; n < count; n++) {
		size_t i = start + glyphs[n].cluster;
		const struct face *face = glyphs[n].ftface->generic.data;

		/* raqm knows neither our signs nor other charsets, but gives their order. */
		if (face->is_unicode && font_find(font, line[i]).face)
			add_shaped(shape, font, line, i, &glyphs[n]);
		else
			add_cluster(shape, font, line, i, start + length);
	}
	raqm_destroy(raqm);
}

struct shape shape_line(struct font *font, const uint32_t *codes, size_t length)
{
	struct shape shape = { };

	for (size_t start = 0; start < length; start += PIECE_LENGTH)
		add_piece(&shape, font, codes, start, MIN(length - start, PIECE_LENGTH));
	return shape;
}

/* How far the pixels reach above the baseline */
long shape_rise(const struct shape *shape, struct font *font)
{
	long rise = 0;

	for (size_t i = 0; i < shape->count; i++) {
		const struct placed_glyph *placed = &shape->glyphs[i];
		long top = placed->up + font_glyph(font, placed->id)->top;

		rise = MAX(rise, top);
	}
	return rise;
}

static void draw_enlarged(const struct glyph *glyph, struct picture *picture, long left, long top)
{
	const bool *pixel = glyph->pixels;
	long side = glyph->scale;

	for (long y = 0; y < (long)glyph->height; y++)
		for (long x = 0; x < (long)glyph->width; x++)
			if (*pixel++)
				picture_fill(picture, left + x * side, top + y * side, side, side,
					     BLACK);
}

/* Most of a page's time goes here, so this clips once and not for each pixel. */
static void draw_glyph(const struct glyph *glyph, struct picture *picture, long left, long top)
{
	long first = MAX(-left, 0), end = MIN((long)glyph->width, (long)picture->width - left);
	long bottom = MIN((long)glyph->height, (long)picture->height - top);

	for (long y = MAX(-top, 0); first < end && y < bottom; y++) {
		const bool *from = glyph->pixels + y * glyph->width + first;
		uint8_t *to = pixel_at(picture, left + first, top + y);

		for (long x = 0; x < end - first; x++)
			if (from[x])
				to[x] = BLACK;
	}
}

void shape_draw(const struct shape *shape, struct font *font, struct picture *picture, long x,
		long baseline)
{
	/* How far a glyph's pixels may lie outside its advance */
	long reach = 2 * font->line_height;

	for (size_t i = 0; i < shape->count && x < (long)picture->width + reach; i++) {
		const struct placed_glyph *placed = &shape->glyphs[i];

		if (x + placed->advance + reach > 0) {
			const struct glyph *glyph = font_glyph(font, placed->id);
			long left = x + placed->right + glyph->left;
			long top = baseline - placed->up - glyph->top;

			if (glyph->scale > 1)
				draw_enlarged(glyph, picture, left, top);
			else
				draw_glyph(glyph, picture, left, top);
		}
		x += placed->advance;
	}
}
