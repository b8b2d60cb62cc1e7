// SPDX-License-Identifier: GPL-2.0
/* What has to be right before the drivers can run: the kernel, the modules and config.txt. */

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/utsname.h>

#include "../../base/file.h"
#include "../../base/text.h"
#include "../../boot/config.h"
#include "../../device/bus.h"
#include "../../device/tree.h"
#include "report.h"
#include "system.h"

#define FIRST_TRY	"dtoverlay=ccb,chip=lc75874,cl=17,di=27,ce=22"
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
		advise("%s/config.txt, and reboot.", config_default_boot());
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

static void explain_overlay(const struct config *config, const char *error)
{
	const char *boot = config->boot;

	problem("No overlay: the device tree has no enabled ccb-gpio node.");
	if (file_exists(boot, "config.txt") && !file_exists(boot, "overlays/ccb.dtbo"))
		advise("%s/overlays has no ccb.dtbo: install the package again.", boot);
	if (file_exists(boot, "config.txt") && error) {
		advise("%s.", error);
	} else if (config->num_lines) {
		advise("%s names one. Reboot if you have not since; otherwise",
		       config->lines->file->path);
		advise("check its spelling and [section], and read 'sudo vclog -m'.");
	} else {
		advise("Add a line like this to %s/config.txt, and reboot:", boot);
		advise("  " FIRST_TRY);
	}
}

/* Compare config.txt with the buses and the chips' nodes that have come of it. */
void check_config(int buses, int chips)
{
	static struct config config;
	char *error = config_read(&config, config_default_boot());
	const struct config_line *line;
	int lines = 0, wanted = 0;

	if (!buses)
		explain_overlay(&config, error);
	free(error);

	for (line = config.lines; line < config.lines + config.num_lines; line++) {
		if (!config_hold_together(line, &config.lines[config.num_lines - 1]))
			continue;
		lines++;
		wanted += !line->chip || strcmp(line->chip, "none");
	}
	if (buses && wanted > chips) {
		note("config.txt has lines for %d chips, and there %s %d. Two lines with the",
		     wanted, chips == 1 ? "is" : "are", chips);
		advise("same address become one chip, whatever their ce. Or is a reboot due?");
	}
	if (buses && lines > buses) {
		note("config.txt has %d ccb overlays for %d bus%s. Overlays share a bus, on the",
		     lines, buses, buses > 1 ? "es" : "");
		advise("pins of the last, unless one has faceplate=2 (or 3, or 4).");
	}
}
