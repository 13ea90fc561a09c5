/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PWM_PINS_H
#define LCDCTL_PWM_PINS_H

#include "bootconfig/config-filter.h"

/* A header pin that can carry a PWM channel */
struct pwm_pin {
	unsigned int gpio;
	unsigned int function;	/* the value of func= in the Pi's pwm overlay */
	unsigned int channel;
};

#define PWM_PINS	4

const struct pwm_pin *pwm_pins(const struct pi *pi);

#endif
