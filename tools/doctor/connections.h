/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_CONNECTIONS_H
#define LCDCTL_CONNECTIONS_H

#include "bootconfig/config.h"
#include "system/devicetree.h"
#include "wiring/pinout.h"

#define MAX_PWMS	2

/* A GPIO or a PWM channel, with the overlay parameter that chooses it */
struct connection {
	char parameter[24];
	uint32_t number;
};

/* All that connects one display to the Pi */
struct connections {
	const char *name;
	/* Its dtoverlay line and the overlay that results; or else its node in the live tree */
	const struct config_line *line;
	const struct overlay *overlay;
	const char *node;

	struct connection gpios[MAX_PINS];
	size_t gpio_count;
	struct connection pwms[MAX_PWMS];
	size_t pwm_count;
	const char *bus;	/* the node of its SPI or I2C controller, or NULL */
};

void connections_of_overlay(struct connections *display, const struct tree *tree,
			    const struct config_line *line, const struct overlay *overlay);
void connections_of_node(struct connections *display, const struct tree *tree, const char *node);

#endif
