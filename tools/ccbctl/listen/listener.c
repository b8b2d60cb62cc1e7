// SPDX-License-Identifier: GPL-2.0
/*
 * Reads a capture (a logic analyser's recording) from a file or a pipe, in three phases. The
 * "search" finds out which wires carry the bus. The "survey" gathers statistics to identify the
 * chips. The "replay" decodes the capture again, and reports the events.
 *
 * A sample is the levels of all wires after a change. The "held" samples are those that are kept in
 * memory, in listener->held, for the search and the replay.
 */

#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/stat.h>
#include <time.h>

#include "listener.h"

/*
 * The number of samples after which the wires of the bus are first searched for. While the search
 * fails, it is repeated each time the number of samples has doubled.
 */
#define FIRST_SEARCH	4096
/* A pulse shorter than this many seconds is too short for even the fastest chips. */
#define MIN_PULSE	(150 / 1e9)
/* If a pipe delivers nothing for this many milliseconds, the bus is taken to be idle. */
#define IDLE_MS		300
/* The seconds between calls of listener_catch_up() while a pipe delivers data without a pause. */
#define HOLD_SECONDS	1

static atomic_bool interrupted;

static void identify_chips(struct listener *listener)
{
	uint32_t wires = WIRE(listener->wires.cl) | WIRE(listener->wires.di);

	traffic_identify(&listener->traffic, rate_is_low(&listener->rate, wires));
}

/* Pass a transfer from the decoder to the statistics, to the events, or to both. */
static void take_transfer(void *context, const struct transfer *transfer)
{
	struct listener *listener = context;

	if (listener->phase != REPLAYING)
		traffic_add(&listener->traffic, transfer);
	if (listener->phase == FOLLOWING && !transfer->flaw) {
		identify_chips(listener);
		events_overview(&listener->events, transfer->time * listener->capture.tick);
	}
	if (listener->phase != SURVEYING)
		events_take(&listener->events, transfer);
}

/* Enter @phase, reset the decoder, and decode all samples in listener->held from the first on. */
static void restart(struct listener *listener, int phase)
{
	size_t i;

	listener->phase = phase;
	listener->decoder = (struct decoder) {
		.wires = &listener->wires, .finds_ce = phase == SURVEYING, .take = take_transfer,
		.context = listener,
	};
	for (i = 0; i < listener->num_held; i++)
		decoder_take(&listener->decoder, listener->held[i]);
}

/* Return the held samples and their timing, as the argument for search_wires(). */
struct excerpt listener_excerpt(const struct listener *listener)
{
	return (struct excerpt) { listener->held, listener->num_held, rate_period(&listener->rate),
				  MIN_PULSE / listener->capture.tick };
}

/*
 * If the wires are still unknown, search the held samples for them. Begin the survey if
 * search_wires() returns a score of at least @needed.
 */
static void search(struct listener *listener, int needed)
{
	const struct excerpt excerpt = listener_excerpt(listener);

	if (listener->phase == SEARCHING && search_wires(&excerpt, &listener->wires) >= needed)
		restart(listener, SURVEYING);
}

/*
 * End the survey, which is the pass that gathers statistics, and begin to report events. Returns
 * true on success. Returns false if no survey is in progress, or if the transfers so far do not
 * look like CCB.
 */
static bool end_survey(struct listener *listener)
{
	if (listener->phase != SURVEYING)
		return false;
	decoder_flush(&listener->decoder);
	identify_chips(listener);
	if (!traffic_is_ccb(&listener->traffic))
		return false;

	events_overview(&listener->events, 0);
	/*
	 * Decode the capture a second time, now to report its events. For a pipe, this uses the
	 * samples in listener->held. A regular file will be read again from its start, so drop its
	 * held samples, or their events would be reported twice.
	 */
	if (listener->rewinds)
		listener->num_held = 0;
	restart(listener, REPLAYING);
	decoder_flush(&listener->decoder);

	return true;
}

/*
 * Report as much as the samples so far allow, instead of waiting for more of the capture. If the
 * wires are still unknown, search for them now. For a pipe, also try to end the survey (the pass
 * that gathers statistics), so that events are reported as they arrive from then on.
 */
void listener_catch_up(struct listener *listener)
{
	if (listener->phase == FOLLOWING)
		events_wait(&listener->events, listener->decoder.time * listener->capture.tick);

	search(listener, SEARCH_ENOUGH);
	if (!listener->rewinds && end_survey(listener)) {
		listener->phase = FOLLOWING;
		listener->decoder.finds_ce = true;
	}
}

/*
 * Append a sample to listener->held, where it is kept for the search for the wires and for the
 * second decoding pass. When that buffer is full, call listener_catch_up() to make use of the
 * samples, and then drop the older half of them.
 */
