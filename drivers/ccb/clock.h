/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A time source for pulses as short as 160 ns.
 *
 * ndelay() is not suitable: arm64 rounds it down to timer ticks, which are 52 ns on a Raspberry
 * Pi 3, and 32-bit arm rounds it up to microseconds. It also cannot count the time that pin
 * writes take as part of the clock period.
 */
#ifndef _CCB_CLOCK_H
#define _CCB_CLOCK_H

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/time64.h>
#include <linux/timex.h>
#include <linux/types.h>

/* On arm64, get_cycles() is much cheaper than ktime, and loops_per_jiffy gives its fixed rate. */
#ifndef CCB_CLOCK_CYCLES
#define CCB_CLOCK_CYCLES IS_ENABLED(CONFIG_ARM64)
#endif

static inline u64 ccb_clock_read(void)
{
	return CCB_CLOCK_CYCLES ? get_cycles() : ktime_get_raw_ns();
}

/* Convert @ns to the units of ccb_clock_read(), rounding up. */
static inline u32 ccb_clock_units(u32 ns)
{
	if (!CCB_CLOCK_CYCLES)
		return ns;

	return DIV64_U64_ROUND_UP((u64)ns * loops_per_jiffy * HZ, NSEC_PER_SEC);
}

/* Return the clock's resolution: how much two readings can overstate the time between them. */
static inline u32 ccb_clock_step(void)
{
	u64 step = U32_MAX, before, after;
	int i;

	if (CCB_CLOCK_CYCLES)
		return 1;

	for (i = 0; i < 8; i++) {
		before = ccb_clock_read();
		do {
			after = ccb_clock_read();
		} while (after == before);
		step = min(step, after - before);
	}

	/* Add a nanosecond for the rounding of each of the two readings. */
	return step + 2;
}

#endif /* _CCB_CLOCK_H */
