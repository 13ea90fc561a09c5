// SPDX-License-Identifier: GPL-2.0
/* Faces at one size, and their glyphs as dark and light pixels. */

#include <freetype/ftbitmap.h>
#include <stdlib.h>
#include <sys/param.h>
#include <unictype.h>

#include "base/memory.h"
#include "base/message.h"
#include "graphics/font-search.h"
#include "graphics/font.h"

/*
 * The blocks that bars and charts are made of are drawn here, a column wide and
 * as high as a capital. A font's own are higher than a row, and often leave gaps.
 */
#define FULL_BLOCK	0x2588	/* the seven before it are lower, the seven after narrower */
#define EIGHTHS		8
#define OWN_GLYPHS	0x10000	/* added to a code, an index beyond any face's */

static bool is_block(uint32_t code)
{
	return code == FIGURE_SPACE || (code > FULL_BLOCK - EIGHTHS && code < FULL_BLOCK + EIGHTHS);
}

unsigned int font_index(FT_Face face, uint32_t code)
{
	return is_block(code) ? OWN_GLYPHS + code : FT_Get_Char_Index(face, code);
}

/* A bitmap font gives the nearest size that it has. */
static void size_face(FT_Face face, int size)
{
	const FT_Bitmap_Size *sizes = face->available_sizes;
	int best = 0;

	if (FT_IS_SCALABLE(face)) {
		FT_Set_Pixel_Sizes(face, 0, size);
		return;
	}
	for (int i = 1; i < face->num_fixed_sizes; i++)
		if (abs(to_pixels(sizes[i].y_ppem) - size) <
		    abs(to_pixels(sizes[best].y_ppem) - size))
			best = i;
	FT_Select_Size(face, best);
}

static FT_Face open_face(struct font *font, int number)
{
	FcPattern *pattern = font->patterns->fonts[number];
	FT_Face *face = &font->faces[number];
	FcChar8 *path;
	int index = 0;

	FcPatternGetInteger(pattern, FC_INDEX, 0, &index);
	if (!*face && !FcPatternGetString(pattern, FC_FILE, 0, &path) &&
	    !FT_New_Face(font->library, (const char *)path, index, face))
		size_face(*face, font->size);
	return *face;
}

/* Returns the first face that has a character, or NULL. */
FT_Face font_face_for(struct font *font, uint32_t code)
{
	if (font_index(font->faces[0], code))
		return font->faces[0];

	for (int i = 1; i < font->patterns->nfont; i++) {
		FcCharSet *characters;
		FT_Face face;

		if (FcPatternGetCharSet(font->patterns->fonts[i], FC_CHARSET, 0, &characters) ||
		    !FcCharSetHasChar(characters, code))
			continue;
		/* Colour emoji are bitmaps of over a hundred pixels. */
		face = open_face(font, i);
		if (face && !FT_HAS_COLOR(face) && face->size->metrics.y_ppem <= 2 * font->size)
			return face;
	}
	return NULL;
}

static void forget_glyph(struct glyph *glyph)
{
	free(glyph->pixels);
	*glyph = (struct glyph){ };
}

static void render_block(const struct font *font, struct glyph *glyph)
{
	int code = glyph->index - OWN_GLYPHS;
	unsigned int across = EIGHTHS - MAX(code - FULL_BLOCK, 0);
	unsigned int up = EIGHTHS - MAX(FULL_BLOCK - code, 0);

	glyph->advance = font->column;
	if (code == FIGURE_SPACE)
		return;

	glyph->width = (across * font->column + EIGHTHS / 2) / EIGHTHS;
	glyph->height = (up * (font->ascent - font->ascent / 8) + EIGHTHS / 2) / EIGHTHS;
	glyph->top = glyph->height;
	glyph->pixels = allocate(glyph->width * glyph->height, sizeof(*glyph->pixels));
	for (size_t i = 0; i < glyph->width * glyph->height; i++)
		glyph->pixels[i] = true;
}

