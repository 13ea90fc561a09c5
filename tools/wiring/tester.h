/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_TESTER_H
#define LCDCTL_TESTER_H

#include "wiring/gpio.h"
#include "wiring/pinout.h"

/* A display's GPIO lines while they are tested. A set of pins has a bit for each index. */
struct tester {
	struct pinout pinout;
	struct gpio_chip *chip;
	struct gpio_line *lines[MAX_PINS];
};

int tester_open(struct tester *tester, const char *label);
int tester_claim(struct tester *tester);
void tester_close(struct tester *tester);

int tester_drive(struct tester *tester, size_t index, bool high);
int tester_idle(struct tester *tester, size_t index);

#endif
