// SPDX-License-Identifier: GPL-2.0
/* Telling picture formats apart by their contents. */

#include <string.h>
#include <sys/param.h>

#include "base/macros.h"
#include "base/message.h"
#include "graphics/formats.h"

#define ANYWHERE	(-1)

struct magic {
	int offset;
	const char *bytes;
	size_t length;
};

#define MAGIC(offset, bytes)	{ offset, bytes, sizeof(bytes) - 1 }

static const struct {
	struct magic magic;
	int (*decode)(const struct image *image, struct layers *layers);
} decoders[] = {
	{ MAGIC(0, "\x89PNG"), image_decode_png },
	{ MAGIC(0, "\xff\xd8\xff"), image_decode_jpeg },
	{ MAGIC(0, "GIF8"), image_decode_gif },
	{ MAGIC(0, "BM"), image_decode_bmp },
	{ MAGIC(0, "P1"), image_decode_pnm },
	{ MAGIC(0, "P2"), image_decode_pnm },
	{ MAGIC(0, "P3"), image_decode_pnm },
	{ MAGIC(0, "P4"), image_decode_pnm },
	{ MAGIC(0, "P5"), image_decode_pnm },
	{ MAGIC(0, "P6"), image_decode_pnm },
	{ MAGIC(0, UTF8_BOM "P1"), image_decode_pnm },
	{ MAGIC(0, UTF8_BOM "P2"), image_decode_pnm },
	{ MAGIC(0, UTF8_BOM "P3"), image_decode_pnm },
};

/* FILE stays a placeholder: a name pasted into a shell could be a command. */
#define TO_LCDCTL	" | lcdctl image -"
#define DRAWING		"imagemagick", "convert 'FILE[0]' png:-" TO_LCDCTL
/* A camera's pictures have more pixels than a PNG may. */
#define PHOTO		"imagemagick", "convert 'FILE[0]' -auto-orient jpeg:-" TO_LCDCTL
#define VIDEO		"ffmpeg", "ffmpeg -v error -i FILE -frames:v 1 -f mjpeg -" TO_LCDCTL

/* Formats that are refused, with a command to convert them. The first match counts. */
static const struct {
	struct magic magic;
	const char *name, *package, *command;
} unsupported[] = {
	{ MAGIC(8, "WEBP"), "WebP", DRAWING },
	{ MAGIC(0, "II*\0"), "TIFF", DRAWING },
	{ MAGIC(0, "MM\0*"), "TIFF", DRAWING },
	{ MAGIC(0, "8BPS"), "PSD", DRAWING },
	{ MAGIC(0, "P7\n"), "PAM", DRAWING },
	{ MAGIC(0, "/* XPM */"), "XPM", DRAWING },
	{ MAGIC(4, "ftyphei"), "HEIC", PHOTO },
	{ MAGIC(4, "ftypmif1"), "HEIF", PHOTO },
	{ MAGIC(4, "ftypavi"), "AVIF", PHOTO },
	{ MAGIC(4, "jP  "), "JPEG 2000", PHOTO },
	{ MAGIC(4, "JXL "), "JPEG XL", "libjxl-tools", "djxl FILE new.jpg" },
	{ MAGIC(0, "\xff\x0a"), "JPEG XL", "libjxl-tools", "djxl FILE new.jpg" },
	{ MAGIC(4, "ftyp"), "MP4 video", VIDEO },
	{ MAGIC(8, "AVI "), "AVI video", VIDEO },
	{ MAGIC(0, "\x1a\x45\xdf\xa3"), "Matroska video", VIDEO },
	{ MAGIC(0, "\0\0\1\0"), "ICO", DRAWING },
	{ MAGIC(0, "%PDF"), "PDF", "poppler-utils", "pdftoppm -singlefile FILE" TO_LCDCTL },
	{ MAGIC(ANYWHERE, "<svg"), "SVG", "librsvg2-bin", "rsvg-convert FILE" TO_LCDCTL },
};

static bool matches(const struct image *image, const struct magic *magic)
{
	if (magic->offset == ANYWHERE)
		return memmem(image->data, MIN(image->size, PREAMBLE_LIMIT), magic->bytes,
			      magic->length);
	return image->size >= magic->offset + magic->length &&
	       !memcmp(image->data + magic->offset, magic->bytes, magic->length);
}

static int decode(const struct image *image, struct layers *layers)
{
	static const struct magic web_page = MAGIC(ANYWHERE, "<html");
	static const struct magic utf16 = MAGIC(0, "\xff\xfe");

	if (!image->size)
		return fail("%s: the file is empty", image->name);

	for (size_t i = 0; i < ARRAY_SIZE(decoders); i++)
		if (matches(image, &decoders[i].magic))
			return decoders[i].decode(image, layers);

	/* A common mistake is to download the page that shows a picture. */
	if (matches(image, &web_page))
		return fail("%s: this is a web page, not a picture", image->name);
	if (matches(image, &utf16))
		return fail("%s: this is UTF-16 text; try: iconv -f UTF-16 -t UTF-8 FILE" TO_LCDCTL,
			    image->name);

	for (size_t i = 0; i < ARRAY_SIZE(unsupported); i++)
		if (matches(image, &unsupported[i].magic))
			return fail("%s: %s is not supported; convert it with the package %s: %s",
				    image->name, unsupported[i].name, unsupported[i].package,
				    unsupported[i].command);

	if (image_is_xbm(image))
		return image_decode_xbm(image, layers);
	return fail("%s: not a PNG, JPEG, GIF, BMP, XBM, PBM, PGM or PPM image", image->name);
}

int image_decode(const struct image *image, struct layers *layers)
{
	*layers = (struct layers){ };
	if (!decode(image, layers))
		return 0;

	layers_free(layers);
	return -1;
}