static void render(struct font *font, struct glyph *glyph)
{
	FT_GlyphSlot slot = glyph->face->glyph;
	FT_Bitmap grey;

	FT_Bitmap_Init(&grey);
	if (FT_Load_Glyph(glyph->face, glyph->index, FONT_LOAD_FLAGS | FT_LOAD_RENDER))
		return;
	glyph->advance = MAX(to_pixels(slot->advance.x), 0);
	if (FT_Bitmap_Convert(font->library, &slot->bitmap, &grey, 1))
		return;

	glyph->left = slot->bitmap_left;
	glyph->top = slot->bitmap_top;
	glyph->width = grey.width;
	glyph->height = grey.rows;
	glyph->pixels = allocate((size_t)grey.rows * grey.width, sizeof(*glyph->pixels));
	for (size_t i = 0; i < (size_t)grey.rows * grey.width; i++)
		glyph->pixels[i] = 2 * grey.buffer[i] >= grey.num_grays;
	FT_Bitmap_Done(font->library, &grey);
}

/* The result holds until the next call. A glyph that FreeType refuses is blank. */
const struct glyph *font_glyph(struct font *font, FT_Face face, unsigned int index)
{
	struct glyph *glyph = &font->cache[index % GLYPH_CACHE_SIZE];

	if (glyph->face != face || glyph->index != index) {
		forget_glyph(glyph);
		glyph->face = face;
		glyph->index = index;
		if (index >= OWN_GLYPHS)
			render_block(font, glyph);
		else
			render(font, glyph);
	}
	return glyph;
}

/*
 * A face's own line spacing suits paper, and would cost one row in six. Rows
 * here are as high as the size, or as the letters d and g if those need more.
 */
static void measure(struct font *font)
{
	FT_Face face = font->faces[0];
	int ascent = to_pixels(face->size->metrics.ascender);
	int descent = to_pixels(-face->size->metrics.descender);

	if (FT_IS_SCALABLE(face) && FT_Get_Char_Index(face, 'g')) {
		const struct glyph *glyph = font_glyph(font, face, FT_Get_Char_Index(face, 'g'));

		descent = MAX((int)glyph->height - glyph->top, 0);
		glyph = font_glyph(font, face, FT_Get_Char_Index(face, 'd'));
		ascent = MAX(glyph->top, (int)font->size - descent);
	}
	font->ascent = MAX(ascent, 1);
	font->line_height = font->ascent + MAX(descent, 0);
	font->column = font_glyph(font, face, FT_Get_Char_Index(face, '0'))->advance ?: 1;
	font->cap_height = font_glyph(font, face, FT_Get_Char_Index(face, '0'))->top;
}

/* Returns NULL after a message. NULL and 0 stand for the defaults. */
struct font *font_open(const char *name, unsigned int size)
{
	double pixels = size;
	FcFontSet *patterns = font_search(name, &pixels);
	struct font *font;

	if (!patterns)
		return NULL;

	font = allocate(1, sizeof(*font));
	font->name = name;
	font->next = font;
	font->patterns = patterns;
	font->faces = allocate(patterns->nfont, sizeof(*font->faces));
	font->size = MIN(MAX(pixels, MIN_FONT_SIZE), MAX_FONT_SIZE);
	if (FT_Init_FreeType(&font->library) || !open_face(font, 0)) {
		fail("FreeType cannot read the font '%s'", name ?: DEFAULT_FONT);
		font_close(font);
		return NULL;
	}
	measure(font);
	return font;
}

struct font *font_at_size(struct font *font, unsigned int size)
{
	struct font *other = font;

	do {
		if (other->size == size)
			return other;
		other = other->next;
	} while (other != font);

	other = font_open(font->name, size);
	if (!other)
		return font;
	other->next = font->next;
	font->next = other;
	return other;
}

bool font_has(struct font *font, uint32_t code)
{
	return font_face_for(font, code) || uc_is_property_default_ignorable_code_point(code);
}

static void close_one(struct font *font)
{
	for (size_t i = 0; i < GLYPH_CACHE_SIZE; i++)
		forget_glyph(&font->cache[i]);
	/* This closes the faces too. */
	FT_Done_FreeType(font->library);
	FcFontSetDestroy(font->patterns);
	free(font->faces);
	free(font);
}

void font_close(struct font *font)
{
	if (!font)
		return;

	while (font->next != font) {
		struct font *other = font->next;

		font->next = other->next;
		close_one(other);
	}
	close_one(font);
	FcFini();
}
