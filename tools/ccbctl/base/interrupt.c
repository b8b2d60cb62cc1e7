// SPDX-License-Identifier: GPL-2.0
/* Defers the signals that would end ccbctl, so that it can restore the display first. */

#include <signal.h>

#include "interrupt.h"

static const int signals[] = { SIGHUP, SIGINT, SIGPIPE, SIGQUIT, SIGTERM };
/* The action that each of signals[] had before the outermost call of interrupts_hold(). */
static struct sigaction old_actions[ARRAY_SIZE(signals)];
/* The signal mask before the outermost interrupts_hold(). */
static sigset_t old_mask;
/* The number of interrupts_hold() calls that have not been released. */
static int depth;
/*
 * The number of the deferred signal that has arrived, or 0. The variable need not be volatile,
 * because the signals are blocked except during the ppoll() calls in interrupts_poll(), so the
 * signal handler cannot run at any other time.
 */
static int caught;

static void note_signal(int number)
{
	caught = number;
}

/* Defer the signals that would end the program, until the matching interrupts_release(). */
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

/*
 * Undo one interrupts_hold(). When the last hold is released, any signal that has arrived in the
 * meantime ends the program.
 */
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

/*
 * Wait until one of @fds is ready. Returns false if a deferred signal has arrived. Call this only
 * between interrupts_hold() and interrupts_release().
 */
bool interrupts_poll(struct pollfd *fds, int count)
{
	static const struct timespec now;
	int ready;

	do
		ready = caught ? 0 : ppoll(fds, count, NULL, &old_mask);
	while (ready < 0 && errno == EINTR);
	/*
	 * If a descriptor was ready at once, the ppoll() above has returned without delivering a
	 * pending signal. Unblock the signals for a moment, so that such a signal is delivered.
	 */
	ppoll(NULL, 0, &now, &old_mask);

	return ready > 0 && !caught;
}
