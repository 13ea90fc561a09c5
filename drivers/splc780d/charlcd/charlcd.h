/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Between the plain operations of /dev/lcd, and what works round the core.
 */

#ifndef SPLC780D_CHARLCD_H
#define SPLC780D_CHARLCD_H

#include "core.h"
#include "splc780d/splc780d.h"

/* charlcd.c */
extern const struct charlcd_ops splc780d_charlcd_ops;
struct splc780d *splc780d_port_enter(void);
void splc780d_port_leave(void);
void splc780d_port_hush(void);

/* workarounds.c */
void splc780d_quirks_set_size(struct charlcd *lcd, const struct splc780d_layout *layout);
int splc780d_quirks_register(struct charlcd *lcd);
void splc780d_quirks_unregister(struct charlcd *lcd);

#endif /* SPLC780D_CHARLCD_H */
