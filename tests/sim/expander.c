// SPDX-License-Identifier: GPL-2.0
/* The PCF8574, PCF8575, MCP23008 and MCP23017, without their interrupts. */
#include <linux/kernel.h>
#include <linux/string.h>

#include "expander.h"

/* An MCP23008's registers. An MCP23017 has each twice, port A at the even address. */
enum {
	MCP_IODIR,
	MCP_IPOL,
	MCP_IOCON = 5,
	MCP_GPPU,
	MCP_INTF,
	MCP_INTCAP,
	MCP_GPIO,
	MCP_OLAT,
};

#define IOCON_BANK	BIT(7)
#define IOCON_SEQOP	BIT(5)

static u32 expander_pins(const struct sim_expander *expander, unsigned int port, u8 lines)
{
	unsigned int i;
	u32 pins = 0;

	for (i = 0; i < 8; i++)
		if (lines & BIT(i))
			pins |= expander->pins[port * 8 + i];
	return pins;
}

/* The levels on a port's lines: @levels, but where the panel or a key pulls one of @open. */
static u8 expander_sample(struct sim_expander *expander, u64 now, unsigned int port, u8 open,
			  u8 levels)
{
	u8 driven, value = 0;
	unsigned int i;

	driven = sim_model_sample(expander->model, now, &value);
	for (i = 0; i < 8; i++) {
		u32 pin = expander->pins[port * 8 + i] & driven;

		if (pin && open & BIT(i))
			levels = pin & value ? levels | BIT(i) : levels & ~BIT(i);
	}
	return levels & ~(expander->keys >> port * 8 & open);
}

/* The ports only ever pull low: a high is a weak pull-up, which fights nothing. */
static u32 pcf_pins(const struct sim_expander *expander, bool high)
{
	unsigned int port;
	u32 pins = 0;

	for (port = 0; port < expander->type->lines / 8; port++)
		pins |= expander_pins(expander, port, expander->ports[port] ^ (high ? 0 : 0xff));
	return pins;
}

static void pcf_power_on(struct sim_expander *expander)
{
	memset(expander->ports, 0xff, sizeof(expander->ports));
	sim_model_preset(expander->model, pcf_pins(expander, true));
}

/* A PCF8575 takes its bytes in pairs, and moves its lines after the second. */
static void pcf_write(struct sim_expander *expander, u64 now, unsigned int index, u8 byte)
{
	unsigned int ports = expander->type->lines / 8;
	u32 high, low;

	expander->received[index % ports] = byte;
	if (index % ports != ports - 1)
		return;
	memcpy(expander->ports, expander->received, ports);
	high = pcf_pins(expander, true);
	low = pcf_pins(expander, false);
	sim_model_drive(expander->model, now, high | low, high, low);
}

static u8 pcf_read(struct sim_expander *expander, u64 now, unsigned int index)
{
	unsigned int port = index % (expander->type->lines / 8);

	return expander_sample(expander, now, port, expander->ports[port], expander->ports[port]);
}

static void mcp_power_on(struct sim_expander *expander)
{
	memset(expander->registers[MCP_IODIR], 0xff, sizeof(expander->registers[MCP_IODIR]));
}

/* Gives the register that the pointer is at, and moves the pointer on. */
static unsigned int mcp_next(struct sim_expander *expander, unsigned int *port)
{
	unsigned int ports = expander->type->lines / 8;
	unsigned int address = expander->pointer;

	if (expander->registers[MCP_IOCON][0] & IOCON_SEQOP)
		expander->pointer ^= ports - 1;
	else
		expander->pointer = (address + 1) % (SIM_MCP_REGISTERS * ports);
	*port = address / ports == MCP_IOCON ? 0 : address % ports;
	return address / ports;
}

/* On an input, a data pin falls low, a colour goes out, and any other pin keeps its level. */
static void mcp_drive(struct sim_expander *expander, u64 now, unsigned int port)
{
	u8 inputs = expander->registers[MCP_IODIR][port];
	u32 driven = expander_pins(expander, port, ~inputs);
	u32 released = expander_pins(expander, port, inputs) & (PIN_DATA | PIN_COLOURS);
	u32 high = expander_pins(expander, port, expander->registers[MCP_OLAT][port]) & driven;

	sim_model_drive(expander->model, now, driven | released, high | (released & PIN_COLOURS),
			driven);
}

static void mcp_write(struct sim_expander *expander, u64 now, unsigned int index, u8 byte)
{
	unsigned int number, port;

	if (!index) {
		expander->pointer = byte;
		return;
	}
	number = mcp_next(expander, &port);
	if (number == MCP_GPIO)
		number = MCP_OLAT;
	if (number >= SIM_MCP_REGISTERS || number == MCP_INTF || number == MCP_INTCAP)
		return;
	if (number == MCP_IOCON && byte & IOCON_BANK && expander->type->lines > 8)
		sim_violation(expander->model, "IOCON.BANK is not simulated");
	expander->registers[number][port] = byte;
	if (number == MCP_IODIR || number == MCP_OLAT)
		mcp_drive(expander, now, port);
}

static u8 mcp_read(struct sim_expander *expander, u64 now, unsigned int index)
{
	unsigned int port, number = mcp_next(expander, &port);
	u8 inputs = expander->registers[MCP_IODIR][port];
	u8 levels = (expander->registers[MCP_OLAT][port] & ~inputs) |
		    (expander->registers[MCP_GPPU][port] & inputs);

	if (number != MCP_GPIO)
		return number < SIM_MCP_REGISTERS ? expander->registers[number][port] : 0;
	return expander_sample(expander, now, port, inputs, levels) ^
	       (expander->registers[MCP_IPOL][port] & inputs);
}

static const struct sim_expander_type expander_types[] = {
	{ "pcf8574", 8, 0x27, pcf_power_on, pcf_write, pcf_read },
	{ "pcf8575", 16, 0x20, pcf_power_on, pcf_write, pcf_read },
	{ "mcp23008", 8, 0x20, mcp_power_on, mcp_write, mcp_read },
	{ "mcp23017", 16, 0x20, mcp_power_on, mcp_write, mcp_read },
};

const struct sim_expander_type *sim_expander_find(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(expander_types); i++)
		if (!strcmp(expander_types[i].name, name))
			return &expander_types[i];
	return NULL;
}

void sim_expander_init(struct sim_expander *expander, const struct sim_expander_type *type,
		       struct sim_model *model)
{
	expander->type = type;
	expander->model = model;
	type->power_on(expander);
}
