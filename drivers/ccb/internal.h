/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_INTERNAL_H
#define _CCB_INTERNAL_H

#include <linux/ccb-controller.h>
#include <linux/device/bus.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/wait.h>
#include <linux/workqueue.h>
#include <linux/xarray.h>

#include <ccb-compat.h>

/* The timing minimum of a chip that no driver has described: slower than any that we know. */
#define CCB_UNKNOWN_NS	1000

struct ccb_device;
struct ccb_driver;
struct ccb_work;
struct kthread_worker;

struct ccb_controller {
	struct device *dev;
	struct ccb_controller_info info;
	int id;
	/* These two belong to roster.c. */
	struct list_head entry;
	void *watcher_data;

	/* Indexed by CE line and first address; changes only under @lock. */
	struct xarray devices;
	/* Serialises info.ops, and protects addr_ns, asker, other_reads and every claim. */
	struct mutex lock;
	/* For each CE line, the timing minimum of its slowest chip. */
	u32 addr_ns[CCB_MAX_CE];
	/* The chip whose requests are being answered, or NULL; and the reads of all others. */
	struct ccb_device *do_owner;
	unsigned int other_reads;
	struct work_struct review;

	/* The bus is being removed. This is set without the lock. */
	bool removing;
	/* Woken when @removing is set. */
	wait_queue_head_t closing;

	struct kthread_worker *worker;
	/* Only the worker's thread uses these; see ccb_work_rest(). */
	ktime_t checked;
	u64 runtime;
	s64 ahead_ns;
};

/* bus.c */
extern CCB_BUS_MAY_BE(const) struct bus_type ccb_bus_type;

/* address.c, under the bus lock */
bool ccb_answers_to(const struct ccb_device *ccb, u8 addr, u8 sent);
struct ccb_device *ccb_find_address_conflict(const struct ccb_device *ccb, bool reads, u8 *addr);
void ccb_update_address_timing(struct ccb_controller *ctlr);

/* claim.c */
void ccb_claims_open(struct ccb_controller *ctlr);
void ccb_claims_close(struct ccb_controller *ctlr);
void ccb_claims_forget(struct ccb_controller *ctlr, const struct ccb_driver *drv);
void ccb_before_probe(struct ccb_device *ccb, const struct ccb_driver *drv);
void ccb_after_probe(struct ccb_device *ccb, int ret);
void ccb_after_remove(struct ccb_device *ccb);
int ccb_take_do(struct ccb_device *ccb);

/* roster.c */
int devm_ccb_controller_list_add(struct ccb_controller *ctlr);
void ccb_controller_list_forget(const struct ccb_driver *drv);

/* transfer.c */
int ccb_controller_transfer(struct ccb_controller *ctlr, const struct ccb_device *ccb,
		    struct ccb_transfer *xfer);

/* work.c */
void ccb_bus_work_init(struct ccb_work *work, struct ccb_controller *ctlr,
		       void (*func)(struct ccb_work *work));
int devm_ccb_worker_start(struct ccb_controller *ctlr);
void ccb_worker_close(struct ccb_controller *ctlr);

#endif /* _CCB_INTERNAL_H */
