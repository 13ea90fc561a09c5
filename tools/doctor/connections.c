// SPDX-License-Identifier: GPL-2.0
/* A display's GPIOs, PWM channels and bus, from its overlay or from the live tree. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/macros.h"
#include "base/names.h"
#include "bootconfig/overlay-result.h"
#include "doctor/connections.h"

#define DATA_BITS	8

static const char *const pwm_parameters[MAX_PWMS] = { "backlight_pwm", "contrast_pwm" };

static void add_gpio(struct connections *display, const char *name, uint32_t gpio)
{
	struct connection *connection = &display->gpios[display->gpio_count++];

	snprintf(connection->parameter, sizeof(connection->parameter), PIN_PREFIX "%s", name);
	connection->number = gpio;
}

static void add_pwm(struct connections *display, const char *parameter, uint32_t channel)
{
	struct connection *connection = &display->pwms[display->pwm_count++];

	snprintf(connection->parameter, sizeof(connection->parameter), "%s", parameter);
	connection->number = channel;
}

/* The overlay must be finished, and must last as long as the result. */
void connections_of_overlay(struct connections *display, const struct tree *tree,
			    const struct config_line *line, const struct overlay *overlay)
{
	bool is_label;
	const char *bus = overlay_bus(overlay, &is_label);
	struct pinout pinout;
	uint32_t channel;

	*display = (struct connections){ .name = overlay->name, .line = line, .overlay = overlay };
	if (bus)
		display->bus = tree_resolve(tree, bus, is_label);

	pinout_of(&pinout, overlay);
	for (size_t i = 0; i < pinout.count && !pinout.on_backpack; i++)
		add_gpio(display, pinout.pins[i].name, pinout.pins[i].gpio);
	for (size_t i = 0; i < MAX_PWMS; i++)
		if (overlay_parameter_cell(overlay, pwm_parameters[i], 0, &channel))
			add_pwm(display, pwm_parameters[i], channel);
}

/* Names one of a node's pins as the overlays do: "d4", "en2", "bl". */
static void name_pin(char *name, size_t size, const struct tree_pin *pins, size_t count, size_t at)
{
	const char *property = pins[at].property;
	size_t index = 0, total = 0;

	for (size_t i = 0; i < count; i++) {
		total += !strcmp(pins[i].property, property);
		if (i < at)
			index = total;
	}

	if (starts_with(property, "data-"))
		snprintf(name, size, "d%u", (unsigned int)(DATA_BITS - total + index));
	else if (starts_with(property, "backlight-") || !strcmp(property, "gpios"))
		snprintf(name, size, "bl");
	else
		snprintf(name, size, "%.*s%s",
			 starts_with(property, "enable-") ? 2 : (int)strcspn(property, "-"),
			 property, index ? "2" : "");
}

void connections_of_node(struct connections *display, const struct tree *tree, const char *node)
{
	const char *backlight = node_reference(tree, node, "backlight");
	const char *pwm_users[MAX_PWMS] = { backlight, node };
	const char *controller = tree_labelled(tree, "gpio");
	const char *data_chip = node_reference(tree, node, "data-gpios");
	struct tree_pin pins[MAX_PINS];
	size_t count = node_pins(tree, node, pins, MAX_PINS);

	*display = (struct connections){ .name = last_component(node), .node = node };
	if (data_chip != controller)
		display->bus = node_at(tree, data_chip ?: node, "..");

	if (backlight)
		count += node_pins(tree, backlight, pins + count, MAX_PINS - count);
	for (size_t i = 0; i < count; i++) {
		char name[16];

		name_pin(name, sizeof(name), pins, count, i);
		if (pins[i].controller == controller)
			add_gpio(display, name, pins[i].line);
	}

	for (size_t i = 0; i < MAX_PWMS; i++) {
		uint32_t cells[2];	/* the PWM and its channel */

		if (pwm_users[i] && node_cells(pwm_users[i], "pwms", cells, 2) == 2 &&
		    tree_find(tree, cells[0]) == tree_labelled(tree, "pwm"))
			add_pwm(display, pwm_parameters[i], cells[1]);
	}
}
