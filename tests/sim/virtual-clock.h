/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Included ahead of the drivers' sources, this puts their waits on the
 * simulator's virtual clock. Emulation is so slow that the guest's own clock
 * would meet every minimum with no waits at all.
 */
#ifndef _SIM_VIRTUAL_CLOCK_H
#define _SIM_VIRTUAL_CLOCK_H

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/timex.h>

/* The timer of a Pi 3: 52 ns a tick. */
#ifndef SIM_TIMER_HZ
#define SIM_TIMER_HZ	19200000
#endif

u64 sim_clock_ticks(void);
void sim_clock_sleep(unsigned long us);

#ifdef CONFIG_ARM64
#undef get_cycles
#define get_cycles		sim_clock_ticks
#define loops_per_jiffy		(SIM_TIMER_HZ / HZ)
#endif
#define ktime_get_raw_ns()	mul_u64_u32_div(sim_clock_ticks(), NSEC_PER_SEC, SIM_TIMER_HZ)
#define fsleep			sim_clock_sleep

#endif /* _SIM_VIRTUAL_CLOCK_H */
