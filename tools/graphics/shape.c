// SPDX-License-Identifier: GPL-2.0
/* From a line of characters to glyphs in their order and places. */

#include <raqm.h>
#include <sys/param.h>
#include <unictype.h>

#include "base/memory.h"
#include "graphics/shape.h"

/* Shaping takes 16 KiB for each change of script, so a longer line goes in pieces. */
#define PIECE_LENGTH	1024

static bool is_attached(uint32_t code)
{
	return uc_is_general_category_withtable(code, UC_CATEGORY_MASK_M | UC_CATEGORY_MASK_Cf);
}

/*
 * Whether each character is a glyph that follows the last: Latin, Greek and
 * Cyrillic, symbols, and the scripts of East Asia. Those need no shaping, which
 * hints every glyph anew and would be most of what a status page costs.
 */
static bool is_plain(const uint32_t *codes, size_t length)
{
	for (size_t i = 0; i < length; i++) {
		uint32_t code = codes[i];

		if (is_attached(code) || !(code < 0x590 || (code >= 0x1e00 && code < 0xa000) ||
					   (code >= 0xac00 && code < 0xd7a4)))
			return false;
	}
	return true;
}

static struct placed_glyph place_plain(struct font *font, const uint32_t *codes, size_t i)
{
	FT_Face face = font_face_for(font, codes[i]) ?: font->faces[0];
	unsigned int index = font_index(face, codes[i]);

	return (struct placed_glyph){
		.face = face, .index = index, .character = i,
		.advance = font_glyph(font, face, index)->advance,
	};
}

static struct placed_glyph place_shaped(struct font *font, const uint32_t *codes,
					const raqm_glyph_t *glyph)
{
	uint32_t code = codes[glyph->cluster];

	/* Without kerning, so that a word is as wide here as in a plain line */
	if (is_plain(&code, 1) && glyph->index == FT_Get_Char_Index(glyph->ftface, code))
		return place_plain(font, codes, glyph->cluster);

	return (struct placed_glyph){
		.face = glyph->ftface, .index = glyph->index, .character = glyph->cluster,
		.advance = glyph->x_advance > 0 ? to_pixels(glyph->x_advance) : 0,
		.right = to_pixels(glyph->x_offset), .up = to_pixels(glyph->y_offset),
	};
}

static bool lay_out(raqm_t *raqm, struct font *font, const uint32_t *codes, size_t length)
{
	FT_Face face = NULL;

	if (!raqm_set_text(raqm, codes, length))
		return false;

	for (size_t i = 0; i < length; i++) {
		/* A mark can only be placed on a letter of its own face. */
		if (!face || !is_attached(codes[i]) ||
		    (!FT_Get_Char_Index(face, codes[i]) &&
		     !uc_is_property_default_ignorable_code_point(codes[i])))
			face = font_face_for(font, codes[i]) ?: font->faces[0];
		if (!raqm_set_freetype_face_range(raqm, face, i, 1))
			return false;
	}
	return raqm_set_freetype_load_flags(raqm, FONT_LOAD_FLAGS) && raqm_layout(raqm);
}

static void add_piece(struct shape *shape, struct font *font, const uint32_t *line, size_t start,
		      size_t length)
{
	const uint32_t *codes = line + start;
	raqm_t *raqm = is_plain(codes, length) ? NULL : raqm_create();
	const raqm_glyph_t *glyphs = NULL;
	size_t count = length;

	if (raqm && lay_out(raqm, font, codes, length))
		glyphs = raqm_get_glyphs(raqm, &count);

	/* One more, since joiners alone have no glyph. */
	shape->glyphs = resize(shape->glyphs, shape->count + count + 1, sizeof(*shape->glyphs));
	for (size_t i = 0; i < count; i++) {
		struct placed_glyph *placed = &shape->glyphs[shape->count++];

		*placed = glyphs ? place_shaped(font, codes, &glyphs[i]) :
				   place_plain(font, codes, i);
		placed->character += start;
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
		long top = placed->up + font_glyph(font, placed->face, placed->index)->top;

		rise = MAX(rise, top);
	}
	return rise;
}

static void draw_glyph(const struct glyph *glyph, struct picture *picture, long left, long top)
{
	const bool *pixel = glyph->pixels;

	for (long y = top; y < top + (long)glyph->height; y++)
		for (long x = left; x < left + (long)glyph->width; x++)
			if (*pixel++ && x >= 0 && x < (long)picture->width &&
			    y >= 0 && y < (long)picture->height)
				*pixel_at(picture, x, y) = BLACK;
}

void shape_draw(const struct shape *shape, struct font *font, struct picture *picture, long x,
		long baseline)
{
	/* How far a glyph may stand out from its own room */
	long reach = 2 * font->line_height;

	for (size_t i = 0; i < shape->count && x < (long)picture->width + reach; i++) {
		const struct placed_glyph *placed = &shape->glyphs[i];

		if (x + placed->advance + reach > 0) {
			const struct glyph *glyph = font_glyph(font, placed->face, placed->index);

			draw_glyph(glyph, picture, x + placed->right + glyph->left,
				   baseline - placed->up - glyph->top);
		}
		x += placed->advance;
	}
}
