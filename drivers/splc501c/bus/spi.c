// SPDX-License-Identifier: GPL-2.0
/*
 * The serial bus: write-only SPI, and the A0 line, which is high for data and low for commands.
 */

#include "bus.h"
#include "common/compat.h"
#include "common/settings.h"

#define SPLC501C_SPI_A0		BIT(0)

#define SPLC501C_SLAVE_PROPERTY	"sunplus,slave-chip-select"

struct splc501c_spi_chip {
	struct splc501c_spi *port;
	struct spi_device *spi;
};

struct splc501c_spi {
	struct splc501c_spi_chip master, slave;
	struct splc_lines lines;
	unsigned int margin_ns;
	u8 *buffer;	/* allocated separately, so that it is safe for DMA */
};

static int splc501c_spi_send(void *context, bool data, const u8 *bytes, size_t count)
{
	struct splc501c_spi_chip *chip = context;
	struct splc501c_spi *port = chip->port;
	int ret;

	ret = splc_lines_set(&port->lines, SPLC501C_SPI_A0, data ? SPLC501C_SPI_A0 : 0);
	if (ret)
		return ret;

	/* A0 is sampled at a byte's eighth clock, so only its hold needs a wait. */
	memcpy(port->buffer, bytes, count);
	ret = spi_write(chip->spi, port->buffer, count);
	splc_lines_hold(&port->lines, port->margin_ns);

	return ret;
}

static void splc501c_spi_default_delay(struct spi_delay *delay, u16 ns)
{
	if (delay->value)
		return;

	delay->value = ns;
	delay->unit = SPI_DELAY_UNIT_NSECS;
}

static int splc501c_spi_setup(struct spi_device *spi, const struct splc501c_timing *timing)
{
	u32 mode = spi->mode & SPI_MODE_X_MASK;
	int ret;

	if (mode != SPI_MODE_0 && mode != SPI_MODE_3)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-cpol and spi-cpha must be both set or both absent\n");

	if (spi->mode & SPI_LSB_FIRST)
		return dev_err_probe(&spi->dev, -EINVAL, "spi-lsb-first must be absent\n");

	if (spi->max_speed_hz > timing->spi_max_hz)
		dev_warn(&spi->dev, "spi-max-frequency of %u Hz is too high, using %u Hz\n",
			 spi->max_speed_hz, timing->spi_max_hz);

	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, timing->spi_max_hz);
	spi->bits_per_word = 8;
	splc501c_spi_default_delay(&spi->cs_setup, timing->spi_margin_ns);
	splc501c_spi_default_delay(&spi->cs_hold, timing->spi_margin_ns);

	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(&spi->dev, ret, "cannot set up SPI\n");

	return 0;
}

/* Check the device tree, since the controller may not have added its other devices yet. */
static bool splc501c_spi_select_is_taken(struct spi_controller *controller, u32 chip_select)
{
	struct fwnode_handle *child;
	bool taken = false;
	u32 reg;

	fwnode_for_each_available_child_node(dev_fwnode(&controller->dev), child)
		taken |= !fwnode_property_read_u32(child, "reg", &reg) && reg == chip_select;

	return taken;
}

static void splc501c_spi_put_slave(void *data)
{
	struct spi_device *slave = data;

	if (slave->controller->cleanup)
		slave->controller->cleanup(slave);
	spi_dev_put(slave);
}

/*
 * The slave's SPI device is never registered. spi_new_ancillary_device() needs the
 * controller's add_lock held, and spi_add_device() takes it. A probe cannot use
 * either: it runs under that lock only if the driver was registered before the device.
 */
static struct spi_device *splc501c_spi_new_slave(struct spi_device *master, u8 chip_select)
{
	struct spi_controller *controller = master->controller;
	struct spi_device *slave = spi_alloc_device(controller);
	int ret;

	if (!slave)
		return ERR_PTR(-ENOMEM);

	splc_spi_place(slave, chip_select,
		       controller->cs_gpiods ? controller->cs_gpiods[chip_select] : NULL);
	slave->max_speed_hz = master->max_speed_hz;
	slave->mode = master->mode;
	slave->bits_per_word = master->bits_per_word;
	slave->cs_setup = master->cs_setup;
	slave->cs_hold = master->cs_hold;

	ret = dev_set_name(&slave->dev, "%s.%u", dev_name(&controller->dev), chip_select) ?:
	      spi_setup(slave);
	if (ret) {
		spi_dev_put(slave);
		return ERR_PTR(ret);
	}

	ret = devm_add_action_or_reset(&master->dev, splc501c_spi_put_slave, slave);
	return ret ? ERR_PTR(ret) : slave;
}

static int splc501c_spi_find_slave(struct splc501c_spi *port)
{
	struct spi_device *master = port->master.spi;
	struct device *dev = &master->dev;
	u32 chip_select = 0;
	int ret;

	if (!device_property_present(dev, SPLC501C_SLAVE_PROPERTY))
		return 0;

	ret = splc_property_range(dev, SPLC501C_SLAVE_PROPERTY, 0,
				  master->controller->num_chipselect - 1, &chip_select);
	if (ret)
		return ret;

	if (splc501c_spi_select_is_taken(master->controller, chip_select))
		return dev_err_probe(dev, -EBUSY, "%s is %u, which is the reg of an enabled node\n",
				     SPLC501C_SLAVE_PROPERTY, chip_select);

	port->slave.port = port;
	port->slave.spi = splc501c_spi_new_slave(master, chip_select);
	if (IS_ERR(port->slave.spi))
		return dev_err_probe(dev, PTR_ERR(port->slave.spi), "cannot set up %s\n",
				     SPLC501C_SLAVE_PROPERTY);

	return 0;
}

int splc501c_spi_init(struct splc501c_bus *bus, struct spi_device *spi,
		      const struct splc501c_timing *timing)
{
	struct device *dev = &spi->dev;
	struct splc501c_spi *port;
	int ret;

	port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;

	port->margin_ns = timing->spi_margin_ns;
	port->master.port = port;
	port->master.spi = spi;
	port->buffer = devm_kmalloc(dev, SPLC501C_COLUMNS, GFP_KERNEL);
	if (!port->buffer)
		return -ENOMEM;

	ret = splc501c_spi_setup(spi, timing) ?: splc501c_spi_find_slave(port);
	if (ret)
		return ret;

	bus->send = splc501c_spi_send;
	bus->chips[SPLC501C_MASTER] = &port->master;
	if (port->slave.spi)
		bus->chips[SPLC501C_SLAVE] = &port->slave;
	bus->slave_property = SPLC501C_SLAVE_PROPERTY;

	splc_lines_init(&port->lines, dev);
	return splc_lines_claim(&port->lines, dev, "a0", 0, 0, false);
}
