// SPDX-License-Identifier: GPL-2.0
/* Checks that a driver is built for this kernel, and loaded. */

#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/names.h"
#include "bootconfig/config.h"
#include "doctor/checks.h"
#include "system/sysfs.h"

#define MODULES		"/lib/modules"
#define DKMS		"/var/lib/dkms"
#define INDEX_LIMIT	(16 * 1024 * 1024)
#define CONFIG_LIMIT	(1024 * 1024)

/* Looks in modules.dep, as modprobe does, so folder and compression do not matter. */
static bool is_installed(const char *folder, const char *driver)
{
	char *name = format("%s.ko", driver);
	struct bytes index;
	bool found;

	read_file(folder, "modules.dep", INDEX_LIMIT, &index);
	found = index.data && strstr(index.data, name);
	free(index.data);
	free(name);
	return found;
}

/* Whether the kernel was built without an option. False if its configuration is not found. */
bool kernel_lacks(const char *option)
{
	char *path, *line = format("\n%s=", option);
	struct utsname system;
	struct bytes config;
	bool lacks;

	uname(&system);
	path = format("%s/build/.config", system.release);
	if (read_file(MODULES, path, CONFIG_LIMIT, &config)) {
		free(path);
		path = format("config-%s", system.release);
		read_file("/boot", path, CONFIG_LIMIT, &config);
	}
	lacks = config.data && !strstr(config.data, line);
	free(config.data);
	free(path);
	free(line);
	return lacks;
}

/* Returns a missing option without which Kbuild skips the driver, or NULL. */
static const char *lacking_option(const char *driver)
{
	static const char *const options[] = {
		"CONFIG_GPIOLIB", "CONFIG_FB", "CONFIG_FB_DEFERRED_IO", "CONFIG_FB_SYS_COPYAREA",
		"CONFIG_FB_SYS_FILLRECT", "CONFIG_FB_SYS_IMAGEBLIT",
	};
	size_t needed = strcmp(driver, GRAPHIC_DRIVER) ? 1 : ARRAY_SIZE(options);

	for (size_t i = 0; i < needed; i++)
		if (kernel_lacks(options[i]))
			return options[i];
	return NULL;
}

static void advise_build(struct doctor *doctor, const char *release)
{
	glob_t found = { };

	if (!exists(DKMS, "splc-lcd"))
		say(doctor, ADVICE,
		    "DKMS does not have its source: install splc-lcd-dkms, or run 'sudo make install'.");
	else if (find_paths(&found, DKMS "/splc-lcd/kernel-%s-*", release))
		/* DKMS counts this kernel as done, so autoinstall would do nothing. */
		say(doctor, ADVICE,
		    "Build it again with: sudo dkms unbuild splc-lcd/%s; sudo dkms install splc-lcd/%s",
		    VERSION, VERSION);
	else
		say(doctor, ADVICE, "Build it with: sudo dkms autoinstall");
	globfree(&found);
}

/* Whether the firmware would find a 32-bit kernel for this model, with its modules */
static bool has_32_bit_kernel(void)
{
	const char *flavour;
	struct pi pi;
	glob_t found;
	bool has;

	pi_identify(&pi);
	/* A Pi 5 runs only 64-bit kernels. */
	if (pi_matches(&pi, "pi5") != MATCH_NO)
		return false;

	flavour = pi_matches(&pi, "pi4") == MATCH_YES ? "7l" : "7";
	has = find_paths(&found, "%s/kernel%s.img", config_folder(), flavour);
	globfree(&found);
	has &= find_paths(&found, MODULES "/*-v%s{,+}/modules.dep", flavour) > 0;
	globfree(&found);
	return has;
}

/* With arm_64bit=0 and no 32-bit kernel, the Pi would not boot. */
static void advise_32_bit_system(struct doctor *doctor)
{
	say(doctor, ADVICE, "A 32-bit system has none for a 64-bit kernel.");
	if (has_32_bit_kernel())
		say(doctor, ADVICE,
		    "Boot the installed 32-bit one: put arm_64bit=0 in config.txt.");
	else
		say(doctor, ADVICE,
		    "No 32-bit kernel for this Pi is installed, so use a 64-bit system.");
}

static void explain_missing(struct doctor *doctor, const char *driver, const char *release,
			    const char *folder)
{
	const char *option = lacking_option(driver);
	glob_t found;
	size_t count;

	if (option) {
		say(doctor, PROBLEM, "module %s cannot be built for this kernel, which lacks %s",
		    driver, option);
		say(doctor, ADVICE, "Boot a kernel that has it, such as the Raspberry Pi's own.");
		return;
	}

	say(doctor, PROBLEM, "module %s is not built for this kernel, %s", driver, release);
	count = find_paths(&found, MODULES "/*");
	for (size_t i = 0; i < count; i++)
		if (is_installed(found.gl_pathv[i], driver))
			say(doctor, ADVICE, "It is built for %s.",
			    last_component(found.gl_pathv[i]));
	globfree(&found);

	if (!exists(folder, "build/Makefile")) {
		say(doctor, ADVICE,
		    "This kernel's headers are missing: sudo apt install linux-headers-%s",
		    release);
		if (sysconf(_SC_LONG_BIT) == 32 && strstr(release, "v8"))
			advise_32_bit_system(doctor);
	}
	advise_build(doctor, release);
}

/* Returns whether it is loaded. It is needed if the tree has a display for it. */
bool check_module(struct doctor *doctor, const char *driver, bool needed)
{
	struct utsname system;
	char *folder;

	if (exists("/sys/bus/platform/drivers", driver) || exists("/sys/bus/spi/drivers", driver)) {
		say(doctor, OK, "module %s is loaded", driver);
		return true;
	}

	uname(&system);
	folder = format(MODULES "/%s", system.release);
	if (!is_installed(folder, driver)) {
		explain_missing(doctor, driver, system.release, folder);
	} else if (needed) {
		say(doctor, PROBLEM, "module %s is built but not loaded", driver);
		say(doctor, ADVICE, "Load it, or learn why that fails, with: sudo modprobe %s",
		    driver);
	} else {
		say(doctor, OK, "module %s is built for this kernel", driver);
	}
	free(folder);
	return false;
}
