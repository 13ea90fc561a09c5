// SPDX-License-Identifier: GPL-2.0
/*
 * /dev/lcd: the operations that the kernel's charlcd core calls.
 *
 * The core serves one display and cannot take a registration back from an open
 * file. So the module registers once, and displays attach to that. While none
 * is attached, text is dropped. What works round the core's other faults is in
 * workarounds.c.
 */

#include "charlcd.h"

/* From print and shift_cursor: the core must not move the position. */
#define SPLC780D_KEEP_POSITION	1

/* Serialises attach and exit, and guards the two variables after it. */
static DEFINE_MUTEX(splc780d_register_lock);
static struct charlcd *splc780d_charlcd;
static bool splc780d_exiting;

/* Guards splc780d_port. Nests inside the lock above, outside a display's. */
static DEFINE_MUTEX(splc780d_port_lock);

/*
 * The core reports a mode only when it changes, so the modes that it believes
 * in are kept here for the next display.
 */
static struct {
	struct splc780d *display;
	unsigned long modes_told;
	unsigned long modes;
} splc780d_port;

/* Return the attached display, ready for a change, or NULL. */
struct splc780d *splc780d_port_enter(void)
{
	mutex_lock(&splc780d_port_lock);
	if (splc780d_port.display)
		splc780d_change_begin(splc780d_port.display);

	return splc780d_port.display;
}

void splc780d_port_leave(void)
{
	if (splc780d_port.display)
		splc780d_change_end(splc780d_port.display);
	mutex_unlock(&splc780d_port_lock);
}

static void splc780d_charlcd_backlight(struct charlcd *lcd, enum charlcd_onoff state)
{
	struct splc780d *display = splc780d_port_enter();

	if (display) {
		display->backlight = state == CHARLCD_ON;
		display->backlight_held &= display->backlight;
		display->active_at = jiffies;
	}

	splc780d_port_leave();
}

/* A byte may take no cell or several, so the screen decides the column. */
static int splc780d_charlcd_print(struct charlcd *lcd, int byte)
{
	struct splc780d *display = splc780d_port_enter();

	if (display) {
		splc780d_text_put(&display->screen, byte);
		if (display->screen.y < display->screen.layout.height)
			lcd->addr.x = display->screen.x;
	}

	splc780d_port_leave();
	return SPLC780D_KEEP_POSITION;
}

static int splc780d_charlcd_gotoxy(struct charlcd *lcd, unsigned int x, unsigned int y)
{
	struct splc780d *display = splc780d_port_enter();

	if (display)
		splc780d_screen_goto(&display->screen, x, y);

	splc780d_port_leave();
	return 0;
}

static int splc780d_charlcd_home(struct charlcd *lcd)
{
	return splc780d_charlcd_gotoxy(lcd, 0, 0);
}

static void splc780d_charlcd_wipe(struct splc780d *display)
{
	splc780d_screen_clear(&display->screen,
			      jiffies + msecs_to_jiffies(SPLC780D_CLEAR_GRACE_MS));
}

static int splc780d_charlcd_clear(struct charlcd *lcd)
{
	struct splc780d *display = splc780d_port_enter();

	if (display)
		splc780d_charlcd_wipe(display);

	splc780d_port_leave();
	return 0;
}

static void splc780d_port_apply_modes(struct splc780d *display)
{
	unsigned int mode;

	lockdep_assert_held(&splc780d_port_lock);

	for_each_set_bit(mode, &splc780d_port.modes_told, BITS_PER_LONG)
		splc780d_screen_set_mode(&display->screen, mode,
					 test_bit(mode, &splc780d_port.modes));
}

/* Afterwards the core takes the cursor and blink as on, the backlight as off. */
static int splc780d_charlcd_init(struct charlcd *lcd)
{
	struct splc780d *display = splc780d_port_enter();

	splc780d_port.modes = BIT(SPLC780D_MODE_CURSOR) | BIT(SPLC780D_MODE_BLINK);
	splc780d_port.modes_told = splc780d_port.modes;
	lcd->addr.x = 0;
	lcd->addr.y = 0;

	if (display) {
		splc780d_screen_reset_modes(&display->screen);
		splc780d_port_apply_modes(display);
		splc780d_charlcd_wipe(display);
		display->sync = max_t(int, display->sync, SPLC780D_SYNC_RESET);
	}

	splc780d_port_leave();
	charlcd_backlight(lcd, CHARLCD_OFF);
	return 0;
}

