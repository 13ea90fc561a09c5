// SPDX-License-Identifier: GPL-2.0
/*
 * Workarounds for the charlcd core, as it is from Linux 6.1 to 7.3. Each gives
 * its reason, and can be removed when the core is fixed.
 */

#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/reboot.h>
#include <linux/sched/signal.h>
#include <linux/uaccess.h>

#include "charlcd.h"
#include "common/compat.h"

/* A row or column that is off every screen, and fits in an int */
#define SPLC780D_OFF_SCREEN	30000UL

/* How many bytes of a write are copied from user space at a time */
#define SPLC780D_CHUNK		128

/* ESC[L, which starts the core's own escapes, with the last byte lowest */
#define SPLC780D_CORE_ESCAPE	0x1b5b4c

/**
 * struct splc780d_core - the module's one registration with the core
 * @lcd: the core's display
 * @ops: those of operations.c, with some wrapped
 * @misc: the core's misc device
 * @fops: its own file operations
 * @supported: @fops has open, write and release
 * @registering: the task that is inside charlcd_register(), if any
 * @opening: the core's open is running
 * @opened: the file for which that has succeeded, until it is released
 * @recent: the last four bytes that the core was given, the last one lowest
 * @x_before_cr: the column from which the last run of CRs returned
 */
static struct splc780d_core {
	struct charlcd *lcd;
	struct charlcd_ops ops;
	struct miscdevice *misc;
	const struct file_operations *fops;
	bool supported;
	struct task_struct *registering;
	bool opening;
	struct file *opened;
	u32 recent;
	unsigned long x_before_cr;
} splc780d_core;

/*
 * The core's parser has no lock, although threads can share the open file. This
 * guards the parser and splc780d_core, except in splc780d_release(). The registration
 * holds it too, because the core offers its device before it has set the pointer that
 * its open and write follow. It nests inside splc780d_register_lock, and outside
 * splc780d_attached_lock.
 */
static DEFINE_MUTEX(splc780d_write_lock);

/*
 * The core passes its position cut to 32 bits, so a huge row may look like 0.
 * ESC[Lk also counts up from the column in an int, for minutes if that is negative.
 */
static int splc780d_clamped_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	lcd->addr.x = min(lcd->addr.x, SPLC780D_OFF_SCREEN);
	lcd->addr.y = min(lcd->addr.y, SPLC780D_OFF_SCREEN);

	return splc780d_charlcd_ops.gotoxy(lcd, lcd->addr.x, lcd->addr.y);
}

/*
 * The core clears the screen at the first open, to remove its boot message. That
 * would also erase what was written to the text attribute, and the first text
 * replaces the boot message anyway.
 */
static int splc780d_clear_unless_opening(struct charlcd *lcd)
{
	return splc780d_core.opening ? 0 : splc780d_charlcd_ops.clear_display(lcd);
}

/*
 * The core keeps a backlight state of its own, which knows nothing of the
 * attribute, and ignores escapes for the state that it believes in. It also
 * switches the backlight off 4 s after it starts. So it gets no backlight
 * operation, and the escapes that concern the backlight are carried out here, by
 * their @letter. ESC[LI is one: it switches off, as with the kernel's hd44780.
 * A needless ESC[L+, which programs send with every screen, leaves the timeout running.
 */
static void splc780d_backlight_escape(u8 letter)
{
	struct splc780d *display = splc780d_attached_begin();

	if (display && letter == '*')
		splc780d_backlight_flash(&display->backlight);
	else if (display && !(letter == '+' && display->backlight.on))
		splc780d_backlight_switch(&display->backlight, letter == '+');

	splc780d_attached_end();
}

static bool splc780d_is_backlight_escape(u32 recent)
{
	return recent >> 8 == SPLC780D_CORE_ESCAPE && memchr("+-*I", (u8)recent, 4);
}

/*
 * LF blanks the rest of its row, which after CR is the whole row. So if LF follows
 * CR directly, go back to the column that CR left. Call this before the core gets @byte.
 */
static void splc780d_undo_cr_before_lf(struct splc780d_core *core, u8 byte)
{
	bool after_cr = (u8)core->recent == '\r';
	struct charlcd *lcd = core->lcd;

	if (byte == '\r' && !after_cr) {
		core->x_before_cr = lcd->addr.x;
	} else if (byte == '\n' && after_cr) {
		lcd->addr.x = core->x_before_cr;
		splc780d_clamped_gotoxy(lcd, lcd->addr.x, lcd->addr.y);
	}
}

