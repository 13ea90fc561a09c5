/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A display's optional vdd-supply. It remembers whether it is enabled, so that
 * unbinding after a failed resume leaves the regulator balanced.
 */

#ifndef SPLC_SUPPLY_H
#define SPLC_SUPPLY_H

#include <linux/device.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

struct splc_supply {
	struct regulator *regulator;
	bool enabled;
};

static inline int splc_supply_get(struct splc_supply *supply, struct device *dev)
{
	if (device_property_present(dev, "vdd-supply"))
		supply->regulator = devm_regulator_get(dev, "vdd");
	if (IS_ERR(supply->regulator))
		return dev_err_probe(dev, PTR_ERR(supply->regulator), "cannot get vdd-supply\n");

	return 0;
}

static inline int splc_supply_set(struct splc_supply *supply, bool enable)
{
	int ret;

	if (!supply->regulator || supply->enabled == enable)
		return 0;

	ret = enable ? regulator_enable(supply->regulator) :
		       regulator_disable(supply->regulator);
	if (!ret)
		supply->enabled = enable;

	return ret;
}

#endif /* SPLC_SUPPLY_H */
