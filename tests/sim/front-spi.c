// SPDX-License-Identifier: GPL-2.0
/* An SPI controller, wired to a graphic panel, that behaves as one using DMA does. */
#include <linux/math64.h>
#include <linux/mm.h>
#include <linux/sched/task_stack.h>
#include <linux/spi/spi.h>

#include "panel.h"
#include "sim-compat.h"

#define CHIP_SELECTS		2
#define CONTROLLER_MAX_HZ	125000000

struct sim_spi {
	struct sim_panel *panel;
	struct sim_unit *units[CHIP_SELECTS];	/* NULL where nothing listens */
};

static bool sim_spi_dma_safe(const void *buffer, unsigned int length)
{
	return !buffer || (virt_addr_valid(buffer) && virt_addr_valid(buffer + length - 1) &&
			   !object_is_on_stack(buffer));
}

/* Puts the transfer on the wire, and gives the time at which it starts. */
static int sim_spi_begin(struct sim_unit *unit, struct spi_device *spi,
			 struct spi_transfer *transfer, u64 byte_ns, u64 *start)
{
	struct splc501c *chip = &unit->chip.graphic;
	struct sim_panel *panel = unit->panel;
	struct sim_link *link;
	unsigned long flags;
	int err = 0;
	u64 now;

	/* The controller sits behind the same link as the GPIOs, so it cannot overtake them. */
	now = sim_front_lock(panel, &flags);
	list_for_each_entry(link, &panel->links, node)
		now = sim_panel_flush(panel, link, now);
	sim_panel_count_timed_transfer(panel, transfer->len * byte_ns);

	if (sim_unit_should_fail(unit)) {
		splc501c_lose_transfer(chip, now);
		if (chip->model.peer)
			splc501c_lose_transfer(to_splc501c(chip->model.peer), now);
		err = -EIO;
	} else {
		if (!sim_spi_dma_safe(transfer->tx_buf, transfer->len))
			sim_violation(&chip->model, "SPI buffer is not DMA-safe");
		splc501c_begin_transfer(chip, transfer->speed_hz, spi->mode & SPI_MODE_X_MASK,
					transfer->bits_per_word, spi->mode & SPI_LSB_FIRST);
		panel->burst = (struct sim_burst){
			.chip = chip,
			.bytes = transfer->tx_buf,
			.left = transfer->len,
			.due = now + byte_ns,
			.byte_ns = byte_ns,
		};
		/* Ahead of their time, so that the model works while the host would sleep. */
		if (panel->benchmark)
			sim_panel_deliver(panel, now + transfer->len * byte_ns);
	}
	sim_front_unlock(panel, flags);
	*start = now;
	return err;
}

static int sim_spi_transfer_one(struct spi_controller *controller, struct spi_device *spi,
				struct spi_transfer *transfer)
{
	u64 byte_ns = DIV_ROUND_UP_ULL(8ULL * NSEC_PER_SEC, transfer->speed_hz);
	struct sim_spi *front = spi_controller_get_devdata(controller);
	struct sim_unit *unit = front->units[sim_spi_chip_select(spi)];
	struct sim_panel *panel = front->panel;
	unsigned long flags;
	u64 start;
	int err;

	if (!unit) {
		sim_sleep_until(ktime_get_ns() + transfer->len * byte_ns);
	} else {
		err = sim_spi_begin(unit, spi, transfer, byte_ns, &start);
		if (err)
			return err;
		sim_sleep_until(start + transfer->len * byte_ns);

		/* Taking the lock delivers the rest of the bytes. */
		sim_front_lock(panel, &flags);
		splc501c_end_transfer(&unit->chip.graphic);
		sim_front_unlock(panel, flags);
	}
	if (transfer->rx_buf)
		memset(transfer->rx_buf, 0, transfer->len);
	return 0;
}

int sim_spi_add(struct sim_panel *panel, struct device_node *node)
{
	struct spi_controller *controller;
	struct sim_spi *front;
	u32 master = 0, slave;

	if (panel->kind != &splc501c_kind ||
	    panel->units[0].chip.graphic.interface != SPLC501C_SERIAL)
		return -EINVAL;
	controller = sim_spi_alloc_host(panel->dev, sizeof(*front));
	if (!controller)
		return -ENOMEM;
	front = spi_controller_get_devdata(controller);
	front->panel = panel;
	of_property_read_u32(node, "sim,chip-select", &master);
	if (master >= CHIP_SELECTS)
		return -EINVAL;
	front->units[master] = &panel->units[0];
	if (!of_property_read_u32(node, "sim,slave-chip-select", &slave)) {
		if (slave >= CHIP_SELECTS || slave == master)
			return -EINVAL;
		front->units[slave] = &panel->units[1];
	}

	/* It offers more than the panel can take, so that a wrong choice reaches the panel. */
	controller->mode_bits = SPI_CPOL | SPI_CPHA | SPI_LSB_FIRST;
	controller->max_speed_hz = CONTROLLER_MAX_HZ;
	controller->dev.of_node = node;
	controller->bus_num = -1;
	controller->num_chipselect = CHIP_SELECTS;
	controller->use_gpio_descriptors = true;
	controller->transfer_one = sim_spi_transfer_one;
	return devm_spi_register_controller(panel->dev, controller);
}
