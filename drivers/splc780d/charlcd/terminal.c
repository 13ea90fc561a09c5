// SPDX-License-Identifier: GPL-2.0
/*
 * Recognising the escape sequences of terminals, in the forms of ECMA-48.
 *
 * The core knows only ESC[H, ESC[2J and its own, which start with ESC[L. After
 * any other it swallows 24 bytes, even those of the next program. So such
 * sequences are kept from it. Since its write takes only user memory, bytes
 * cannot be held back for later, and a sequence has to be whole in one write.
 */

#include <linux/string.h>
#include <linux/uaccess.h>

#include "charlcd.h"

#define SPLC780D_SEQUENCE_MAX	4096
#define SPLC780D_PALETTE_LENGTH	10

/* "Shift in": the Linux console and tmux end their "attributes off" with it. */
#define SPLC780D_SI		0x0f

/**
 * struct splc780d_scanner - reads ahead in a write
 * @buf: starts with the sequence's ESC
 * @count: the bytes that may be read
 * @length: those that have been accepted
 */
struct splc780d_scanner {
	const char __user *buf;
	size_t count;
	size_t length;
};

/* Return the next byte, or 0 at the end. A fault is left for the write itself to report. */
static u8 splc780d_peek(const struct splc780d_scanner *scan)
{
	char byte;

	return scan->length < scan->count && !get_user(byte, scan->buf + scan->length) ? byte : 0;
}

/* Accept the next byte if it is from @first to @last. */
static bool splc780d_accept_range(struct splc780d_scanner *scan, u8 first, u8 last)
{
	u8 byte = splc780d_peek(scan);
	bool accepted = byte >= first && byte <= last;

	scan->length += accepted;
	return accepted;
}

static bool splc780d_accept(struct splc780d_scanner *scan, u8 byte)
{
	return splc780d_accept_range(scan, byte, byte);
}

/* After ESC[ come parameters and a final byte. */
static enum splc780d_escape splc780d_scan_control(struct splc780d_scanner *scan)
{
	if (splc780d_accept(scan, 'L') || splc780d_accept(scan, 'H') ||
	    (splc780d_accept(scan, '2') && splc780d_accept(scan, 'J')))
		return SPLC780D_ESCAPE_PASS;

	if (scan->length == 2 && splc780d_accept(scan, 'J'))
		return SPLC780D_ESCAPE_ERASE;

	while (splc780d_accept_range(scan, ' ', '?'))
		;

	if (splc780d_accept(scan, 'm'))
		splc780d_accept(scan, SPLC780D_SI);
	else if (!splc780d_accept_range(scan, '@', '~'))
		return SPLC780D_ESCAPE_PASS;

	return SPLC780D_ESCAPE_DROP;
}

/* A string, such as a window's title, ends with BEL or before an ESC, usually that of ESC\. */
static enum splc780d_escape splc780d_scan_string(struct splc780d_scanner *scan)
{
	/* The Linux console's ESC]R and ESC]Pnrrggbb, for its palette, have no terminator. */
	if (splc780d_accept(scan, ']')) {
		if (splc780d_accept(scan, 'R'))
			return SPLC780D_ESCAPE_DROP;

		if (splc780d_accept(scan, 'P')) {
			while (scan->length < SPLC780D_PALETTE_LENGTH &&
			       splc780d_accept_range(scan, '0', 'f'))
				;
			return SPLC780D_ESCAPE_DROP;
		}
	}

	while (splc780d_accept_range(scan, ' ', U8_MAX))
		;

	if (splc780d_accept(scan, '\a') || splc780d_peek(scan) == SPLC780D_ESC)
		return SPLC780D_ESCAPE_DROP;

	return SPLC780D_ESCAPE_PASS;
}

/* Any other sequence has intermediate bytes and a final one, like ESC(B. */
static enum splc780d_escape splc780d_scan_short(struct splc780d_scanner *scan)
{
	while (splc780d_accept_range(scan, ' ', '/'))
		;

	return splc780d_accept_range(scan, '0', '~') ? SPLC780D_ESCAPE_DROP : SPLC780D_ESCAPE_PASS;
}

/* Say what to do with the sequence that starts at the ESC in @buf, and set its *@length. */
enum splc780d_escape splc780d_terminal_scan(const char __user *buf, size_t count, size_t *length)
{
	struct splc780d_scanner scan = {
		.buf = buf,
		.count = min_t(size_t, count, SPLC780D_SEQUENCE_MAX),
		.length = 1,
	};
	enum splc780d_escape action;

	if (splc780d_accept(&scan, '['))
		action = splc780d_scan_control(&scan);
	else if (memchr("]PX^_", splc780d_peek(&scan), 5))
		action = splc780d_scan_string(&scan);
	else
		action = splc780d_scan_short(&scan);

	*length = scan.length;
	return action;
}
