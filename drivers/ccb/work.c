// SPDX-License-Identifier: GPL-2.0
/* Each bus has a thread, so that drivers can have transfers made from any context. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/export.h>
#include <linux/kthread.h>

#include "options.h"

static void ccb_work_run(struct kthread_work *kwork)
{
	struct ccb_work *work = container_of(kwork, struct ccb_work, work);

	ccb_realtime_throttle(work->ctlr);
	work->func(work);
}

void ccb_controller_work_init(struct ccb_work *work, struct ccb_controller *ctlr,
			      void (*func)(struct ccb_work *work))
{
	kthread_init_work(&work->work, ccb_work_run);
	work->ctlr = ctlr;
	work->func = func;
}

/**
 * ccb_work_init() - prepare a work item for the bus's thread
 * @work: the work item; flush it before it is freed
 * @ccb: the chip that the work is for
 * @func: the function to run; it may sleep, but that delays the other chips of the bus
 */
void ccb_work_init(struct ccb_work *work, struct ccb_device *ccb,
		   void (*func)(struct ccb_work *work))
{
	ccb_controller_work_init(work, ccb->ctlr, func);
}
EXPORT_SYMBOL_GPL(ccb_work_init);

/**
 * ccb_work_queue() - have a work item run once more; callable from any context
 * @work: the work item; if it is already waiting to run, the two requests are merged
 */
void ccb_work_queue(struct ccb_work *work)
{
	kthread_queue_work(work->ctlr->worker, &work->work);
}
EXPORT_SYMBOL_GPL(ccb_work_queue);

/**
 * ccb_work_flush() - wait until the runs that have been queued so far have finished
 * @work: the work item
 */
void ccb_work_flush(struct ccb_work *work)
{
	kthread_flush_work(&work->work);
}
EXPORT_SYMBOL_GPL(ccb_work_flush);

static void ccb_worker_stop(void *worker)
{
	kthread_destroy_worker(worker);
}

int devm_ccb_worker_start(struct ccb_controller *ctlr)
{
	int ret;

	ctlr->worker = kthread_run_worker(0, "ccb%d", ctlr->id);
	if (IS_ERR(ctlr->worker))
		return PTR_ERR(ctlr->worker);

	ret = devm_add_action_or_reset(ctlr->dev, ccb_worker_stop, ctlr->worker);

	return ret ?: devm_ccb_realtime_start(ctlr);
}
