/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PIN_USERS_H
#define LCDCTL_PIN_USERS_H

#include "bootconfig/config.h"
#include "system/devicetree.h"

/* A set of GPIOs is a uint64_t. No Pi's GPIO controller has more lines than that. */
#define GPIO_SET_SIZE	64

static inline uint64_t gpio_bit(unsigned long gpio)
{
	return gpio < GPIO_SET_SIZE ? UINT64_C(1) << gpio : 0;
}

/* A node of the device tree, or a line of config.txt, that uses some of the Pi's GPIOs */
struct pin_user {
	const char *node;
	const struct config_line *line;
	uint64_t gpios;
	uint8_t functions[GPIO_SET_SIZE];	/* brcm,function of each GPIO; 0 if not given */
};

struct pin_users {
	struct pin_user *items;			/* to be freed */
	size_t count;
};

/* Finds every user but our displays and their backlights. */
void pin_users_find(struct pin_users *users, const struct tree *tree, const struct config *config);
void pin_users_add(struct pin_users *users, const struct pin_user *user);
const struct pin_user *pin_user_of_node(const struct pin_users *users, const char *node);
char *pin_user_name(const struct pin_user *user, const struct tree *tree);

#endif
