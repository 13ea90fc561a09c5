// SPDX-License-Identifier: GPL-2.0
/* Chooses the face for each size of a font, and for each character; caches the glyphs. */

#include <stdlib.h>
#include <sys/param.h>
#include <unictype.h>

#include "base/memory.h"
#include "base/message.h"
#include "graphics/face.h"
#include "graphics/font-search.h"
#include "graphics/font.h"
#include "graphics/signs.h"

/* Box drawing and block elements, which must meet their neighbours */
#define FIRST_BOX	0x2500
#define LAST_BOX	0x259f

/*
 * The default font at small sizes: misc-fixed, from xfonts-base. At each size it is
 * the largest that is no wider than DEFAULT_FONT, which takes over above the last,
 * and wherever a file is missing. A row is as high as the size, which may leave
 * out the room that a font keeps for the accents of capitals.
 */
static const struct {
	unsigned int min_size, max_size;
	const char *name;
} pixel_fonts[] = {
	{ 6, 7, "4x6" },
	{ 8, 9, "5x7" },
	{ 10, 11, "6x10" },
	{ 12, 12, "6x13" },
	{ 13, 13, "7x13" },
	{ 14, 14, "8x13B" },
	{ 15, 16, "9x15B" },
	{ 17, 20, "10x20" },
};

/* Each has a file for Latin-1 alone, which unpacks in a tenth of the time of the whole. */
enum edition { LATIN1, WHOLE, EDITIONS };

/* What the sizes of a font share. Everything is loaded when it is first needed. */
struct font_family {
	FT_Library library;
	bool is_default;
	struct face *file;	/* if the user named a file */
	struct face *pixel_faces[ARRAY_SIZE(pixel_fonts)][EDITIONS];
	FcFontSet *installed;	/* the best match first */
	struct face **installed_faces;
	struct font *sizes[MAX_FONT_SIZE + 1];
};

/* Starting fontconfig takes longer than all the rest, and pixel fonts rarely need it. */
static int count_installed(struct font_family *family)
{
	double size = 0;

	if (!family->installed)
		family->installed = font_search(NULL, &size);
	if (!family->installed_faces)
		family->installed_faces = allocate(family->installed->nfont, sizeof(struct face *));
	return family->installed->nfont;
}

static struct face *installed_face(struct font_family *family, int number, bool quiet)
{
	FcPattern *pattern = family->installed->fonts[number];
	struct face **face = &family->installed_faces[number];
	FcChar8 *path;
	int index = 0;

	FcPatternGetInteger(pattern, FC_INDEX, 0, &index);
	if (!*face && !FcPatternGetString(pattern, FC_FILE, 0, &path))
		*face = face_open(family->library, (const char *)path, index, quiet);
	return *face;
}

static struct face *pixel_face(struct font_family *family, unsigned int size, enum edition edition)
{
	for (size_t i = 0; family->is_default && i < ARRAY_SIZE(pixel_fonts); i++) {
		struct face **face = &family->pixel_faces[i][edition];
		char *path;

		if (size < pixel_fonts[i].min_size || size > pixel_fonts[i].max_size)
			continue;
		path = *face ? NULL : font_search_x11(pixel_fonts[i].name,
						      edition == LATIN1 ? "-ISO8859-1" : "");
		if (path)
			*face = face_open(family->library, path, 0, true);
		free(path);
		return *face;
	}
	return NULL;
}

static struct face *main_face(struct font_family *family, unsigned int size, bool quiet)
{
	struct face *face = family->file ?: pixel_face(family, size, LATIN1);

	if (face)
		return face;
	if (count_installed(family))
		return installed_face(family, 0, quiet);
	if (!quiet)
		fail("no font is installed: sudo apt install fonts-dejavu-core");
	return NULL;
}

static struct glyph_id find_installed(struct font *font, uint32_t code)
{
	struct font_family *family = font->family;

	for (int i = 0; i < count_installed(family); i++) {
		FcCharSet *characters;
		struct face *face;

		if (FcPatternGetCharSet(family->installed->fonts[i], FC_CHARSET, 0, &characters) ||
		    !FcCharSetHasChar(characters, code))
			continue;
		/* Colour emoji are bitmaps of over a hundred pixels. */
		face = installed_face(family, i, true);
		if (!face || FT_HAS_COLOR(face->ft))
			continue;
		face_set_size(face, font->face_size);
		if (face->ft->size->metrics.y_ppem <= 2 * font->face_size)
			return (struct glyph_id){ face, face_glyph_index(face, code) };
	}
	return (struct glyph_id){ font->face, 0 };
}

static struct glyph_id find_own(struct font *font, uint32_t code)
{
	struct face *face = font->face;

	/* raqm joins the Arabic letters of misc-fixed wrongly, so they count as missing. */
	if (font->is_pixel_font && code > 0xff && uc_bidi_class(code) != UC_BIDI_AL)
		face = pixel_face(font->family, font->size, WHOLE) ?: face;
	return (struct glyph_id){ face, face_glyph_index(face, code) };
}

/* Where the signs match the default font's letters, both kinds of display show the same. */
static bool prefers_sign(const struct font *font, uint32_t code)
{
	return code > 0xff && (code < FIRST_BOX || code > LAST_BOX) && font->is_pixel_font &&
	       font->cap_height == SIGN_HEIGHT;
}

/*
 * The character display's signs come before those of other fonts. Its letters come
 * last, since they would not match the other letters of a word.
 */
static struct glyph_id search(struct font *font, uint32_t code)
{
	const struct glyph_id sign = { NULL, code };
	struct glyph_id id;

	if (is_bar_block(code) || (prefers_sign(font, code) && !uc_is_alpha(code) && is_sign(code)))
		return sign;
	id = find_own(font, code);
	if (id.index)
		return id;
	if (!uc_is_alpha(code) && is_sign(code))
		return sign;
	id = find_installed(font, code);
	return !id.index && is_sign(code) ? sign : id;
}