static void hold(struct listener *listener, struct sample sample)
{
	size_t count = ++listener->num_held;

	listener->held[count - 1] = sample;
	if (count >= FIRST_SEARCH && !(count & (count - 1)) && count < MAX_HELD)
		search(listener, SEARCH_SURE);
	if (count < MAX_HELD)
		return;

	listener_catch_up(listener);
	listener->num_held /= 2;
	memcpy(listener->held, listener->held + count / 2, count / 2 * sizeof(sample));
}

/* Take a sample from the parser. */
static void take_sample(void *context, struct sample sample)
{
	struct listener *listener = context;

	if (!listener->rate.started && listener->capture.rate)
		listener->rate.stated = 1 / listener->capture.rate / listener->capture.tick;
	if (listener->phase != REPLAYING)
		rate_take(&listener->rate, sample);

	if (listener->phase != SEARCHING)
		decoder_take(&listener->decoder, sample);
	if (listener->phase == SEARCHING || (listener->phase == SURVEYING && !listener->rewinds))
		hold(listener, sample);
}

/* Return a new listener that reports through @ops. The caller frees it. */
struct listener *listener_new(const struct models *models, const struct event_ops *ops)
{
	struct listener *listener = calloc(1, sizeof(*listener));

	if (!listener)
		die("out of memory");

	listener->traffic.models = models;
	listener->traffic.wires = &listener->wires;
	listener->events.ops = ops;
	listener->events.traffic = &listener->traffic;
	listener->events.capture = &listener->capture;
	capture_init(&listener->capture, take_sample, listener);

	return listener;
}

/* Report everything that is due after the bus has been idle for @seconds since the last sample. */
static void take_pause(struct listener *listener, double seconds)
{
	struct capture *capture = &listener->capture;

	capture_flush(capture);
	listener_catch_up(listener);
	if (listener->phase >= REPLAYING) {
		decoder_flush(&listener->decoder);
		events_wait(&listener->events, capture->now.time * capture->tick + seconds);
	}
}

/*
 * Handle the end of the capture. Returns true if this was the end of the first pass over a regular
 * file, which only gathers statistics. The caller then has to read the file again from its start,
 * so that the events are reported.
 */
bool listener_end(struct listener *listener)
{
	capture_end(&listener->capture);
	search(listener, SEARCH_SOME);
	if (listener->rewinds && end_survey(listener)) {
		capture_init(&listener->capture, take_sample, listener);
		return true;
	}

	take_pause(listener, 0);
	if (listener->phase >= REPLAYING) {
		decoder_end(&listener->decoder);
		events_end(&listener->events);
	}

	return false;
}

/* Read once from @fd, and parse the bytes. Returns false at the end or after a parse error. */
static bool feed(struct listener *listener, int fd, const char *name)
{
	char data[1 << 16];
	ssize_t len = read(fd, data, sizeof(data));

	if (len < 0 && errno != EINTR && errno != EAGAIN)
		die("cannot read %s: %m", name);

	return len < 0 || (len && capture_feed(&listener->capture, data, len));
}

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

/*
 * Read a pipe, and report its events as they arrive. The first Ctrl-C only ends the capture, so
 * that the summary is still printed. A second Ctrl-C ends the program.
 */
static void follow(struct listener *listener, int fd, const char *name)
{
	const struct sigaction action = {
		.sa_handler = interrupt, .sa_flags = SA_RESETHAND | SA_RESTART
	};
	struct pollfd waiter = { .fd = fd, .events = POLLIN };
	double caught_up = now();
	bool idle = false;
	int ready;

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);

	while (!interrupted) {
		ready = poll(&waiter, 1, IDLE_MS);
		if (ready > 0 && !feed(listener, fd, name))
			break;
		if (!ready && !idle)
			take_pause(listener, IDLE_MS / 1e3);
		idle = !ready;

		if (idle) {
			caught_up = now();
		} else if (now() - caught_up > HOLD_SECONDS) {
			listener_catch_up(listener);
			caught_up = now();
		}
	}
}

/* Read the whole capture from @fd, and report its events. @name is used in error messages. */
void listener_read(struct listener *listener, int fd, const char *name)
{
	off_t start = lseek(fd, 0, SEEK_CUR);
	struct stat status;

	listener->rewinds = !fstat(fd, &status) && S_ISREG(status.st_mode);
	do {
		if (!listener->rewinds)
			follow(listener, fd, name);
		else if (lseek(fd, start, SEEK_SET) < 0)
			die("cannot read %s a second time: %m", name);
		while (listener->rewinds && feed(listener, fd, name))
			;
	} while (listener_end(listener));
}
