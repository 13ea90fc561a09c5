/* SPDX-License-Identifier: GPL-2.0 */
/* Models of the I2C expanders that backpacks carry. Like a chip's, they read no clock. */
#ifndef SIM_EXPANDER_H
#define SIM_EXPANDER_H

#include "model.h"

#define SIM_EXPANDER_LINES	16
#define SIM_MCP_REGISTERS	11

struct sim_expander;

/**
 * struct sim_expander_type - what makes an expander a particular part
 * @name: as in sim,expander
 * @lines: 8 or 16
 * @address: on the boards that usually carry it
 * @power_on: sets what the part holds before the first message
 * @write: takes byte number @index of a message
 * @read: gives byte number @index of a message
 */
struct sim_expander_type {
	const char *name;
	unsigned int lines;
	u8 address;
	void (*power_on)(struct sim_expander *expander);
	void (*write)(struct sim_expander *expander, u64 now, unsigned int index, u8 byte);
	u8 (*read)(struct sim_expander *expander, u64 now, unsigned int index);
};

struct sim_expander {
	const struct sim_expander_type *type;
	struct sim_model *model;
	u32 pins[SIM_EXPANDER_LINES];
	u16 keys;				/* lines that a key holds low */
	u8 ports[2];				/* of a PCF857x */
	u8 received[2];				/* what is about to reach them */
	u8 pointer;				/* of an MCP230xx, as are the registers */
	u8 registers[SIM_MCP_REGISTERS][2];	/* for ports A and B */
};

const struct sim_expander_type *sim_expander_find(const char *name);

/* @expander must be zeroed, but for its pins. */
void sim_expander_init(struct sim_expander *expander, const struct sim_expander_type *type,
		       struct sim_model *model);

#endif
