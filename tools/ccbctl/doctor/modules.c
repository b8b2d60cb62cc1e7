// SPDX-License-Identifier: GPL-2.0
/* What has to be right before the drivers can run: the kernel and the modules. */

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "../base/file.h"
#include "../base/node.h"
#include "../base/text.h"
#include "../device/bus.h"
#include "modules.h"
#include "report.h"

#define OLDEST_KERNEL	"6.1"

static bool is_built(const char *module, const char *release)
{
	char *pattern = format("%s/{.,*,*/*}/%s.ko*", release, module);
	glob_t found = file_find("/lib/modules", pattern);
	bool built = found.gl_pathc;

	globfree(&found);
	free(pattern);

	return built;
}

static bool file_has(const char *dir, const char *name, const char *text)
{
	char buf[FILE_SIZE];
	int len = file_read(dir, name, buf, sizeof(buf));

	return len > 0 && memmem(buf, len, text, strlen(text));
}

static void explain_bitness(void)
{
	bool bookworm = file_has("/etc", "os-release", "CODENAME=bookworm");
	bool bullseye = file_has("/etc", "os-release", "CODENAME=bullseye");
	bool pi4 = file_has(TREE, "compatible", "bcm2711");

	problem("This is a 32-bit system on a 64-bit kernel, for which it cannot build modules.");
	if (file_has(TREE, "compatible", "bcm2712")) {
		advise("A Pi 5 has no 32-bit kernel. Install the 64-bit Raspberry Pi OS.");
	} else if (pi4 && !bookworm && !bullseye) {
		advise("This release has no 32-bit kernel for a Pi 4, which would not boot with");
		advise("arm_64bit=0. Install the 64-bit Raspberry Pi OS.");
	} else {
		advise("Run 'sudo apt install %s', put arm_64bit=0 into",
		       bullseye ? "raspberrypi-kernel-headers" :
		       pi4 ? "linux-headers-rpi-v7l" : "linux-headers-rpi-v7");
		advise("config.txt, and reboot.");
	}
}

/* Returns false if the drivers cannot run on this kernel at all. */
bool check_system(void)
{
	struct utsname system;

	uname(&system);
	if (strverscmp(system.release, OLDEST_KERNEL) < 0) {
		problem("Linux %s is too old: the drivers need " OLDEST_KERNEL " or later.",
			system.release);
		advise("Run 'sudo apt update && sudo apt full-upgrade' and reboot. If that brings");
		advise("no such kernel, as before Bullseye, install a current Raspberry Pi OS.");
		return false;
	}

	if (sizeof(long) == 4 && !strcmp(system.machine, "aarch64") &&
	    !driver_is_loaded("ccb") && !is_built("ccb", system.release)) {
		explain_bitness();
		return false;
	}

	return true;
}

void explain_module(const char *module)
{
	struct utsname system;

	uname(&system);
	problem("The module %s is not loaded.", module);
	if (is_built(module, system.release)) {
		advise("Run 'sudo modprobe %s'.", module);
	} else {
		advise("It is not built for this kernel, %s. Install the kernel's", system.release);
		advise("headers, then run 'sudo dkms autoinstall' and reboot.");
	}
}
