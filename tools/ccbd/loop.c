// SPDX-License-Identifier: GPL-2.0
/* The event loop: sd-event, with simpler callbacks for file descriptors and timers. */

#include <stdint.h>
#include <string.h>
#include <systemd/sd-event.h>
#include <time.h>
#include <unistd.h>

#include "tools/ccbctl/base/util.h"
#include "loop.h"

/* These calls fail only for lack of memory or file descriptors. */
static void check(int result)
{
	if (result < 0)
		die("the event loop has failed: %s", strerror(-result));
}

sd_event *loop_get(void)
{
	static sd_event *loop;

	if (!loop)
		check(sd_event_new(&loop));

	return loop;
}

static int64_t read_clock(clockid_t clock)
{
	struct timespec time;

	clock_gettime(clock, &time);

	return time.tv_sec * SECOND + time.tv_nsec / 1000;
}

struct instant loop_now(void)
{
	return (struct instant) { read_clock(CLOCK_MONOTONIC), read_clock(CLOCK_REALTIME) };
}

static int on_ready(sd_event_source *source, int fd, uint32_t events, void *data)
{
	struct watch *watch = data;

	(void)source;
	(void)fd;
	watch->ready(watch, events);

	return 0;
}

/* Wait for the epoll @events on @fd. The watch owns @fd, and first closes any that it had. */
void watch_start(struct watch *watch, int fd, uint32_t events)
{
	watch_stop(watch);
	watch->fd = fd;
	check(sd_event_add_io(loop_get(), &watch->source, fd, events, on_ready, watch));
}

/* Stop watching, and hand the file descriptor over to the caller. */
int watch_take_fd(struct watch *watch)
{
	watch->source = sd_event_source_disable_unref(watch->source);

	return watch->fd;
}

void watch_stop(struct watch *watch)
{
	if (watch->source)
		close(watch_take_fd(watch));
}

static int on_expired(sd_event_source *source, uint64_t when, void *data)
{
	struct timer *timer = data;

	(void)source;
	(void)when;
	timer_stop(timer);
	timer->expired();

	return 0;
}

/* Start a timer that expires once, or start it again. */
void timer_start(struct timer *timer, int64_t delay)
{
	timer_stop(timer);
	check(sd_event_add_time(loop_get(), &timer->source, CLOCK_MONOTONIC,
				read_clock(CLOCK_MONOTONIC) + delay, MILLISECOND, on_expired,
				timer));
}

void timer_stop(struct timer *timer)
{
	timer->source = sd_event_source_disable_unref(timer->source);
}
