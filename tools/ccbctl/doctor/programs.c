// SPDX-License-Identifier: GPL-2.0
/* Checks ccbd's configuration file, and finds programs that get in each other's way. */

#include <errno.h>
#include <fnmatch.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../base/file.h"
#include "../base/list.h"
#include "../base/text.h"
#include "doctor.h"
#include "programs.h"
#include "report.h"
#include "tools/include/ccbd.h"

bool systemd_is_running(void)
{
	return file_exists("/run/systemd", "system");
}

static bool service_is(const char *state, const char *name)
{
	char *command = format("systemctl --quiet is-%s %s.service 2>/dev/null", state, name);
	bool result = systemd_is_running() && !system(command);

	free(command);

	return result;
}

static void check_key_service(const char *name)
{
	if (!service_is("active", name) || !service_is("active", "ccbd"))
		return;

	problem("Both ccbd and %s run, so each key or click of the knob acts twice.", name);
	advise("Run 'sudo systemctl disable --now %s'.", name);
}

/* ccbd itself checks its file, so that the two can never disagree. */
static void check_ccbd(void)
{
	FILE *check = access(CONFIG_PATH, R_OK) ? NULL : popen("ccbd --check 2>&1", "r");
	char error[FILE_SIZE] = "";
	int status = 0;

	if (!check && errno == EACCES)
		note("You may not read %s; 'sudo ccbctl doctor' checks it.", CONFIG_PATH);
	if (check) {
		error[fread(error, 1, sizeof(error) - 1, check)] = '\0';
		status = pclose(check);
		if (!status)
			fine("%s has no mistake.", CONFIG_PATH);
	}

	if (WIFEXITED(status) && WEXITSTATUS(status) == 127) {
		note("%s cannot be checked, because ccbd is not installed.", CONFIG_PATH);
	} else if (status) {
		problem("%s", *error ? trim(error) : "ccbd --check has crashed.");
		advise("Correct that, and run 'sudo systemctl reload-or-restart ccbd'.");
	} else if (service_is("failed", "ccbd")) {
		problem("The service ccbd has failed; 'journalctl -u ccbd' says why.");
		advise("The user ccbd must be able to read its file and its playlists.");
	}
}

/* Add a process to @writers. The processes of one of this project's services count as one. */
static void add_writer(struct strings *writers, int pid)
{
	char cgroup[FILE_SIZE], comm[FILE_SIZE], *process = format("/proc/%d", pid), *name;
	const char *unit = base_name(file_line(process, "cgroup", cgroup));

	if (!fnmatch("ccb*.service", unit, 0))
		name = format("%s", unit);
	else
		name = format("%s (process %d)", file_line(process, "comm", comm), pid);
	if (!strings_have(writers, name))
		strings_add(writers, name);
	free(name);
	free(process);
}

/* Only root sees other users' open files, but anyone sees the lock that each ccbd holds. */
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

/* List the text lines' files that are open for writing, each as "PID PATH". */
static struct strings list_open_files(void)
{
	glob_t links = file_find("/proc", "[0-9]*/fd/*");
	struct strings files = { };
	char target[FILE_SIZE];
	struct stat status;
	ssize_t len;
	size_t i;
	int pid;

	for (i = 0; i < links.gl_pathc; i++) {
		pid = atoi(links.gl_pathv[i] + strlen("/proc/"));
		len = readlink(links.gl_pathv[i], target, sizeof(target) - 1);
		target[len < 0 ? 0 : len] = '\0';
		if ((skip_prefix(target, "/dev/ccbdisp") || strstr(target, "/linedisp.")) &&
		    !lstat(links.gl_pathv[i], &status) && (status.st_mode & 0200))
			strings_take(&files, format("%d %s", pid, target));
	}
	globfree(&links);

	return files;
}

static void check_writers(const char *device, const struct strings *files)
{
	char *pattern = format("* @(%s|/sys/*/linedisp.%s/message)", device,
			       device + strlen("/dev/ccbdisp"));
	struct strings writers = { };
	char *names;
	int i;

	add_lock_holders(&writers, device);
	for (i = 0; i < files->count; i++) {
		if (!fnmatch(pattern, files->list[i], FNM_EXTMATCH))
			add_writer(&writers, atoi(files->list[i]));
	}

	if (writers.count > 1) {
		names = strings_join(&writers, ", ", " and ");
		problem("More than one program writes to %s: %s.", device, names);
		advise("Keep one, and stop the others with 'sudo systemctl disable --now NAME'.");
		advise("ccbd shows both the time and titles, and 'ccbctl say' adds messages.");
		free(names);
	}
	strings_free(&writers);
	free(pattern);
}

void check_programs(void)
{
	glob_t devices = file_find("/dev", "ccbdisp[0-9]*");
	struct strings files = { };
	size_t i;

	check_ccbd();
	check_key_service("ccb-player-keys");
	check_key_service("ccb-knob");
	if (devices.gl_pathc)
		files = list_open_files();
	for (i = 0; i < devices.gl_pathc; i++)
		check_writers(devices.gl_pathv[i], &files);
	strings_free(&files);
	globfree(&devices);
}
