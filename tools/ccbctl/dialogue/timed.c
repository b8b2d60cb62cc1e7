// SPDX-License-Identifier: GPL-2.0
/*
 * Shows a test pattern for a few seconds only, because it could put a DC voltage on an LCD.
 *
 * A child process shows the pattern and clears it again. The child has a session of its own, so the
 * pattern ends on time even if ccbctl is stopped with Ctrl-Z. When ccbctl closes its end of the
 * socket to the child, or dies, the pattern ends at once.
 */

#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <time.h>

#include "../base/util.h"
#include "timed.h"

#define PATTERN_SECONDS	5

/* The pattern that belongs to the current question. */
static struct timed_pattern current;
/* The process that shows the current question's timed pattern, or 0 if the question has none. */
static pid_t child;
/* A socket to the child process that shows the pattern. Closing the socket ends the pattern. */
static int child_socket;

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

/*
 * Show the pattern, and write 0 or an errno value to the socket @fd. Clear the pattern when its
 * time is up, or when the other end of the socket is closed.
 */
static __noreturn void run_child(int fd)
{
	long long remaining, deadline = now_ms() + 1000 * PATTERN_SECONDS;
	struct pollfd parent = { fd, POLLIN, 0 };
	sigset_t all;
	int error;

	sigfillset(&all);
	sigprocmask(SIG_BLOCK, &all, NULL);
	setsid();
	/*
	 * Give the child process a name other than "ccbctl". Otherwise "pkill -9 ccbctl" would kill
	 * the child too, and nothing would be left to switch the pattern off.
	 */
	prctl(PR_SET_NAME, "ccb-pattern");

	error = current.show(current.data);
	remaining = deadline - now_ms();
	if (write(fd, &error, sizeof(error)) > 0 && !error && remaining > 0)
		poll(&parent, 1, remaining);
	current.clear(current.data);

	/* Use _exit(), so that the exit handlers run only in the parent. */
	_exit(0);
}

/* Start the child, and wait until it has sent the pattern. */
static void start_child(void)
{
	int error, ends[2];
	pid_t pid;

	flush_output();
	if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends))
		die("cannot create a socket for the test pattern: %m");
	pid = fork();
	if (pid < 0)
		die("cannot start a process for the test pattern: %m");
	if (!pid) {
		close(ends[0]);
		run_child(ends[1]);
	}
	close(ends[1]);
	child = pid;
	child_socket = ends[0];

	if (read(child_socket, &error, sizeof(error)) != sizeof(error))
		error = EINTR;
	if (error) {
		timed_pattern_end();
		die("cannot send the test pattern: %s; your answers are saved; try 'ccbctl doctor'",
		    strerror(error));
	}
}

/* Show @pattern for a few seconds, or until the user answers, and tell the user so. */
void timed_pattern_start(struct timed_pattern pattern)
{
	timed_pattern_end();
	current = pattern;
	printf("The test pattern ends after %d seconds, because it could put a DC voltage on an\n"
	       "LCD, which damages the LCD if it lasts. Type r to see the pattern again.\n",
	       PATTERN_SECONDS);
	start_child();
}

/* Show the current question's pattern again. Returns false if it has no timed pattern. */
bool timed_pattern_repeat(void)
{
	if (!child)
		return false;

	timed_pattern_end();
	start_child();

	return true;
}

/* End the current question's pattern, if it has one, and wait until it has been cleared. */
void timed_pattern_end(void)
{
	int status = 0;

	if (!child)
		return;

	close(child_socket);
	waitpid(child, &status, 0);
	child = 0;
	if (WIFSIGNALED(status))
		current.clear(current.data);
}
