// SPDX-License-Identifier: GPL-2.0
/* String helpers for the names of files, devices and processes. */

#include <string.h>
#include <unistr.h>

#include "base/names.h"

bool starts_with(const char *string, const char *prefix)
{
	return !strncmp(string, prefix, strlen(prefix));
}

const char *last_component(const char *path)
{
	const char *slash = strrchr(path, '/');

	return slash ? slash + 1 : path;
}

/* Replaces control characters and invalid UTF-8 by '?', so that untrusted text is safe to print. */
void make_printable(char *string)
{
	size_t left = strlen(string);

	while (left) {
		ucs4_t code;
		int size = u8_mbtouc(&code, (const uint8_t *)string, left);

		if (code < 0x20 || (code >= 0x7f && code < 0xa0) || code == 0xfffd)
			memset(string, '?', size);
		string += size;
		left -= size;
	}
}
