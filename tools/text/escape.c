// SPDX-License-Identifier: GPL-2.0
/*
 * Tells a terminal's escape sequences from text, a character at a time, by the
 * grammar of ECMA-48 and the few exceptions of Linux's console and of screen.
 */

#include <sys/param.h>

#include "text/escape.h"
#include "text/text.h"

#define BEL	0x07
#define CAN	0x18
#define SUB	0x1a
#define ESC	0x1b
#define CSI	0x9b
#define ST	0x9c

#define MAX_NUMBER	9999
/* OSC commands that carry base64 data, which encoders break into lines */
#define CLIPBOARD	52
#define INLINE_FILE	1337
/* The console's ESC ] P nrrggbb has no terminator. */
#define PALETTE_DIGITS	7

static enum escape_effect enter(struct escape *escape, enum escape_state state,
				unsigned int number)
{
	*escape = (struct escape){ .state = state, .number = number };
	return state == IN_DATA_STRING ? ESCAPE_DATA_START : ESCAPE_NOTHING;
}

static enum escape_effect finish(struct escape *escape, enum escape_effect effect)
{
	escape->state = IN_TEXT;
	return effect;
}

static bool add_digit(struct escape *escape, uint32_t code)
{
	if (code < '0' || code > '9')
		return false;

	escape->digits = MIN(10 * escape->digits + code - '0', MAX_NUMBER);
	escape->number = MAX(escape->number, escape->digits);
	escape->has_parameters = true;
	return true;
}

static enum escape_effect in_escape(struct escape *escape, uint32_t code)
{
	switch (code) {
	case '[':
		return enter(escape, IN_CSI, 0);
	case ']':
		return enter(escape, IN_OSC, 0);
	case 'P':
	case '_':
		return enter(escape, IN_DATA_STRING, 0);
	case 'X':
	case '^':
	case 'k':
		return enter(escape, IN_STRING, 0);
	case 'N':
	case 'O':
		return enter(escape, IN_FIXED_LENGTH, 1);
	case 'c':
		return finish(escape, ESCAPE_NEW_SCREEN);
	default:
		return enter(escape, code < '0' ? IN_INTERMEDIATES : IN_TEXT, 0);
	}
}

static enum escape_effect in_csi(struct escape *escape, uint32_t code)
{
	/* A function key of the console */
	if (code == '[' && !escape->has_parameters)
		return enter(escape, IN_FIXED_LENGTH, 1);

	if (code < '@') {
		if (!add_digit(escape, code))
			escape->digits = 0;
		escape->has_parameters = true;
		return ESCAPE_NOTHING;
	}

	/* A move to the top left counts as a clear: some programs redraw without erasing. */
	if ((code == 'J' && escape->number >= 2) ||
	    ((code == 'H' || code == 'f') && escape->number <= 1))
		return finish(escape, ESCAPE_NEW_SCREEN);
	if (code == 'G' && escape->number <= 1)
		return finish(escape, ESCAPE_RETURN);
	if (code == 'K')
		return finish(escape, escape->number ? ESCAPE_ERASE_ROW : ESCAPE_ERASE_REST);
	return finish(escape, ESCAPE_NOTHING);
}

static bool is_line_break(uint32_t code)
{
	return code == '\r' || ends_line(code);
}

/* A string without its terminator must not swallow the rest of a log. */
static enum escape_effect in_string(struct escape *escape, uint32_t code)
{
	if (code == ST || code == BEL)
		return finish(escape, ESCAPE_NOTHING);
	if (code != '\f' && !is_line_break(code))
		return ESCAPE_NOTHING;

	escape->state = escape->state == IN_DATA_STRING && code != '\f' ? IN_DATA_OR_TEXT : IN_TEXT;
	return ESCAPE_TEXT;
}

/*
 * Further lines may be data, or the text after a string that was cut short. They
 * pass as text, and are taken back if the terminator comes. Sixel and base64 data
 * are ASCII without spaces, so any other character decides for text.
 */
static enum escape_effect in_data_or_text(struct escape *escape, uint32_t code)
{
	if (code == ST || code == BEL)
		return finish(escape, ESCAPE_DATA_END);
	if ((code <= ' ' || code > '~') && !is_line_break(code))
		escape->state = IN_TEXT;
	return ESCAPE_TEXT;
}

static enum escape_effect in_osc(struct escape *escape, uint32_t code)
{
	if (!escape->has_parameters && code == 'P')
		return enter(escape, IN_FIXED_LENGTH, PALETTE_DIGITS);
	if (!escape->has_parameters && code == 'R')
		return finish(escape, ESCAPE_NOTHING);
	if (add_digit(escape, code))
		return ESCAPE_NOTHING;

	if (code == ';' && (escape->number == CLIPBOARD || escape->number == INLINE_FILE))
		return enter(escape, IN_DATA_STRING, 0);
	enter(escape, IN_STRING, 0);
	return in_string(escape, code);
}

/*
 * Of the C1 controls that start a sequence, only CSI is recognized. The others occur
 * in text that was encoded twice, where a control string would hide real words.
 */
enum escape_effect escape_feed(struct escape *escape, uint32_t code)
{
	/* This also ends a string, whose terminator is ESC \. */
	if (code == ESC)
		return enter(escape, escape->state == IN_DATA_OR_TEXT ? IN_DATA_ESCAPE : IN_ESCAPE,
			     0);
	if (code == CSI)
		return enter(escape, IN_CSI, 0);
	if (escape->state == IN_TEXT)
		return ESCAPE_TEXT;
	if (code == CAN || code == SUB)
		return finish(escape, ESCAPE_NOTHING);
	if (escape->state == IN_OSC)
		return in_osc(escape, code);
	if (escape->state == IN_STRING || escape->state == IN_DATA_STRING)
		return in_string(escape, code);
	if (escape->state == IN_DATA_OR_TEXT)
		return in_data_or_text(escape, code);
	/* The other sequences are printable ASCII, so this one was cut short. */
	if (code < ' ' || code > '~')
		return finish(escape, ESCAPE_TEXT);

	switch (escape->state) {
	case IN_DATA_ESCAPE:
		return code == '\\' ? finish(escape, ESCAPE_DATA_END) : in_escape(escape, code);
	case IN_ESCAPE:
		return in_escape(escape, code);
	case IN_CSI:
		return in_csi(escape, code);
	case IN_FIXED_LENGTH:
		return --escape->number ? ESCAPE_NOTHING : finish(escape, ESCAPE_NOTHING);
	default:
		return code < '0' ? ESCAPE_NOTHING : finish(escape, ESCAPE_NOTHING);
	}
}
