// SPDX-License-Identifier: GPL-2.0
/*
 * Programs take turns at /dev/lcd. The core allows one open file at a time, and
 * fails any other open at once, so two scripts that each print a line would lose
 * text. Here the later one waits instead, in its first write: an open must not
 * sleep, because it runs under the lock of all misc devices.
 */

#include <linux/fs.h>
#include <linux/list.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "charlcd.h"

/* How long a write waits. A holder that has taken longer is assumed to be a daemon. */
#define SPLC780D_TURN_MS	1000

struct splc780d_waiter {
	struct list_head node;
	struct file *file;
};

/* Guards the holder, its time and the list. No other lock is taken under it. */
static DEFINE_SPINLOCK(splc780d_turn_lock);
static struct file *splc780d_holder;
static unsigned long splc780d_held_since;
static LIST_HEAD(splc780d_waiters);

static DECLARE_WAIT_QUEUE_HEAD(splc780d_turn_changed);

static void splc780d_turn_give(struct file *file)
{
	WRITE_ONCE(splc780d_holder, file);
	splc780d_held_since = jiffies;
}

static bool splc780d_turn_is(struct file *file)
{
	return READ_ONCE(splc780d_holder) == file;
}

/* Make @file the holder if there is none. Fail if there is one that it should not wait for. */
int splc780d_turn_open(struct file *file)
{
	int ret = 0;

	spin_lock(&splc780d_turn_lock);
	if (!splc780d_holder)
		splc780d_turn_give(file);
	else if (file->f_flags & O_NONBLOCK ||
		 !splc_time_left(splc780d_held_since, SPLC780D_TURN_MS))
		ret = -EBUSY;
	spin_unlock(&splc780d_turn_lock);

	return ret;
}

/* Return 0 once @file is the holder, which it then stays until it is released. */
int splc780d_turn_wait(struct file *file)
{
	struct splc780d_waiter waiter = { .file = file };
	long left = 0;

	if (splc780d_turn_is(file))
		return 0;

	spin_lock(&splc780d_turn_lock);
	if (!splc780d_holder)
		splc780d_turn_give(file);
	list_add_tail(&waiter.node, &splc780d_waiters);
	spin_unlock(&splc780d_turn_lock);

	if (!(file->f_flags & O_NONBLOCK))
		left = wait_event_interruptible_timeout(splc780d_turn_changed,
							splc780d_turn_is(file),
							msecs_to_jiffies(SPLC780D_TURN_MS));

	spin_lock(&splc780d_turn_lock);
	list_del(&waiter.node);
	spin_unlock(&splc780d_turn_lock);

	if (splc780d_turn_is(file))
		return 0;

	return left < 0 ? left : -EBUSY;
}

/*
 * Hand the device straight to the file that has waited longest. If it were left
 * free, a loop that opens it again at once could starve the others.
 */
void splc780d_turn_release(struct file *file)
{
	struct splc780d_waiter *next;

	spin_lock(&splc780d_turn_lock);
	next = list_first_entry_or_null(&splc780d_waiters, struct splc780d_waiter, node);
	if (splc780d_turn_is(file))
		splc780d_turn_give(next ? next->file : NULL);
	spin_unlock(&splc780d_turn_lock);

	wake_up_all(&splc780d_turn_changed);
}
