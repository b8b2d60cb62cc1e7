// SPDX-License-Identifier: GPL-2.0
/*
 * Checks the software around the drivers: the kernel, the modules, and the programs that use a
 * faceplate. One of these is ccbd, this project's daemon that shows text and acts on key presses.
 */

#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/utsname.h>
#include <sys/wait.h>

#include "tools/include/ccbd.h"
#include "../base/node.h"
#include "../device/bus.h"
#include "doctor.h"

#define OLDEST_KERNEL	"6.1"
/*
 * Matches what follows the version number of Raspberry Pi's own kernels: "+rpt-rpi-v8" now,
 * "-rpi7-rpi-v8" in the first releases of Bookworm, and "-v8+" in Bullseye and from rpi-update.
 */
#define PI_SUFFIX	"?(+rpt-rpi|-rpi[0-9]-rpi)-@(v6|v7|v7l|v8|v8-16k|v8-rt|2712)?(+)"

/* Return whether a file for @module is installed for the kernel version @release. */
static bool is_built(const char *module, const char *release)
{
	char *pattern __autofree = format("%s/{.,*,*/*}/%s.ko*", release, module);
	glob_t found __cleanup(globfree) = { };

	found = file_find("/lib/modules", pattern);

	return found.gl_pathc;
}

/* Return whether the file @name in @dir contains @text. The file may contain NUL bytes. */
static bool file_has(const char *dir, const char *name, const char *text)
{
	char buf[FILE_SIZE];
	int len = file_read(dir, name, buf, sizeof(buf));

	return len > 0 && memmem(buf, len, text, strlen(text));
}

/* Report a 32-bit system on a 64-bit kernel, with the remedy for this Pi and this OS release. */
static void explain_bitness(void)
{
	bool bookworm = file_has("/etc", "os-release", "CODENAME=bookworm");
	bool bullseye = file_has("/etc", "os-release", "CODENAME=bullseye");
	bool pi4 = file_has(TREE, "compatible", "bcm2711");

	problem("This is a 32-bit system on a 64-bit kernel, so it cannot build the drivers.");
	if (file_has(TREE, "compatible", "bcm2712"))
		advise("A Pi 5 has no 32-bit kernel. Install the 64-bit Raspberry Pi OS.");
	else if (pi4 && !bookworm && !bullseye)
		advise("This release has no 32-bit kernel for a Pi 4, so do not set arm_64bit=0:\n"
		       "the Pi would not boot. Install the 64-bit Raspberry Pi OS.");
	else
		advise("Run 'sudo apt install %s', put arm_64bit=0 into\n"
		       "config.txt to select the 32-bit kernel, and reboot.",
		       bullseye ? "raspberrypi-kernel-headers" :
		       pi4 ? "linux-headers-rpi-v7l" : "linux-headers-rpi-v7");
}

/*
 * Return the kernel's release, for a message. Whoever builds a kernel can put any text after the
 * version number, such as their own name. A bug report therefore gets that suffix only if it is one
 * of Raspberry Pi's, which tell the kernel's flavour.
 */
const char *printable_release(void)
{
	static struct utsname kernel;
	char *suffix;

	uname(&kernel);
	suffix = kernel.release + strspn(kernel.release, "0123456789.");
	if (for_bug_report && !matches(PI_SUFFIX, suffix))
		*suffix = '\0';

	return kernel.release;
}

/* Return whether the drivers can run on this kernel at all. If they cannot, report why. */
bool check_system(void)
{
	struct utsname kernel;

	uname(&kernel);
	if (strverscmp(kernel.release, OLDEST_KERNEL) < 0) {
		problem("Linux %s is too old: the drivers need " OLDEST_KERNEL " or later.\n"
			"Run 'sudo apt update && sudo apt full-upgrade' and reboot. If the kernel is\n"
			"still too old, install a current Raspberry Pi OS.", printable_release());
		return false;
	}

	if (sizeof(long) == 4 && !strcmp(kernel.machine, "aarch64") &&
	    !driver_is_loaded("ccb") && !is_built("ccb", kernel.release)) {
		explain_bitness();
		return false;
	}

	return true;
}

/* Report that @module is not loaded, and say how to load it or to build it. */
void explain_module(const char *module)
{
	struct utsname kernel;

	uname(&kernel);
	problem("The module %s is not loaded.", module);
	if (is_built(module, kernel.release))
		advise("Run 'sudo modprobe %s'.", module);
	else
		advise("The module is not built for this kernel, %s. Install the kernel's\n"
		       "headers, then run 'sudo dkms autoinstall' and reboot.",
		       printable_release());
}

/* Return whether systemd is the running init system, by the test that sd_booted(3) uses. */
bool systemd_is_running(void)
{
	return file_exists("/run/systemd", "system");
}

/* Return whether the systemd service @name is in @state, which is "active" or "failed". */
static bool service_is(const char *state, const char *name)
{
	char *command __autofree = format("systemctl --quiet is-%s %s 2>/dev/null", state, name);

	return systemd_is_running() && !system(command);
}

/*
 * Report a problem if ccbd and the systemd service @name are both running. @name is one of this
 * project's example programs, and would act on the same key presses as ccbd.
 */
