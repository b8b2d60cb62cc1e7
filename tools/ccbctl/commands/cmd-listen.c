// SPDX-License-Identifier: GPL-2.0
/* ccbctl listen: feeds a capture to the listener, from a file or as it arrives. */

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

#include "../base/error.h"
#include "../listen/listener.h"
#include "../listen/output/foreign.h"
#include "../listen/output/given.h"
#include "../listen/output/json-output.h"
#include "../listen/output/summary.h"
#include "../listen/output/text-output.h"
#include "commands.h"

/* A pause that is no hiccup of the pipe; and the longest that a live story is held back. */
#define IDLE_MS		300
#define HOLD_SECONDS	1

struct input {
	const char *name;
	int fd;
	/* How it begins, in case that is no VCD. */
	size_t len;
	char start[FOREIGN_START + 1];
};

static atomic_bool interrupted;

static void interrupt(int signal)
{
	interrupted = signal != 0;
}

static double now(void)
{
	struct timespec time;

	clock_gettime(CLOCK_MONOTONIC, &time);

	return time.tv_sec + time.tv_nsec / 1e9;
}

/* Returns whether there may be more. */
static bool feed(struct listener *listener, struct input *input)
{
	char data[1 << 16];
	ssize_t i, len = read(input->fd, data, sizeof(data));

	if (len < 0 && errno != EINTR && errno != EAGAIN)
		die("%s: %m", input->name);
	for (i = 0; i < len && input->len < FOREIGN_START; i++)
		input->start[input->len++] = data[i];

	return len < 0 || (len && vcd_feed(&listener->vcd, data, len));
}

/* An interrupt ends the capture, so that the summary still comes. A second ends the program. */
static void follow(struct listener *listener, struct input *input)
{
	const struct sigaction action = {
		.sa_handler = interrupt, .sa_flags = SA_RESETHAND | SA_RESTART
	};
	struct pollfd waiter = { .fd = input->fd, .events = POLLIN };
	double hurried = now();
	bool idle = false;
	int ready;

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);

	while (!interrupted) {
		ready = poll(&waiter, 1, IDLE_MS);
		if (ready > 0 && !feed(listener, input))
			break;
		if (!ready && !idle)
			listener_idle(listener, IDLE_MS / 1e3);
		idle = !ready;

		if (idle) {
			hurried = now();
		} else if (now() - hurried > HOLD_SECONDS) {
			listener_hurry(listener);
			hurried = now();
		}
	}
	listener_end(listener);
}

static void read_twice(struct listener *listener, struct input *input)
{
	off_t start = lseek(input->fd, 0, SEEK_CUR);

	do {
		if (lseek(input->fd, start, SEEK_SET) < 0)
			die("%s: %m", input->name);
		while (feed(listener, input))
			;
	} while (listener_end(listener));
}

int listen_command(const char *path, const char *chip, const char *overlay, bool json)
{
	static struct models models;
	bool standard = !strcmp(path, "-");
	struct input input = { .name = standard ? "standard input" : path };
	struct listener *listener;
	struct stat status;

	given_add(&models, chip, overlay);
	models_add_table(&models);

	input.fd = standard ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
	if (input.fd < 0 || fstat(input.fd, &status))
		die("%s: %m", input.name);

	listener = listener_new(&models, json ? &json_ops : &text_ops, S_ISREG(status.st_mode));
	if (listener->rewinds)
		read_twice(listener, &input);
	else
		follow(listener, &input);

	if (listener->vcd.foreign)
		foreign_explain(input.name, standard ? "FILE" : path, input.start, input.len);
	if (listener->phase >= REPLAYING)
		summary_print(json ? stderr : stdout, listener);
	if (*listener->vcd.error)
		die("%s, %s", input.name, listener->vcd.error);
	if (listener->phase < REPLAYING)
		summary_no_bus(input.name, listener);
	if (!listener->story.transfers)
		die("%s shows no whole transfer", input.name);
	free(listener);

	return 0;
}
