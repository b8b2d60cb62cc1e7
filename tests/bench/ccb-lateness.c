// SPDX-License-Identifier: GPL-2.0
/* How late a fast timer comes on the CPU that loads this: the longest time with interrupts off. */

#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/module.h>

#define PERIOD_NS	20000

static unsigned int longest_us;
module_param(longest_us, uint, 0644);

static struct hrtimer timer;

static enum hrtimer_restart lateness_tick(struct hrtimer *timer)
{
	s64 late_us = ktime_us_delta(ktime_get(), hrtimer_get_expires(timer));

	longest_us = max_t(s64, longest_us, late_us);
	hrtimer_forward_now(timer, PERIOD_NS);

	return HRTIMER_RESTART;
}

static int __init lateness_init(void)
{
	hrtimer_setup(&timer, lateness_tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL_PINNED_HARD);
	hrtimer_start(&timer, PERIOD_NS, HRTIMER_MODE_REL_PINNED_HARD);

	return 0;
}
module_init(lateness_init);

static void __exit lateness_exit(void)
{
	hrtimer_cancel(&timer);
}
module_exit(lateness_exit);

MODULE_DESCRIPTION("Measures how long interrupts stay off");
MODULE_LICENSE("GPL");
