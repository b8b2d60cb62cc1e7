/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_INTERNAL_H
#define _CCB_INTERNAL_H

#include <linux/ccb-controller.h>
#include <linux/ccb.h>
#include <linux/mutex.h>
#include <linux/xarray.h>

/**
 * struct ccb_controller - a CCB bus
 * @dev: the controller's device
 * @info: what the controller's driver has registered
 * @id: the bus number
 * @devices: the chips, indexed by CE line and address; constant while any chip is registered
 * @worker: the bus's thread
 * @arbiter: private data of arbiter.c
 * @budget: private data of realtime.c
 * @removing: the bus is being removed; set once, without a lock
 * @lock: the bus lock; serialises the controller's callbacks and protects @reads
 * @reads: the number of reads on this bus
 */
struct ccb_controller {
	struct device *dev;
	struct ccb_controller_info info;
	int id;
	struct xarray devices;
	struct kthread_worker *worker;
	struct ccb_arbiter *arbiter;
	struct ccb_budget *budget;
	bool removing;
	struct mutex lock;
	unsigned int reads;
};

/* The build defines CCB_BUS_CONST and CCB_MATCH_CONST as "const", except on older kernels. */
extern CCB_BUS_CONST struct bus_type ccb_bus_type;

int ccb_controller_transfer(struct ccb_controller *ctlr, struct ccb_transfer *xfer);
int devm_ccb_worker_start(struct ccb_controller *ctlr);
void ccb_controller_work_init(struct ccb_work *work, struct ccb_controller *ctlr,
			      void (*func)(struct ccb_work *work));

#endif /* _CCB_INTERNAL_H */
