/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FACE_H
#define LCDCTL_FACE_H

#include <freetype/freetype.h>

#include "graphics/font-charset.h"
#include "graphics/font-file.h"
#include "graphics/glyph.h"

/* Hinted for pixels that are dark or light, which keeps stems one pixel wide */
#define FACE_LOAD_FLAGS	FT_LOAD_TARGET_MONO

/* One font file: outlines, or bitmaps in one or more sizes */
struct face {
	FT_Face ft;		/* whose generic.data points back here */
	struct font_file file;
	bool is_unicode;
	struct font_charset charset;	/* if it is not */

	unsigned int size;	/* as last set; all sizes of a font share its faces */
	unsigned int scale;	/* the whole factor by which bitmaps are enlarged for it */
};

/* FreeType's lengths are in 64ths of a pixel. */
static inline int to_pixels(long length)
{
	return (length + (length < 0 ? -32 : 32)) / 64;
}

struct face *face_open(FT_Library library, const char *path, int index, bool quiet);
void face_close(struct face *face);
unsigned int face_glyph_index(const struct face *face, uint32_t code);

void face_set_size(struct face *face, unsigned int size);
/* These are for the size that was set last. */
int face_ascent(const struct face *face);
int face_descent(const struct face *face);
void face_render(const struct face *face, unsigned int index, struct glyph *glyph);

#endif
