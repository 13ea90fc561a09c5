/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The state of a chip, called an image, and the instructions that lead from one
 * image to another. Nothing here does I/O, but splc780d_render() may sleep on
 * the lock of the character cache in charset/slots.c.
 */

#ifndef SPLC780D_IMAGE_H
#define SPLC780D_IMAGE_H

#include <linux/bits.h>
#include <linux/types.h>

#include "splc780d/charset/slots.h"
#include "splc780d/screen/screen.h"

/* The chip's instructions, each followed by its option bits */
#define SPLC780D_CLEAR			0x01
#define SPLC780D_HOME			0x02
#define SPLC780D_ENTRY			0x04
#define SPLC780D_ENTRY_INCREMENT	BIT(1)
#define SPLC780D_CONTROL		0x08
#define SPLC780D_CONTROL_DISPLAY	BIT(2)
#define SPLC780D_CONTROL_CURSOR		BIT(1)
#define SPLC780D_CONTROL_BLINK		BIT(0)
#define SPLC780D_CONTROL_CURSORS	(SPLC780D_CONTROL_CURSOR | SPLC780D_CONTROL_BLINK)
#define SPLC780D_FUNCTION		0x20
#define SPLC780D_FUNCTION_8_BIT		BIT(4)
#define SPLC780D_FUNCTION_TWO_LINES	BIT(3)
#define SPLC780D_FUNCTION_5X10		BIT(2)
#define SPLC780D_CGRAM_ADDRESS		0x40
#define SPLC780D_DDRAM_ADDRESS		0x80

/* Makes a byte data for the RAM instead of an instruction */
#define SPLC780D_DATA			BIT(8)

#define SPLC780D_SECOND_LINE		0x40
#define SPLC780D_CGRAM_SIZE		(SPLC780D_SLOTS * SPLC780D_GLYPH_ROWS)

/**
 * struct splc780d_image - one chip's state; any entry may be SPLC780D_ANY
 * @function: the function set instruction, without the bus width
 * @control: the display control instruction
 * @address: the instruction that sets the address counter
 * @ddram: the code of each cell, in the order in which the address counter runs through it
 * @cgram: the glyphs' rows, by address
 */
struct splc780d_image {
	s16 function;
	s16 control;
	s16 address;
	s16 ddram[SPLC780D_BANK_CELLS];
	s16 cgram[SPLC780D_CGRAM_SIZE];
};

/**
 * struct splc780d_render - the wanted picture, kept from one rendering to the next
 * @function: as in an image
 * @control: likewise
 * @cursor: the entry of @ddram that shows the cursor, or SPLC780D_ANY
 * @ddram: bank after bank, each as in an image
 * @cgram: for all banks
 * @slots: what the glyph slots hold
 */
struct splc780d_render {
	s16 function;
	s16 control;
	s16 cursor;
	s16 ddram[SPLC780D_CELLS];
	s16 cgram[SPLC780D_CGRAM_SIZE];
	struct splc780d_slots slots;
};

/* Return the instruction that addresses an entry of @image's ddram. */
static inline u8 splc780d_ddram_address(const struct splc780d_image *image,
					unsigned int index)
{
	if (image->function & SPLC780D_FUNCTION_TWO_LINES &&
	    index >= SPLC780D_LINE_CELLS)
		index += SPLC780D_SECOND_LINE - SPLC780D_LINE_CELLS;

	return SPLC780D_DDRAM_ADDRESS | index;
}

/* Return the slots that a glyph takes after the instruction @function. */
static inline unsigned int splc780d_glyph_span(s16 function)
{
	/* Two-line mode ignores the font bit. */
	return function == (SPLC780D_FUNCTION | SPLC780D_FUNCTION_5X10) ? 2 : 1;
}

/* render.c */
void splc780d_render(struct splc780d_render *render,
		     const struct splc780d_screen *screen);
void splc780d_render_bank(const struct splc780d_render *render, unsigned int bank,
			  struct splc780d_image *image);

/* diff.c */
typedef int (*splc780d_send_fn)(void *context, unsigned int word);

void splc780d_image_invalidate(struct splc780d_image *image);
bool splc780d_image_invalidate_some(struct splc780d_image *shown,
				    const struct splc780d_image *wanted,
				    unsigned int *position, unsigned int most);
int splc780d_diff(struct splc780d_image *shown, const struct splc780d_image *wanted,
		  splc780d_send_fn send, void *context);

#endif /* SPLC780D_IMAGE_H */
