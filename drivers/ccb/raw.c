// SPDX-License-Identifier: GPL-2.0
/*
 * Transfers from user space, to any address. They run on the bus's thread, so they take turns
 * with display updates and count towards the thread's CPU budget, and no low-priority task ever
 * holds the bus lock.
 */

#include <linux/cleanup.h>
#include <linux/completion.h>
#include <linux/errno.h>
#include <linux/minmax.h>

#include "options.h"
#include "raw.h"

/* The output delay plus the rise time of DO, on the slowest known chip. */
#define CCB_UNKNOWN_DO_NS	3000

struct ccb_raw_call {
	struct ccb_work work;
	struct ccb_transfer *xfers;
	unsigned int count;
	bool force;
	/* The caller has been killed, so the remaining transfers are dropped. */
	bool cancelled;
	struct completion done;
	int ret;
};

static int ccb_raw_check(struct ccb_controller *ctlr, const struct ccb_transfer *xfer, bool force)
{
	if (xfer->ce >= ctlr->info.num_ce)
		return -ENXIO;
	if (xfer->rx && !ctlr->info.has_do)
		return -EOPNOTSUPP;
	if (!force && ccb_arbiter_is_in_use(ctlr, xfer->ce, xfer->addr, 0xff << xfer->addr_skip))
		return -EBUSY;

	return 0;
}

static int ccb_raw_send(struct ccb_controller *ctlr, struct ccb_raw_call *call)
{
	struct ccb_transfer *xfer, *end = call->xfers + call->count;
	int ret = 0;

	guard(mutex)(&ctlr->lock);

	for (xfer = call->xfers; xfer < end && !ret; xfer++)
		ret = ccb_raw_check(ctlr, xfer, call->force);

	for (xfer = call->xfers; xfer < end && !ret; xfer++) {
		if (READ_ONCE(ctlr->removing))
			return -ENODEV;
		if (READ_ONCE(call->cancelled))
			return -EINTR;

		xfer->addr_ns = max_t(u32, ccb_arbiter_address_ns(ctlr, xfer->ce), CCB_UNKNOWN_NS);
		xfer->min_ns = xfer->addr_ns;
		xfer->do_ns = CCB_UNKNOWN_DO_NS;
		ret = ccb_controller_transfer(ctlr, NULL, xfer);
	}

	return ret;
}

static void ccb_raw_run(struct ccb_work *work)
{
	struct ccb_raw_call *call = container_of(work, struct ccb_raw_call, work);

	call->ret = ccb_raw_send(work->ctlr, call);
	complete(&call->done);
}

/**
 * ccb_transfer_raw() - make transfers to any address, with no other transfer between them
 * @ctlr: the bus
 * @xfers: the call fills in their timing
 * @count: the number of @xfers
 * @force: send them even if a chip that has a driver would respond
 *
 * Return: 0 or the controller's error. With nothing sent: -ENXIO for a CE line that the
 * bus lacks, -EOPNOTSUPP for a read without DO, or -EBUSY. Between two transfers: -ENODEV if
 * the bus is being removed, or -EINTR if the caller has been killed.
 */
int ccb_transfer_raw(struct ccb_controller *ctlr, struct ccb_transfer *xfers, unsigned int count,
		     bool force)
{
	struct ccb_raw_call call = { .xfers = xfers, .count = count, .force = force };

	if (READ_ONCE(ctlr->removing))
		return -ENODEV;

	init_completion(&call.done);
	ccb_controller_work_init(&call.work, ctlr, ccb_raw_run);
	ccb_work_queue(&call.work);
	if (wait_for_completion_killable(&call.done))
		WRITE_ONCE(call.cancelled, true);
	/* The work is on this stack, so wait for the thread to be done with it in either case. */
	ccb_work_flush(&call.work);

	return call.ret;
}
EXPORT_SYMBOL_GPL(ccb_transfer_raw);