/*
 * Return the length of the terminal sequence at @buf that the core must not get,
 * or 0. Most terminals clear the screen with ESC[H ESC[J, so that has to work.
 */
static size_t splc780d_skip_sequence(struct charlcd *lcd, const char __user *buf, size_t count)
{
	size_t length;
	enum splc780d_escape action = splc780d_terminal_scan(buf, count, &length);

	if (action == SPLC780D_ESCAPE_ERASE && !lcd->addr.x && !lcd->addr.y)
		splc780d_charlcd_ops.clear_display(lcd);

	return action == SPLC780D_ESCAPE_PASS ? 0 : length;
}

/*
 * Return how many of the @count @bytes the core can take before a workaround has to
 * act: before CR or ESC, and after CR or a backlight escape. Add them to @recent.
 */
static size_t splc780d_next_run(struct splc780d_core *core, const u8 *bytes, size_t count)
{
	size_t length = 0;

	do {
		core->recent = core->recent << 8 | bytes[length++];
	} while (length < count && bytes[length] != '\r' && bytes[length] != SPLC780D_ESC &&
		 bytes[length - 1] != '\r' && !splc780d_is_backlight_escape(core->recent));

	return length;
}

/* Write one chunk, or more if a skipped sequence runs past its end. Return the bytes taken. */
static ssize_t splc780d_write_chunk(struct file *file, const char __user *buf, size_t count,
				    loff_t *ppos)
{
	size_t chunk = min_t(size_t, count, SPLC780D_CHUNK);
	struct splc780d_core *core = &splc780d_core;
	u8 bytes[SPLC780D_CHUNK];
	size_t done, length;

	if (copy_from_user(bytes, buf, chunk))
		return -EFAULT;

	for (done = 0; done < chunk; done += length) {
		if (bytes[done] == SPLC780D_ESC) {
			length = splc780d_skip_sequence(core->lcd, buf + done, count - done);
			if (length)
				continue;
		}

		splc780d_undo_cr_before_lf(core, bytes[done]);
		length = splc780d_next_run(core, bytes + done, chunk - done);
		if (core->fops->write(file, buf + done, length, ppos) < 0)
			return -EFAULT;
		if (splc780d_is_backlight_escape(core->recent))
			splc780d_backlight_escape(bytes[done + length - 1]);
	}

	return done;
}

/* The core's open is put off until @file has its turn, and writes. */
static int splc780d_core_open(struct splc780d_core *core, struct file *file)
{
	int ret;

	if (core->opened == file)
		return 0;
	if (!core->supported)
		return -ENODEV;

	core->opening = true;
	ret = core->fops->open(file_inode(file), file);
	core->opening = false;
	if (!ret)
		WRITE_ONCE(core->opened, file);

	return ret;
}

static ssize_t splc780d_write(struct file *file, const char __user *buf, size_t count,
			      loff_t *ppos)
{
	size_t done = 0;
	ssize_t ret;

	ret = splc780d_turn_wait(file);
	if (ret)
		return ret;

	if (mutex_lock_interruptible(&splc780d_write_lock))
		return -ERESTARTSYS;

	ret = splc780d_core_open(&splc780d_core, file);
	while (ret >= 0 && done < count && !fatal_signal_pending(current)) {
		ret = splc780d_write_chunk(file, buf + done, count - done, ppos);
		if (ret > 0)
			done += ret;
		cond_resched();
	}

	mutex_unlock(&splc780d_write_lock);
	return done ?: ret;
}

static int splc780d_open(struct inode *inode, struct file *file)
{
	/* As the core's own open would */
	if (file->f_mode & FMODE_READ)
		return -EPERM;

	return splc780d_turn_open(file) ?: nonseekable_open(inode, file);
}

/* This needs no write lock: if @file is the opened one, no other can be writing. */
static int splc780d_release(struct inode *inode, struct file *file)
{
	struct splc780d_core *core = &splc780d_core;

	if (READ_ONCE(core->opened) == file) {
		core->fops->release(inode, file);
		WRITE_ONCE(core->opened, NULL);
	}

	splc780d_turn_release(file);
	return 0;
}

