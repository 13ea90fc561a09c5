// SPDX-License-Identifier: GPL-2.0
/* The SPLC780D's instruction set, and what its RAM shows. */
#include <linux/bitops.h>
#include <linux/string.h>

#include "splc780d.h"

/* An instruction is named by its highest set bit, counted as fls() does. */
enum {
	OP_CLEAR = 1,
	OP_HOME,
	OP_ENTRY_MODE,		/* I/D S */
	OP_DISPLAY,		/* D C B */
	OP_SHIFT,		/* S/C R/L - - */
	OP_FUNCTION,		/* DL N F - - */
	OP_CGRAM_ADDRESS,
	OP_DDRAM_ADDRESS,
};

#define SECOND_LINE	0x40
#define USER_CODES	16

void splc780d_power_on(struct splc780d *chip)
{
	struct splc780d_state *state = &chip->state;

	memset(state, 0, sizeof(*state));
	state->eight_bit = true;
	state->increment = true;
	memset(state->ddram, ' ', sizeof(state->ddram));
	prandom_bytes_state(&chip->model.random, state->cgram, sizeof(state->cgram));
}

static unsigned int splc780d_line_length(const struct splc780d_state *state)
{
	return state->two_lines ? SPLC780D_CELLS / 2 : SPLC780D_CELLS;
}

static u8 *splc780d_ram(struct splc780d_state *state)
{
	if (state->in_cgram)
		return &state->cgram[state->address % SPLC780D_CGRAM_SIZE];
	return &state->ddram[state->address];
}

static void splc780d_step(struct splc780d *chip, bool up)
{
	struct splc780d_state *state = &chip->state;
	bool wraps = !chip->config.no_wrap;
	unsigned int last = splc780d_line_length(state) - 1;
	unsigned int line = state->two_lines ? state->address & SECOND_LINE : 0;
	unsigned int other_line = state->two_lines ? line ^ SECOND_LINE : 0;
	unsigned int next = state->address + (up ? 1 : -1);

	if (state->in_cgram)
		state->address = next % SPLC780D_CGRAM_SIZE;
	else if (wraps && up && state->address == line + last)
		state->address = other_line;
	else if (wraps && !up && state->address == line)
		state->address = other_line + last;
	else
		state->address = next % SPLC780D_ADDRESSES;
}

static void splc780d_shift(struct splc780d_state *state, bool left)
{
	unsigned int length = splc780d_line_length(state);

	state->shift = (state->shift + (left ? 1 : length - 1)) % length;
}

/* Only this and a cursor move fetch ahead, which is why a read needs one of them first. */
static void splc780d_seek(struct splc780d_state *state, bool in_cgram, u8 address)
{
	state->in_cgram = in_cgram;
	state->address = address;
	state->data_register = *splc780d_ram(state);
}

static void splc780d_clear(struct splc780d *chip, u64 now)
{
	struct splc780d_state *state = &chip->state;

	if (memchr_inv(state->ddram, ' ', sizeof(state->ddram)))
		chip->model.count.changed_ns = now;
	memset(state->ddram, ' ', sizeof(state->ddram));
	state->increment = true;
	state->shift = 0;
	if (!chip->config.keeps_address)
		splc780d_seek(state, false, 0);
}

static u32 splc780d_instruction(struct splc780d *chip, u64 now, u8 byte)
{
	struct splc780d_state *state = &chip->state;

	switch (fls(byte)) {
	case OP_CLEAR:
		splc780d_clear(chip, now);
		return chip->config.clear_ns;
	case OP_HOME:
		state->shift = 0;
		splc780d_seek(state, false, 0);
		return chip->config.home_ns ?: chip->config.clear_ns;
	case OP_ENTRY_MODE:
		state->increment = byte & BIT(1);
		state->auto_shift = byte & BIT(0);
		break;
	case OP_DISPLAY:
		state->display = byte & BIT(2);
		state->cursor = byte & BIT(1);
		state->blink = byte & BIT(0);
		break;
	case OP_SHIFT:
		if (byte & BIT(3)) {
			splc780d_shift(state, !(byte & BIT(2)));
		} else {
			splc780d_step(chip, byte & BIT(2));
			state->data_register = *splc780d_ram(state);
		}
		break;
	case OP_FUNCTION:
		state->eight_bit = byte & BIT(4);
		state->two_lines = byte & BIT(3);
		state->large_font = byte & BIT(2);
		state->half_byte &= !state->eight_bit;
		state->shift %= splc780d_line_length(state);
		break;
	case OP_CGRAM_ADDRESS:
		splc780d_seek(state, true, byte % SPLC780D_CGRAM_SIZE);
		break;
	case OP_DDRAM_ADDRESS:
		splc780d_seek(state, false, byte % SPLC780D_ADDRESSES);
		break;
	}
	return chip->config.exec_ns;
}

