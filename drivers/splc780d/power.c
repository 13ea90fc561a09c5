// SPDX-License-Identifier: GPL-2.0
/*
 * The supply and the contrast voltage.
 */

#include <linux/pwm.h>

#include "common/compat.h"
#include "splc780d.h"

#define SPLC780D_CONTRAST_DEFAULT	50

int splc780d_power_init(struct splc780d_power *power, struct device *dev)
{
	mutex_init(&power->pwm_lock);
	power->contrast = SPLC780D_CONTRAST_DEFAULT;

	if (device_property_present(dev, "pwms")) {
		power->pwm = devm_pwm_get(dev, NULL);
		if (IS_ERR(power->pwm))
			return dev_err_probe(dev, PTR_ERR(power->pwm), "cannot get pwms\n");
	}

	return splc_supply_get(&power->supply, dev);
}

static int splc780d_power_apply_pwm(struct splc780d_power *power,
				    unsigned int contrast, bool enabled)
{
	struct pwm_state state;
	int ret;

	if (!power->pwm)
		return 0;

	mutex_lock(&power->pwm_lock);
	pwm_init_state(power->pwm, &state);
	state.enabled = enabled;
	ret = pwm_set_relative_duty_cycle(&state, contrast, SPLC780D_CONTRAST_MAX) ?:
	      pwm_apply_might_sleep(power->pwm, &state);
	if (!ret)
		WRITE_ONCE(power->contrast, contrast);
	mutex_unlock(&power->pwm_lock);

	return ret;
}

int splc780d_power_set_contrast(struct splc780d_power *power, unsigned int contrast)
{
	return splc780d_power_apply_pwm(power, contrast, power->on);
}

int splc780d_power_on(struct splc780d_power *power)
{
	int ret;

	ret = splc_supply_set(&power->supply, true);
	if (ret)
		return ret;

	ret = splc780d_power_apply_pwm(power, power->contrast, true);
	if (ret)
		splc_supply_set(&power->supply, false);

	power->on = !ret;
	return ret;
}

void splc780d_power_off(struct splc780d_power *power)
{
	power->on = false;
	splc780d_power_apply_pwm(power, power->contrast, false);
	splc_supply_set(&power->supply, false);
}
