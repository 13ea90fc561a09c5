/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_ROM_H
#define LCDCTL_ROM_H

#include <stdbool.h>
#include <stdint.h>

/* A character ROM is identified by a number from rom_find(); 0 is the driver's default. */
unsigned int rom_find(const char *charset);
bool rom_can_show(unsigned int rom, uint32_t code);

#endif
