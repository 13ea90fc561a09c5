/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The controller's pins. The owner serialises all calls, which may sleep.
 */

#ifndef SPLC780D_BUS_H
#define SPLC780D_BUS_H

#include "common/lines.h"

/* A 40x4 has two, which share every line but E. */
#define SPLC780D_CHIPS	2

/**
 * struct splc780d_bus - a parallel bus on GPIO lines
 * @lines: D0-D7, RS, R/W, and an E for each chip
 * @chips: 1 or 2
 * @enable: the bit of the E line that belongs to the selected chip
 * @wide: all eight data lines are wired
 * @reading: the data lines may be inputs
 */
struct splc780d_bus {
	struct splc_lines lines;
	unsigned int chips;
	unsigned long enable;
	bool wide;
	bool reading;
};

int splc780d_bus_init(struct splc780d_bus *bus, struct device *dev);
void splc780d_bus_select_chip(struct splc780d_bus *bus, unsigned int chip);
int splc780d_bus_prepare(struct splc780d_bus *bus, bool data);
int splc780d_bus_strobe(struct splc780d_bus *bus, u8 bits);
int splc780d_bus_write(struct splc780d_bus *bus, u8 byte);
int splc780d_bus_read_busy(struct splc780d_bus *bus);
int splc780d_bus_check(struct splc780d_bus *bus);
int splc780d_bus_park(struct splc780d_bus *bus);

#endif /* SPLC780D_BUS_H */