static int splc780d_charlcd_shift_cursor(struct charlcd *lcd, enum charlcd_shift_dir way)
{
	struct splc780d *display = splc780d_port_enter();
	unsigned long x = lcd->addr.x;

	if (display) {
		if (way == CHARLCD_SHIFT_LEFT && x > 0)
			x--;
		else if (way == CHARLCD_SHIFT_RIGHT && x < display->screen.layout.width)
			x++;

		lcd->addr.x = x;
		splc780d_screen_goto(&display->screen, x, lcd->addr.y);
	}

	splc780d_port_leave();
	return SPLC780D_KEEP_POSITION;
}

static int splc780d_charlcd_shift_display(struct charlcd *lcd, enum charlcd_shift_dir way)
{
	struct splc780d *display = splc780d_port_enter();

	if (display)
		splc780d_screen_shift(&display->screen, way == CHARLCD_SHIFT_LEFT);

	splc780d_port_leave();
	return 0;
}

static int splc780d_charlcd_set_mode(enum splc780d_mode mode, bool on)
{
	struct splc780d *display = splc780d_port_enter();

	__set_bit(mode, &splc780d_port.modes_told);
	__assign_bit(mode, &splc780d_port.modes, on);
	if (display)
		splc780d_screen_set_mode(&display->screen, mode, on);

	splc780d_port_leave();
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

/* Called for each byte of an escape from its "G" on; 1 says that it is over. */
static int splc780d_charlcd_redefine(struct charlcd *lcd, char *escape)
{
	struct splc780d *display;

	if (!strchr(escape, ';'))
		return 0;

	display = splc780d_port_enter();
	if (display)
		splc780d_screen_define(&display->screen, escape[1] - '0', escape + 2);

	splc780d_port_leave();
	return 1;
}

const struct charlcd_ops splc780d_charlcd_ops = {
	.backlight	= splc780d_charlcd_backlight,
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

static void splc780d_port_connect(struct charlcd *lcd, struct splc780d *display)
{
	mutex_lock(&splc780d_port_lock);
	splc780d_port.display = display;
	splc780d_change_begin(display);

	splc780d_quirks_set_size(lcd, &display->screen.layout);
	lcd->addr.x = 0;
	lcd->addr.y = 0;
	splc780d_port_apply_modes(display);

	splc780d_port_leave();
}

static int splc780d_charlcd_register(struct splc780d *display)
{
	struct charlcd *lcd;
	int ret;

	lcd = charlcd_alloc(0);
	if (!lcd)
		return -ENOMEM;

	splc780d_port_connect(lcd, display);

	ret = splc780d_quirks_register(lcd);
	if (!ret) {
		splc780d_charlcd = lcd;
		return 0;
	}

	splc780d_charlcd_detach(display);
	charlcd_free(lcd);
	if (ret != -EBUSY)
		return ret;

	dev_warn(display->dev, "another driver owns /dev/lcd; use the text attribute\n");
	return 0;
}

static struct splc780d *splc780d_port_display(void)
{
	struct splc780d *display;

	mutex_lock(&splc780d_port_lock);
	display = splc780d_port.display;
	mutex_unlock(&splc780d_port_lock);

	return display;
}

/* Put @display behind /dev/lcd, unless something else is. */
int splc780d_charlcd_attach(struct splc780d *display)
{
	int ret = 0;

	mutex_lock(&splc780d_register_lock);
	if (splc780d_port_display())
		dev_info(display->dev, "another display has /dev/lcd; use the text attribute\n");
	else if (splc780d_charlcd)
		splc780d_port_connect(splc780d_charlcd, display);
	else if (!splc780d_exiting)
		ret = splc780d_charlcd_register(display);
	mutex_unlock(&splc780d_register_lock);

	return ret;
}

void splc780d_charlcd_detach(struct splc780d *display)
{
	mutex_lock(&splc780d_port_lock);
	if (splc780d_port.display == display)
		splc780d_port.display = NULL;
	mutex_unlock(&splc780d_port_lock);
}

/* Keep the core's last words from a display that wants none. */
void splc780d_port_hush(void)
{
	mutex_lock(&splc780d_port_lock);
	if (splc780d_port.display && !READ_ONCE(splc780d_port.display->farewell))
		splc780d_port.display = NULL;
	mutex_unlock(&splc780d_port_lock);
}

/* Is @display behind /dev/lcd? */
bool splc780d_charlcd_serves(struct splc780d *display)
{
	return splc780d_port_display() == display;
}

void splc780d_charlcd_exit(void)
{
	mutex_lock(&splc780d_register_lock);
	splc780d_exiting = true;
	if (splc780d_charlcd) {
		splc780d_quirks_unregister(splc780d_charlcd);
		charlcd_free(splc780d_charlcd);
		splc780d_charlcd = NULL;
	}
	mutex_unlock(&splc780d_register_lock);
}
