// SPDX-License-Identifier: GPL-2.0
/* The pins that an overlay gives a display, and where they are on the Pi's header. */

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "bootconfig/overlay-result.h"
#include "wiring/pinout.h"

#define ACTIVE_LOW	1
#define HEADER_PINS	40

/* In the order in which they are listed */
static const struct signal {
	const char *name;
	enum pin_role role;
	bool is_spi_pin;	/* the SPI controller drives it, so it has no parameter */
} signals[MAX_PINS] = {
	{ .name = "d0" }, { .name = "d1" }, { .name = "d2" }, { .name = "d3" },
	{ .name = "d4" }, { .name = "d5" }, { .name = "d6" }, { .name = "d7" },
	{ .name = "rs" },
	{ .name = "en", .role = PIN_ENABLE },
	{ .name = "en2", .role = PIN_ENABLE },
	{ .name = "rw", .role = PIN_READ },
	{ .name = "wr" },
	{ .name = "rd", .role = PIN_READ },
	{ .name = "scl", .is_spi_pin = true },
	{ .name = "si", .is_spi_pin = true },
	{ .name = "cs", .is_spi_pin = true },
	{ .name = "cs2", .is_spi_pin = true },
	{ .name = "a0" }, { .name = "reset" }, { .name = "bl" },
};

/* The header pins of GPIO 0 to 27 */
static const unsigned char header[HEADER_GPIOS] = {
	27, 28, 3, 5, 7, 29, 31, 26, 24, 21, 19, 23, 32, 33,
	8, 10, 36, 11, 12, 35, 38, 40, 15, 16, 18, 22, 37, 13,
};

/* Returns the pin of a GPIO on the Pi's 40-pin header, or 0. */
unsigned int header_pin(unsigned int gpio)
{
	return gpio < ARRAY_SIZE(header) ? header[gpio] : 0;
}

/* Whether a number can be a header pin, but not one of the header's GPIOs */
bool is_header_pin_only(unsigned int number)
{
	return number >= ARRAY_SIZE(header) && number <= HEADER_PINS;
}

/* Returns the GPIO on a header pin, or -1 for ground or a supply. */
int header_gpio(unsigned int pin)
{
	for (size_t gpio = 0; gpio < ARRAY_SIZE(header); gpio++)
		if (header[gpio] == pin)
			return gpio;
	return -1;
}

static bool is_select(const struct signal *signal)
{
	return !strncmp(signal->name, "cs", strlen("cs"));
}

/* A pin is wired if the cell that its parameter sets is there. The next cell has its flags. */
static void add_pin(struct pinout *pinout, const struct overlay *overlay,
		    const struct signal *signal)
{
	char *parameter = format(PIN_PREFIX "%s", signal->name);
	uint32_t gpio, flags;
	bool is_wired = overlay_parameter_cell(overlay, parameter, 0, &gpio) &&
			overlay_parameter_cell(overlay, parameter, 1, &flags);

	free(parameter);
	if (!is_wired)
		return;

	pinout->pins[pinout->count++] = (struct pin){
		.name = signal->name,
		.gpio = gpio,
		.idles_high = flags & ACTIVE_LOW,
		/* An 8080 bus has no E, so its chip selects enable the display. */
		.role = is_select(signal) && overlay_has(overlay, "pin_rd") ? PIN_ENABLE :
			signal->role,
	};
}

/* The overlay must be finished. */
void pinout_of(struct pinout *pinout, const struct overlay *overlay)
{
	*pinout = (struct pinout){ };
	pinout->on_backpack = overlay_cell(overlay, overlay_backpack(overlay), "reg", 0,
					   &pinout->address);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		add_pin(pinout, overlay, &signals[i]);
}

/* Adds or moves one of an SPI controller's own pins. Fails for any other name. */
bool pinout_add_bus_pin(struct pinout *pinout, const char *name, int gpio)
{
	struct pin *pin = pinout->pins;

	for (const struct signal *signal = signals; signal < signals + ARRAY_SIZE(signals);
	     signal++) {
		bool is_present = pin < pinout->pins + pinout->count && pin->name == signal->name;

		if (!signal->is_spi_pin || strcmp(signal->name, name)) {
			pin += is_present;
			continue;
		}
		if (!is_present)
			memmove(pin + 1, pin,
				(pinout->pins + pinout->count++ - pin) * sizeof(*pin));
		*pin = (struct pin){ signal->name, gpio, is_select(signal), PIN_PLAIN };
		return true;
	}
	return false;
}

/* Returns a message about two pins on one line, to be freed; or NULL. */
char *pinout_find_duplicate(const struct pinout *pinout)
{
	for (const struct pin *pin = pinout->pins; pin < pinout->pins + pinout->count; pin++)
		for (const struct pin *earlier = pinout->pins; earlier < pin; earlier++)
			if (earlier->gpio == pin->gpio)
				return format("pin_%s and pin_%s are both %s %d", earlier->name,
					      pin->name, pinout->on_backpack ? "port" : "GPIO",
					      pin->gpio);
	return NULL;
}

/* Returns -1 for a pin that is not wired. */
int pinout_gpio(const struct pinout *pinout, const char *name)
{
	for (size_t i = 0; i < pinout->count; i++)
		if (!strcmp(pinout->pins[i].name, name))
			return pinout->pins[i].gpio;
	return -1;
}
