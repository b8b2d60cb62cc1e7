/* SPDX-License-Identifier: GPL-2.0 */
/* What the module ccb-dev uses to make transfers for user space. Chip drivers do not need it. */
#ifndef _CCB_RAW_H
#define _CCB_RAW_H

#include <linux/types.h>

struct ccb_controller;
struct ccb_transfer;
struct device;

/* The minimum pulse width that is assumed for a chip that no driver has described. */
#define CCB_UNKNOWN_NS	1000

/**
 * struct ccb_watcher - callbacks for each bus that is added or removed
 * @add: returns the argument for @remove, or NULL if @remove is not to be called
 * @remove: the controller must not be used after this has returned
 */
struct ccb_watcher {
	void *(*add)(struct ccb_controller *ctlr, struct device *dev, int id);
	void (*remove)(void *data);
};

void ccb_set_watcher(const struct ccb_watcher *watcher);
bool ccb_arbiter_is_in_use(struct ccb_controller *ctlr, u8 ce, u8 addr, u8 sent);
int ccb_transfer_raw(struct ccb_controller *ctlr, struct ccb_transfer *xfers, unsigned int count,
		     bool force);

#endif /* _CCB_RAW_H */
