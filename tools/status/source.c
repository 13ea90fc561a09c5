// SPDX-License-Identifier: GPL-2.0
/*
 * Reading the sources of a status page without waiting for them.
 *
 * A source that may block has a helper process, which is forked once and reads
 * the source on each request. A thread would not do: one that is stuck in a file
 * system keeps the whole process from ending.
 */

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/param.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/message.h"
#include "base/pause.h"
#include "status/source.h"

/* The time between the first two readings of a rate */
#define FIRST_SAMPLE_US	200000
/* Longer than a reader waits for an empty file to be filled */
#define ANSWER_LIMIT_MS	6000
/* A helper may be stuck on a mount that has since been replaced, so try a new one. */
#define HELPER_LIMIT_MS	60000

#define NO_ANSWER	"it does not answer"

/* To a helper, which answers with a struct reading and then the pixels of its picture */
struct read_request {
	unsigned int max_width, max_height;
};

static const struct reading no_reading = { .number = NAN };

void reading_set_text(struct reading *reading, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(reading->text, sizeof(reading->text), fmt, args);
	va_end(args);
	reading->valid = true;
}

void reading_set_number(struct reading *reading, double number)
{
	reading->number = number;
	reading->valid = true;
}

void reading_set_problem(struct reading *reading, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	vsnprintf(reading->problem, sizeof(reading->problem), fmt, args);
	va_end(args);
}

static struct reading read_source(struct source *source)
{
	struct reading reading = no_reading;
	const char *argument;

	reading.used_literal_path = source->literal_path && !access(source->literal_path, F_OK);
	argument = reading.used_literal_path ? source->literal_path : source->argument;
	source->reader->read(source, argument, &reading);
	source->state.was_read = true;
	return reading;
}

static void store(struct source *source, const struct reading *reading)
{
	free(source->reading.picture.pixels);
	source->reading = *reading;
	source->serial++;
}

static void store_failure(struct source *source, const char *problem)
{
	struct reading reading = no_reading;

	reading_set_problem(&reading, "%s", problem);
	store(source, &reading);
}

static size_t picture_size(const struct reading *reading)
{
	return (size_t)reading->picture.width * reading->picture.height;
}

static bool receive(int socket, void *data, size_t size)
{
	return !size || recv(socket, data, size, MSG_WAITALL) == (ssize_t)size;
}

static noreturn void run_helper(struct source *source, int socket, pid_t parent)
{
	int null = open("/dev/null", O_WRONLY);
	struct read_request request;

	/* A helper that is stuck must not keep a pipe from the command open. */
	dup2(null, STDOUT_FILENO);
	dup2(null, STDERR_FILENO);
	prctl(PR_SET_PDEATHSIG, SIGKILL);

	while (getppid() == parent && receive(socket, &request, sizeof(request))) {
		struct reading reading;

		source->max_width = request.max_width;
		source->max_height = request.max_height;
		reading = read_source(source);
		send(socket, &reading, sizeof(reading), MSG_NOSIGNAL);
		if (picture_size(&reading))
			send(socket, reading.picture.pixels, picture_size(&reading), MSG_NOSIGNAL);
	}
	_exit(EXIT_SUCCESS);
}

/* Returns -errno. */
static int start_helper(struct sources *sources, struct source *source)
{
	struct epoll_event event = { .events = EPOLLIN, .data.ptr = source };
	pid_t parent = getpid(), helper = -1;
	int ends[2], ret = 0;

	if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends))
		return -errno;
	if (!epoll_ctl(sources->fd, EPOLL_CTL_ADD, ends[0], &event))
		helper = fork();
	if (!helper)
		run_helper(source, ends[1], parent);

	if (helper < 0) {
		ret = -errno;
		close(ends[0]);
	} else {
		source->helper = helper;
		source->socket = ends[0];
	}
	close(ends[1]);
	return ret;
}

/*
 * sources_free() reaps every dead child, even a helper of another struct sources. Its
 * process id may then be reused, so make sure that it is still our child.
 */
static void kill_helper(const struct source *source)
{
	if (!waitpid(source->helper, NULL, WNOHANG))
		kill(source->helper, SIGKILL);
}

static void stop_helper(struct sources *sources, struct source *source)
{
	/* Closing would not remove it, since later helpers have inherited the socket. */
	epoll_ctl(sources->fd, EPOLL_CTL_DEL, source->socket, NULL);
	close(source->socket);
	kill_helper(source);
	/* A busy helper may be stuck where not even SIGKILL ends it. */
	waitpid(source->helper, NULL, source->busy ? WNOHANG : 0);
	source->helper = 0;
}

int sources_init(struct sources *sources)
{
	*sources = (struct sources){ .fd = epoll_create1(0) };
	return sources->fd < 0 ? fail("cannot wait for the fields: %s", strerror(errno)) : 0;
}

static bool same_string(const char *a, const char *b)
{
	return a && b ? !strcmp(a, b) : a == b;
}

