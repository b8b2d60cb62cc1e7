// SPDX-License-Identifier: GPL-2.0
/* A clock that only the drivers' waits advance; see virtual-clock.h. */

#include <linux/atomic.h>
#include <linux/export.h>
#include <linux/hash.h>
#include <linux/ktime.h>
#include <linux/math64.h>

#include "sim.h"
#include "virtual-clock.h"

static atomic64_t sim_virtual_ns = ATOMIC64_INIT(NSEC_PER_SEC);

/*
 * Each look at the clock takes 1 to 64 ns. So edges fall anywhere within a
 * tick, and a wait that truncates comes up short.
 */
u64 sim_clock_ticks(void)
{
	static u32 looks;
	u64 ns = atomic64_fetch_add(1 + (hash_32(hash_32(looks++, 32) >> 7, 6)), &sim_virtual_ns);

	return mul_u64_u32_div(ns, SIM_TIMER_HZ, NSEC_PER_SEC);
}
EXPORT_SYMBOL_GPL(sim_clock_ticks);

void sim_clock_sleep(unsigned long us)
{
	atomic64_add(us * NSEC_PER_USEC, &sim_virtual_ns);
}
EXPORT_SYMBOL_GPL(sim_clock_sleep);

u64 sim_now(void)
{
	return __is_defined(SIM_VIRTUAL_CLOCK) ? atomic64_read(&sim_virtual_ns) : ktime_get_ns();
}
