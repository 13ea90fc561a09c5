// SPDX-License-Identifier: GPL-2.0
/* The family's commands, and what a chip's RAM shows. Nothing here judges. */
#include <linux/bitops.h>
#include <linux/bitrev.h>

#include "splc501c.h"
#include "splc501c-datasheets.h"

#define PREFIX_VOLUME		0x81
#define PREFIX_INDICATOR	0xad
#define PREFIX_BLINK		0xd5

#define POWER_FOLLOWER		BIT(0)
#define DEFAULT_VOLUME		32

/* The UC1701x's program control: all but the temperature compensation and the wrapping is fixed. */
#define PROGRAM_FIXED_MASK	GENMASK(6, 2)
#define PROGRAM_FIXED		BIT(4)
#define PROGRAM_WRAPPING	GENMASK(1, 0)

static enum splc501c_action splc501c_action(const struct splc501c *chip, u8 byte)
{
	const struct splc501c_opcodes *range = sim_variant_of(chip)->opcodes;

	if (byte == PREFIX_VOLUME)
		return ACTION_VOLUME;
	while (range->action && (byte < range->first || byte > range->last))
		range++;
	return range->action;
}

/* The part of a reset that the command performs too. */
static void splc501c_soft_reset(struct splc501c *chip)
{
	struct splc501c_modes *modes = &chip->modes;

	modes->modifying = false;
	modes->indicator = 0;
	modes->normal_mode = false;
	modes->start_line = 0;
	modes->column = 0;
	modes->page = 0;
	modes->com_reverse = false;
	modes->ratio = sim_variant_of(chip)->default_ratio;
	modes->volume = DEFAULT_VOLUME;
	modes->test_mode = false;
}

void splc501c_reset_modes(struct splc501c *chip)
{
	chip->modes = (struct splc501c_modes){ .driving_mode = -1 };
	/* The blink mask is undocumented here; never 0, so that trusting it always shows. */
	if (splc501c_action(chip, PREFIX_BLINK) == ACTION_BLINK)
		chip->modes.blink_pages = 1 + prandom_u32_state(&chip->model.random) % 255;
	splc501c_soft_reset(chip);
	chip->bus.bits = 0;
}

void splc501c_scramble_modes(struct splc501c *chip)
{
	struct splc501c_modes *modes = &chip->modes;
	u32 bits = prandom_u32_state(&chip->model.random);

	modes->display = bits & BIT(0);
	modes->all_on = bits & BIT(1);
	modes->inverted = bits & BIT(2);
	modes->adc_reverse = bits & BIT(3);
	modes->com_reverse = bits & BIT(4);
	modes->bias_7 = bits & BIT(5);
	modes->start_line = bits >> 6 & 63;
	modes->volume = bits >> 12 & 63;
	modes->ratio = bits >> 18 & 7;
	modes->power_control = bits >> 21 & 7;
	if (splc501c_action(chip, PREFIX_INDICATOR) == ACTION_INDICATOR)
		modes->indicator = bits >> 24 & 3;
}

void splc501c_scramble_ram(struct splc501c *chip)
{
	struct rnd_state *random = &chip->model.random;
	unsigned int i;

	for (i = 0; i < SPLC501C_COLUMNS; i++) {
		prandom_bytes_state(random, &chip->ram[i].dots, sizeof(chip->ram[i].dots));
		chip->ram[i].icon = prandom_u32_state(random) & 1;
	}
}

static u32 splc501c_argument(struct splc501c *chip, u8 byte)
{
	struct splc501c_modes *modes = &chip->modes;
	enum splc501c_action action = splc501c_action(chip, modes->prefix);

	modes->prefix = 0;
	switch (action) {
	case ACTION_VOLUME:
		modes->volume = byte & 63;
		return SPLC501C_SET_VOLUME;
	case ACTION_INDICATOR:
		modes->indicator = byte & 3;
		modes->halted = false;
		return SPLC501C_SET_INDICATOR;
	case ACTION_SLEEP_MODE:
		modes->normal_mode = false;
		return byte ? SPLC501C_UNDEFINED : 0;
	case ACTION_NORMAL_MODE:
		modes->normal_mode = true;
		modes->halted = false;
		return byte ? SPLC501C_UNDEFINED : 0;
	case ACTION_DRIVING_MODE:
		modes->driving_mode = byte;
		return byte & GENMASK(5, 0) ? SPLC501C_UNDEFINED : SPLC501C_SET_DRIVING;
	case ACTION_BLINK:
		modes->blink_pages = byte;
		return 0;
	case ACTION_BOOSTER:
		modes->booster = byte & 3;
		return byte < 4 && sim_variant_of(chip)->boosters & BIT(byte) ?
		       0 : SPLC501C_UNDEFINED;
	case ACTION_PROGRAM_CONTROL:
		if ((byte & PROGRAM_FIXED_MASK) != PROGRAM_FIXED)
			return SPLC501C_UNDEFINED;
		return byte & PROGRAM_WRAPPING ? SPLC501C_UNMODELLED : 0;
	default:
		return 0;
	}
}

