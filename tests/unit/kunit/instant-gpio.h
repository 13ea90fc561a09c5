/* SPDX-License-Identifier: GPL-2.0 */
/*
 * GPIO lines to a simulated panel, for which only waiting takes any time.
 *
 * In a guest, gpiolib's own instructions outlast most of the datasheets'
 * minima, and would hide a delay that is missing. Bus code that is included
 * after this file gets no such help.
 */
#ifndef INSTANT_GPIO_H
#define INSTANT_GPIO_H

#include <kunit/test.h>
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/timex.h>

#include "../../sim/model.h"

/* Each replaces the panel of the call before. */
struct sim_model *instant_character_panel(struct kunit *test, u32 wired, u32 exec_ns);
struct sim_model *instant_graphic_panel(struct kunit *test, const char *name, bool is_8080);

/* Return an output to @pin, at logical 0. */
struct gpio_desc *instant_line(u32 pin, bool active_low);

void instant_delay(unsigned long ns);
void instant_relax(void);
unsigned long instant_cycles(void);
int instant_set(unsigned int count, struct gpio_desc **lines, struct gpio_array *unused,
		unsigned long *values);
int instant_get(unsigned int count, struct gpio_desc **lines, struct gpio_array *unused,
		unsigned long *values);
int instant_output(struct gpio_desc *line, int value);
int instant_input(struct gpio_desc *line);
int instant_level(struct gpio_desc *line);

#undef ndelay
#undef get_cycles
#define get_cycles			instant_cycles
#define cpu_relax			instant_relax
#define ndelay				instant_delay
#define gpiod_set_array_value_cansleep	instant_set
#define gpiod_get_array_value_cansleep	instant_get
#define gpiod_set_value			instant_output
#define gpiod_direction_output		instant_output
#define gpiod_direction_input		instant_input
#define gpiod_get_value_cansleep	instant_level

#endif
