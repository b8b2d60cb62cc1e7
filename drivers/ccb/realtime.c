// SPDX-License-Identifier: GPL-2.0
/*
 * Real-time priority for a bus's thread, and the CPU budget that makes that priority safe.
 *
 * The datasheets want all frames of an update within 30 ms, and an ordinary task can be
 * preempted for longer. A real-time thread that bit-bangs could take a whole CPU, though, so its
 * CPU time is multiplied by CCB_CPU_SHARE and compared with the elapsed time. When it has used
 * too much, the thread sleeps. Updates that are requested in the meantime are merged.
 */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/wait.h>

#include "options.h"

#define CCB_CPU_SHARE	5
/* The thread sleeps only above this debt, so one change can follow the largest refresh at once. */
#define CCB_CREDIT_US	15000

/**
 * struct ccb_budget - the CPU time account of a bus's thread, which alone changes it
 * @checked: when the account was last updated
 * @runtime: the thread's total CPU time at that moment
 * @debt_ns: how long the thread would have to sleep to be back within its share
 * @wait: woken when the bus is being removed
 */
struct ccb_budget {
	ktime_t checked;
	u64 runtime;
	s64 debt_ns;
	wait_queue_head_t wait;
};

/*
 * Sleep if the thread is over its budget. The scheduler's figure is used because the duration
 * of a transfer would also count the time that it sleeps, as on a GPIO expander.
 */
void ccb_realtime_throttle(struct ccb_controller *ctlr)
{
	struct ccb_budget *budget = ctlr->budget;
	u64 runtime = current->se.sum_exec_runtime;
	ktime_t now = ktime_get();
	s64 elapsed = ktime_sub(now, budget->checked);
	/* On a 32-bit machine, a timer tick can tear the read above. This limits the error. */
	s64 used = min_t(u64, runtime - budget->runtime, elapsed + TICK_NSEC);
	s64 sleep_us;

	budget->debt_ns = max_t(s64, budget->debt_ns + used * CCB_CPU_SHARE - elapsed, 0);
	budget->runtime = runtime;
	budget->checked = now;

	sleep_us = ktime_to_us(budget->debt_ns) - CCB_CREDIT_US;
	if (sleep_us > 0)
		wait_event_hrtimeout(budget->wait, READ_ONCE(ctlr->removing),
				     ns_to_ktime(sleep_us * NSEC_PER_USEC));
}

/* End the thread's sleep, because the bus is being removed. */
void ccb_realtime_wake(struct ccb_controller *ctlr)
{
	wake_up(&ctlr->budget->wait);
}

int devm_ccb_realtime_start(struct ccb_controller *ctlr)
{
	ctlr->budget = devm_kzalloc(ctlr->dev, sizeof(*ctlr->budget), GFP_KERNEL);
	if (!ctlr->budget)
		return -ENOMEM;

	init_waitqueue_head(&ctlr->budget->wait);
	sched_set_fifo_low(ctlr->worker->task);

	return 0;
}
