// SPDX-License-Identifier: GPL-2.0
/*
 * Transfers on behalf of no chip. They run on the bus's thread, so they take their
 * turn with the pictures, within its share of a CPU, and no task of a low priority
 * ever holds the bus.
 */

#include <linux/ccb.h>
#include <linux/cleanup.h>
#include <linux/completion.h>
#include <linux/container_of.h>
#include <linux/errno.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/xarray.h>

#include <ccb-compat.h>

#include "internal.h"
#include "raw.h"

/* DO's delay and rise time, on the slowest chip that we know. */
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
	struct ccb_device *ccb;
	unsigned long index;

	if (xfer->ce >= ctlr->info.num_ce)
		return -ENXIO;
	if (xfer->rx && !ctlr->info.has_do)
		return -EOPNOTSUPP;

	xa_for_each(&ctlr->devices, index, ccb) {
		if (!force && ccb->set_up && ccb->ce == xfer->ce &&
		    ccb_answers_to(ccb, xfer->addr, 0xff << xfer->addr_skip))
			return -EBUSY;
	}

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

		xfer->addr_ns = max_t(u32, ctlr->addr_ns[xfer->ce], CCB_UNKNOWN_NS);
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
 * ccb_transfer_raw() - make transfers to any address, under one hold of the bus
 * @ctlr: the bus
 * @xfers: the call fills in their timing
 * @count: how many there are
 * @force: even if a chip that has a driver would hear one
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
	ccb_bus_work_init(&call.work, ctlr, ccb_raw_run);
	ccb_work_queue(&call.work);
	if (wait_for_completion_killable(&call.done))
		WRITE_ONCE(call.cancelled, true);
	/* The work is on this stack, so wait for the thread to be done with it in either case. */
	ccb_work_flush(&call.work);

	return call.ret;
}
EXPORT_SYMBOL_CCB(ccb_transfer_raw);
