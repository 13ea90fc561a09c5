// SPDX-License-Identifier: GPL-2.0
/* Explains why a device is not bound to its driver. */

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/names.h"
#include "doctor/checks.h"
#include "system/kernel-log.h"
#include "system/sysfs.h"

/* Returns what the device waits for, possibly empty, to be freed; or NULL. */
static char *deferral_reason(const char *device)
{
	char *list = read_value("/sys/kernel/debug", "devices_deferred");
	char *reason = NULL;

	for (char *rest = list; rest && !reason;) {
		char *line = strsep(&rest, "\n");

		if (!strcmp(strsep(&line, "\t"), last_component(device)))
			reason = format("%s", line ?: "");
	}
	free(list);

	if (!reason && read_number(device, "waiting_for_supplier") == 1)
		reason = format("%s", "");
	return reason;
}

void check_unbound(struct doctor *doctor, const char *driver, const char *node, const char *device)
{
	const char *name = last_component(device);
	char *awaited = deferral_reason(device);
	int log = kmsg_open();
	/* That is how dev_err_probe() starts a message. */
	char *reason = log < 0 ? NULL : kmsg_last(log, driver, name, "error ");

	if (awaited) {
		say(doctor, PROBLEM,
		    "%s is waiting for its GPIO chip, PWM, backlight or supply%s%s",
		    name, *awaited ? ": " : "", awaited);
	} else if (reason) {
		say(doctor, PROBLEM, "%s refused %s: %s", driver, name, reason);
	} else if (log < 0) {
		say(doctor, PROBLEM, "%s has not taken %s", driver, name);
		say(doctor, ADVICE, "The reason is in the kernel's log: sudo lcdctl doctor");
	} else {
		say(doctor, PROBLEM, "%s has not taken %s, and the kernel's log has no reason",
		    driver, name);
		say(doctor, ADVICE,
		    "Try again with: echo %s | sudo tee /sys/bus/%s/drivers/%s/bind",
		    name, strstr(device, "/bus/spi/") ? "spi" : "platform", driver);
	}
	check_pins(doctor, node);

	if (log >= 0)
		close(log);
	free(awaited);
	free(reason);
}
