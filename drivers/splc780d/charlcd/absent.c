// SPDX-License-Identifier: GPL-2.0
/*
 * In place of /dev/lcd, for a kernel that was built without the charlcd core.
 */

#include "splc780d/splc780d.h"

int splc780d_charlcd_attach(struct splc780d *display)
{
	dev_notice_once(display->dev,
			"no /dev/lcd: the kernel lacks CONFIG_CHARLCD; use the text attribute\n");
	return 0;
}

void splc780d_charlcd_detach(struct splc780d *display)
{
}

bool splc780d_charlcd_serves(struct splc780d *display)
{
	return false;
}

void splc780d_charlcd_exit(void)
{
}
