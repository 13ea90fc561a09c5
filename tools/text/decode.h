/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_DECODE_H
#define LCDCTL_DECODE_H

#include <iconv.h>

#include "text/text.h"

/* Decodes a text that arrives in chunks. Initialize it to zero, and set the encoding. */
struct decoder {
	const char *encoding;	/* NULL for UTF-8; a byte-order mark overrules it */
	iconv_t converter;
	char partial[16];	/* bytes of a character that the next chunk completes */
	size_t partial_size;
	bool warned;		/* about invalid bytes */
};

int decode_text(const char *data, size_t size, const char *encoding, struct text *text);

int decoder_check(const char *encoding);
int decoder_feed(struct decoder *decoder, const char *data, size_t size, struct text *text);
void decoder_free(struct decoder *decoder);

#endif
