/* SPDX-License-Identifier: GPL-2.0 */
#ifndef CCBD_CALENDAR_H
#define CCBD_CALENDAR_H

#include <stdint.h>
#include <time.h>

/* Times and durations of type int64_t are in microseconds. */
#define MILLISECOND	INT64_C(1000)
#define SECOND		(1000 * MILLISECOND)
#define MINUTE		(60 * SECOND)
#define NEVER		INT64_MAX

/* One moment, read from both clocks. Deadlines always use the monotonic clock. */
struct instant {
	int64_t monotonic;
	int64_t wall;
};

/* The two occurrences of a time of day that surround the present moment. */
struct daily {
	time_t last;		/* the latest occurrence that is not in the future */
	time_t next;		/* the occurrence after that */
	int weekday;		/* the day of @last, where 0 is Sunday */
	int time_of_day;	/* in seconds since midnight */
	time_t computed;	/* when the other fields were computed */
};

void daily_update(struct daily *daily, int time_of_day, struct instant now);
int64_t daily_deadline(const struct daily *daily, struct instant now);

#endif
