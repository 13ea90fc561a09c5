/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCDCTL_MACROS_H
#define LCDCTL_MACROS_H

#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#define UTF8_BOM		"\xef\xbb\xbf"
#define __aligned(bytes)	__attribute__((aligned(bytes)))
#define __always_unused		__attribute__((unused))
#define __printf(string, first)	__attribute__((format(printf, string, first)))

#endif
