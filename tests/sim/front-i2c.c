// SPDX-License-Identifier: GPL-2.0
/* An I2C adapter with an expander behind it, whose lines are wired to a character panel. */
#include <linux/i2c.h>
#include <linux/module.h>

#include "expander.h"
#include "panel.h"

#define BIT_NS			10000		/* 100 kHz */
#define BYTE_NS			(9 * BIT_NS)	/* with its acknowledge */
/* The start and stop conditions take about a bit each. */
#define ADDRESS_NS		(2 * BIT_NS + BYTE_NS)

struct sim_i2c {
	struct i2c_adapter adapter;
	struct sim_panel *panel;
	u32 address;
	struct sim_expander expander;	/* under the panel's lock */
};

static int sim_i2c_address(struct sim_i2c *i2c, const struct i2c_msg *message, u64 *start)
{
	struct sim_panel *panel = i2c->panel;
	unsigned long flags;
	unsigned int i;
	int err = 0;

	*start = sim_front_lock(panel, &flags);
	sim_panel_count_timed_transfer(panel, ADDRESS_NS + message->len * BYTE_NS);
	if (message->addr != i2c->address) {
		err = -ENXIO;
	} else if (sim_unit_should_fail(&panel->units[0])) {
		for (i = 0; i < panel->chips; i++)
			splc780d_lose_message(&panel->units[i].chip.character);
		err = -EIO;
	}
	sim_front_unlock(panel, flags);
	return err;
}

static int sim_i2c_message(struct sim_i2c *i2c, struct i2c_msg *message)
{
	struct sim_expander *expander = &i2c->expander;
	unsigned long flags;
	unsigned int i;
	u64 then, now;
	int err;

	err = sim_i2c_address(i2c, message, &then);
	then += ADDRESS_NS;
	if (err || !message->len) {
		sim_sleep_until(then);
		return err;
	}

	for (i = 0; i < message->len; i++) {
		sim_sleep_until(then + BYTE_NS);
		now = sim_front_lock(i2c->panel, &flags);
		expander->keys = i2c->panel->keys;
		if (message->flags & I2C_M_RD)
			message->buf[i] = expander->type->read(expander, now, i);
		else
			expander->type->write(expander, now, i, message->buf[i]);
		sim_front_unlock(i2c->panel, flags);
		then = now;
	}
	return 0;
}

static int sim_i2c_transfer(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	int i, err;

	for (i = 0; i < count; i++) {
		err = sim_i2c_message(i2c_get_adapdata(adapter), &messages[i]);
		if (err)
			return err;
	}
	return count;
}

static u32 sim_i2c_functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm sim_i2c_algorithm = {
	.master_xfer = sim_i2c_transfer,
	.functionality = sim_i2c_functionality,
};

int sim_i2c_add(struct sim_panel *panel, struct device_node *node)
{
	const struct sim_expander_type *type;
	const char *name = "pcf8574";
	struct sim_i2c *i2c;
	unsigned long flags;
	int lines;

	if (panel->kind != &splc780d_kind)
		return -EINVAL;
	of_property_read_string(node, "sim,expander", &name);
	type = sim_expander_find(name);
	if (!type)
		return dev_err_probe(panel->dev, -EINVAL, "no expander is called %s\n", name);
	i2c = devm_kzalloc(panel->dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;
	i2c->panel = panel;
	i2c->address = type->address;
	of_property_read_u32(node, "sim,address", &i2c->address);
	lines = sim_panel_wiring(panel, node, i2c->expander.pins, type->lines);
	if (lines < 0)
		return lines;

	sim_panel_lock(panel, &flags);
	sim_expander_init(&i2c->expander, type, sim_panel_bus(panel));
	sim_panel_unlock(panel, flags);

	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.algo = &sim_i2c_algorithm;
	i2c->adapter.dev.parent = panel->dev;
	i2c->adapter.dev.of_node = node;
	snprintf(i2c->adapter.name, sizeof(i2c->adapter.name), "splc-sim %s", panel->name);
	i2c_set_adapdata(&i2c->adapter, i2c);
	return devm_i2c_add_adapter(panel->dev, &i2c->adapter);
}
