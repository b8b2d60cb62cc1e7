// SPDX-License-Identifier: GPL-2.0
/*
 * terminal COMMAND...: runs COMMAND in a pseudo-terminal, for a scripted user that talks through
 * pipes.
 */

#include <poll.h>
#include <pty.h>
#include <signal.h>
#include <stdbool.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tools/ccbctl/base/util.h"

/* Copy the available bytes from @from to @to. Returns false at the end of input. */
static bool pass(int from, int to)
{
	char buf[4096];
	ssize_t len = read(from, buf, sizeof(buf));

	return len > 0 && write(to, buf, len) == len;
}

int main(int argc, char **argv)
{
	struct winsize size = { .ws_row = 24, .ws_col = 80 };
	struct pollfd fds[2] = { { STDIN_FILENO, POLLIN, 0 }, { -1, POLLIN, 0 } };
	int status, pid = argc > 1 ? forkpty(&fds[1].fd, NULL, NULL, &size) : -1;

	if (pid < 0)
		die("no terminal: %m");
	if (!pid) {
		/*
		 * A shell starts its background jobs with SIGINT ignored, so restore the default.
		 */
		signal(SIGINT, SIG_DFL);
		execvp(argv[1], argv + 1);
		die("cannot run %s: %m", argv[1]);
	}

	while (poll(fds, 2, -1) > 0 && (!fds[1].revents || pass(fds[1].fd, STDOUT_FILENO))) {
		if (fds[0].revents && !pass(STDIN_FILENO, fds[1].fd))
			break;
	}
	close(fds[1].fd);
	waitpid(pid, &status, 0);

	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
