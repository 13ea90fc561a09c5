/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A picture in the layout of the controller's RAM, and the bytes that turn one
 * such picture into another. Nothing here takes a lock or knows the bus.
 */

#ifndef SPLC501C_FRAME_H
#define SPLC501C_FRAME_H

#include <linux/types.h>

#define SPLC501C_COLUMNS	132	/* of one chip */
#define SPLC501C_MAX_COLUMNS	264
#define SPLC501C_LINES		65
#define SPLC501C_RAM_PAGES	9

/**
 * struct splc501c_frame - a picture of all of the RAM
 * @bytes: one RAM page after another
 * @columns: the length of a RAM page, over both chips if there are two
 *
 * A RAM page is a strip of eight lines. Each byte is one column of it, and a set
 * bit is a dark pixel::
 *
 *             column 0, 1, ...
 *   page 0    bit 0               line 0
 *             ...
 *             bit 7               line 7
 *   ...
 *   page 8    bit 0               line 64; its other bits do not exist
 */
struct splc501c_frame {
	u8 *bytes;
	unsigned int columns;
};

static inline u8 *splc501c_ram_page(const struct splc501c_frame *frame, unsigned int page)
{
	return frame->bytes + page * frame->columns;
}

static inline size_t splc501c_frame_size(const struct splc501c_frame *frame)
{
	return SPLC501C_RAM_PAGES * frame->columns;
}

/* diff.c */
typedef int (*splc501c_send_fn)(void *context, bool data, const u8 *bytes, size_t count);

int splc501c_send_address(splc501c_send_fn send, void *context, int page,
			  unsigned int column);
int splc501c_diff(struct splc501c_frame *shown, const struct splc501c_frame *wanted,
		  unsigned int first, bool everything, splc501c_send_fn send, void *context);

#endif /* SPLC501C_FRAME_H */
