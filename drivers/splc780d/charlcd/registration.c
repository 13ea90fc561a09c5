// SPDX-License-Identifier: GPL-2.0
/*
 * Which display is behind /dev/lcd.
 *
 * The charlcd core serves one display, and unregistering it would crash the
 * next write to a file that is still open. So the module registers once, until
 * it is unloaded, and displays attach to that registration and detach from it.
 */

#include "charlcd.h"

/* Serialises attach and exit, and guards the two variables after it. */
static DEFINE_MUTEX(splc780d_register_lock);
static struct charlcd *splc780d_charlcd;
static bool splc780d_exiting;

static int splc780d_charlcd_register(struct splc780d *display)
{
	struct charlcd *lcd;
	int ret;

	lcd = charlcd_alloc(0);
	if (!lcd)
		return -ENOMEM;

	splc780d_attach(lcd, display);

	ret = splc780d_workarounds_register(lcd);
	if (!ret) {
		splc780d_charlcd = lcd;
		return 0;
	}

	splc780d_detach(display);
	charlcd_free(lcd);
	if (ret != -EBUSY && ret != -EOPNOTSUPP)
		return ret;

	dev_warn(display->dev, "%s; use the text attribute\n",
		 ret == -EBUSY ? "another driver owns /dev/lcd" :
				 "no /dev/lcd: the charlcd core lacks open, write or release");
	return 0;
}

/* Put @display behind /dev/lcd, unless something else is. */
int splc780d_charlcd_attach(struct splc780d *display)
{
	int ret = 0;

	mutex_lock(&splc780d_register_lock);
	if (splc780d_attached_peek())
		dev_info(display->dev, "another display has /dev/lcd; use the text attribute\n");
	else if (splc780d_charlcd)
		splc780d_attach(splc780d_charlcd, display);
	else if (!splc780d_exiting)
		ret = splc780d_charlcd_register(display);
	mutex_unlock(&splc780d_register_lock);

	return ret;
}

/*
 * A charlcd driver that registers while we are registered corrupts the list of
 * misc devices. After an unbind the user may not expect that, hence the message.
 *
 * This can run in a reboot notifier, so it must not take splc780d_register_lock:
 * charlcd_register() takes the lock of the reboot notifiers under that one.
 */
void splc780d_charlcd_detach(struct splc780d *display)
{
	if (splc780d_charlcd_serves(display) && !READ_ONCE(splc780d_exiting))
		dev_info(display->dev,
			 "/dev/lcd stays registered; unload splc780d before you load hd44780\n");

	splc780d_detach(display);
}

/* Is @display behind /dev/lcd? */
bool splc780d_charlcd_serves(struct splc780d *display)
{
	return splc780d_attached_peek() == display;
}

void splc780d_charlcd_exit(void)
{
	mutex_lock(&splc780d_register_lock);
	WRITE_ONCE(splc780d_exiting, true);
	if (splc780d_charlcd) {
		splc780d_workarounds_unregister();
		charlcd_free(splc780d_charlcd);
		splc780d_charlcd = NULL;
	}
	mutex_unlock(&splc780d_register_lock);
}
