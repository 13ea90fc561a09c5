// SPDX-License-Identifier: GPL-2.0
/*
 * Execution times, the busy flag, and resynchronising the interface, for one chip.
 */

#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "chip.h"

/* The datasheet's waits after the first and the later words of its reset */
#define SPLC780D_RESET_FIRST_US		4100
#define SPLC780D_RESET_NEXT_US		100

/* Polling starts at the nominal execution time, and repeats at these intervals. */
#define SPLC780D_POLL_FIRST_US		38
#define SPLC780D_POLL_STEP_US		10
#define SPLC780D_POLL_SLOW_STEP_US	200

/* The flag is stuck high if it outlasts the longest execution time by this factor. */
#define SPLC780D_POLL_TIMEOUT_FACTOR	4

/*
 * It is stuck low if a slow instruction, nominally 1.52 ms, seems to be this
 * quick. A flag that has been seen to work may belong to a faster clone.
 */
#define SPLC780D_POLL_TOO_QUICK_US	1000
#define SPLC780D_POLL_CLONE_QUICK_US	300

/* Waking a task takes at least this long, so its timer is set that much early. */
#define SPLC780D_WAKE_UP_NS		3000

#define SPLC780D_GO_8_BIT	(SPLC780D_FUNCTION | SPLC780D_FUNCTION_8_BIT)
#define SPLC780D_GO_4_BIT	SPLC780D_FUNCTION
#define SPLC780D_SYNC_STROBES	4

/*
 * Work done since the instruction started counts towards the wait, which a
 * relative sleep such as usleep_range() would round up to microseconds.
 */
static void splc780d_sleep_until(ktime_t deadline)
{
	ktime_t alarm = ktime_sub_ns(deadline, SPLC780D_WAKE_UP_NS);
	ktime_t now;

	for (now = ktime_get(); ktime_before(now, alarm); now = ktime_get()) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&alarm, HRTIMER_MODE_ABS);
	}

	for (; ktime_before(now, deadline); now = ktime_get())
		cpu_relax();
}

/* Note that the chip is busy for @busy_us from now. */
void splc780d_chip_started(struct splc780d_chip *chip, u32 busy_us, bool pollable)
{
	chip->started_at = ktime_get();
	chip->busy_us = busy_us;
	chip->pollable = pollable;
}

void splc780d_chip_wait(struct splc780d_chip *chip)
{
	splc780d_sleep_until(ktime_add_us(chip->started_at, chip->busy_us));
}

static s64 splc780d_chip_elapsed_us(struct splc780d_chip *chip)
{
	return ktime_us_delta(ktime_get(), chip->started_at);
}

/* If R/W is not really wired, the reads acted as writes, so the update has to start again. */
static int splc780d_chip_stop_polling(struct splc780d_chip *chip)
{
	dev_warn(chip->timing->dev, "the busy flag is stuck, using timed waits\n");
	chip->timing->use_busy_flag = false;
	splc780d_chip_started(chip, chip->timing->clear_us, false);
	return -EAGAIN;
}

/* Was the last instruction "clear display" or "return home"? */
static bool splc780d_chip_is_slow(const struct splc780d_chip *chip)
{
	return chip->last == SPLC780D_CLEAR || chip->last == SPLC780D_HOME;
}

/*
 * The flag has just read 0; is that too early to be true? A read that came late
 * proves nothing, but each refresh sends a "return home" and so tests again.
 * Some chips finish that in 40 us, so a flag that works is believed on it.
 */
static bool splc780d_chip_too_quick(struct splc780d_chip *chip)
{
	s64 least = chip->seen_busy ? SPLC780D_POLL_CLONE_QUICK_US : SPLC780D_POLL_TOO_QUICK_US;

	if (chip->last == SPLC780D_HOME && chip->seen_busy && !chip->slow_home)
		return false;

	return splc780d_chip_is_slow(chip) && splc780d_chip_elapsed_us(chip) < least;
}

