// SPDX-License-Identifier: GPL-2.0
/* Shows the newest lines of a stream until it ends. */

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/message.h"
#include "display/follow.h"
#include "text/decode.h"
#include "text/scrollback.h"

/* Input within this time makes one update. The liquid crystal cannot change faster. */
#define BATCH_MS	40
/* After a clear, wait this long for new text before blanking, to avoid flicker. */
#define BLANK_MS	250
#define CHUNK_BYTES	16384

struct stream {
	struct decoder decoder;
	struct scrollback scrollback;
	struct text decoded;
	const char *name;
	int fd;
	bool ended;
};

/* Reads once, into the scrollback. It waits for input only so long. */
static int read_chunk(struct stream *stream, int timeout_ms)
{
	struct pollfd input = { .fd = stream->fd, .events = POLLIN };
	char bytes[CHUNK_BYTES];
	ssize_t size;

	if (!poll(&input, 1, timeout_ms))
		return 0;
	size = read(stream->fd, bytes, sizeof(bytes));
	if (size < 0)
		return errno == EAGAIN ? 0 : fail("%s: %s", stream->name, strerror(errno));

	stream->ended = !size;
	stream->decoded.length = 0;
	if (decoder_feed(&stream->decoder, bytes, size, &stream->decoded))
		return -1;
	for (size_t i = 0; i < stream->decoded.length; i++)
		scrollback_feed(&stream->scrollback, stream->decoded.codes[i]);
	return 0;
}

/* Reads the input that is ready, and all that belongs to the same update. */
static int read_batch(struct stream *stream)
{
	int ret = read_chunk(stream, 0);
	int64_t first = now_ms(), start = first;

	while (!ret && !stream->ended) {
		bool blank = scrollback_is_empty(&stream->scrollback);
		int64_t end = MIN(first + BLANK_MS, start + (blank ? BLANK_MS : BATCH_MS));
		int64_t left = end - now_ms();

		if (left <= 0)
			break;
		ret = read_chunk(stream, left);
		if (blank)
			start = now_ms();
	}
	return ret;
}

int follow(struct screen *screen, int fd, const char *name, const char *encoding)
{
	struct stream *stream = allocate(1, sizeof(*stream));
	unsigned int lines = screen->options.big ? 1 : screen->layout.rows;
	int ret = decoder_check(encoding);

	stream->decoder.encoding = encoding;
	stream->scrollback.wraps = screen->options.overflow == OVERFLOW_WRAP;
	stream->name = name;
	stream->fd = fd;

	while (!ret && !stream->ended) {
		/* Input is read during an alert too, so that its writer is not held up. */
		if (screen_wait(screen, fd, -1) == WAKE_INPUT) {
			ret = read_batch(stream);
			if (ret)
				break;
			screen_set(screen, scrollback_text(&stream->scrollback, lines));
		}
		ret = screen_show(screen, 0);
	}
	if (!ret)
		ret = screen_flush(screen, 0);

	decoder_free(&stream->decoder);
	free(stream->decoded.codes);
	free(stream);
	return ret;
}
