// SPDX-License-Identifier: GPL-2.0
/* The list of buses. */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/list.h>
#include <linux/mutex.h>

#include <ccb-compat.h>

#include "internal.h"
#include "raw.h"

static LIST_HEAD(ccb_controllers);
static const struct ccb_watcher *ccb_watcher;
/* Protects both, and each bus's watcher_data. */
static DEFINE_MUTEX(ccb_controllers_lock);

static void ccb_watch(struct ccb_controller *ctlr)
{
	if (ccb_watcher)
		ctlr->watcher_data = ccb_watcher->add(ctlr, ctlr->dev, ctlr->id);
}

static void ccb_unwatch(struct ccb_controller *ctlr)
{
	if (ctlr->watcher_data)
		ccb_watcher->remove(ctlr->watcher_data);
	ctlr->watcher_data = NULL;
}

/**
 * ccb_set_watcher() - replace the one watcher of all buses
 * @watcher: or NULL
 */
void ccb_set_watcher(const struct ccb_watcher *watcher)
{
	struct ccb_controller *ctlr;

	guard(mutex)(&ccb_controllers_lock);

	list_for_each_entry(ctlr, &ccb_controllers, entry)
		ccb_unwatch(ctlr);
	ccb_watcher = watcher;
	list_for_each_entry(ctlr, &ccb_controllers, entry)
		ccb_watch(ctlr);
}
EXPORT_SYMBOL_CCB(ccb_set_watcher);

void ccb_controller_list_forget(const struct ccb_driver *drv)
{
	struct ccb_controller *ctlr;

	guard(mutex)(&ccb_controllers_lock);

	list_for_each_entry(ctlr, &ccb_controllers, entry)
		ccb_claims_forget(ctlr, drv);
}

static void ccb_controller_list_remove(void *data)
{
	struct ccb_controller *ctlr = data;

	/* This may wait for a transfer, so it comes before the lock that all buses share. */
	ccb_worker_close(ctlr);

	guard(mutex)(&ccb_controllers_lock);

	ccb_unwatch(ctlr);
	list_del(&ctlr->entry);
}

int devm_ccb_controller_list_add(struct ccb_controller *ctlr)
{
	scoped_guard(mutex, &ccb_controllers_lock) {
		list_add_tail(&ctlr->entry, &ccb_controllers);
		ccb_watch(ctlr);
	}

	return devm_add_action_or_reset(ctlr->dev, ccb_controller_list_remove, ctlr);
}