static u32 splc780d_store(struct splc780d *chip, u64 now, u8 byte)
{
	struct splc780d_state *state = &chip->state;
	u8 *ram = splc780d_ram(state);

	if (*ram != byte)
		chip->model.count.changed_ns = now;
	*ram = byte;
	state->data_register = byte;
	splc780d_step(chip, state->increment);
	if (state->auto_shift && !state->in_cgram)
		splc780d_shift(state, state->increment);
	return chip->config.exec_ns;
}

/* Returns how long the byte keeps the chip busy. */
u32 splc780d_execute(struct splc780d *chip, u64 now, bool data, u8 byte)
{
	u32 busy_ns = data ? splc780d_store(chip, now, byte) :
			     splc780d_instruction(chip, now, byte);

	sim_model_watch(&chip->model, now);
	return busy_ns;
}

void splc780d_finish_read(struct splc780d *chip)
{
	struct splc780d_state *state = &chip->state;

	splc780d_step(chip, state->increment);
	state->data_register = *splc780d_ram(state);
}

/* The DDRAM address behind a cell, or -1 if the cell is not driven. */
static int splc780d_cell_address(const struct splc780d *chip, unsigned int x, unsigned int y)
{
	const struct splc780d_config *config = &chip->config;
	const struct splc780d_state *state = &chip->state;
	unsigned int position = x + y / 2 * config->columns;
	unsigned int line = y % 2;

	if (config->columns == 16 && config->rows == 1 && !config->single_line) {
		position = x % 8;
		line = x / 8;
	}
	if (!sim_model_powered(&chip->model) || !state->display || (line && !state->two_lines))
		return -1;
	return line * SECOND_LINE + (position + state->shift) % splc780d_line_length(state);
}

/* The code that a cell shows, or -1 if it is not driven. */
int splc780d_cell(const struct splc780d *chip, unsigned int x, unsigned int y)
{
	int address = splc780d_cell_address(chip, x, y);

	return address < 0 ? -1 : chip->state.ddram[address];
}

/* Whether the address counter points at a cell, be the cursor shown or hidden. */
bool splc780d_cursor_in(const struct splc780d *chip, unsigned int x, unsigned int y)
{
	return !chip->state.in_cgram && splc780d_cell_address(chip, x, y) == chip->state.address;
}

static void splc780d_draw(const struct splc780d *chip, struct splc780d_picture *picture)
{
	const struct splc780d_state *state = &chip->state;
	bool tall = state->large_font && !state->two_lines;
	unsigned int columns = chip->config.columns;
	unsigned int i, row, first;

	memset(picture, 0, sizeof(*picture));
	for (i = 0; i < columns * chip->config.rows; i++) {
		int code = splc780d_cell(chip, i % columns, i / columns);

		if (code < 0)
			continue;
		picture->duty = state->two_lines ? 16 : tall ? 11 : 8;
		picture->cells[i].lit = true;
		if (splc780d_cursor_in(chip, i % columns, i / columns))
			picture->cells[i].cursor = state->cursor << 1 | state->blink;
		if (code >= USER_CODES) {
			picture->cells[i].code = code;
			continue;
		}
		/* A 5x10 glyph takes two slots, and ignores bit 0 of the code. */
		first = (code & (tall ? 6 : 7)) * 8;
		for (row = 0; row < (tall ? SPLC780D_GLYPH_ROWS : 8); row++)
			picture->cells[i].dots[row] = state->cgram[first + row] & GENMASK(4, 0);
	}
}

void splc780d_remember(struct sim_model *model)
{
	struct splc780d *chip = to_splc780d(model);

	splc780d_draw(chip, &chip->marked);
}

bool splc780d_differs(struct sim_model *model)
{
	struct splc780d *chip = to_splc780d(model);

	splc780d_draw(chip, &chip->scratch);
	return memcmp(&chip->scratch, &chip->marked, sizeof(chip->marked));
}
