// SPDX-License-Identifier: GPL-2.0
/* The first frame of a GIF. DGifSlurp() would unpack them all, whatever their size. */

#include <gif_lib.h>
#include <string.h>
#include <sys/param.h>

#include "graphics/format-common.h"

struct reader {
	const struct image *image;
	size_t position;
	bool truncated;
	GifFileType *gif;
	int transparent_index;
};

/* The rows of a frame, in the order in which they are stored */
struct pass {
	int first, step;
};

static const struct pass plain[] = { { 0, 1 }, { } };
static const struct pass interlaced[] = { { 0, 8 }, { 4, 8 }, { 2, 4 }, { 1, 2 }, { } };

static int on_read(GifFileType *gif, GifByteType *buffer, int size)
{
	struct reader *reader = gif->UserData;

	if ((size_t)size > reader->image->size - reader->position) {
		reader->truncated = true;
		return 0;
	}
	memcpy(buffer, reader->image->data + reader->position, size);
	reader->position += size;
	return size;
}

static int broken(const struct reader *reader, int error)
{
	return image_broken(reader->image, "GIF",
			    reader->truncated ? TOO_SHORT :
			    GifErrorString(error) ?: "it is damaged");
}

static bool read_extension(struct reader *reader)
{
	GraphicsControlBlock control;
	GifByteType *block;
	int code;

	if (!DGifGetExtension(reader->gif, &code, &block))
		return false;
	/* A block starts with its length. */
	if (block && code == GRAPHICS_EXT_FUNC_CODE &&
	    DGifExtensionToGCB(block[0], block + 1, &control))
		reader->transparent_index = control.TransparentColor;

	while (block)
		if (!DGifGetExtensionNext(reader->gif, &block))
			return false;
	return true;
}

static int find_frame(struct reader *reader)
{
	GifRecordType type;

	while (DGifGetRecordType(reader->gif, &type)) {
		if (type == TERMINATE_RECORD_TYPE)
			return image_broken(reader->image, "GIF", "it holds no picture");
		if (type == IMAGE_DESC_RECORD_TYPE && DGifGetImageDesc(reader->gif))
			return 0;
		if (type != EXTENSION_RECORD_TYPE || !read_extension(reader))
			break;
	}
	return broken(reader, reader->gif->Error);
}

static int read_row(struct reader *reader, const ColorMapObject *palette, struct layers *layers,
		    int y)
{
	const GifImageDesc *frame = &reader->gif->Image;
	uint8_t *row = pixel_at(&layers->grey, frame->Left, frame->Top + y);
	uint8_t *opacity = pixel_at(&layers->opacity, frame->Left, frame->Top + y);

	if (!DGifGetLine(reader->gif, row, frame->Width))
		return broken(reader, reader->gif->Error);

	for (int x = 0; x < frame->Width; x++) {
		const GifColorType *colour;

		if (row[x] == reader->transparent_index)
			continue;
		if (row[x] >= palette->ColorCount)
			return image_broken(reader->image, "GIF", "a colour is not in the palette");

		colour = &palette->Colors[row[x]];
		row[x] = grey_of(colour->Red, colour->Green, colour->Blue);
		opacity[x] = OPAQUE;
	}
	return 0;
}

static int read_frame(struct reader *reader, struct layers *layers)
{
	const GifImageDesc *frame = &reader->gif->Image;
	const ColorMapObject *palette = frame->ColorMap ?: reader->gif->SColorMap;
	/* Some programs state a screen that is smaller than their frame. */
	int width = MAX(reader->gif->SWidth, frame->Left + frame->Width);
	int height = MAX(reader->gif->SHeight, frame->Top + frame->Height);

	if (image_check_size(reader->image, frame->Width, frame->Height) ||
	    image_check_size(reader->image, width, height))
		return -1;
	if (!palette)
		return image_broken(reader->image, "GIF", "it has no palette");

	*layers = layers_blank(width, height, true);
	for (const struct pass *pass = frame->Interlace ? interlaced : plain; pass->step; pass++)
		for (int y = pass->first; y < frame->Height; y += pass->step)
			if (read_row(reader, palette, layers, y))
				return -1;
	return 0;
}

int image_decode_gif(const struct image *image, struct layers *layers)
{
	struct reader reader = { .image = image, .transparent_index = NO_TRANSPARENT_COLOR };
	int error = 0, ret;

	reader.gif = DGifOpen(&reader, on_read, &error);
	if (!reader.gif)
		return broken(&reader, error);

	ret = find_frame(&reader) ?: read_frame(&reader, layers);
	DGifCloseFile(reader.gif, NULL);
	return ret;
}