static int splc780d_chip_poll(struct splc780d_chip *chip)
{
	/* Until the flag has been seen to work, read at once, when it must be set. */
	ktime_t next = ktime_add_us(chip->started_at, chip->seen_busy ? SPLC780D_POLL_FIRST_US : 0);

	for (;;) {
		s64 elapsed_us;
		int busy;

		splc780d_sleep_until(next);
		elapsed_us = splc780d_chip_elapsed_us(chip);

		busy = splc780d_bus_read_busy(chip->bus);
		if (busy < 0)
			return busy;
		if (!busy)
			break;
		if (elapsed_us > SPLC780D_POLL_TIMEOUT_FACTOR * chip->busy_us)
			return splc780d_chip_stop_polling(chip);

		chip->seen_busy = true;
		if (chip->last == SPLC780D_HOME && elapsed_us > SPLC780D_POLL_TOO_QUICK_US)
			chip->slow_home = true;

		next = ktime_add_us(ktime_get(), splc780d_chip_is_slow(chip) ?
				    SPLC780D_POLL_SLOW_STEP_US : SPLC780D_POLL_STEP_US);
	}

	if (splc780d_chip_too_quick(chip))
		return splc780d_chip_stop_polling(chip);

	chip->busy_us = 0;
	return 0;
}

/* Wait until an instruction, or @data, can be written. */
static int splc780d_chip_ready(struct splc780d_chip *chip, bool data)
{
	int ret = 0;

	if (chip->timing->use_busy_flag && chip->pollable)
		ret = splc780d_chip_poll(chip);
	if (!ret)
		ret = splc780d_bus_prepare(chip->bus, data);
	if (!ret)
		splc780d_chip_wait(chip);

	return ret;
}

/* Send an instruction, or a byte with SPLC780D_DATA, to the chip in @context. */
int splc780d_chip_send(void *context, unsigned int word)
{
	struct splc780d_chip *chip = context;
	const struct splc780d_timing *timing = chip->timing;
	int ret;

	if (chip->bus->wide && word >= SPLC780D_FUNCTION && word < SPLC780D_CGRAM_ADDRESS)
		word |= SPLC780D_FUNCTION_8_BIT;

	ret = splc780d_chip_ready(chip, word & SPLC780D_DATA);
	if (ret)
		return ret;

	ret = splc780d_bus_write(chip->bus, word & 0xff);
	chip->last = word;
	splc780d_chip_started(chip, splc780d_chip_is_slow(chip) ? timing->clear_us :
			      timing->exec_us, true);
	return ret;
}

/*
 * There is no reset pin, and the controller may be in 8-bit mode, in 4-bit
 * mode, or holding any half of a byte. Four strobes lead from all 18 states to
 * the bus's own width. Below, each strobe is named by its value on D7-D4.
 *
 * The datasheet's are 3, 3, 3, 2. Their first may complete a "home", and they
 * take a healthy 4-bit controller through one-line mode, which flickers. With
 * @keep_picture they are 8, 3, 8, 2 instead: in phase those are two harmless
 * addresses, and out of phase they pair up as "go 8-bit", after which the 2 is
 * "go 4-bit".
 */
int splc780d_chip_align(struct splc780d_chip *chip, u8 function, bool keep_picture)
{
	u8 strobes[SPLC780D_SYNC_STROBES];
	u32 busy_us;
	int i, ret;

	memset(strobes, SPLC780D_GO_8_BIT | function, sizeof(strobes));
	if (keep_picture)
		strobes[0] = SPLC780D_DDRAM_ADDRESS;
	if (keep_picture && !chip->bus->wide)
		strobes[2] = SPLC780D_DDRAM_ADDRESS;
	if (!chip->bus->wide)
		strobes[3] = SPLC780D_GO_4_BIT;

	chip->pollable = false;
	for (i = 0; i < SPLC780D_SYNC_STROBES; i++) {
		ret = splc780d_chip_ready(chip, false) ?:
		      splc780d_bus_strobe(chip->bus, strobes[i]);
		if (ret)
			return ret;

		if (keep_picture)
			busy_us = chip->timing->exec_us;
		else if (i)
			busy_us = max_t(u32, chip->timing->exec_us, SPLC780D_RESET_NEXT_US);
		else
			busy_us = max_t(u32, chip->timing->clear_us, SPLC780D_RESET_FIRST_US);
		splc780d_chip_started(chip, busy_us, false);
	}

	return 0;
}
