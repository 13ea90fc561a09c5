// SPDX-License-Identifier: GPL-2.0
/* Interruptible waits. */

#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

#include "base/macros.h"
#include "base/pause.h"

static sigset_t mask_while_waiting;

static void interrupt_wait(int signal)
{
	(void)signal;
}

void pause_init(void)
{
	static const int signals[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE };
	struct sigaction action = { .sa_handler = interrupt_wait };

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

bool pause_ms(unsigned int ms)
{
	struct timespec time = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000L };

	fflush(stdout);
	return !ppoll(NULL, 0, &time, &mask_while_waiting);
}

/* Returns false on a signal, and at the end of standard input. */
bool pause_for_enter(void)
{
	struct pollfd input = { .fd = STDIN_FILENO, .events = POLLIN };
	char key;

	fflush(stdout);
	do {
		if (ppoll(&input, 1, NULL, &mask_while_waiting) < 0 || read(input.fd, &key, 1) != 1)
			return false;
	} while (key != '\n');
	return true;
}
