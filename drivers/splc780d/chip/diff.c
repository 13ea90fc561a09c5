// SPDX-License-Identifier: GPL-2.0
/*
 * The instructions that turn the shown image into the wanted one.
 */

#include <linux/string.h>

#include "image.h"

struct splc780d_sender {
	struct splc780d_image *shown;
	splc780d_send_fn send;
	void *context;
	int error;
};

void splc780d_image_invalidate(struct splc780d_image *image)
{
	memset(image, SPLC780D_ANY, sizeof(*image));
}

/**
 * splc780d_image_invalidate_some() - mark the next few bytes of RAM as unknown
 * @shown: the image to mark, so that splc780d_diff() sends those bytes again
 * @wanted: bytes that are SPLC780D_ANY here are never sent, and do not count
 * @position: counts from 0 through CGRAM, then DDRAM
 * @most: the most bytes to be sent; they are consecutive, so one address serves
 *
 * Return: whether any RAM is left.
 */
bool splc780d_image_invalidate_some(struct splc780d_image *shown,
				    const struct splc780d_image *wanted,
				    unsigned int *position, unsigned int most)
{
	unsigned int count = 0;

	for (; *position < SPLC780D_CGRAM_SIZE + SPLC780D_BANK_CELLS; ++*position) {
		bool glyph = *position < SPLC780D_CGRAM_SIZE;
		unsigned int i = glyph ? *position : *position - SPLC780D_CGRAM_SIZE;
		bool sent = (glyph ? wanted->cgram : wanted->ddram)[i] != SPLC780D_ANY;

		if (count && (!sent || count == most || (!glyph && !(i % SPLC780D_LINE_CELLS))))
			return true;

		(glyph ? shown->cgram : shown->ddram)[i] = SPLC780D_ANY;
		count += sent;
	}

	return false;
}

static bool splc780d_differs(s16 shown, s16 wanted)
{
	return wanted != SPLC780D_ANY && wanted != shown;
}

/* Make *@shown equal to @wanted. After an error nothing more is sent. */
static void splc780d_diff_set(struct splc780d_sender *sender, s16 *shown,
			      s16 wanted, unsigned int flags)
{
	if (sender->error || !splc780d_differs(*shown, wanted))
		return;

	sender->error = sender->send(sender->context, flags | wanted);
	*shown = sender->error ? SPLC780D_ANY : wanted;
}

/* Write a byte of RAM at @address; @next is where the counter then stands. */
static void splc780d_diff_write(struct splc780d_sender *sender, s16 *shown,
				s16 wanted, u8 address, s16 next)
{
	splc780d_diff_set(sender, &sender->shown->address, address, 0);
	splc780d_diff_set(sender, shown, wanted, SPLC780D_DATA);
	sender->shown->address = sender->error ? SPLC780D_ANY : next;
}

/*
 * The counter is not relied on past the end of a line. The datasheet has it run
 * on from 0x27 to 0x40, but not every compatible controller does.
 */
static void splc780d_diff_cell(struct splc780d_sender *sender,
			       const struct splc780d_image *wanted, unsigned int i, s16 code)
{
	splc780d_diff_write(sender, &sender->shown->ddram[i], code,
			    splc780d_ddram_address(wanted, i),
			    (i + 1) % SPLC780D_LINE_CELLS ?
			    splc780d_ddram_address(wanted, i + 1) : SPLC780D_ANY);
}

/* Move cells off the slots that change, or they would show the wrong glyph meanwhile. */
static void splc780d_diff_vacate(struct splc780d_sender *sender,
				 const struct splc780d_image *wanted, u8 changing)
{
	unsigned int span = splc780d_glyph_span(wanted->function);
	const s16 *shown = sender->shown->ddram;
	unsigned int i;

	for (i = 0; i < SPLC780D_BANK_CELLS; i++) {
		s16 code = wanted->ddram[i];

		if (splc780d_slots_of(span, shown[i]) & changing &&
		    splc780d_differs(shown[i], code))
			splc780d_diff_cell(sender, wanted, i,
					   splc780d_slots_of(span, code) & changing ? ' ' : code);
	}
}

static void splc780d_diff_cgram(struct splc780d_sender *sender,
				const struct splc780d_image *wanted)
{
	s16 *shown = sender->shown->cgram;
	u8 changing = 0;
	unsigned int i;

	for (i = 0; i < SPLC780D_CGRAM_SIZE; i++)
		if (splc780d_differs(shown[i], wanted->cgram[i]))
			changing |= BIT(i / SPLC780D_GLYPH_ROWS);
	if (!changing)
		return;

	splc780d_diff_vacate(sender, wanted, changing);

	/* Where the counter goes after the last byte is not relied on. */
	for (i = 0; i < SPLC780D_CGRAM_SIZE; i++)
		if (splc780d_differs(shown[i], wanted->cgram[i]))
			splc780d_diff_write(sender, &shown[i], wanted->cgram[i],
					    SPLC780D_CGRAM_ADDRESS | i,
					    i == SPLC780D_CGRAM_SIZE - 1 ? SPLC780D_ANY :
					    SPLC780D_CGRAM_ADDRESS | (i + 1));
}

static void splc780d_diff_ddram(struct splc780d_sender *sender,
				const struct splc780d_image *wanted)
{
	unsigned int i;

	for (i = 0; i < SPLC780D_BANK_CELLS; i++)
		if (splc780d_differs(sender->shown->ddram[i], wanted->ddram[i]))
			splc780d_diff_cell(sender, wanted, i, wanted->ddram[i]);
}

/**
 * splc780d_diff() - send what differs between two images
 * @shown: what the controller holds; it advances with each word that was sent
 * @wanted: what it should hold
 * @send: sends an instruction, or a byte with SPLC780D_DATA
 * @context: passed to @send
 *
 * The controller must be unshifted, and set to increment its address.
 *
 * Return: 0, or the first error from @send.
 */
int splc780d_diff(struct splc780d_image *shown, const struct splc780d_image *wanted,
		  splc780d_send_fn send, void *context)
{
	struct splc780d_sender sender = {
		.shown = shown,
		.send = send,
		.context = context,
	};

	/* If the display is to go off, do that first, so that the new text does not show. */
	if (!(wanted->control & SPLC780D_CONTROL_DISPLAY))
		splc780d_diff_set(&sender, &shown->control, wanted->control, 0);

	/* The datasheet does not say how DDRAM carries over to another mode. */
	if (shown->function != wanted->function) {
		memset(shown->ddram, SPLC780D_ANY, sizeof(shown->ddram));
		shown->address = SPLC780D_ANY;
	}

	splc780d_diff_set(&sender, &shown->function, wanted->function, 0);
	splc780d_diff_cgram(&sender, wanted);
	splc780d_diff_ddram(&sender, wanted);
	splc780d_diff_set(&sender, &shown->address, wanted->address, 0);
	splc780d_diff_set(&sender, &shown->control, wanted->control, 0);

	return sender.error;
}
