/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The buses. Each claims its resources, which are device-managed, and fills in
 * a struct splc501c_bus. They know nothing of displays.
 */

#ifndef SPLC501C_BUS_H
#define SPLC501C_BUS_H

#include <linux/spi/spi.h>

#include "splc501c/chip/controller.h"

int splc501c_parallel_init(struct splc501c_bus *bus, struct device *dev,
			   const struct splc501c_timing *timing);
int splc501c_spi_init(struct splc501c_bus *bus, struct spi_device *spi,
		      const struct splc501c_timing *timing);

#endif /* SPLC501C_BUS_H */
