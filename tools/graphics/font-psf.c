// SPDX-License-Identifier: GPL-2.0
/*
 * Converts a PSF font of Linux's console, which FreeType cannot read, to BDF.
 *
 * After the header come the glyphs, all of one size, with rows padded to bytes.
 * Then a table may list each glyph's Unicode characters: in 16 bits in version 1,
 * and in UTF-8 in version 2. Without that table the font is in code page 437.
 */

#include <endian.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistr.h>

#include "graphics/font-file.h"

#define PSF1_MAGIC	0x36
#define PSF1_HEADER	4
#define PSF1_512_GLYPHS	0x01
#define PSF1_HAS_TABLE	0x06
#define PSF2_HAS_TABLE	0x01

/* In a glyph's list, sequences of characters follow the single ones; they are not used. */
#define SEQUENCE	0xfffe
#define END_OF_LIST	0xffff

/* The console's own limits are 64x128 pixels and 512 glyphs. */
#define MAX_GLYPH_SIDE	128
#define MAX_CHARACTERS	8192

enum { MAGIC, VERSION_NUMBER, HEADER_SIZE, FLAGS, GLYPHS, GLYPH_SIZE, HEIGHT, WIDTH, PSF2_FIELDS };

struct psf {
	bool version1, has_table;
	uint32_t header_size, count, width, height, descent;
	const uint8_t *table, *end;
};

static void read_header(struct psf *psf, const uint8_t *data, size_t size)
{
	uint32_t fields[PSF2_FIELDS] = { };
	const uint8_t *bytes = memcpy(fields, data, MIN(size, sizeof(fields)));

	psf->version1 = bytes[0] == PSF1_MAGIC;
	if (psf->version1) {
		psf->has_table = bytes[2] & PSF1_HAS_TABLE;
		psf->header_size = PSF1_HEADER;
		psf->count = bytes[2] & PSF1_512_GLYPHS ? 512 : 256;
		psf->width = 8;
		psf->height = bytes[3];
	} else {
		psf->has_table = le32toh(fields[FLAGS]) & PSF2_HAS_TABLE;
		psf->header_size = le32toh(fields[HEADER_SIZE]);
		psf->count = le32toh(fields[GLYPHS]);
		psf->width = le32toh(fields[WIDTH]);
		psf->height = le32toh(fields[HEIGHT]);
	}
}

/* Returns a character, SEQUENCE or END_OF_LIST. */
static uint32_t next_entry(struct psf *psf)
{
	const uint8_t *entry = psf->table;
	ucs4_t code;

	if (psf->end - entry < (psf->version1 ? 2 : 1))
		return END_OF_LIST;
	if (psf->version1) {
		psf->table += 2;
		return entry[0] | entry[1] << 8;
	}
	/* Version 2 has only the low byte of these two. */
	if (*entry >= (SEQUENCE & 0xff))
		return 0xff00 | *psf->table++;
	psf->table += u8_mbtouc(&code, entry, psf->end - entry);
	return code;
}

/* PSF states no baseline, so count the blank rows below the H, which is at its ASCII code. */
static unsigned int find_descent(const struct psf *psf, const uint8_t *glyphs, size_t glyph_size)
{
	size_t blank = 0;

	while (psf->count > 'H' && blank < glyph_size &&
	       !glyphs[('H' + 1) * glyph_size - 1 - blank])
		blank++;
	return blank / howmany(psf->width, 8) % psf->height;
}

static void write_glyph(FILE *bdf, const struct psf *psf, const uint8_t *rows, uint32_t code)
{
	fprintf(bdf, "STARTCHAR c\nENCODING %u\nDWIDTH %u 0\nBBX %u %u 0 -%u\nBITMAP\n", code,
		psf->width, psf->width, psf->height, psf->descent);
	for (unsigned int y = 0; y < psf->height; y++) {
		for (unsigned int x = 0; x < psf->width; x += 8)
			fprintf(bdf, "%02X", *rows++);
		fputc('\n', bdf);
	}
	fputs("ENDCHAR\n", bdf);
}

static void write_glyphs(FILE *bdf, struct psf *psf, const uint8_t *rows, size_t glyph_size)
{
	unsigned int written = 0;

	if (!psf->has_table)
		fputs("CHARSET_REGISTRY IBM\nCHARSET_ENCODING CP437\n", bdf);

	for (uint32_t i = 0; i < psf->count; i++, rows += glyph_size) {
		bool single = true;
		uint32_t code;

		if (!psf->has_table)
			write_glyph(bdf, psf, rows, i);
		while (psf->has_table && (code = next_entry(psf)) != END_OF_LIST) {
			single &= code != SEQUENCE;
			if (single && written++ < MAX_CHARACTERS)
				write_glyph(bdf, psf, rows, code);
		}
	}
}

const char *font_file_convert_psf(const struct font_file *file, struct font_file *bdf)
{
	const uint8_t *data = (const uint8_t *)file->data;
	struct psf psf = { .end = data + file->size };
	struct font_file glyphs = { };
	uint64_t glyph_size, table_offset;
	const char *cause;
	FILE *stream;

	read_header(&psf, data, file->size);
	if (!psf.width || !psf.height)
		return "broken PSF font: its glyphs have no size";
	if (MAX(psf.width, psf.height) > MAX_GLYPH_SIDE || psf.count > MAX_CHARACTERS)
		return "the PSF font is too large; the limits are 8192 glyphs of 128x128 pixels";

	glyph_size = howmany(psf.width, 8) * psf.height;
	table_offset = psf.header_size + psf.count * glyph_size;
	if (table_offset > file->size)
		return "broken PSF font: the file ends too soon";
	psf.table = data + table_offset;
	psf.descent = find_descent(&psf, data + psf.header_size, glyph_size);

	stream = open_memstream(&glyphs.data, &glyphs.size);
	if (!stream)
		return "out of memory";
	write_glyphs(stream, &psf, data + psf.header_size, glyph_size);
	fclose(stream);

	/* This adds the header. */
	cause = font_file_repair_bdf(&glyphs, bdf) ? "broken PSF font: it has no characters" : NULL;
	free(glyphs.data);
	return cause;
}
