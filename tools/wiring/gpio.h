/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_GPIO_H
#define LCDCTL_GPIO_H

#include <stdbool.h>

/*
 * The part of libgpiod that lcdctl needs; gpio-v1.c and gpio-v2.c each
 * provide it. Failures give NULL or -1 with errno set, and print nothing.
 */

#define GPIO_CONSUMER	"lcdctl"

struct gpio_chip;
struct gpio_line;

enum gpio_mode {
	GPIO_PULL_DOWN,
	GPIO_PULL_UP,
	GPIO_LOW,
	GPIO_HIGH,
};

struct gpio_chip *gpio_open(const char *path);
void gpio_close(struct gpio_chip *chip);
const char *gpio_label(struct gpio_chip *chip);
unsigned int gpio_count(struct gpio_chip *chip);
/* The name, to be freed, under which a line is in use; NULL for a free one */
char *gpio_holder(struct gpio_chip *chip, unsigned int offset);

/* Takes a line as an input. */
struct gpio_line *gpio_claim(struct gpio_chip *chip, unsigned int offset);
void gpio_release(struct gpio_line *line);
int gpio_set_mode(struct gpio_line *line, enum gpio_mode mode);
/* The level on the pin, also of an output */
int gpio_read(struct gpio_line *line);

#endif
