/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The interface of the kernel's charlcd core. Its own header is private and
 * is left out of header packages, so these declarations repeat it. A test
 * checks that the two agree.
 */

#ifndef SPLC780D_CHARLCD_CORE_H
#define SPLC780D_CHARLCD_CORE_H

enum charlcd_onoff { CHARLCD_OFF, CHARLCD_ON };
enum charlcd_shift_dir { CHARLCD_SHIFT_LEFT, CHARLCD_SHIFT_RIGHT };
enum charlcd_fontsize { CHARLCD_FONTSIZE_SMALL, CHARLCD_FONTSIZE_LARGE };
enum charlcd_lines { CHARLCD_LINES_1, CHARLCD_LINES_2 };

struct charlcd {
	const struct charlcd_ops *ops;
	const unsigned char *char_conv;
	int height;
	int width;
	struct {
		unsigned long x;
		unsigned long y;
	} addr;
	void *drvdata;
};

struct charlcd_ops {
	void (*backlight)(struct charlcd *lcd, enum charlcd_onoff state);
	int (*print)(struct charlcd *lcd, int byte);
	int (*gotoxy)(struct charlcd *lcd, unsigned int x, unsigned int y);
	int (*home)(struct charlcd *lcd);
	int (*clear_display)(struct charlcd *lcd);
	int (*init_display)(struct charlcd *lcd);
	int (*shift_cursor)(struct charlcd *lcd, enum charlcd_shift_dir way);
	int (*shift_display)(struct charlcd *lcd, enum charlcd_shift_dir way);
	int (*display)(struct charlcd *lcd, enum charlcd_onoff state);
	int (*cursor)(struct charlcd *lcd, enum charlcd_onoff state);
	int (*blink)(struct charlcd *lcd, enum charlcd_onoff state);
	int (*fontsize)(struct charlcd *lcd, enum charlcd_fontsize font);
	int (*lines)(struct charlcd *lcd, enum charlcd_lines count);
	int (*redefine_char)(struct charlcd *lcd, char *escape);
};

/* Some kernels declare this without the argument, and then ignore the 0 that we pass. */
struct charlcd *charlcd_alloc(unsigned int drvdata_size);
void charlcd_free(struct charlcd *lcd);
int charlcd_register(struct charlcd *lcd);
int charlcd_unregister(struct charlcd *lcd);

#endif /* SPLC780D_CHARLCD_CORE_H */