/* The commands that are not the same on all chips, and those with a second byte. */
static u32 splc501c_own_command(struct splc501c *chip, u8 byte)
{
	struct splc501c_modes *modes = &chip->modes;

	switch (splc501c_action(chip, byte)) {
	case ACTION_NONE:
		return SPLC501C_UNDEFINED;
	case ACTION_NO_EFFECT:
		return 0;
	case ACTION_UNMODELLED:
		return SPLC501C_UNMODELLED;
	case ACTION_TEST_ARGUMENT:
		modes->prefix = byte;
		fallthrough;
	case ACTION_TEST:
		modes->test_mode = true;
		return SPLC501C_TEST_CODE;
	case ACTION_END_TEST:
		modes->test_mode = false;
		return 0;
	case ACTION_INDICATOR_OFF:
		modes->indicator = 0;
		return SPLC501C_SET_INDICATOR;
	default:
		modes->prefix = byte;
		return 0;
	}
}

static u32 splc501c_decode(struct splc501c *chip, u8 byte)
{
	struct splc501c_modes *modes = &chip->modes;

	if (modes->prefix)
		return splc501c_argument(chip, byte);

	switch (byte) {
	case 0x00 ... 0x0f:
		/* Section 6.12: the column cannot be set during read/modify/write. */
		if (!modes->modifying)
			modes->column = (modes->column & 0xf0) | byte;
		return 0;
	case 0x10 ... 0x1f:
		if (!modes->modifying)
			modes->column = (modes->column & 0x0f) | byte << 4;
		return 0;
	case 0x20 ... 0x27:
		modes->ratio = byte & 7;
		return SPLC501C_SET_RATIO;
	case 0x28 ... 0x2f:
		modes->power_control = byte & 7;
		return SPLC501C_SET_POWER;
	case 0x40 ... 0x7f:
		modes->start_line = byte & 63;
		return SPLC501C_SET_START;
	case 0xa0 ... 0xa1:
		modes->adc_reverse = byte & 1;
		return SPLC501C_SET_ADC;
	case 0xa2 ... 0xa3:
		modes->bias_7 = byte & 1;
		return SPLC501C_SET_BIAS;
	case 0xa4 ... 0xa5:
		modes->all_on = byte & 1;
		return 0;
	case 0xa6 ... 0xa7:
		modes->inverted = byte & 1;
		return 0;
	case 0xae ... 0xaf:
		modes->display = byte & 1;
		return modes->display ? SPLC501C_DISPLAY_ON : SPLC501C_DISPLAY_OFF;
	case 0xb0 ... 0xbf:
		modes->page = byte & 15;
		return modes->page < SPLC501C_PAGES ? 0 : SPLC501C_UNDEFINED;
	case 0xc0 ... 0xcf:
		modes->com_reverse = byte & BIT(3);
		return SPLC501C_SET_COM;
	case 0xe0:
		modes->modifying = true;
		modes->modify_column = modes->column;
		return 0;
	case 0xee:
		if (modes->modifying)
			modes->column = modes->modify_column;
		modes->modifying = false;
		return 0;
	case 0xe2:
		splc501c_soft_reset(chip);
		return 0;
	default:
		return splc501c_own_command(chip, byte);
	}
}

/* Executes a byte sent with A0 low, and returns what it did. */
u32 splc501c_command(struct splc501c *chip, u8 byte)
{
	u32 did = splc501c_decode(chip, byte);

	/*
	 * Sleep stops the oscillator until "indicator on", or an ST7565R's "normal mode". The
	 * power-up leaves its own power save without that, and a slave has no oscillator.
	 */
	if (splc501c_saving(chip) && sim_variant_of(chip)->sleep_halts &&
	    !splc501c_stands_by(chip) && !chip->model.second &&
	    chip->power.sent & SPLC501C_SET_POWER)
		chip->modes.halted = true;
	return did;
}

static bool splc501c_addressed(const struct splc501c_modes *modes)
{
	return modes->page < SPLC501C_PAGES && modes->column < SPLC501C_COLUMNS;
}

static u8 splc501c_peek(const struct splc501c *chip)
{
	const struct splc501c_column *column = &chip->ram[chip->modes.column];
	unsigned int page = chip->modes.page;

	return page == SPLC501C_ICON_PAGE ? column->icon : column->dots >> page * 8;
}

static void splc501c_advance(struct splc501c *chip)
{
	struct splc501c_modes *modes = &chip->modes;

	if (modes->column < SPLC501C_COLUMNS - 1)
		modes->column++;
	else if (sim_variant_of(chip)->column_wraps)
		modes->column = 0;
}

void splc501c_flip(struct splc501c *chip, unsigned int page, unsigned int column, u8 bits)
{
	if (page == SPLC501C_ICON_PAGE)
		chip->ram[column].icon ^= bits & 1;
	else
		chip->ram[column].dots ^= (u64)bits << page * 8;
}

