/* SPDX-License-Identifier: GPL-2.0 */
/* A model of a character module built on the SPLC780D. */
#ifndef SIM_SPLC780D_H
#define SIM_SPLC780D_H

#include <linux/container_of.h>

#include "model.h"

#define SPLC780D_CELLS		80
#define SPLC780D_ADDRESSES	128
#define SPLC780D_CGRAM_SIZE	64
#define SPLC780D_GLYPH_ROWS	11
#define SPLC780D_INTERFACES	18

struct splc780d_config {
	u32 columns;
	u32 rows;
	u32 exec_ns;
	u32 clear_ns;
	u32 home_ns;		/* 0 for as long as clear */
	bool single_line;
	bool keeps_address;
	bool no_wrap;
};

/* What a viewer sees. All bytes, so that two can be compared whole. */
struct splc780d_picture {
	struct {
		u8 lit;
		u8 code;	/* 0 for every user glyph: the pixels tell them apart */
		u8 cursor;
		u8 dots[SPLC780D_GLYPH_ROWS];
	} cells[SPLC780D_CELLS];
	u8 duty;
};

/* All that a loss of power destroys. */
struct splc780d_state {
	bool eight_bit;
	bool half_byte;
	bool two_lines;
	bool large_font;
	bool display;
	bool cursor;
	bool blink;
	bool increment;
	bool auto_shift;
	bool in_cgram;
	u8 high_nibble;
	u8 shift;
	u8 address;
	u8 data_register;
	u64 busy_until;
	u8 ddram[SPLC780D_ADDRESSES];
	u8 cgram[SPLC780D_CGRAM_SIZE];
};

enum splc780d_cycle {
	SPLC780D_IDLE,		/* also a cycle whose start the chip did not see */
	SPLC780D_WRITING,
	SPLC780D_READING,
};

struct splc780d_bus {
	enum splc780d_cycle cycle;
	u8 output;
	u64 powered_ns;
	u64 rise_ns;
	u64 fall_ns;
	u64 latched_ns;
	u64 address_ns;
	u64 data_ns;
};

struct splc780d {
	struct sim_model model;
	struct splc780d_config config;
	struct splc780d_state state;
	struct splc780d_bus bus;
	bool stick_busy;
	bool mute_busy;
	bool excused;		/* out of step with the host, by no fault of the host's */
	bool given_cursor;	/* the host has asked this chip to show a cursor */
	u16 strobes;		/* D7-D4 of the last four, if they were instructions */
	struct splc780d_picture marked;
	struct splc780d_picture scratch;
};

static inline struct splc780d *to_splc780d(struct sim_model *model)
{
	return container_of(model, struct splc780d, model);
}

/* splc780d-chip.c */
void splc780d_power_on(struct splc780d *chip);
u32 splc780d_execute(struct splc780d *chip, u64 now, bool data, u8 byte);
void splc780d_finish_read(struct splc780d *chip);
int splc780d_cell(const struct splc780d *chip, unsigned int x, unsigned int y);
bool splc780d_cursor_in(const struct splc780d *chip, unsigned int x, unsigned int y);
void splc780d_remember(struct sim_model *model);
bool splc780d_differs(struct sim_model *model);

/* splc780d-bus.c; @chip must be zeroed before splc780d_init() */
void splc780d_init(struct splc780d *chip, const struct splc780d_config *config, u32 wired,
		   u64 seed);
void splc780d_dip(struct splc780d *chip, u64 now);
void splc780d_noise(struct splc780d *chip, u64 now, bool data, u8 byte);
void splc780d_stray_strobe(struct splc780d *chip, u64 now, u8 nibble);
void splc780d_set_interface(struct splc780d *chip, unsigned int interface);
void splc780d_lose_message(struct splc780d *chip);

#endif