static void check_key_service(const char *name)
{
	if (service_is("active", name) && service_is("active", "ccbd"))
		problem("Both ccbd and %s run, so each key press or turn of the knob acts twice.\n"
			"Run 'sudo systemctl disable --now %s'.", name, name);
}

/*
 * Check ccbd's configuration file, and whether its service has failed. The file is checked by
 * running ccbd itself, so that the doctor needs no second parser.
 */
static void check_ccbd(void)
{
	FILE *check = access(CONFIG_PATH, R_OK) ? NULL : popen("ccbd --check 2>&1", "r");
	char error[FILE_SIZE] = "";
	int status = 0;

	if (!check && errno == EACCES)
		note("You may not read %s. To check it, run 'sudo ccbctl doctor'.", CONFIG_PATH);
	if (check) {
		error[fread(error, 1, sizeof(error) - 1, check)] = '\0';
		status = pclose(check);
		if (!status)
			fine("%s has no mistake.", CONFIG_PATH);
	}

	if (WIFEXITED(status) && WEXITSTATUS(status) == 127)
		note("%s cannot be checked, because ccbd is not installed.", CONFIG_PATH);
	else if (status && !*error)
		problem("ccbd has crashed while checking %s. Please report this bug.", CONFIG_PATH);
	else if (status)
		problem("%s\nCorrect the file, and run 'sudo systemctl reload-or-restart ccbd'.",
			trim(error));
	else if (service_is("failed", "ccbd"))
		problem("The service ccbd has failed. Run 'journalctl -u ccbd' to see why.\n"
			"Check that the user 'ccbd' may read " CONFIG_PATH " and its playlists.");
}

/*
 * Add a name for the process @pid to @writers, the list of programs that write to a display. A
 * process that belongs to a systemd service called ccb*.service is listed under the name of that
 * service, so that a service with several processes counts as one program.
 */
static void add_writer(struct strings *writers, int pid)
{
	char *process __autofree = format("/proc/%d", pid), *name __autofree = NULL;
	char cgroup[FILE_SIZE], comm[FILE_SIZE];
	const char *unit = base_name(file_line(process, "cgroup", cgroup));

	if (!fnmatch("ccb*.service", unit, 0))
		name = format("%s", unit);
	else
		name = format("%s (process %d)", file_line(process, "comm", comm), pid);
	if (!strings_have(writers, name))
		strings_add(writers, name);
}

/*
 * Add the processes that hold a write lock on @device, as ccbd does, to @writers. Any user can see
 * these locks, whereas only root can see which files the processes of other users have open.
 */
static void add_lock_holders(struct strings *writers, const char *device)
{
	FILE *locks = fopen("/proc/locks", "r");
	unsigned int dev_major, dev_minor;
	unsigned long long inode;
	struct stat status;
	char line[256];
	int pid;

	while (locks && fgets(line, sizeof(line), locks)) {
		if (sscanf(line, "%*d: POSIX %*s WRITE %d %x:%x:%llu", &pid, &dev_major, &dev_minor,
			   &inode) == 4 && !stat(device, &status) && status.st_ino == inode &&
		    status.st_dev == makedev(dev_major, dev_minor))
			add_writer(writers, pid);
	}
	if (locks)
		fclose(locks);
}

/*
 * Add to @writers each process that has @device, a /dev/ccbdispN, or its "message" attribute in
 * sysfs open for writing.
 */
static void add_file_holders(struct strings *writers, const char *device)
{
	char *pattern __autofree = format("@(%s|/sys/*/linedisp.%s/message)", device,
					  device + strlen("/dev/ccbdisp"));
	glob_t links __cleanup(globfree) = { };
	struct stat status;
	size_t i;

	links = file_find("/proc", "[0-9]*/fd/*");
	for (i = 0; i < links.gl_pathc; i++) {
		char target[FILE_SIZE];
		ssize_t len = readlink(links.gl_pathv[i], target, sizeof(target) - 1);

		target[len < 0 ? 0 : len] = '\0';
		if (!fnmatch(pattern, target, FNM_EXTMATCH) && !lstat(links.gl_pathv[i], &status) &&
		    (status.st_mode & 0200))
			add_writer(writers, atoi(links.gl_pathv[i] + strlen("/proc/")));
	}
}

/* Report if more than one program writes to @device, a /dev/ccbdispN. */
static void check_writers(const char *device)
{
	struct strings writers __cleanup(strings_free) = { };
	char *names __autofree = NULL;

	add_lock_holders(&writers, device);
	add_file_holders(&writers, device);
	names = strings_join(&writers, ", ", " and ");
	if (writers.count > 1)
		problem("More than one program writes to %s: %s.\n"
			"They overwrite each other's text. Stop all but one of them;\n"
			"for a service, run 'sudo systemctl disable --now NAME'.\n"
			"ccbd alone can show the time, song titles and messages from 'ccbctl say'.",
			device, names);
}

/* Check ccbd, and look for programs that compete for the same keys or the same display. */
void check_programs(void)
{
	glob_t devices __cleanup(globfree) = { };
	size_t i;

	check_ccbd();
	check_key_service("ccb-player-keys");
	check_key_service("ccb-knob");
	devices = file_find("/dev", "ccbdisp[0-9]*");
	for (i = 0; i < devices.gl_pathc; i++)
		check_writers(devices.gl_pathv[i]);
}
