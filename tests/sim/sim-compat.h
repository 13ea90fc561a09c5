/* SPDX-License-Identifier: GPL-2.0 */
/* Everything that differs between the supported kernels. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/driver.h>
#include <linux/pwm.h>
#include <linux/spi/spi.h>
#include <linux/version.h>

#define SIM_LINUX_SINCE(major, minor) \
	(LINUX_VERSION_MAJOR * 256 + LINUX_VERSION_PATCHLEVEL >= (major) * 256 + (minor))

/* The GPIO setters return int from 6.17; SIM_GPIO_SET_RESULT follows their "return". */
#if SIM_LINUX_SINCE(6, 17)
#define SIM_GPIO_SET_TYPE	int
#define SIM_GPIO_SET_RESULT	0
#else
#define SIM_GPIO_SET_TYPE	void
#define SIM_GPIO_SET_RESULT
#endif

static inline unsigned int sim_spi_chip_select(struct spi_device *spi)
{
#if SIM_LINUX_SINCE(6, 3)
	return spi_get_chipselect(spi, 0);
#else
	return spi->chip_select;
#endif
}

/* Its wrapper is called "master" in 6.1 and "host" in 6.18. */
static inline struct spi_controller *sim_spi_alloc_host(struct device *dev, unsigned int size)
{
	return __devm_spi_alloc_controller(dev, size, false);
}

#if SIM_LINUX_SINCE(6, 9)
static inline struct pwm_chip *sim_pwmchip_alloc(struct device *dev, unsigned int channels)
{
	return devm_pwmchip_alloc(dev, channels, 0);
}

static inline struct device *sim_pwmchip_parent(struct pwm_chip *chip)
{
	return pwmchip_parent(chip);
}
#else
static inline struct pwm_chip *sim_pwmchip_alloc(struct device *dev, unsigned int channels)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->dev = dev;
	chip->npwm = channels;
	return chip;
}

static inline struct device *sim_pwmchip_parent(struct pwm_chip *chip)
{
	return chip->dev;
}
#endif

#endif
