/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_PAUSE_H
#define LCDCTL_PAUSE_H

#include <poll.h>
#include <stdbool.h>
#include <stdint.h>

/* Why a wait ended */
enum wakeup {
	WAKE_TIMEOUT,
	WAKE_INPUT,	/* a descriptor is ready */
	WAKE_SIGNAL,	/* one that was given to pause_catch() */
	WAKE_STOP,	/* a signal that asks the program to end */
	WAKE_REDRAW,	/* only from screen_wait(): an alert has ended */
};

/*
 * After pause_init(), SIGINT, SIGTERM and similar signals do not kill the
 * program. They make a pause return false, so that the caller can clean up.
 */
void pause_init(void);
void pause_catch(int signal);
enum wakeup pause_poll(struct pollfd *fds, nfds_t count, int timeout_ms);
bool pause_ms(unsigned int ms);
bool pause_for_enter(void);

int64_t now_ms(void);

#endif