/* Executes a byte sent with A0 high, and returns whether RAM changed. */
bool splc501c_store(struct splc501c *chip, u8 byte)
{
	struct splc501c_modes *modes = &chip->modes;
	u8 difference;

	chip->bus.holder = byte;
	if (!splc501c_addressed(modes))
		return false;
	difference = splc501c_peek(chip) ^ (modes->page == SPLC501C_ICON_PAGE ? byte & 1 : byte);
	splc501c_flip(chip, modes->page, modes->column, difference);
	chip->written[modes->column] |= BIT(modes->page);
	splc501c_advance(chip);
	return difference;
}

static u8 splc501c_status(struct splc501c *chip, bool resetting)
{
	const struct splc501c_variant *sheet = sim_variant_of(chip);
	bool busy = resetting && sheet->busy_flag == BUSY_IN_RESET;

	/* At random, so that trusting either meaning shows. */
	if (sheet->busy_flag == BUSY_UNKNOWN)
		busy = prandom_u32_state(&chip->model.random) & 1;
	return sheet->status_flip ^ ((busy ? SIM_STATUS_BUSY : 0) |
				     (chip->modes.adc_reverse ? 0 : SIM_STATUS_ADC_NORMAL) |
				     (chip->modes.display ? 0 : SIM_STATUS_DISPLAY_OFF) |
				     (resetting ? SIM_STATUS_RESET : 0));
}

u8 splc501c_read(struct splc501c *chip, bool data, bool resetting)
{
	struct splc501c_modes *modes = &chip->modes;
	u8 held = chip->bus.holder;

	if (!data)
		return splc501c_status(chip, resetting);
	if (splc501c_addressed(modes))
		chip->bus.holder = splc501c_peek(chip);
	if (!modes->modifying)
		splc501c_advance(chip);
	return held;
}

/* Whether the LCD supply is up. A reset, or the loss of VDD, clears what this looks at. */
bool splc501c_running(const struct splc501c *chip)
{
	if (!chip->power.was_reset || splc501c_saving(chip) || chip->modes.halted)
		return false;
	if (sim_variant_of(chip)->display_starts_supply && !chip->modes.display)
		return false;
	if (chip->model.second)
		return chip->master_lit && sim_variant_of(chip)->has_slave_mode;
	if (chip->external_supply && chip->power.sent & SPLC501C_SET_POWER)
		return true;
	return chip->modes.power_control & POWER_FOLLOWER;
}

static bool splc501c_lit(const struct splc501c *chip)
{
	return chip->modes.display && splc501c_running(chip);
}

/* To be called after anything that may have changed the picture, the slave's included. */
void splc501c_watch(struct splc501c *chip, u64 now)
{
	struct sim_model *model = &chip->model;

	sim_model_watch(model, now);
	if (model->peer && !model->second) {
		to_splc501c(model->peer)->master_lit = splc501c_lit(chip);
		sim_model_watch(model->peer, now);
	}
}

/* The dark pixels along one SEG output. Bit n is COM n, and the icon is COMS. */
struct splc501c_column splc501c_segment(const struct splc501c *chip, unsigned int segment)
{
	const struct splc501c_modes *modes = &chip->modes;
	struct splc501c_column column;

	if (!splc501c_lit(chip))
		return (struct splc501c_column){};
	if (modes->all_on)
		return (struct splc501c_column){ .dots = ~0ULL, .icon = true };

	column = chip->ram[modes->adc_reverse ? SPLC501C_COLUMNS - 1 - segment : segment];
	column.dots = ror64(column.dots, modes->start_line);
	if (modes->com_reverse)
		column.dots = (u64)bitrev32((u32)column.dots) << 32 |
			      bitrev32((u32)(column.dots >> 32));
	if (modes->inverted) {
		column.dots = ~column.dots;
		column.icon = !column.icon;
	}
	return column;
}

static u16 splc501c_blinking(const struct splc501c *chip)
{
	return chip->modes.indicator << 8 | (splc501c_lit(chip) ? chip->modes.blink_pages : 0);
}

void splc501c_remember(struct sim_model *model)
{
	struct splc501c *chip = to_splc501c(model);
	unsigned int i;

	for (i = 0; i < SPLC501C_COLUMNS; i++)
		chip->marked[i] = splc501c_segment(chip, i);
	chip->marked_blinking = splc501c_blinking(chip);
}

bool splc501c_differs(struct sim_model *model)
{
	struct splc501c *chip = to_splc501c(model);
	unsigned int i;

	for (i = 0; i < SPLC501C_COLUMNS; i++) {
		struct splc501c_column column = splc501c_segment(chip, i);

		if (column.dots != chip->marked[i].dots || column.icon != chip->marked[i].icon)
			return true;
	}
	return chip->marked_blinking != splc501c_blinking(chip);
}
