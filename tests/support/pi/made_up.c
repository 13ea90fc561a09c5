// SPDX-License-Identifier: GPL-2.0
/* Preloaded, it makes a program see a 32-bit system on a Pi's 64-bit kernel. */

#include <dlfcn.h>
#include <sys/utsname.h>
#include <unistd.h>

int uname(struct utsname *system)
{
	*system = (struct utsname){ .release = "6.12.47+rpt-rpi-v8", .machine = "aarch64" };
	return 0;
}

long sysconf(int name)
{
	long (*real)(int name) = dlsym(RTLD_NEXT, "sysconf");

	return name == _SC_LONG_BIT ? 32 : real(name);
}
