// SPDX-License-Identifier: GPL-2.0
/*
 * The operations that the kernel's charlcd core calls as it interprets what is
 * written to /dev/lcd. They change the screen of the attached display. While
 * none is attached, text is dropped.
 */

#include "charlcd.h"

/* Returned by print and shift_cursor, this keeps the core from moving its position. */
#define SPLC780D_KEEP_POSITION	1

/* Guards splc780d_attached. A display's lock nests inside it. */
static DEFINE_MUTEX(splc780d_attached_lock);

/*
 * The display behind /dev/lcd, or NULL. The core reports a mode, such as the
 * cursor being on, only when it changes. So the modes that it has reported, and
 * their values, are kept here for the next display that attaches.
 */
static struct {
	struct splc780d *display;
	unsigned long modes_known;
	unsigned long modes;
} splc780d_attached;

/* Lock and return the attached display, or NULL. Either way, splc780d_attached_end() follows. */
struct splc780d *splc780d_attached_begin(void)
{
	mutex_lock(&splc780d_attached_lock);
	if (splc780d_attached.display)
		splc780d_change_begin(splc780d_attached.display);

	return splc780d_attached.display;
}

void splc780d_attached_end(void)
{
	if (splc780d_attached.display)
		splc780d_change_end(splc780d_attached.display);
	mutex_unlock(&splc780d_attached_lock);
}

/* A byte may take no cell or several, so the screen decides the column. */
static int splc780d_charlcd_print(struct charlcd *lcd, int byte)
{
	struct splc780d *display = splc780d_attached_begin();

	if (display) {
		splc780d_text_put(&display->screen, byte);
		if (display->screen.y < display->screen.layout.height)
			lcd->addr.x = display->screen.x;
	}

	splc780d_attached_end();
	return SPLC780D_KEEP_POSITION;
}

static int splc780d_charlcd_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	struct splc780d *display = splc780d_attached_begin();

	if (display)
		splc780d_screen_goto(&display->screen, x, y);

	splc780d_attached_end();
	return 0;
}

static int splc780d_charlcd_home(struct charlcd *lcd)
{
	return splc780d_charlcd_gotoxy(lcd, 0, 0);
}

static int splc780d_charlcd_clear(struct charlcd *lcd)
{
	struct splc780d *display = splc780d_attached_begin();

	if (display)
		splc780d_screen_clear(&display->screen, splc780d_grace_end());

	splc780d_attached_end();
	return 0;
}

static void splc780d_attached_apply_modes(struct splc780d *display)
{
	unsigned int mode;

	lockdep_assert_held(&splc780d_attached_lock);

	for_each_set_bit(mode, &splc780d_attached.modes_known, BITS_PER_LONG)
		splc780d_screen_set_mode(&display->screen, mode,
					 test_bit(mode, &splc780d_attached.modes));
}

/* Afterwards the core assumes that the cursor and its blinking are on. */
static int splc780d_charlcd_init(struct charlcd *lcd)
{
	struct splc780d *display = splc780d_attached_begin();

	splc780d_attached.modes = BIT(SPLC780D_MODE_CURSOR) | BIT(SPLC780D_MODE_BLINK);
	splc780d_attached.modes_known = splc780d_attached.modes;
	lcd->addr.x = 0;
	lcd->addr.y = 0;

	if (display) {
		splc780d_screen_reset_modes(&display->screen);
		splc780d_attached_apply_modes(display);
		splc780d_screen_clear(&display->screen, splc780d_grace_end());
		display->sync = max_t(int, display->sync, SPLC780D_SYNC_RESET);
	}

	splc780d_attached_end();
	return 0;
}

static int splc780d_charlcd_shift_cursor(struct charlcd *lcd, enum charlcd_shift_dir way)
{
	struct splc780d *display = splc780d_attached_begin();
	unsigned long x = lcd->addr.x;

	if (display) {
		if (way == CHARLCD_SHIFT_LEFT && x > 0)
			x--;
		else if (way == CHARLCD_SHIFT_RIGHT && x < display->screen.layout.width)
			x++;

		lcd->addr.x = x;
		splc780d_screen_goto(&display->screen, x, lcd->addr.y);
	}

	splc780d_attached_end();
	return SPLC780D_KEEP_POSITION;
}

static int splc780d_charlcd_shift_display(struct charlcd *lcd, enum charlcd_shift_dir way)
{
	struct splc780d *display = splc780d_attached_begin();

	if (display)
		splc780d_screen_shift(&display->screen, way == CHARLCD_SHIFT_LEFT);

	splc780d_attached_end();
	return 0;
}