struct glyph_id font_find(struct font *font, uint32_t code)
{
	if (code < ARRAY_SIZE(font->ascii) && font->ascii[code])
		return (struct glyph_id){ font->face, font->ascii[code] };
	return search(font, code);
}

bool font_has(struct font *font, uint32_t code)
{
	return font_find(font, code).index || uc_is_property_default_ignorable_code_point(code);
}

const struct glyph *font_glyph(struct font *font, struct glyph_id id)
{
	typeof(*font->cache) *entry = &font->cache[id.index % GLYPH_CACHE_SIZE];

	if (entry->id.face == id.face && entry->id.index == id.index)
		return &entry->glyph;

	free(entry->glyph.pixels);
	entry->id = id;
	if (id.face) {
		face_set_size(id.face, font->face_size);
		face_render(id.face, id.index, &entry->glyph);
	} else {
		const struct sign_size size = { font->column, font->ascent, font->cap_height };

		sign_render(&size, id.index, &entry->glyph);
	}
	return &entry->glyph;
}

static const struct glyph *own_glyph(struct font *font, uint32_t code)
{
	const struct glyph_id id = { font->face, face_glyph_index(font->face, code) };

	return font_glyph(font, id);
}

/*
 * An outline font's own line spacing suits paper, and would cost one row in six.
 * Its rows are as high as the size, or as the letters d and g if those need more.
 */
static void measure(struct font *font)
{
	struct face *face = font->face;
	int ascent = face_ascent(face), descent = face_descent(face);

	if (font->is_pixel_font) {
		ascent = font->size - descent;
	} else if (FT_IS_SCALABLE(face->ft) && face_glyph_index(face, 'g')) {
		const struct glyph *g = own_glyph(font, 'g');

		descent = MAX((int)g->height - g->top, 0);
		ascent = MAX(own_glyph(font, 'd')->top, (int)font->size - descent);
	}
	font->ascent = MAX(ascent, 1);
	font->line_height = font->ascent + MAX(descent, 0);
	font->column = own_glyph(font, '0')->advance ?: howmany((int)font->line_height, 2);
	font->cap_height = face_glyph_index(face, '0') ? MAX(own_glyph(font, '0')->top, 1) :
							 (int)font->ascent;
}

static struct font *add_size(struct font_family *family, struct face *face, unsigned int size)
{
	struct font *font = allocate(1, sizeof(*font));

	font->family = family;
	font->face = face;
	font->is_pixel_font = face == pixel_face(family, size, LATIN1);
	font->size = size;
	font->face_size = size;
	for (uint32_t code = ' '; code < ARRAY_SIZE(font->ascii); code++)
		font->ascii[code] = face_glyph_index(face, code);
	face_set_size(face, size);
	measure(font);

	/* Characters from other fonts get the size that the bitmaps really have. */
	if (!font->is_pixel_font && face->ft->num_fixed_sizes == 1 && !FT_IS_SCALABLE(face->ft))
		font->face_size = MIN(font->line_height, MAX_FONT_SIZE);
	family->sizes[size] = font;
	return font;
}

static unsigned int clamp_size(double size)
{
	return MIN(MAX(size, MIN_FONT_SIZE), MAX_FONT_SIZE);
}

struct font *font_at_size(struct font *font, unsigned int size)
{
	struct font_family *family = font->family;

	if (size > MAX_FONT_SIZE || !family->sizes[size])
		size = clamp_size(size);
	return family->sizes[size] ?:
	       add_size(family, main_face(family, size, true) ?: font->face, size);
}

static void close_family(struct font_family *family)
{
	for (size_t size = 0; size < ARRAY_SIZE(family->sizes); size++) {
		for (size_t i = 0; family->sizes[size] && i < GLYPH_CACHE_SIZE; i++)
			free(family->sizes[size]->cache[i].glyph.pixels);
		free(family->sizes[size]);
	}
	for (size_t i = 0; i < ARRAY_SIZE(pixel_fonts); i++)
		for (int edition = 0; edition < EDITIONS; edition++)
			face_close(family->pixel_faces[i][edition]);
	for (int i = 0; family->installed_faces && i < family->installed->nfont; i++)
		face_close(family->installed_faces[i]);
	face_close(family->file);
	FT_Done_FreeType(family->library);
	if (family->installed)
		FcFontSetDestroy(family->installed);
	FcFini();
	free(family->installed_faces);
	free(family);
}

/* The size in a font's name, as in "DejaVu Sans-12", replaces a size of 0. */
static int choose_family(struct font_family *family, const char *name, double *size)
{
	if (FT_Init_FreeType(&family->library))
		return fail("cannot start FreeType");

	if (!name)
		family->is_default = true;
	else if (font_name_is_file(name))
		family->file = face_open(family->library, name, 0, false);
	else
		family->installed = font_search(name, size);
	return family->is_default || family->file || family->installed ? 0 : -1;
}

struct font *font_open(const char *name, unsigned int size)
{
	struct font_family *family = allocate(1, sizeof(*family));
	struct face *face = NULL;
	double wanted = size;

	if (!choose_family(family, name, &wanted)) {
		size = clamp_size(wanted ?: DEFAULT_FONT_SIZE);
		face = main_face(family, size, false);
	}
	if (!face) {
		close_family(family);
		return NULL;
	}

	/* A small bitmap font is enlarged only on request. */
	face_set_size(face, size);
	if (!wanted && face->scale > 1)
		size = (face_ascent(face) + face_descent(face)) / face->scale;
	return add_size(family, face, size);
}

void font_close(struct font *font)
{
	if (font)
		close_family(font->family);
}
