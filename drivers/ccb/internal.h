/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_INTERNAL_H
#define _CCB_INTERNAL_H

#include <linux/ccb-controller.h>
#include <linux/ccb.h>
#include <linux/mutex.h>
#include <linux/xarray.h>

/* A CCB bus. */
struct ccb_controller {
	struct device *dev;
	struct ccb_controller_info info;
	int id;				/* the bus number */
	struct xarray devices;		/* the chips; constant while any of them is registered */
	struct kthread_worker *worker;	/* the bus's thread */
	struct ccb_arbiter *arbiter;	/* private to arbiter.c */
	struct ccb_budget *budget;	/* private to realtime.c */
	bool removing;			/* set, without a lock, when the bus is being removed */
	struct mutex lock;		/* the bus lock, which serialises the callbacks in @info */
};

/* CCB_BUS_MAY_BE(const) is const, except on kernels before 6.4. The build defines it. */
extern CCB_BUS_MAY_BE(const) struct bus_type ccb_bus_type;

int ccb_controller_transfer(struct ccb_controller *ctlr, const struct ccb_device *ccb,
			    struct ccb_transfer *xfer);
int ccb_xfer(struct ccb_device *ccb, const u8 *tx, u8 *rx, unsigned int len, u8 addr);
int devm_ccb_worker_start(struct ccb_controller *ctlr);
void ccb_controller_work_init(struct ccb_work *work, struct ccb_controller *ctlr,
			      void (*func)(struct ccb_work *work));

#endif /* _CCB_INTERNAL_H */
