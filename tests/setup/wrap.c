// SPDX-License-Identifier: GPL-2.0
/*
 * With the linker's option --wrap, these functions replace those calls of libc through which
 * ccbctl changes the system. They hand each change of sysfs, configfs or /dev/ccbdispN to the
 * stand-in in kernel.c, and pass the other calls on.
 *
 * With KILL_BELOW=FOLDER and KILL_AT=N in its environment, the process is killed just before
 * its Nth lasting change below that folder. A change of what is lit does not count.
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

#include "kernel.h"

/* The locked folder while the stand-in is at work, or else -1. Its own calls are passed on. */
static int lock = -1;

static void __attribute__((constructor)) require_private_root(void)
{
	if (access(KERNEL_STATE "/firmware.dtb", F_OK))
		errx(1, "this program runs only in the private root of tests/host/setup-slips");
}

/* The process that shows a timed pattern also writes to sysfs, so the two have to take turns. */
static void enter_kernel(void)
{
	lock = open(KERNEL_STATE, O_RDONLY | O_CLOEXEC);
	flock(lock, LOCK_EX);
}

/* Returns @result, or -1 with errno set if @error is a negative errno value. */
static ssize_t leave_kernel(int error, ssize_t result)
{
	close(lock);
	lock = -1;
	errno = -error;

	return error ? -1 : result;
}

static bool is_call_on(const char *pattern, const char *path)
{
	return lock < 0 && !fnmatch(pattern, path, FNM_EXTMATCH);
}

static void count_change(const char *path)
{
	const char *folder = getenv("KILL_BELOW"), *limit = getenv("KILL_AT");
	static int changes;

	if (lock < 0 && folder && limit && !strncmp(path, folder, strlen(folder)) &&
	    ++changes == atoi(limit))
		raise(SIGKILL);
}

/* Write the path of an open file to @path, which holds PATH_MAX bytes. */
static void find_path(int fd, char *path)
{
	char link[32];
	ssize_t len;

	sprintf(link, "/proc/self/fd/%d", fd);
	len = lock < 0 ? readlink(link, path, PATH_MAX - 1) : 0;
	path[len < 0 ? 0 : len] = '\0';
}

/* Cut @path down to its folder, and return the file's name. */
static const char *split_path(char *path)
{
	char *slash = strrchr(path, '/');

	*slash = '\0';

	return slash + 1;
}

ssize_t __wrap_write(int fd, const void *data, size_t size)
{
	char path[PATH_MAX], value[4096];
	const char *name;

	find_path(fd, path);
	if (!is_call_on("/@(sys/bus/|sys/devices/|dev/ccbdisp)*", path))
		return __real_write(fd, data, size);
	if (is_call_on("*bind", path))
		count_change(path);

	snprintf(value, sizeof(value), "%.*s", (int)size, (const char *)data);
	value[strcspn(value, "\n")] = '\0';
	name = split_path(path);
	enter_kernel();

	return leave_kernel(kernel_store(path, name, value), size);
}

/* configfs applies an overlay when its file is closed. */
int __wrap_fclose(FILE *file)
{
	char path[PATH_MAX];

	find_path(fileno(file), path);
	if (!is_call_on(KERNEL_OVERLAYS "/*/dtbo", path))
		return __real_fclose(file);

	count_change(path);
	__real_fclose(file);
	split_path(path);
	enter_kernel();
	kernel_apply_overlay(path);

	return leave_kernel(0, 0);
}

int __wrap_rmdir(const char *path)
{
	if (!is_call_on(KERNEL_OVERLAYS "/*", path))
		return __real_rmdir(path);

	count_change(path);
	enter_kernel();

	return leave_kernel(kernel_remove_overlay(path), 0);
}

int __wrap_rename(const char *from, const char *to)
{
	count_change(to);

	return __real_rename(from, to);
}

int __wrap_unlink(const char *path)
{
	count_change(path);

	return __real_unlink(path);
}

/* The stand-in does everything at once, so there is nothing to wait for. */
int __wrap_usleep(useconds_t duration)
{
	(void)duration;

	return 0;
}
