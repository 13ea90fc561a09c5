/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A screen, its renderer and a controller that only executes instructions,
 * for tests of everything between them.
 */

#ifndef SPLC780D_MODEL_H
#define SPLC780D_MODEL_H

#include <kunit/test.h>

#include "splc780d/chip/image.h"

/**
 * struct bench - one display without a bus
 * @screen: the wanted screen
 * @render: the wanted picture
 * @bank: the part of it that this controller gets
 * @shown: the shown image
 * @ddram: the controller's, by address
 * @cgram: the controller's
 * @counter: its address counter, as the instruction that would set it
 * @function: its last function set
 * @control: its last display control
 * @sent: the words of the last update
 * @fail_in: how many more words get through; negative for all
 */
struct bench {
	struct splc780d_screen screen;
	struct splc780d_render render;
	unsigned int bank;
	struct splc780d_image shown;
	u8 ddram[128];
	u8 cgram[64];
	u8 counter;
	u8 function;
	u8 control;
	unsigned int sent;
	int fail_in;
};

static inline struct bench *bench_new(struct kunit *test, u32 width, u32 height)
{
	struct bench *bench = kunit_kzalloc(test, sizeof(*bench), GFP_KERNEL);
	struct splc780d_layout layout = {
		.width = width,
		.height = height,
		.pitch = height == 4 && width <= 20 ? width : max(width, 40U),
		.banked = width * height > 80,
		.split = width == 16 && height == 1,
	};

	KUNIT_ASSERT_NOT_NULL(test, bench);
	splc780d_screen_init(&bench->screen, &layout);
	splc780d_image_invalidate(&bench->shown);
	memset(bench->ddram, 0xa5, sizeof(bench->ddram));
	memset(bench->cgram, 0xa5, sizeof(bench->cgram));
	bench->fail_in = -1;
	return bench;
}

static inline int bench_execute(void *context, unsigned int word)
{
	struct bench *bench = context;

	if (!bench->fail_in--)
		return -EIO;

	bench->sent++;
	if (word & SPLC780D_DATA && bench->counter & 0x80) {
		bench->ddram[bench->counter++ & 0x7f] = word;
	} else if (word & SPLC780D_DATA) {
		bench->cgram[bench->counter++ & 0x3f] = word;
	} else if (word >= 0x40) {
		bench->counter = word;
	} else if (word >= 0x20) {
		bench->function = word;
		memset(bench->ddram, 0xa5, sizeof(bench->ddram));
	} else {
		bench->control = word;
	}

	return 0;
}

static inline int bench_update_through(struct bench *bench, splc780d_send_fn send, void *context)
{
	struct splc780d_image wanted;

	bench->sent = 0;
	splc780d_render(&bench->render, &bench->screen);
	splc780d_render_bank(&bench->render, bench->bank, &wanted);
	return splc780d_diff(&bench->shown, &wanted, send, context);
}

static inline int bench_update(struct bench *bench)
{
	return bench_update_through(bench, bench_execute, bench);
}

static inline void bench_print(struct bench *bench, const char *text)
{
	while (*text)
		splc780d_text_put(&bench->screen, *text++);
}

#endif /* SPLC780D_MODEL_H */
