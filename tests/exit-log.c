// SPDX-License-Identifier: GPL-2.0
/*
 * Linked into every program that the tests build. When the program crashes or exits with a
 * status other than 0, this appends "crash COMMAND" or "STATUS COMMAND" to the file that
 * $CCB_EXIT_LOG names. The checks in assert.sh read that file.
 */

#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char *log_path;
static char command[200];

static void log_end(const char *status)
{
	char line[sizeof(command) + 16];
	int fd = open(log_path, O_WRONLY | O_APPEND);
	int len = snprintf(line, sizeof(line), "%s%s\n", status, command);

	if (fd >= 0 && write(fd, line, len) != len)
		perror(log_path);
	close(fd);
}

static void log_exit(int status, void *unused)
{
	char number[12];

	(void)unused;
	snprintf(number, sizeof(number), "%d", status & 0xff);
	if (status)
		log_end(number);
}

static void log_crash(int number)
{
	log_end("crash");
	raise(number);
}

/* A sanitizer reports the other signals by itself, and then aborts. */
static const int crash_signals[] = {
	SIGABRT,
#ifndef __SANITIZE_ADDRESS__
	SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGTRAP,
#endif
	0
};

static void __attribute__((constructor)) start_exit_log(int argc, char **argv)
{
	struct sigaction action = {
		.sa_handler = log_crash,
		.sa_flags = SA_RESETHAND | SA_ONSTACK,
	};
	/* The handler needs a stack of its own if the crash is a stack overflow. */
	static char memory[65536];
	stack_t stack = { .ss_sp = memory, .ss_size = sizeof(memory) };
	const int *number;
	size_t len;
	char *end;

	log_path = getenv("CCB_EXIT_LOG");
	if (!log_path)
		return;

	for (len = 0; argc-- && len < sizeof(command); argv++)
		len += snprintf(command + len, sizeof(command) - len, " %s", *argv);
	while ((end = strchr(command, '\n')))
		*end = ' ';

	on_exit(log_exit, NULL);
	sigaltstack(&stack, NULL);
	for (number = crash_signals; *number; number++)
		sigaction(*number, &action, NULL);
}
