// SPDX-License-Identifier: GPL-2.0
/* The limits and the error messages that the decoders share. */

#include "base/message.h"
#include "graphics/format-common.h"

bool image_size_allowed(unsigned long width, unsigned long height)
{
	return width <= MAX_SIDE && height <= MAX_SIDE && width * height <= MAX_PIXELS;
}

int image_check_size(const struct image *image, unsigned long width, unsigned long height)
{
	if (!width || !height)
		return fail("%s: the image has no pixels", image->name);
	if (!image_size_allowed(width, height))
		return fail("%s: %lux%lu is too large; the limits are %d pixels, and %d a side",
			    image->name, width, height, MAX_PIXELS, MAX_SIDE);
	return 0;
}

int image_broken(const struct image *image, const char *kind, const char *cause)
{
	return fail("%s: broken %s: %s", image->name, kind, cause);
}
