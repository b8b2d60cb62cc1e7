// SPDX-License-Identifier: GPL-2.0
/*
 * A thread for each bus, on which drivers send their pictures.
 *
 * The frames of a picture should arrive within 30 ms, and an ordinary task can
 * be preempted for longer, so the thread is real-time. To keep it from owning a
 * CPU, it rests for as long as it has worked. Requests that arrive during the
 * rest are merged.
 */

#include <linux/ccb.h>
#include <linux/container_of.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/kthread.h>
#include <linux/ktime.h>
#include <linux/sched.h>

#include <ccb-compat.h>

#include "internal.h"

/* A shorter rest costs about as much as it saves. */
#define CCB_MIN_REST_US		20

static void ccb_work_run(struct kthread_work *kwork)
{
	struct ccb_work *work = container_of(kwork, struct ccb_work, work);
	struct ccb_controller *ctlr = work->ctlr;
	ktime_t start = ktime_get();
	s64 rest_us = ktime_us_delta(ctlr->rest_until, start);
	ktime_t end;

	if (rest_us >= CCB_MIN_REST_US) {
		usleep_range(rest_us, rest_us + CCB_MIN_REST_US);
		start = ktime_get();
	}

	work->func(work);

	end = ktime_get();
	ctlr->rest_until = ktime_add(end, ktime_sub(end, start));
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
	kthread_init_work(&work->work, ccb_work_run);
	work->ctlr = ccb->ctlr;
	work->func = func;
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

static void ccb_worker_stop(void *worker)
{
	kthread_destroy_worker(worker);
}

int devm_ccb_worker_start(struct ccb_controller *ctlr)
{
	ctlr->worker = kthread_run_worker(0, "ccb%d", ctlr->id);
	if (IS_ERR(ctlr->worker))
		return PTR_ERR(ctlr->worker);

	sched_set_fifo_low(ctlr->worker->task);

	return devm_add_action_or_reset(ctlr->dev, ccb_worker_stop, ctlr->worker);
}