static int splc780d_charlcd_set_mode(enum splc780d_mode mode, bool on)
{
	struct splc780d *display = splc780d_attached_begin();

	__set_bit(mode, &splc780d_attached.modes_known);
	__assign_bit(mode, &splc780d_attached.modes, on);
	if (display)
		splc780d_screen_set_mode(&display->screen, mode, on);

	splc780d_attached_end();
	return 0;
}

static int splc780d_charlcd_display(struct charlcd *lcd, enum charlcd_onoff state)
{
	return splc780d_charlcd_set_mode(SPLC780D_MODE_DISPLAY, state == CHARLCD_ON);
}

static int splc780d_charlcd_cursor(struct charlcd *lcd, enum charlcd_onoff state)
{
	return splc780d_charlcd_set_mode(SPLC780D_MODE_CURSOR, state == CHARLCD_ON);
}

static int splc780d_charlcd_blink(struct charlcd *lcd, enum charlcd_onoff state)
{
	return splc780d_charlcd_set_mode(SPLC780D_MODE_BLINK, state == CHARLCD_ON);
}

static int splc780d_charlcd_fontsize(struct charlcd *lcd, enum charlcd_fontsize font)
{
	return splc780d_charlcd_set_mode(SPLC780D_MODE_LARGE_FONT,
					 font == CHARLCD_FONTSIZE_LARGE);
}

static int splc780d_charlcd_lines(struct charlcd *lcd, enum charlcd_lines count)
{
	return splc780d_charlcd_set_mode(SPLC780D_MODE_TWO_LINES, count == CHARLCD_LINES_2);
}

/* The core calls this after each byte of ESC[LG<slot><rows>; until it returns 1. */
static int splc780d_charlcd_redefine(struct charlcd *lcd, char *escape)
{
	struct splc780d *display;

	if (!strchr(escape, ';'))
		return 0;

	display = splc780d_attached_begin();
	if (display)
		splc780d_screen_define(&display->screen, escape[1] - '0', escape + 2);

	splc780d_attached_end();
	return 1;
}

const struct charlcd_ops splc780d_charlcd_ops = {
	.print		= splc780d_charlcd_print,
	.gotoxy		= splc780d_charlcd_gotoxy,
	.home		= splc780d_charlcd_home,
	.clear_display	= splc780d_charlcd_clear,
	.init_display	= splc780d_charlcd_init,
	.shift_cursor	= splc780d_charlcd_shift_cursor,
	.shift_display	= splc780d_charlcd_shift_display,
	.display	= splc780d_charlcd_display,
	.cursor		= splc780d_charlcd_cursor,
	.blink		= splc780d_charlcd_blink,
	.fontsize	= splc780d_charlcd_fontsize,
	.lines		= splc780d_charlcd_lines,
	.redefine_char	= splc780d_charlcd_redefine,
};

/* Direct the operations at @display, and start at its first cell. */
void splc780d_attach(struct charlcd *lcd, struct splc780d *display)
{
	mutex_lock(&splc780d_attached_lock);
	WRITE_ONCE(splc780d_attached.display, display);
	splc780d_change_begin(display);

	/*
	 * The core drops every byte after the last column. With one column to
	 * spare, a UTF-8 character in the last column still arrives whole.
	 */
	lcd->width = display->screen.layout.width + 1;
	lcd->height = display->screen.layout.height;
	lcd->addr.x = 0;
	lcd->addr.y = 0;
	splc780d_attached_apply_modes(display);

	splc780d_attached_end();
}

/* Detach @display, if it is the attached one. */
void splc780d_detach(struct splc780d *display)
{
	mutex_lock(&splc780d_attached_lock);
	if (splc780d_attached.display == display)
		WRITE_ONCE(splc780d_attached.display, NULL);
	mutex_unlock(&splc780d_attached_lock);
}

/* Detach the display if its farewell setting is off. */
void splc780d_detach_if_no_farewell(void)
{
	mutex_lock(&splc780d_attached_lock);
	if (splc780d_attached.display && !READ_ONCE(splc780d_attached.display->farewell))
		WRITE_ONCE(splc780d_attached.display, NULL);
	mutex_unlock(&splc780d_attached_lock);
}

/* Return the attached display, or NULL. It may be gone at once, so only compare it. */
struct splc780d *splc780d_attached_peek(void)
{
	return READ_ONCE(splc780d_attached.display);
}
