/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_LOOP_H
#define CCBD_LOOP_H

#include <stdint.h>
#include <systemd/sd-event.h>

#include "calendar.h"

/* Zero-initialise a watch or a timer, and then set its callback. */
struct watch {
	void (*ready)(struct watch *watch, uint32_t events);
	int fd;				/* valid while @source is set */
	sd_event_source *source;
};

struct timer {
	void (*expired)(void);
	sd_event_source *source;
};

sd_event *loop_get(void);
struct instant loop_now(void);
void watch_start(struct watch *watch, int fd, uint32_t events);
int watch_take_fd(struct watch *watch);
void watch_stop(struct watch *watch);
void timer_start(struct timer *timer, int64_t delay);
void timer_stop(struct timer *timer);

#endif
