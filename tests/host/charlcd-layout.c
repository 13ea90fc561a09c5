// SPDX-License-Identifier: GPL-2.0
/*
 * Compiled once with our declarations of the charlcd core and once with the
 * kernel's. Both must accept these types, and give the same assembly.
 */

#include <stddef.h>

/* Its offset, and whether it has the expected type */
#define AT(type, member, expected)						\
	(offsetof(struct type, member) * 2 +					\
	 __builtin_types_compatible_p(typeof(((struct type *)0)->member), expected))

typedef int plain_op(struct charlcd *);
typedef int switch_op(struct charlcd *, enum charlcd_onoff);
typedef int shift_op(struct charlcd *, enum charlcd_shift_dir);
typedef void backlight_op(struct charlcd *, enum charlcd_onoff);
typedef int print_op(struct charlcd *, int);
typedef int goto_op(struct charlcd *, unsigned int, unsigned int);
typedef int font_op(struct charlcd *, enum charlcd_fontsize);
typedef int lines_op(struct charlcd *, enum charlcd_lines);
typedef int define_op(struct charlcd *, char *);

const int layout[] = {
	sizeof(struct charlcd),
	AT(charlcd, ops, const struct charlcd_ops *),
	AT(charlcd, char_conv, const unsigned char *),
	AT(charlcd, height, int),
	AT(charlcd, width, int),
	AT(charlcd, addr.x, unsigned long),
	AT(charlcd, addr.y, unsigned long),
	AT(charlcd, drvdata, void *),

	sizeof(struct charlcd_ops),
	AT(charlcd_ops, backlight, backlight_op *),
	AT(charlcd_ops, print, print_op *),
	AT(charlcd_ops, gotoxy, goto_op *),
	AT(charlcd_ops, home, plain_op *),
	AT(charlcd_ops, clear_display, plain_op *),
	AT(charlcd_ops, init_display, plain_op *),
	AT(charlcd_ops, shift_cursor, shift_op *),
	AT(charlcd_ops, shift_display, shift_op *),
	AT(charlcd_ops, display, switch_op *),
	AT(charlcd_ops, cursor, switch_op *),
	AT(charlcd_ops, blink, switch_op *),
	AT(charlcd_ops, fontsize, font_op *),
	AT(charlcd_ops, lines, lines_op *),
	AT(charlcd_ops, redefine_char, define_op *),

	CHARLCD_OFF, CHARLCD_ON, CHARLCD_SHIFT_LEFT, CHARLCD_SHIFT_RIGHT,
	CHARLCD_FONTSIZE_SMALL, CHARLCD_FONTSIZE_LARGE, CHARLCD_LINES_1, CHARLCD_LINES_2,
};

plain_op *const functions[] = { charlcd_register, charlcd_unregister };
void (*const release)(struct charlcd *) = charlcd_free;

/* With or without its argument */
struct charlcd *(*const allocate)() = charlcd_alloc;
