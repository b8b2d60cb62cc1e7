// SPDX-License-Identifier: GPL-2.0
/*
 * A thread for each bus, on which drivers send their pictures.
 *
 * The frames of a picture should arrive within 30 ms, and an ordinary task can
 * be preempted for longer, so the thread is real-time. To keep it from owning a
 * CPU, the time that it runs counts against it five times over, and it rests when
 * it is too far ahead of the clock. Requests that arrive during the rest are merged.
 */

#include <linux/ccb.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/jiffies.h>
#include <linux/kthread.h>
#include <linux/ktime.h>
#include <linux/minmax.h>
#include <linux/sched.h>
#include <linux/wait.h>

#include <ccb-compat.h>

#include "internal.h"

#define CCB_CPU_SHARE	5
/* How far ahead it may be: enough for a change to follow the largest refresh at once. */
#define CCB_CREDIT_US	15000

/* The scheduler's figure leaves out the waits that sleep, and takes in every overhead. */
static void ccb_work_rest(struct ccb_controller *ctlr)
{
	u64 runtime = current->se.sum_exec_runtime;
	ktime_t now = ktime_get();
	s64 elapsed = ktime_sub(now, ctlr->checked);
	/* The limit is for a read that a tick has torn, on a 32-bit machine. */
	s64 used = min_t(u64, runtime - ctlr->runtime, elapsed + TICK_NSEC);
	s64 rest_us;

	ctlr->ahead_ns = max_t(s64, ctlr->ahead_ns + used * CCB_CPU_SHARE - elapsed, 0);
	ctlr->runtime = runtime;
	ctlr->checked = now;

	rest_us = ktime_to_us(ctlr->ahead_ns) - CCB_CREDIT_US;
	if (rest_us > 0)
		wait_event_hrtimeout(ctlr->closing, READ_ONCE(ctlr->removing),
				     ns_to_ktime(rest_us * NSEC_PER_USEC));
}

static void ccb_work_run(struct kthread_work *kwork)
{
	struct ccb_work *work = container_of(kwork, struct ccb_work, work);

	ccb_work_rest(work->ctlr);
	work->func(work);
}

void ccb_bus_work_init(struct ccb_work *work, struct ccb_controller *ctlr,
		       void (*func)(struct ccb_work *work))
{
	kthread_init_work(&work->work, ccb_work_run);
	work->ctlr = ctlr;
	work->func = func;
}

/**
 * ccb_work_init() - prepare a job for the bus's thread
 * @work: the job; flush it before it is freed
 * @ccb: the chip that it is for
 * @func: may sleep, but holds up the other chips of the bus meanwhile
 */
void ccb_work_init(struct ccb_work *work, struct ccb_device *ccb,
		   void (*func)(struct ccb_work *work))
{
	ccb_bus_work_init(work, ccb->ctlr, func);
}
EXPORT_SYMBOL_CCB(ccb_work_init);

/**
 * ccb_work_queue() - have the job start once more, from any context
 * @work: the job
 */
void ccb_work_queue(struct ccb_work *work)
{
	kthread_queue_work(work->ctlr->worker, &work->work);
}
EXPORT_SYMBOL_CCB(ccb_work_queue);

/**
 * ccb_work_flush() - wait for the runs that have been asked for so far
 * @work: the job
 */
void ccb_work_flush(struct ccb_work *work)
{
	kthread_flush_work(&work->work);
}
EXPORT_SYMBOL_CCB(ccb_work_flush);

/*
 * Begin the removal of the bus. A call from user space ends after the transfer that is on the
 * wire, later calls fail, and the thread is no longer throttled. Returns when the thread has run
 * all queued work.
 */
void ccb_worker_close(struct ccb_controller *ctlr)
{
	WRITE_ONCE(ctlr->removing, true);
	wake_up(&ctlr->closing);
	kthread_flush_worker(ctlr->worker);
}

static void ccb_worker_stop(void *worker)
{
	kthread_destroy_worker(worker);
}

int devm_ccb_worker_start(struct ccb_controller *ctlr)
{
	init_waitqueue_head(&ctlr->closing);
	ctlr->worker = kthread_run_worker(0, "ccb%d", ctlr->id);
	if (IS_ERR(ctlr->worker))
		return PTR_ERR(ctlr->worker);

	sched_set_fifo_low(ctlr->worker->task);

	return devm_add_action_or_reset(ctlr->dev, ccb_worker_stop, ctlr->worker);
}
