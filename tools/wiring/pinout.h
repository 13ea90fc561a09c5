/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PINOUT_H
#define LCDCTL_PINOUT_H

#include <stdbool.h>
#include <stddef.h>

#include "bootconfig/overlay.h"

#define MAX_PINS	21
#define MAX_GPIO	511
#define HEADER_GPIOS	28
/* What the overlays' parameters for pins start with */
#define PIN_PREFIX	"pin_"

enum pin_role {
	PIN_PLAIN,
	/* While both of these are active, the display drives its data lines. */
	PIN_READ,
	PIN_ENABLE,
};

struct pin {
	const char *name;	/* as in the overlay's parameter, after PIN_PREFIX */
	int gpio;
	bool idles_high;
	enum pin_role role;
};

/* The pins of one display that are wired to GPIO lines, or to a backpack's ports */
struct pinout {
	struct pin pins[MAX_PINS];
	size_t count;
	bool on_backpack;
	uint32_t address;	/* the backpack's */
};

void pinout_of(struct pinout *pinout, const struct overlay *overlay);
bool pinout_add_bus_pin(struct pinout *pinout, const char *name, int gpio);
char *pinout_find_duplicate(const struct pinout *pinout);
int pinout_gpio(const struct pinout *pinout, const char *name);

unsigned int header_pin(unsigned int gpio);
bool is_header_pin_only(unsigned int number);
int header_gpio(unsigned int pin);

#endif
