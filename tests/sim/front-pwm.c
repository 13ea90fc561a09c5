// SPDX-License-Identifier: GPL-2.0
/*
 * A PWM chip that records what it is asked for.
 *
 * The PWM core finds a chip by the node of its parent device, and links each
 * consumer to that device's driver. Hence a device and a driver of its own.
 */
#include <linux/pwm.h>

#include "panel.h"
#include "sim-compat.h"

#define SIM_PWM_NAME	"splc-sim-pwm"

static int sim_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			 const struct pwm_state *state)
{
	struct sim_panel *panel = dev_get_drvdata(sim_pwmchip_parent(chip));
	unsigned long flags;

	sim_panel_lock(panel, &flags);
	panel->pwm[pwm->hwpwm] = (struct sim_pwm_state){
		.enabled = state->enabled,
		.period = state->period,
		.duty = state->duty_cycle,
	};
	sim_panel_unlock(panel, flags);
	return 0;
}

static const struct pwm_ops sim_pwm_ops = {
	.apply = sim_pwm_apply,
};

static int sim_pwm_probe(struct platform_device *pdev)
{
	struct pwm_chip *chip = sim_pwmchip_alloc(&pdev->dev, SIM_PWM_CHANNELS);

	if (IS_ERR(chip))
		return PTR_ERR(chip);
	platform_set_drvdata(pdev, dev_get_drvdata(pdev->dev.parent));
	chip->ops = &sim_pwm_ops;
	return devm_pwmchip_add(&pdev->dev, chip);
}

struct platform_driver sim_pwm_driver = {
	.driver.name = SIM_PWM_NAME,
	.probe = sim_pwm_probe,
};

static void sim_pwm_remove(void *pdev)
{
	platform_device_unregister(pdev);
}

int sim_pwm_add(struct sim_panel *panel, struct device_node *node)
{
	struct platform_device_info info = {
		.parent = panel->dev,
		.fwnode = of_fwnode_handle(node),
		.name = SIM_PWM_NAME,
		.id = PLATFORM_DEVID_AUTO,
	};
	struct platform_device *pdev;

	if (panel->has_pwm)
		return -EEXIST;
	panel->has_pwm = true;
	pdev = platform_device_register_full(&info);
	if (IS_ERR(pdev))
		return PTR_ERR(pdev);
	return devm_add_action_or_reset(panel->dev, sim_pwm_remove, pdev);
}
