/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_INTERNAL_H
#define _CCB_INTERNAL_H

#include <linux/ccb-controller.h>
#include <linux/device/bus.h>
#include <linux/ktime.h>
#include <linux/mutex.h>
#include <linux/xarray.h>

#include <ccb-compat.h>

struct ccb_driver;
struct kthread_worker;

struct ccb_controller {
	struct device *dev;
	struct ccb_controller_info info;
	int id;
	/* Indexed by CE line and address; changes only under @lock. */
	struct xarray devices;
	/* The bus lock: serialises info.ops, protects @addr_ns and every claim. */
	struct mutex lock;
	/* For each CE line, the timing minimum of its slowest chip. */
	u32 addr_ns[CCB_MAX_CE];
	struct kthread_worker *worker;
	/* Only the worker's thread uses these; see ccb_work_rest(). */
	ktime_t checked;
	u64 runtime;
	s64 ahead_ns;
};

extern CCB_BUS_MAY_BE(const) struct bus_type ccb_bus_type;

void ccb_describe_all(struct ccb_controller *ctlr, const struct ccb_driver *drv);
int devm_ccb_worker_start(struct ccb_controller *ctlr);

#endif /* _CCB_INTERNAL_H */
