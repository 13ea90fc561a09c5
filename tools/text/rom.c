// SPDX-License-Identifier: GPL-2.0
/* What a character display can show, by the driver's own tables. */

#include <splc780d/charset/charset.h>
#include <string.h>

#include "base/message.h"
#include "text/rom.h"

/* Exits with a usage error if there is no such charset. */
unsigned int rom_find(const char *charset)
{
	for (unsigned int rom = 0; rom < SPLC780D_CHARSETS; rom++)
		if (!strcmp(charset, splc780d_charsets[rom]))
			return rom;
	misuse("--charset is %s, not '%s'", SPLC780D_CHARSET_CHOICES, charset);
}

bool rom_can_show(unsigned int rom, uint32_t code)
{
	return rom == SPLC780D_CHARSET_RAW ? code < 0x80 : splc780d_can_show(rom, code);
}
