// SPDX-License-Identifier: GPL-2.0
/*
 * Finds what uses the Pi's GPIOs. The kernel cannot be asked: the Pi's pin
 * controllers let a pin be a GPIO and another device's function at once.
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/names.h"
#include "bootconfig/chips.h"
#include "doctor/pin-users.h"
#include "system/sysfs.h"

#define MAX_GROUPS	32
#define NAMES_LIMIT	4096

void pin_users_add(struct pin_users *users, const struct pin_user *user)
{
	if (!user->gpios)
		return;
	users->items = resize(users->items, users->count + 1, sizeof(*user));
	users->items[users->count++] = *user;
}

static bool is_within(const char *node, const char *ancestor)
{
	return starts_with(node, ancestor) && strchr("/", node[strlen(ancestor)]);
}

/* A group lists its pins by number in brcm,pins, or by name in pins. */
static void read_group(struct pin_user *user, const char *group)
{
	uint32_t gpios[GPIO_SET_SIZE], functions[GPIO_SET_SIZE];
	size_t count = node_cells(group, "brcm,pins", gpios, GPIO_SET_SIZE);
	size_t function_count = node_cells(group, "brcm,function", functions, GPIO_SET_SIZE);
	struct bytes names;
	unsigned int gpio;

	for (size_t i = 0; i < count; i++) {
		user->gpios |= gpio_bit(gpios[i]);
		/* A single function applies to all pins of the group. */
		if (function_count && gpio_bit(gpios[i]))
			user->functions[gpios[i]] = functions[i < function_count ? i : 0];
	}

	read_file(group, "pins", NAMES_LIMIT, &names);
	for (size_t at = 0; at < names.size; at += strlen(names.data + at) + 1)
		if (sscanf(names.data + at, "gpio%u", &gpio) == 1)
			user->gpios |= gpio_bit(gpio);
	free(names.data);
}

/* Other controllers, on a Pi 5 or an I2C expander, have pins named "gpio20" too. */
static void read_groups(struct pin_user *user, const struct tree *tree, const char *controller)
{
	uint32_t phandles[MAX_GROUPS];
	size_t count = node_cells(user->node, "pinctrl-0", phandles, MAX_GROUPS);

	while (count--) {
		const char *group = tree_find(tree, phandles[count]);

		if (!group || !is_within(group, controller))
			continue;
		for (size_t i = 0; i < tree->node_count; i++)
			if (is_within(tree->nodes[i], group))
				read_group(user, tree->nodes[i]);
	}
}

static void read_gpio_properties(struct pin_user *user, const struct tree *tree,
				 const char *controller)
{
	struct tree_pin pins[GPIO_SET_SIZE];
	uint32_t cells[GPIO_SET_SIZE];
	size_t count;

	/* A hog is a child of its controller, and lists only numbers and flags. */
	if (exists(user->node, "gpio-hog")) {
		count = node_cells(user->node, "gpios", cells, ARRAY_SIZE(cells));
		for (size_t i = 0; i < count && is_within(user->node, controller); i += 2)
			user->gpios |= gpio_bit(cells[i]);
		return;
	}

	count = node_pins(tree, user->node, pins, ARRAY_SIZE(pins));
	for (size_t i = 0; i < count; i++)
		if (pins[i].controller == controller)
			user->gpios |= gpio_bit(pins[i].line);
}

static bool is_display_backlight(const struct tree *tree, const char *node)
{
	for (size_t i = 0; i < tree->node_count; i++)
		if (node_reference(tree, tree->nodes[i], "backlight") == node &&
		    chip_of_node(tree->nodes[i]))
			return true;
	return false;
}

static void find_in_tree(struct pin_users *users, const struct tree *tree)
{
	const char *controller = tree_labelled(tree, "gpio"), *disabled = NULL;

	/* Each node is followed by its descendants, which are disabled with it. */
	for (size_t i = 0; controller && i < tree->node_count; i++) {
		struct pin_user user = { .node = tree->nodes[i] };

		if (disabled && is_within(user.node, disabled))
			continue;
		disabled = node_is_enabled(user.node) ? NULL : user.node;
		if (disabled || chip_of_node(user.node))
			continue;

		read_groups(&user, tree, controller);
		read_gpio_properties(&user, tree, controller);
		if (!node_is_compatible(user.node, "gpio-backlight") ||
		    !is_display_backlight(tree, user.node))
			pin_users_add(users, &user);
	}
}

/* Parses the start of a value such as "4,17-21=op,dh". */
static uint64_t parse_gpio_list(const char *text)
{
	uint64_t gpios = 0;

	for (char *end; ; text = end + 1) {
		unsigned long first = strtoul(text, &end, 10), last = first;

		if (end == text)
			return gpios;
		if (*end == '-')
			last = strtoul(end + 1, &end, 10);
		while (first <= last && gpio_bit(first))
			gpios |= gpio_bit(first++);
		if (*end != ',')
			return gpios;
	}
}

void pin_users_find(struct pin_users *users, const struct tree *tree, const struct config *config)
{
	*users = (struct pin_users){ };
	find_in_tree(users, tree);

	for (const struct config_line *line = config->lines; line < config_end(config); line++) {
		struct pin_user user = { .line = line };

		if (line->statement.kind == STATEMENT_OTHER && line->filter.matches != MATCH_NO &&
		    !strcmp(line->statement.name, "gpio"))
			user.gpios = parse_gpio_list(line->statement.rest);
		pin_users_add(users, &user);
	}
}

/* Returns NULL if the node is NULL, is disabled or uses no GPIO. */
const struct pin_user *pin_user_of_node(const struct pin_users *users, const char *node)
{
	for (size_t i = 0; node && i < users->count; i++)
		if (users->items[i].node == node)
			return &users->items[i];
	return NULL;
}

/* Returns the name by which the owner is likeliest to know a user, to be freed. */
char *pin_user_name(const struct pin_user *user, const struct tree *tree)
{
	char *label, *card = NULL, *name;
	const char *node_name, *sound;

	if (user->line)
		return format("line %u of %s (%s)", user->line->number, user->line->file,
			      user->line->text);

	node_name = last_component(user->node);
	sound = starts_with(node_name, "i2s") ? tree_labelled(tree, "sound") : NULL;
	if (sound && node_is_enabled(sound))
		card = read_value(sound, "compatible");
	label = node_label(user->node);

	if (card)
		name = format("%s, the bus of the sound card %s", node_name, card);
	else if (label && strcmp(label, node_name))
		name = format("%s (%s)", label, node_name);
	else
		name = format("%s", node_name);
	free(label);
	free(card);
	return name;
}