/*
 * The core's file operations have no owner, so this module could be unloaded
 * while the device is open, and the next write would crash. These wrap them.
 */
static const struct file_operations splc780d_fops = {
	.owner		= THIS_MODULE,
	.open		= splc780d_open,
	.write		= splc780d_write,
	.release	= splc780d_release,
};

/* Called for each new misc device, inside misc_register(), whose lock keeps every open out. */
static int splc780d_wrap_fops(struct device *dev)
{
	struct splc780d_core *core = &splc780d_core;

	if (current == core->registering) {
		core->misc = dev_get_drvdata(dev);
		core->fops = core->misc->fops;
		core->supported = core->fops->open && core->fops->write && core->fops->release;
		core->misc->fops = &splc780d_fops;
	}

	return 0;
}

SPLC_CLASS_INTERFACE(splc780d_misc_interface, splc780d_wrap_fops);

/* The core has written its boot message over the greeting, as ordinary text. */
static void splc780d_restore_greeting(void)
{
	struct splc780d *display = splc780d_attached_begin();

	if (display)
		splc780d_text_greet(&display->screen, display->greeting);

	splc780d_attached_end();
}

/*
 * The core always prints a message such as "Power off." at shutdown. With
 * farewell off, detach the display first. The message ends with an ESC[L+,
 * which does not pass through our write.
 */
static int splc780d_before_shutdown(struct notifier_block *block, unsigned long code, void *data)
{
	splc780d_detach_if_no_farewell();
	splc780d_backlight_escape('+');
	return NOTIFY_DONE;
}

static struct notifier_block splc780d_shutdown_notifier = {
	.notifier_call = splc780d_before_shutdown,
	.priority = 1,		/* before the core's */
};

/*
 * A second charlcd_register() corrupts the list of misc devices before it
 * fails, so test with a device of our own whether the minor is free. Return
 * the class of misc devices, which the kernel does not export, or an error.
 */
static void *splc780d_probe_minor(void)
{
	static const struct file_operations fops = { .owner = THIS_MODULE };
	struct miscdevice probe = {
		.minor = LCD_MINOR,
		.name = KBUILD_MODNAME,
		.fops = &fops,
	};
	int ret = misc_register(&probe);
	void *class;

	if (ret)
		return ERR_PTR(ret);

	class = (void *)probe.this_device->class;
	misc_deregister(&probe);
	return class;
}

static void splc780d_core_unregister(struct splc780d_core *core)
{
	charlcd_unregister(core->lcd);
	if (core->misc)
		core->misc->fops = core->fops;
}

/*
 * Like charlcd_register(). It fails with -EBUSY if the core has a display
 * already, and with -EOPNOTSUPP if its file operations cannot be wrapped.
 */
int splc780d_workarounds_register(struct charlcd *lcd)
{
	struct splc780d_core *core = &splc780d_core;
	void *class = splc780d_probe_minor();
	int ret;

	if (IS_ERR(class))
		return PTR_ERR(class);

	splc780d_misc_interface.class = class;
	ret = class_interface_register(&splc780d_misc_interface);
	if (ret)
		return ret;

	mutex_lock(&splc780d_write_lock);
	core->lcd = lcd;
	core->ops = splc780d_charlcd_ops;
	core->ops.gotoxy = splc780d_clamped_gotoxy;
	core->ops.clear_display = splc780d_clear_unless_opening;
	lcd->ops = &core->ops;

	core->registering = current;
	ret = charlcd_register(lcd);
	core->registering = NULL;
	splc780d_restore_greeting();
	mutex_unlock(&splc780d_write_lock);

	class_interface_unregister(&splc780d_misc_interface);
	if (ret)
		return ret;

	if (!core->supported) {
		/* The display stays in use, so it must not say that the driver is unloaded. */
		splc780d_detach(splc780d_attached_peek());
		splc780d_core_unregister(core);
		return -EOPNOTSUPP;
	}

	register_reboot_notifier(&splc780d_shutdown_notifier);
	return 0;
}

/* Only for the module's exit, which cannot happen while the device is open. */
void splc780d_workarounds_unregister(void)
{
	unregister_reboot_notifier(&splc780d_shutdown_notifier);
	splc780d_detach_if_no_farewell();
	splc780d_core_unregister(&splc780d_core);
}
