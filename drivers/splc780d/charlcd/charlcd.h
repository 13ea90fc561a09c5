/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The layers of /dev/lcd: registration.c calls workarounds.c, and both call
 * operations.c. turns.c and terminal.c are the two largest workarounds.
 */

#ifndef SPLC780D_CHARLCD_H
#define SPLC780D_CHARLCD_H

#include <linux/fs.h>

#include "core.h"
#include "splc780d/splc780d.h"

/* operations.c */
extern const struct charlcd_ops splc780d_charlcd_ops;
struct splc780d *splc780d_attached_begin(void);
void splc780d_attached_end(void);
void splc780d_attach(struct charlcd *lcd, struct splc780d *display);
void splc780d_detach(struct splc780d *display);
void splc780d_detach_if_no_farewell(void);
struct splc780d *splc780d_attached_peek(void);

/* terminal.c */
#define SPLC780D_ESC	0x1b

enum splc780d_escape {
	SPLC780D_ESCAPE_PASS,	/* give it to the core: known there, or incomplete */
	SPLC780D_ESCAPE_DROP,
	SPLC780D_ESCAPE_ERASE,	/* ESC[J, which erases from the cursor to the end */
};

enum splc780d_escape splc780d_terminal_scan(const char __user *buf, size_t count, size_t *length);

/* turns.c */
int splc780d_turn_open(struct file *file);
int splc780d_turn_wait(struct file *file);
void splc780d_turn_release(struct file *file);

/* workarounds.c */
int splc780d_workarounds_register(struct charlcd *lcd);
void splc780d_workarounds_unregister(void);

#endif /* SPLC780D_CHARLCD_H */
