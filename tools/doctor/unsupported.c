// SPDX-License-Identifier: GPL-2.0
/* Explains parameters that an overlay has, but that the chosen chip or wiring cannot use. */

#include <string.h>

#include "bootconfig/overlay-result.h"
#include "display/display.h"
#include "doctor/unsupported.h"

static void check_chip(struct boot_config *boot, struct display_request *request,
		       const struct chip *chip)
{
	struct parameters removals = { };

	for (const char *const *lacked = chip->lacks; *lacked; lacked++) {
		if (!overlay_is_set(&request->overlay, *lacked))
			continue;
		say_at_line(boot->doctor, request->undecided_filter ? NOTE : PROBLEM, request->line,
			    ": the %s does not support %s, so the driver refuses the display",
			    chip->name, *lacked);
		parameters_add(&removals, *lacked, NULL);
	}
	if (removals.count) {
		advise_setting(boot->doctor, &boot->config, request->line, &request->overlay,
			       &removals);
		request->has_advice = true;
	}
	parameters_free(&removals);
}

static void check_backlight(struct doctor *doctor, const struct display_request *request)
{
	static const char *const settings[] = { "backlight", "backlight_timeout_ms" };
	const struct overlay *overlay = &request->overlay;

	if (overlay_is_set(overlay, "pin_bl") || overlay_is_set(overlay, "backlight_pwm"))
		return;
	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		if (overlay_is_set(overlay, settings[i]))
			say_at_line(doctor, NOTE, request->line,
				    ": %s has no effect without pin_bl or backlight_pwm",
				    settings[i]);
}

void check_unsupported(struct boot_config *boot, struct display_request *request)
{
	const struct chip *chip = overlay_chip(&request->overlay);

	if (!chip || strcmp(chip->driver, GRAPHIC_DRIVER))
		return;
	check_chip(boot, request, chip);
	check_backlight(boot->doctor, request);
}
