/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_SOURCE_H
#define LCDCTL_SOURCE_H

#include <stdbool.h>
#include <stdint.h>
#include <sys/types.h>

#include "base/macros.h"
#include "graphics/picture.h"

#define NEVER		INT64_MAX
#define VALUE_BYTES	256
/* A helper that answers within this time is worth waiting for before drawing. */
#define QUICK_ANSWER_MS	50

/* The result of reading a source once */
struct reading {
	bool valid;
	char text[VALUE_BYTES];	/* may hold any bytes */
	double number;		/* NaN if the value is not a number */
	struct picture picture;	/* of an image; the source owns the pixels */
	char problem[256];	/* for a notice, or empty. A valid reading may have one. */
	bool used_literal_path;
};

struct source;

struct reader {
	/* The reading starts as invalid. The argument may be NULL. */
	void (*read)(struct source *source, const char *argument, struct reading *reading);
	bool may_block;		/* so it runs in a helper process */
	bool is_rate;		/* so the first value takes two readings */
	bool is_sized;		/* it heeds max_width and max_height, so is never shared */
};

/* A reader with its argument. All fields that show the same thing share one. */
struct source {
	struct source *next;
	const struct reader *reader;
	char *argument;
	char *literal_path;	/* replaces the argument while such a file exists; or NULL */
	unsigned int max_width, max_height;	/* of an image */

	struct reading reading;
	unsigned int serial;	/* counts the readings */

	/* What the reader keeps from one reading to the next; it starts as zeroes. */
	struct {
		unsigned long long count, total;	/* of a rate: its counter, and the time */
		char name[VALUE_BYTES];			/* identifies what was read last */
		bool was_read, stays_empty;
		struct picture picture;
	} state;

	pid_t helper;		/* or 0 */
	int socket;		/* to the helper */
	bool busy;		/* the helper has yet to answer */
	bool slow;		/* sources_wait() skips it, until it answers quickly again */
	int64_t asked_ms;	/* when the last request was sent */
	int64_t deadline_ms;	/* when sources_expire() next acts on a busy helper */
};

struct sources {
	struct source *first;
	int fd;			/* readable when a helper has answered */
};

__printf(2, 3) void reading_set_text(struct reading *reading, const char *fmt, ...);
void reading_set_number(struct reading *reading, double number);
__printf(2, 3) void reading_set_problem(struct reading *reading, const char *fmt, ...);

int sources_init(struct sources *sources);
struct source *sources_add(struct sources *sources, const struct reader *reader,
			   const char *argument, const char *literal_path);
void sources_free(struct sources *sources);

void source_request(struct sources *sources, struct source *source);
void sources_request(struct sources *sources);
void sources_wait(struct sources *sources, int timeout_ms);
void sources_collect(struct sources *sources);
int64_t sources_deadline(const struct sources *sources);
void sources_expire(struct sources *sources, int64_t now);

#endif
