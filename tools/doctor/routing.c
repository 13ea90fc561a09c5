// SPDX-License-Identifier: GPL-2.0
/* Checks for the Pi's own overlays, without which PWM and SPI1 do not reach the header. */

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "doctor/advice.h"
#include "doctor/checks.h"
#include "doctor/connections.h"
#include "system/sysfs.h"
#include "wiring/pwm-pins.h"

static void advise_overlay(struct doctor *doctor, const char *line)
{
	char *path = format("%s/" CONFIG_NAME, config_folder());

	advise_append(doctor, path);
	advise_line(doctor, line);
	say(doctor, ADVICE, "Then reboot.");
	free(path);
}

static void check_pwm(struct doctor *doctor, const char *node)
{
	const char *pwm = tree_labelled(&doctor->tree, "pwm");
	const struct pwm_pin *pins, *pin;
	struct connections display;
	struct pi pi;
	char *line;

	connections_of_node(&display, &doctor->tree, node);
	if (!pwm || !display.pwm_count || node_is_enabled(pwm))
		return;

	pi_identify(&pi);
	pins = pwm_pins(&pi);
	pin = pins;
	for (size_t i = PWM_PINS; i--;)
		if (pins[i].channel == display.pwms[0].number)
			pin = &pins[i];

	say(doctor, PROBLEM, "it needs the Pi's PWM, which is off");
	say(doctor, ADVICE,
	    "The line below is for channel %u on GPIO %u; 'dtoverlay -h pwm' has others.",
	    pin->channel, pin->gpio);
	line = format("dtoverlay=pwm,pin=%u,func=%u", pin->gpio, pin->function);
	advise_overlay(doctor, line);
	free(line);
}

/* Without its pins the controller still probes, and so does our driver, with no error. */
static void check_spi1(struct doctor *doctor, const char *node)
{
	const char *bus = node_at(&doctor->tree, node, "..");
	uint32_t own = node_cell(node, "reg"), slave = node_cell(node, SLAVE_SELECT);
	char *line, *more;

	if (!bus || bus != tree_labelled(&doctor->tree, "spi1") || exists(bus, "pinctrl-0"))
		return;

	more = exists(node, SLAVE_SELECT) ? format(",cs%u_spidev=off", slave) : NULL;
	line = format("dtoverlay=spi1-%ucs,cs%u_spidev=off%s", (own > slave ? own : slave) + 1, own,
		      more ?: "");
	say(doctor, PROBLEM, "it is on SPI1, which has been given no pins");
	advise_overlay(doctor, line);
	free(line);
	free(more);
}

void check_routing(struct doctor *doctor, const char *node)
{
	check_pwm(doctor, node);
	check_spi1(doctor, node);
}
