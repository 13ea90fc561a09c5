// SPDX-License-Identifier: GPL-2.0
/* The panels' side of instant-gpio.h; their names clash with the drivers'. */

#include <linux/module.h>

#include "../../sim/kunit-host.h"
#include "../../sim/model.c"
#include "../../sim/splc501c-bus.c"
#include "../../sim/splc501c-chip.c"
#include "../../sim/splc501c-power.c"
#include "../../sim/splc780d-bus.c"
#include "../../sim/splc780d-chip.c"
#include "instant-gpio.h"

struct gpio_desc {
	u32 pin;
	bool active_low;
};

static struct host instant_host;

struct sim_model *instant_character_panel(struct kunit *test, u32 wired, u32 exec_ns)
{
	struct splc780d_config config = {
		.columns = 16, .rows = 2, .exec_ns = exec_ns, .clear_ns = exec_ns,
	};
	struct splc780d *chip = kunit_kzalloc(test, sizeof(*chip), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, chip);
	splc780d_init(chip, &config, wired, 1);
	host_init(&instant_host, test, &chip->model);
	return &chip->model;
}

struct sim_model *instant_graphic_panel(struct kunit *test, const char *name, bool is_8080)
{
	static const char *const names[] = {
		[SIM_SPLC501C] = "splc501c", [SIM_ST7565R] = "st7565r", [SIM_ST7567A] = "st7567a",
		[SIM_UC1701X] = "uc1701x", [SIM_NT7534] = "nt7534",
	};
	int variant = match_string(names, ARRAY_SIZE(names), name);
	struct splc501c *chip = kunit_kzalloc(test, sizeof(*chip), GFP_KERNEL);
	u32 strobes = is_8080 ? PIN_WR | PIN_RD : PIN_E | PIN_RW;

	KUNIT_ASSERT_NOT_NULL(test, chip);
	KUNIT_ASSERT_GE(test, variant, 0);
	chip->variant = variant;
	splc501c_init(chip, is_8080 ? SPLC501C_8080 : SPLC501C_6800,
		      PIN_DATA | PIN_A0 | PIN_CS | PIN_RESET | strobes, 1);
	host_init(&instant_host, test, &chip->model);
	host_set(&instant_host, PIN_RESET, 0, NSEC_PER_MSEC);
	host_set(&instant_host, PIN_RESET, PIN_RESET, AMPLE);
	return &chip->model;
}

struct gpio_desc *instant_line(u32 pin, bool active_low)
{
	struct gpio_desc *line = kunit_kzalloc(instant_host.test, sizeof(*line), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(instant_host.test, line);
	line->pin = pin;
	line->active_low = active_low;
	instant_output(line, 0);
	instant_delay(AMPLE);
	return line;
}

void instant_delay(unsigned long ns)
{
	instant_host.now += ns;
}

void instant_relax(void)
{
	instant_delay(1);
}

/* The counter ticks as the guest's own does. */
unsigned long instant_cycles(void)
{
	return mul_u64_u32_div(instant_host.now, loops_per_jiffy * HZ, NSEC_PER_SEC);
}

int instant_set(unsigned int count, struct gpio_desc **lines, struct gpio_array *unused,
		unsigned long *values)
{
	u32 mask = 0, levels = 0;

	while (count--) {
		mask |= lines[count]->pin;
		if (test_bit(count, values) != lines[count]->active_low)
			levels |= lines[count]->pin;
	}

	host_set(&instant_host, mask, levels, 0);
	return 0;
}

int instant_get(unsigned int count, struct gpio_desc **lines, struct gpio_array *unused,
		unsigned long *values)
{
	u8 byte = host_sample(&instant_host);

	while (count--)
		__assign_bit(count, values, byte & lines[count]->pin);

	return 0;
}

int instant_output(struct gpio_desc *line, int value)
{
	unsigned long values = !!value;

	return instant_set(1, &line, NULL, &values);
}

int instant_input(struct gpio_desc *line)
{
	sim_model_drive(instant_host.model, instant_host.now, line->pin,
			instant_host.model->levels & line->pin, 0);
	return 0;
}

int instant_level(struct gpio_desc *line)
{
	return !!(host_sample(&instant_host) & line->pin);
}

MODULE_DESCRIPTION("Tests of both drivers' bus timing on GPIO that takes no time");
MODULE_LICENSE("GPL");
