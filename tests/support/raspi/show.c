// SPDX-License-Identifier: GPL-2.0
/* Read a picture from standard input into a mapping of /dev/fb0. */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>

int main(void)
{
	static char picture[65536];
	size_t size = fread(picture, 1, sizeof(picture), stdin);
	int fd = open("/dev/fb0", O_RDWR);
	void *pixels = mmap(NULL, size, PROT_WRITE, MAP_SHARED, fd, 0);

	if (pixels == MAP_FAILED)
		err(1, "/dev/fb0");

	memcpy(pixels, picture, size);
	return 0;
}
