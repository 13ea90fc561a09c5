// SPDX-License-Identifier: GPL-2.0
/* Which header pin carries which PWM channel. */

#include "wiring/pwm-pins.h"

/* Returns PWM_PINS entries. Those that sound cards leave free come first. */
const struct pwm_pin *pwm_pins(const struct pi *pi)
{
	static const struct pwm_pin up_to_pi4[PWM_PINS] = {
		{ 12, 4, 0 }, { 13, 4, 1 }, { 18, 2, 0 }, { 19, 2, 1 },
	};
	static const struct pwm_pin pi5[PWM_PINS] = {
		{ 12, 4, 0 }, { 13, 4, 1 }, { 18, 2, 2 }, { 19, 2, 3 },
	};

	return pi_matches(pi, "pi5") == MATCH_YES ? pi5 : up_to_pi4;
}
