// SPDX-License-Identifier: GPL-2.0
/* Opens one font file with FreeType, and renders its glyphs in black and white. */

#include <freetype/ftbdf.h>
#include <freetype/ftbitmap.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unictype.h>

#include "base/memory.h"
#include "base/message.h"
#include "base/names.h"
#include "graphics/face.h"

/* Returns the text that follows the file's name in a message, to be freed. */
static char *explain(FT_Error error, const char *bitmap_font)
{
	/* FreeType gives one error, "unknown file format", for any fault in a PCF font. */
	if (bitmap_font && !starts_with(bitmap_font, "STARTFONT"))
		return format(": broken PCF font: it is damaged, or ends too soon");
	if (error == FT_Err_Missing_Encoding_Field || error == FT_Err_Missing_Bbx_Field)
		return format(": broken BDF font: a glyph has no %s",
			      error == FT_Err_Missing_Bbx_Field ? "BBX" : "ENCODING");
	if (bitmap_font)
		return format(": broken BDF font: a glyph has a line that is not valid there");
	if (error == FT_Err_Unknown_File_Format)
		return format(" is not a font that FreeType can read, nor a PSF font");
	return format(": broken font: FreeType gives error 0x%02x", error);
}

/* FreeType selects a font's character map by itself only if that is Unicode. */
static void select_charset(struct face *face, const char **registry, const char **encoding)
{
	FT_Face ft = face->ft;

	face->is_unicode = ft->charmap && ft->charmap->encoding == FT_ENCODING_UNICODE;
	if (face->is_unicode || FT_IS_SCALABLE(ft) || !ft->num_charmaps)
		return;

	FT_Set_Charmap(ft, ft->charmaps[0]);
	if (!FT_Get_BDF_Charset_ID(ft, encoding, registry) && *registry && *encoding)
		face->charset = font_charset_open(*registry, *encoding);
}

static bool is_printable(const struct face *face, uint32_t number)
{
	if (face->is_unicode)
		return !uc_is_cntrl(number);
	return face->charset.converter ||
	       (number > ' ' && font_charset_number(&face->charset, number));
}

/* Otherwise all text would silently come from other fonts. */
static bool has_usable_character(const struct face *face)
{
	FT_UInt index;

	if (FT_IS_SCALABLE(face->ft))
		return true;
	for (FT_ULong number = FT_Get_First_Char(face->ft, &index); index;
	     number = FT_Get_Next_Char(face->ft, number, &index))
		if (is_printable(face, number))
			return true;
	return false;
}

/* Returns NULL, or the cause of a failure, to be freed. */
static char *load(struct face *face, FT_Library library, const char *path, int index)
{
	const char *cause = font_file_read(path, &face->file), *registry = NULL, *encoding = NULL;
	const FT_Byte *data = (const FT_Byte *)face->file.data;
	FT_Error error;

	if (cause)
		return format(": %s", cause);

	error = data ? FT_New_Memory_Face(library, data, face->file.size, 0, &face->ft) :
		       FT_New_Face(library, path, index, &face->ft);
	if (error)
		return explain(error, face->file.data);

	face->ft->generic.data = face;
	select_charset(face, &registry, &encoding);
	if (has_usable_character(face))
		return NULL;
	if (face->is_unicode || !registry || !encoding)
		return format(": the font has no printable character");
	return format(": the font has no ASCII, and iconv does not know its charset %s-%s",
		      registry, encoding);
}

/* Returns NULL after a message, or without one if quiet is set. */
struct face *face_open(FT_Library library, const char *path, int index, bool quiet)
{
	struct face *face = allocate(1, sizeof(*face));
	char *cause = load(face, library, path, index);

	if (!cause)
		return face;

	if (!quiet)
		fail("%s%s", path, cause);
	free(cause);
	face_close(face);
	return NULL;
}

void face_close(struct face *face)
{
	if (!face)
		return;

	FT_Done_Face(face->ft);
	font_charset_close(&face->charset);
	free(face->file.data);
	free(face);
}

/* Returns 0, the glyph for missing characters, if the face lacks this one. */
unsigned int face_glyph_index(const struct face *face, uint32_t code)
{
	uint32_t number = face->is_unicode ? code : font_charset_number(&face->charset, code);

	return number ? FT_Get_Char_Index(face->ft, number) : 0;
}

int face_ascent(const struct face *face)
{
	return to_pixels(face->ft->size->metrics.ascender) * (int)face->scale;
}

int face_descent(const struct face *face)
{
	return to_pixels(-face->ft->size->metrics.descender) * (int)face->scale;
}

static int nearest_bitmap_size(FT_Face ft, int size)
{
	const FT_Bitmap_Size *sizes = ft->available_sizes;
	int best = 0;

	for (int i = 1; i < ft->num_fixed_sizes; i++)
		if (abs(to_pixels(sizes[i].y_ppem) - size) <
		    abs(to_pixels(sizes[best].y_ppem) - size))
			best = i;
	return best;
}

/* Bitmaps grow by the largest whole factor at which a row is no higher than the size. */
void face_set_size(struct face *face, unsigned int size)
{
	int height;

	if (size == face->size)
		return;

	face->size = size;
	face->scale = 1;
	if (FT_IS_SCALABLE(face->ft)) {
		FT_Set_Pixel_Sizes(face->ft, 0, size);
		return;
	}
	FT_Select_Size(face->ft, nearest_bitmap_size(face->ft, size));
	height = face_ascent(face) + face_descent(face);
	if (height > 0)
		face->scale = size / height ?: 1;
}

/* Bitmaps often fill their whole cell, and then say nothing of a letter's height. */
static void crop_top(struct glyph *glyph)
{
	size_t size = (size_t)glyph->width * glyph->height;
	const bool *first = memchr(glyph->pixels, true, size);
	size_t rows = first ? (first - glyph->pixels) / glyph->width : glyph->height;

	memmove(glyph->pixels, glyph->pixels + rows * glyph->width, size - rows * glyph->width);
	glyph->height -= rows;
	glyph->top -= (int)(rows * glyph->scale);
}

/* A glyph that FreeType refuses is blank. */
void face_render(const struct face *face, unsigned int index, struct glyph *glyph)
{
	FT_GlyphSlot slot = face->ft->glyph;
	int scale = face->scale;
	FT_Bitmap grey;

	*glyph = (struct glyph){ .scale = scale };
	FT_Bitmap_Init(&grey);
	if (FT_Load_Glyph(face->ft, index, FACE_LOAD_FLAGS | FT_LOAD_RENDER))
		return;
	glyph->advance = MAX(to_pixels(slot->advance.x), 0) * scale;
	if (FT_Bitmap_Convert(slot->library, &slot->bitmap, &grey, 1))
		return;

	glyph->left = slot->bitmap_left * scale;
	glyph->top = slot->bitmap_top * scale;
	glyph->width = grey.width;
	glyph->height = grey.rows;
	glyph->pixels = allocate(grey.rows, grey.width);
	for (size_t i = 0; i < (size_t)grey.rows * grey.width; i++)
		glyph->pixels[i] = 2 * grey.buffer[i] >= grey.num_grays;
	FT_Bitmap_Done(slot->library, &grey);
	if (!FT_IS_SCALABLE(face->ft))
		crop_top(glyph);
}
