// SPDX-License-Identifier: GPL-2.0

#include <errno.h>
#include <signal.h>
#include <stdio.h>

#include "array.h"
#include "interrupt.h"

static const int signals[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };
static struct sigaction old_actions[ARRAY_SIZE(signals)];
static sigset_t old_mask;
static int depth;
/* The handler runs only in interrupts_poll(). */
static int caught;

static void note_signal(int number)
{
	caught = number;
}

void interrupts_hold(void)
{
	struct sigaction action = { .sa_handler = note_signal };
	size_t i;

	if (depth++)
		return;

	for (i = 0; i < ARRAY_SIZE(signals); i++)
		sigaddset(&action.sa_mask, signals[i]);
	sigprocmask(SIG_BLOCK, &action.sa_mask, &old_mask);
	for (i = 0; i < ARRAY_SIZE(signals); i++)
		sigaction(signals[i], &action, &old_actions[i]);
}

/* After the last, a signal that has come takes effect. */
void interrupts_release(void)
{
	size_t i;

	if (--depth)
		return;

	fflush(stdout);
	for (i = 0; i < ARRAY_SIZE(signals); i++)
		sigaction(signals[i], &old_actions[i], NULL);
	if (caught) {
		signal(caught, SIG_DFL);
		raise(caught);
	}
	sigprocmask(SIG_SETMASK, &old_mask, NULL);
}

/* Waits for one of @fds, under a hold. Returns false once a signal has come. */
bool interrupts_poll(struct pollfd *fds, int count)
{
	static const struct timespec now;
	int ready;

	do
		ready = caught ? 0 : ppoll(fds, count, NULL, &old_mask);
	while (ready < 0 && errno == EINTR);
	/* With input waiting, a signal that came before it has not been let in. */
	ppoll(NULL, 0, &now, &old_mask);

	return ready > 0 && !caught;
}
