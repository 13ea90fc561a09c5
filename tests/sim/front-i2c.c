// SPDX-License-Identifier: GPL-2.0
/* An I2C adapter with a PCF8574 behind it, whose port is wired to a character panel. */
#include <linux/i2c.h>
#include <linux/module.h>

#include "panel.h"

#define PORT_LINES		8
#define DEFAULT_ADDRESS		0x27
#define BIT_NS			10000		/* 100 kHz */
#define BYTE_NS			(9 * BIT_NS)	/* with its acknowledge */

struct sim_i2c {
	struct i2c_adapter adapter;
	struct sim_panel *panel;
	u32 address;
	u32 pins[PORT_LINES];
	u8 port;		/* under the panel's lock */
};

static u32 sim_i2c_pins(const struct sim_i2c *i2c, u8 lines)
{
	unsigned int i;
	u32 pins = 0;

	for (i = 0; i < PORT_LINES; i++)
		if (lines & BIT(i))
			pins |= i2c->pins[i];
	return pins;
}

/* The port only ever pulls low: a high is a weak pull-up, which fights nothing. */
static void sim_i2c_write_port(struct sim_i2c *i2c, u64 now, u8 port)
{
	u32 high = sim_i2c_pins(i2c, port);
	u32 low = sim_i2c_pins(i2c, ~port);

	i2c->port = port;
	sim_model_drive(&i2c->panel->chip.model, now, high | low, high, low);
}

static u8 sim_i2c_read_port(struct sim_i2c *i2c, u64 now)
{
	struct sim_model *model = &i2c->panel->chip.model;
	u8 driven, value = 0, port = i2c->port;
	unsigned int i;

	driven = model->ops->sample(model, now, &value);
	for (i = 0; i < PORT_LINES; i++)
		if (i2c->pins[i] & driven & ~value)
			port &= ~BIT(i);
	return port;
}

static int sim_i2c_address(struct sim_i2c *i2c, const struct i2c_msg *message, u64 *start)
{
	struct sim_panel *panel = i2c->panel;
	unsigned long flags;
	int err = 0;

	*start = sim_panel_lock(panel, &flags);
	panel->chip.model.count.transfers++;
	if (message->addr != i2c->address) {
		err = -ENXIO;
	} else if (sim_panel_should_fail(panel)) {
		splc780d_lose_message(&panel->chip.character);
		err = -EIO;
	}
	sim_panel_unlock(panel, flags);
	return err;
}

static int sim_i2c_message(struct sim_i2c *i2c, struct i2c_msg *message)
{
	unsigned long flags;
	unsigned int i;
	u64 then, now;
	int err;

	/* The start and stop conditions take about a bit each. */
	err = sim_i2c_address(i2c, message, &then);
	then += 2 * BIT_NS + BYTE_NS;
	if (err || !message->len) {
		sim_sleep_until(then);
		return err;
	}

	for (i = 0; i < message->len; i++) {
		sim_sleep_until(then + BYTE_NS);
		now = sim_panel_lock(i2c->panel, &flags);
		if (message->flags & I2C_M_RD)
			message->buf[i] = sim_i2c_read_port(i2c, now);
		else
			sim_i2c_write_port(i2c, now, message->buf[i]);
		sim_panel_unlock(i2c->panel, flags);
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
	struct sim_i2c *i2c;
	unsigned long flags;
	int lines;

	if (panel->kind != &splc780d_kind)
		return -EINVAL;
	i2c = devm_kzalloc(panel->dev, sizeof(*i2c), GFP_KERNEL);
	if (!i2c)
		return -ENOMEM;
	i2c->panel = panel;
	i2c->address = DEFAULT_ADDRESS;
	of_property_read_u32(node, "sim,address", &i2c->address);
	lines = sim_panel_wiring(panel, node, i2c->pins, PORT_LINES);
	if (lines < 0)
		return lines;

	/* The port has been high since power-up, so the panel sees levels but no edges. */
	sim_panel_lock(panel, &flags);
	i2c->port = 0xff;
	panel->chip.model.levels |= sim_i2c_pins(i2c, i2c->port);
	sim_panel_unlock(panel, flags);

	i2c->adapter.owner = THIS_MODULE;
	i2c->adapter.algo = &sim_i2c_algorithm;
	i2c->adapter.dev.parent = panel->dev;
	i2c->adapter.dev.of_node = node;
	snprintf(i2c->adapter.name, sizeof(i2c->adapter.name), "splc-sim %s", panel->name);
	i2c_set_adapdata(&i2c->adapter, i2c);
	return devm_i2c_add_adapter(panel->dev, &i2c->adapter);
}