/* Returns the source that the set has for these already, or else a new one. */
struct source *sources_add(struct sources *sources, const struct reader *reader,
			   const char *argument, const char *literal_path)
{
	struct source **link, *source;

	for (link = &sources->first; *link; link = &(*link)->next)
		if ((*link)->reader == reader && !reader->is_sized &&
		    same_string((*link)->argument, argument) &&
		    same_string((*link)->literal_path, literal_path))
			return *link;

	source = allocate(1, sizeof(*source));
	source->reader = reader;
	source->argument = argument ? format("%s", argument) : NULL;
	source->literal_path = literal_path ? format("%s", literal_path) : NULL;
	source->reading = no_reading;
	source->deadline_ms = NEVER;
	*link = source;
	return source;
}

void sources_free(struct sources *sources)
{
	while (sources->first) {
		struct source *source = sources->first;

		sources->first = source->next;
		if (source->helper)
			stop_helper(sources, source);
		free(source->reading.picture.pixels);
		free(source->argument);
		free(source->literal_path);
		free(source);
	}
	close(sources->fd);

	/* Reap the helpers of earlier templates that were busy when they were killed. */
	while (waitpid(-1, NULL, WNOHANG) > 0)
		continue;
}

/* Reads a source, or has its helper start to. A busy helper is left to finish. */
void source_request(struct sources *sources, struct source *source)
{
	struct read_request request = { source->max_width, source->max_height };
	int ret;

	if (!source->reader->may_block) {
		struct reading reading = read_source(source);

		store(source, &reading);
		return;
	}
	if (source->busy)
		return;

	ret = source->helper ? 0 : start_helper(sources, source);
	if (ret) {
		store_failure(source, strerror(-ret));
		return;
	}
	send(source->socket, &request, sizeof(request), MSG_NOSIGNAL);
	source->busy = true;
	source->asked_ms = now_ms();
	source->deadline_ms = source->asked_ms + ANSWER_LIMIT_MS;
}

void sources_request(struct sources *sources)
{
	bool has_new_rate = false;

	for (struct source *source = sources->first; source; source = source->next) {
		if (source->reader->is_rate && !source->state.was_read) {
			read_source(source);
			has_new_rate = true;
		}
	}
	if (has_new_rate)
		usleep(FIRST_SAMPLE_US);

	for (struct source *source = sources->first; source; source = source->next)
		source_request(sources, source);
}

/* Takes one answer, and returns whether one came in time. */
static bool collect_one(struct sources *sources, int timeout_ms)
{
	struct epoll_event event;
	struct reading reading;
	struct source *source;
	int64_t waited_ms;

	if (epoll_wait(sources->fd, &event, 1, timeout_ms) != 1)
		return false;

	source = event.data.ptr;
	waited_ms = now_ms() - source->asked_ms;
	source->slow &= waited_ms > QUICK_ANSWER_MS;
	source->busy = false;
	source->deadline_ms = NEVER;
	if (receive(source->socket, &reading, sizeof(reading))) {
		size_t size = picture_size(&reading);

		reading.picture.pixels = size ? allocate(size, 1) : NULL;
		store(source, &reading);
		if (receive(source->socket, reading.picture.pixels, size))
			return true;
	}
	/* The next request starts another helper. */
	stop_helper(sources, source);
	store_failure(source, waited_ms < HELPER_LIMIT_MS ? "the process that reads it has died" :
							    NO_ANSWER);
	return true;
}

static bool expects_answer(const struct sources *sources)
{
	for (const struct source *source = sources->first; source; source = source->next)
		if (source->busy && !source->slow)
			return true;
	return false;
}

/* Gives the helpers a moment to answer, so that a page is drawn once and not for each. */
void sources_wait(struct sources *sources, int timeout_ms)
{
	int64_t end = now_ms() + timeout_ms;

	while (expects_answer(sources)) {
		int64_t left = end - now_ms();

		if (!collect_one(sources, MAX(left, 0)))
			break;
	}
	for (struct source *source = sources->first; source; source = source->next)
		source->slow |= source->busy;
}

/* Takes the answers that have come. */
void sources_collect(struct sources *sources)
{
	while (collect_one(sources, 0))
		continue;
}

/* When sources_expire() is due, or NEVER */
int64_t sources_deadline(const struct sources *sources)
{
	int64_t deadline = NEVER;

	for (const struct source *source = sources->first; source; source = source->next)
		deadline = MIN(deadline, source->deadline_ms);
	return deadline;
}

/*
 * Drops the readings whose helpers are overdue; a late answer still counts. A helper that is
 * long overdue is killed, but replaced only once it has gone, so that stuck ones cannot pile up.
 */
void sources_expire(struct sources *sources, int64_t now)
{
	for (struct source *source = sources->first; source; source = source->next) {
		int64_t kill_ms = source->asked_ms + HELPER_LIMIT_MS;

		if (source->deadline_ms == NEVER || source->deadline_ms > now)
			continue;
		if (source->deadline_ms < kill_ms) {
			store_failure(source, NO_ANSWER);
			source->deadline_ms = kill_ms;
		} else {
			kill_helper(source);
			source->deadline_ms = NEVER;
		}
	}
}
