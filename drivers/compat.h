/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Lets sources that are written for current kernels build back to Linux 6.1.
 */

#ifndef SPLC_COMPAT_H
#define SPLC_COMPAT_H

#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 8, 0)
#include <linux/pwm.h>
#define pwm_apply_might_sleep pwm_apply_state
#endif

#endif /* SPLC_COMPAT_H */
