/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_FONT_FILE_H
#define LCDCTL_FONT_FILE_H

#include <stddef.h>

/* A bitmap font in memory, with a NUL after it. The owner frees data. */
struct font_file {
	char *data;
	size_t size;
};

/*
 * These return NULL, or the cause of a failure. font_file_read() leaves data NULL
 * for a file that is no BDF, PCF or PSF font, which FreeType is to open itself.
 */
const char *font_file_read(const char *path, struct font_file *file);
const char *font_file_repair_bdf(struct font_file *bdf, struct font_file *repaired);
const char *font_file_convert_psf(const struct font_file *psf, struct font_file *bdf);

#endif
