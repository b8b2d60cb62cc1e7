// SPDX-License-Identifier: GPL-2.0
/* Finds when a time of day occurs, also on the days when daylight saving time starts or ends. */

#include <stdint.h>
#include <sys/param.h>
#include <time.h>

#include "calendar.h"

/*
 * Return the one moment at which @time_of_day counts as occurring, @days after @today. If the
 * clocks go back and pass that time twice, this is the first of the two. If they go forward and
 * skip it, this is the moment at which it would have come without the change.
 */
static time_t occurrence(const struct tm *today, int days, int time_of_day)
{
	time_t moments[2];
	int dst, exists[2];
	struct tm tm;

	for (dst = 0; dst < 2; dst++) {
		tm = (struct tm) {
			.tm_year = today->tm_year,
			.tm_mon = today->tm_mon,
			.tm_mday = today->tm_mday + days,
			.tm_hour = time_of_day / 3600,
			.tm_min = time_of_day / 60 % 60,
			.tm_sec = time_of_day % 60,
			.tm_isdst = dst,
		};
		moments[dst] = mktime(&tm);
		exists[dst] = moments[dst] != -1 &&
			      (tm.tm_hour * 60 + tm.tm_min) * 60 + tm.tm_sec == time_of_day;
	}

	if (exists[0] != exists[1])
		return moments[exists[1]];

	return exists[0] ? MIN(moments[0], moments[1]) : MAX(moments[0], moments[1]);
}

/*
 * Bring @daily up to date. The result is reused within one minute, because mktime() is slow, but no
 * longer than that, because the time zone can change.
 */
void daily_update(struct daily *daily, int time_of_day, struct instant now)
{
	time_t moment, wall = now.wall / SECOND;
	struct tm today;
	int days;

	if (daily->time_of_day == time_of_day && daily->computed / 60 == wall / 60 &&
	    daily->last <= wall && wall < daily->next)
		return;

	tzset();
	localtime_r(&wall, &today);
	*daily = (struct daily) { .time_of_day = time_of_day, .computed = wall };
	for (days = -2; (moment = occurrence(&today, days, time_of_day)) <= wall && days < 2;
	     days++) {
		daily->last = moment;
		daily->weekday = (today.tm_wday + 7 + days) % 7;
	}
	daily->next = MAX(moment, wall + 1);
}

/* Return the next occurrence on the monotonic clock. */
int64_t daily_deadline(const struct daily *daily, struct instant now)
{
	return now.monotonic + daily->next * SECOND - now.wall;
}
