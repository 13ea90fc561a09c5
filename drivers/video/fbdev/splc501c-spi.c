// SPDX-License-Identifier: GPL-2.0
/*
 * The serial bus: SPI, and a line that tells commands from data.
 */

#include <linux/module.h>
#include <linux/spi/spi.h>

#include "splc501c.h"

#define SPLC501C_SPI_MAX_HZ	4000000
/* Set-up and hold of A0 and of the chip select */
#define SPLC501C_SPI_MARGIN_NS	150

#define SPLC501C_SPI_A0		BIT(0)

struct splc501c_spi {
	struct spi_device *spi;
	struct splc_lines lines;
	u8 *buffer;	/* an allocation of its own, to be safe for DMA */
};

static int splc501c_spi_send(void *context, bool data, const u8 *bytes, size_t count)
{
	struct splc501c_spi *bus = context;
	int ret;

	ret = splc_lines_set(&bus->lines, SPLC501C_SPI_A0, data ? SPLC501C_SPI_A0 : 0);
	if (ret)
		return ret;

	/* A0 is sampled at a byte's eighth clock, so only its hold needs a wait. */
	memcpy(bus->buffer, bytes, count);
	ret = spi_write(bus->spi, bus->buffer, count);
	splc_lines_hold(&bus->lines, SPLC501C_SPI_MARGIN_NS);

	return ret;
}

static void splc501c_spi_default_delay(struct spi_delay *delay)
{
	if (delay->value)
		return;

	delay->value = SPLC501C_SPI_MARGIN_NS;
	delay->unit = SPI_DELAY_UNIT_NSECS;
}

static int splc501c_spi_setup(struct spi_device *spi)
{
	u32 mode = spi->mode & SPI_MODE_X_MASK;
	int ret;

	if (mode != SPI_MODE_0 && mode != SPI_MODE_3)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-cpol and spi-cpha must be both set or both absent\n");

	if (spi->mode & SPI_LSB_FIRST)
		return dev_err_probe(&spi->dev, -EINVAL, "spi-lsb-first must be absent\n");

	if (spi->max_speed_hz > SPLC501C_SPI_MAX_HZ)
		dev_warn(&spi->dev, "spi-max-frequency of %u Hz is too high, using 4 MHz\n",
			 spi->max_speed_hz);

	spi->max_speed_hz = min_not_zero(spi->max_speed_hz, (u32)SPLC501C_SPI_MAX_HZ);
	spi->bits_per_word = 8;
	splc501c_spi_default_delay(&spi->cs_setup);
	splc501c_spi_default_delay(&spi->cs_hold);

	ret = spi_setup(spi);
	if (ret)
		return dev_err_probe(&spi->dev, ret, "cannot set up SPI\n");

	return 0;
}

static int splc501c_spi_probe(struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	struct splc501c_spi *bus;
	int ret;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	bus->spi = spi;
	bus->buffer = devm_kmalloc(dev, SPLC501C_COLUMNS, GFP_KERNEL);
	if (!bus->buffer)
		return -ENOMEM;

	ret = splc501c_spi_setup(spi);
	if (ret)
		return ret;

	splc_lines_init(&bus->lines, dev);
	ret = splc_lines_claim(&bus->lines, dev, "a0", 0, 0, false);
	if (ret)
		return ret;

	return splc501c_probe(dev, &(struct splc501c_bus) {
		.send = splc501c_spi_send,
		.context = bus,
	});
}

static void splc501c_spi_shutdown(struct spi_device *spi)
{
	splc501c_shutdown(&spi->dev);
}

static const struct spi_device_id splc501c_spi_ids[] = {
	{ "splc501c" },
	{ }
};
MODULE_DEVICE_TABLE(spi, splc501c_spi_ids);

struct spi_driver splc501c_spi_driver = {
	.driver = {
		.name = "splc501c",
		.of_match_table = splc501c_of_match,
		.dev_groups = splc501c_groups,
		.pm = pm_sleep_ptr(&splc501c_pm_ops),
	},
	.id_table = splc501c_spi_ids,
	.probe = splc501c_spi_probe,
	.shutdown = splc501c_spi_shutdown,
};
