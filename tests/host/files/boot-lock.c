// SPDX-License-Identifier: GPL-2.0
/*
 * boot-lock FOLDER
 *
 * Checks that system_lock() can be called twice, and that the lock ends with the process that
 * took it even if a child of that process is still running. It prints nothing if all is well.
 */

#include <err.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tools/ccbctl/boot/system.h"

static bool is_locked(const char *folder)
{
	int fd = open(folder, O_RDONLY);
	bool locked = flock(fd, LOCK_EX | LOCK_NB);

	close(fd);

	return locked;
}

int main(int argc, char **argv)
{
	const char *boot = argv[argc - 1];
	int started[2], finished[2], status;
	char byte;

	if (pipe(started) || pipe(finished))
		err(1, "pipe");
	if (!fork()) {
		/* A second call that waits for the first must not hang the test. */
		alarm(20);
		system_lock(boot);
		system_lock(boot);
		if (!is_locked(boot))
			_exit(1);
		if (fork())
			_exit(0);

		/* This is the child that outlives the lock's owner, until main() returns. */
		close(started[1]);
		close(finished[1]);
		_exit(read(finished[0], &byte, 1));
	}
	close(started[1]);

	if (wait(&status) < 0 || status || read(started[0], &byte, 1))
		errx(1, "system_lock() has not taken the lock");
	if (is_locked(boot))
		errx(1, "a child still has the lock");

	return 0;
}
