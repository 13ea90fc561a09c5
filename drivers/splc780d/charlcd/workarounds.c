// SPDX-License-Identifier: GPL-2.0
/*
 * What works round the charlcd core, as it is from Linux 6.1 to 7.3. Each piece
 * gives its reason, and can go when the core is mended.
 */

#include <linux/completion.h>
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/reboot.h>
#include <linux/sched/signal.h>
#include <linux/uaccess.h>

#include "charlcd.h"
#include "common/compat.h"

/* A row or column that is off every screen, and fits every type */
#define SPLC780D_FAR_AWAY	30000UL

/* How much of a write is looked at in one go */
#define SPLC780D_PIECE		128

/* ESC[L, which starts the core's own escapes, with the last byte lowest */
#define SPLC780D_CORE_ESCAPE	0x1b5b4c

/**
 * struct splc780d_quirks - the one registration
 * @lcd: the core's display
 * @ops: the plain operations, with some replaced
 * @misc: the core's device
 * @fops: the core's own file operations
 * @registrar: the task that is inside charlcd_register(), if any
 * @unopened: the core has yet to clear the screen for its first open
 * @recent: the last four bytes written, the latest lowest
 * @returned_from: the column that the last run of CRs left
 */
static struct splc780d_quirks {
	struct charlcd *lcd;
	struct charlcd_ops ops;
	struct miscdevice *misc;
	const struct file_operations *fops;
	struct task_struct *registrar;
	bool unopened;
	u32 recent;
	unsigned long returned_from;
} splc780d_quirks;

/*
 * The core's parser has no lock, and threads can share the file. This guards
 * it, @recent and @returned_from. It nests outside the port's lock.
 */
static DEFINE_MUTEX(splc780d_write_lock);

static DECLARE_COMPLETION(splc780d_registered);

/*
 * The arguments are the position, cut to 32 bits: a huge row may look like 0.
 * The core also counts from it in an int, for minutes if that is negative.
 */
static int splc780d_quirk_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	lcd->addr.x = min(lcd->addr.x, SPLC780D_FAR_AWAY);
	lcd->addr.y = min(lcd->addr.y, SPLC780D_FAR_AWAY);

	return splc780d_charlcd_ops.gotoxy(lcd, lcd->addr.x, lcd->addr.y);
}

/*
 * The core keeps a backlight state of its own, which knows nothing of the
 * attribute, and ignores escapes for the state that it believes in. It also
 * starts dark, but for a flash. So it gets no backlight operation, and the
 * escapes that concern the backlight are carried out here, by their @letter.
 */
static void splc780d_backlight_escape(u8 letter)
{
	struct splc780d *display = splc780d_attached_begin();

	if (display && letter == '*')
		splc780d_backlight_flash(&display->backlight);
	else if (display)
		splc780d_backlight_switch(&display->backlight, letter == '+');

	splc780d_attached_end();
}

static bool splc780d_is_backlight_escape(u32 recent)
{
	return recent >> 8 == SPLC780D_CORE_ESCAPE && memchr("+-*I", (u8)recent, 4);
}

/*
 * The first open clears the screen, to remove the boot message. That would take
 * the text attribute's words too, and a greeting goes with the first text anyway.
 */
static int splc780d_quirk_clear(struct charlcd *lcd)
{
	struct splc780d_quirks *quirks = &splc780d_quirks;

	if (!quirks->unopened || current == quirks->registrar)
		return splc780d_charlcd_ops.clear_display(lcd);

	quirks->unopened = false;
	return 0;
}

/*
 * LF blanks the rest of its row, which after CR is all of it. So when LF follows
 * at once, go back to where CR came from. Call this before the core gets @byte.
 */
static void splc780d_quirk_cr_lf(struct splc780d_quirks *quirks, u8 byte)
{
	struct charlcd *lcd = quirks->lcd;
	bool returned = (u8)quirks->recent == '\r';

	if (byte == '\r' && !returned) {
		quirks->returned_from = lcd->addr.x;
	} else if (byte == '\n' && returned) {
		lcd->addr.x = quirks->returned_from;
		splc780d_quirk_gotoxy(lcd, lcd->addr.x, lcd->addr.y);
	}
}

/* Hand the core @count bytes at @buf, stopping where a quirk has to step in. */
static ssize_t splc780d_write_piece(struct file *file, const char __user *buf, size_t count,
				    loff_t *ppos)
{
	struct splc780d_quirks *quirks = &splc780d_quirks;
	u8 bytes[SPLC780D_PIECE];
	size_t start, end;
	bool light;

	if (copy_from_user(bytes, buf, count))
		return -EFAULT;

	for (start = 0; start < count; start = end) {
		splc780d_quirk_cr_lf(quirks, bytes[start]);

		end = start;
		do {
			quirks->recent = quirks->recent << 8 | bytes[end++];
			light = splc780d_is_backlight_escape(quirks->recent);
		} while (end < count && !light && bytes[end - 1] != '\r' && bytes[end] != '\r');

		if (quirks->fops->write(file, buf + start, end - start, ppos) < 0)
			return -EFAULT;
		if (light)
			splc780d_backlight_escape(bytes[end - 1]);
	}

	return 0;
}

