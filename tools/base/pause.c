// SPDX-License-Identifier: GPL-2.0
/* Interruptible waits. */

#include <signal.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#include "base/macros.h"
#include "base/pause.h"

static sigset_t mask_while_waiting;
static sig_atomic_t stop_requested;

static void request_stop(int signal __always_unused)
{
	stop_requested = true;
}

static void interrupt_wait(int signal __always_unused)
{
}

void pause_init(void)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE };
	struct sigaction action = { .sa_handler = request_stop };

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaddset(&action.sa_mask, signals[i]);
	/* Block them outside ppoll(), so that none is lost between two waits. */
	sigprocmask(SIG_BLOCK, &action.sa_mask, &mask_while_waiting);

	for (size_t i = 0; i < ARRAY_SIZE(signals); i++) {
		struct sigaction before;

		/* Leave an ignored signal ignored, or nohup would not work. */
		sigaction(signals[i], NULL, &before);
		if (before.sa_handler != SIG_IGN)
			sigaction(signals[i], &action, NULL);
	}
}

/* Makes one more signal end a wait. Call it after pause_init(). */
void pause_catch(int signal)
{
	struct sigaction action = { .sa_handler = interrupt_wait };

	sigaddset(&action.sa_mask, signal);
	sigprocmask(SIG_BLOCK, &action.sa_mask, NULL);
	sigdelset(&mask_while_waiting, signal);
	sigaction(signal, &action, NULL);
}

/* Like poll(): a negative timeout waits for ever, and a negative descriptor is ignored. */
enum wakeup pause_poll(struct pollfd *fds, nfds_t count, int timeout_ms)
{
	struct timespec time = { timeout_ms / 1000, timeout_ms % 1000 * 1000000L };
	int ready;

	fflush(stdout);
	stop_requested = false;
	ready = ppoll(fds, count, timeout_ms < 0 ? NULL : &time, &mask_while_waiting);
	if (ready < 0)
		return stop_requested ? WAKE_STOP : WAKE_SIGNAL;
	return ready ? WAKE_INPUT : WAKE_TIMEOUT;
}

bool pause_ms(unsigned int ms)
{
	return pause_poll(NULL, 0, ms) == WAKE_TIMEOUT;
}

/* Returns false on a signal, and at the end of standard input. */
bool pause_for_enter(void)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	char key;

	do {
		if (pause_poll(&input, 1, -1) != WAKE_INPUT || read(input.fd, &key, 1) != 1)
			return false;
	} while (key != '\n');
	return true;
}

int64_t now_ms(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);
	return time.tv_sec * 1000LL + time.tv_nsec / 1000000;
}