static ssize_t splc780d_write(struct file *file, const char __user *buf, size_t count,
			      loff_t *ppos)
{
	size_t done = 0;
	ssize_t ret = 0;

	if (mutex_lock_interruptible(&splc780d_write_lock))
		return -ERESTARTSYS;

	while (done < count && !fatal_signal_pending(current)) {
		size_t piece = min_t(size_t, count - done, SPLC780D_PIECE);

		ret = splc780d_write_piece(file, buf + done, piece, ppos);
		if (ret)
			break;

		done += piece;
		cond_resched();
	}

	mutex_unlock(&splc780d_write_lock);
	return done ?: ret;
}

/* The core offers its device before it has noted the display, and would follow NULL. */
static int splc780d_open(struct inode *inode, struct file *file)
{
	wait_for_completion(&splc780d_registered);
	return splc780d_quirks.fops->open(inode, file);
}

static int splc780d_release(struct inode *inode, struct file *file)
{
	return splc780d_quirks.fops->release(inode, file);
}

/*
 * The core's file operations have no owner, so the module could be unloaded
 * under an open file, whose next write would crash. These stand in front of them.
 */
static const struct file_operations splc780d_fops = {
	.owner		= THIS_MODULE,
	.open		= splc780d_open,
	.write		= splc780d_write,
	.release	= splc780d_release,
};

/* This runs inside misc_register(), whose lock keeps every open out. */
static int splc780d_intercept(struct device *dev)
{
	struct splc780d_quirks *quirks = &splc780d_quirks;

	if (current == quirks->registrar) {
		quirks->misc = dev_get_drvdata(dev);
		quirks->fops = quirks->misc->fops;
		quirks->misc->fops = &splc780d_fops;
	}

	return 0;
}

SPLC_CLASS_INTERFACE(splc780d_interceptor, splc780d_intercept);

/* The core has written its boot message over the greeting, as ordinary text. */
static void splc780d_quirk_greet(void)
{
	struct splc780d *display = splc780d_attached_begin();

	if (display)
		splc780d_text_greet(&display->screen, display->greeting);

	splc780d_attached_end();
}

/*
 * The core always prints a message such as "Power off." at shutdown and when it
 * is unregistered. With farewell off, detach the display first.
 */
static void splc780d_before_farewell(void)
{
	splc780d_quirks.unopened = false;
	splc780d_attached_clear_if_no_farewell();
}

/* At shutdown, the message ends with an ESC[L+ that does not pass through our write. */
static int splc780d_quirk_farewell(struct notifier_block *block, unsigned long code, void *data)
{
	splc780d_before_farewell();
	splc780d_backlight_escape('+');
	return NOTIFY_DONE;
}

static struct notifier_block splc780d_before_the_core = {
	.notifier_call = splc780d_quirk_farewell,
	.priority = 1,
};

/*
 * A second charlcd_register() corrupts the list of misc devices before it
 * fails, so find out with a device of our own whether the minor is free. Return
 * the class in which the core's device will be, which no header names.
 */
static void *splc780d_scout(void)
{
	static const struct file_operations fops = { .owner = THIS_MODULE };
	struct miscdevice scout = {
		.minor = LCD_MINOR,
		.name = KBUILD_MODNAME,
		.fops = &fops,
	};
	int ret = misc_register(&scout);
	void *class;

	if (ret)
		return ERR_PTR(ret);

	class = (void *)scout.this_device->class;
	misc_deregister(&scout);
	return class;
}

/* Like charlcd_register(), but it fails with -EBUSY if the core has a display. */
int splc780d_workarounds_register(struct charlcd *lcd)
{
	struct splc780d_quirks *quirks = &splc780d_quirks;
	void *class = splc780d_scout();
	int ret;

	if (IS_ERR(class))
		return PTR_ERR(class);

	splc780d_interceptor.class = class;
	ret = class_interface_register(&splc780d_interceptor);
	if (ret)
		return ret;

	quirks->lcd = lcd;
	quirks->ops = splc780d_charlcd_ops;
	quirks->ops.gotoxy = splc780d_quirk_gotoxy;
	quirks->ops.clear_display = splc780d_quirk_clear;
	quirks->unopened = true;
	lcd->ops = &quirks->ops;

	quirks->registrar = current;
	ret = charlcd_register(lcd);
	quirks->registrar = NULL;
	class_interface_unregister(&splc780d_interceptor);
	splc780d_quirk_greet();
	if (ret)
		return ret;

	complete_all(&splc780d_registered);
	register_reboot_notifier(&splc780d_before_the_core);
	return 0;
}

/* Only for the module's exit, which an open file prevents. */
void splc780d_workarounds_unregister(struct charlcd *lcd)
{
	unregister_reboot_notifier(&splc780d_before_the_core);
	splc780d_before_farewell();
	charlcd_unregister(lcd);
	splc780d_quirks.misc->fops = splc780d_quirks.fops;
}
