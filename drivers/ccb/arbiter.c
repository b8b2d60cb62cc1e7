// SPDX-License-Identifier: GPL-2.0
/*
 * Arbitration between chips that share a CE line or DO.
 *
 * Every chip on a CE line decodes every address, whether or not it has a driver. So a chip is
 * not set up if another would also respond to its address, and addresses are sent slowly enough
 * for the slowest chip. Only one chip of a bus, the DO owner, can make read requests.
 *
 * The outcome must not depend on the order in which drivers are loaded. After each probe, the
 * decisions are therefore reviewed, and a chip whose result has changed is probed again.
 */

#include <linux/cleanup.h>
#include <linux/kmod.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/of_device.h>
#include <linux/overflow.h>
#include <linux/property.h>
#include <linux/workqueue.h>

#include "options.h"
#include "raw.h"

/**
 * struct ccb_peer - what the arbiter knows about a chip; protected by the bus lock
 * @ccb: the chip
 * @hw_config: how the chip behaves on the bus, even while it is unbound
 * @described: a driver has filled in @hw_config
 * @probe_state: %CCB_EXPECTED if the chip is bound or may still be; otherwise, why it is not
 * @wants_do: since the last probe began, the driver has asked to use read requests
 * @denied_do: since the last probe began, the driver has been told that it may not
 */
struct ccb_peer {
	struct ccb_device *ccb;
	struct ccb_config hw_config;
	bool described;
	enum { CCB_EXPECTED, CCB_PROBE_FAILED, CCB_UNBOUND } probe_state;
	bool wants_do;
	bool denied_do;
};

/**
 * struct ccb_arbiter - the arbiter of one bus
 * @ctlr: the bus
 * @entry: in ccb_arbiters
 * @watcher_data: what the watcher has returned for this bus, or NULL
 * @review: finds a chip that has to be probed again
 * @do_owner: the chip whose read requests are answered, or NULL; protected by the bus lock
 * @other_reads: how often other chips than @do_owner have been read; written under the bus lock
 * @count: the number of @peers
 * @peers: the chips, sorted by CE line and address
 */
struct ccb_arbiter {
	struct ccb_controller *ctlr;
	struct list_head entry;
	void *watcher_data;
	struct work_struct review;
	struct ccb_peer *do_owner;
	unsigned int other_reads;
	unsigned int count;
	struct ccb_peer peers[];
};

#define ccb_for_each_peer(peer, arbiter) \
	for ((peer) = (arbiter)->peers; (peer) < (arbiter)->peers + (arbiter)->count; (peer)++)

static LIST_HEAD(ccb_arbiters);
static const struct ccb_watcher *ccb_watcher;
/* Protects the two variables above and each bus's watcher_data. Bus locks nest inside it. */
static DEFINE_MUTEX(ccb_arbiters_lock);

/* Return whether a chip responds to @addr. Address bits that are not in @sent match anything. */
static bool ccb_responds_to(const struct ccb_peer *peer, u8 addr, u8 sent)
{
	const struct ccb_config *hw = &peer->hw_config;
	u8 decoded = hw->no_addr ? 0 : hw->short_addr ? 0xf0 : 0xff;
	const struct ccb_device *ccb = peer->ccb;
	unsigned int i;

	for (i = 0; i < ccb->num_addrs; i++) {
		if (!((ccb->addrs[i] ^ addr) & decoded & sent))
			return true;
	}

	/* A chip that mistakes a write for a read does no harm if DO is not connected. */
	return hw->do_ns && ccb->ctlr->info.has_do && !((hw->read_addr ^ addr) & sent);
}

/* Return whether a chip that has been set up would respond to a transfer from user space. */
bool ccb_arbiter_is_in_use(struct ccb_controller *ctlr, u8 ce, u8 addr, u8 sent)
{
	struct ccb_peer *peer;

	ccb_for_each_peer(peer, ctlr->arbiter) {
		if (peer->ccb->set_up && peer->ccb->ce == ce && ccb_responds_to(peer, addr, sent))
			return true;
	}

	return false;
}

/*
 * Return another chip that responds to one of @peer's write addresses or, if @reads is set, to
 * its read address. Store that address in @addr. Return NULL if there is no conflict.
 */
static struct ccb_peer *ccb_find_conflict(const struct ccb_peer *peer, bool reads, u8 *addr)
{
	const struct ccb_device *ccb = peer->ccb;
	struct ccb_peer *other;
	unsigned int i;

	ccb_for_each_peer(other, ccb->ctlr->arbiter) {
		if (other == peer || other->ccb->ce != ccb->ce)
			continue;
		for (i = 0; i < ccb->num_addrs + reads; i++) {
			*addr = i < ccb->num_addrs ? ccb->addrs[i] : peer->hw_config.read_addr;
			if (ccb_responds_to(other, *addr, peer->hw_config.no_addr ? 0 : 0xff))
				return other;
		}
	}

	return NULL;
}

/* Return the minimum pulse width of the slowest chip on a CE line. */
u32 ccb_arbiter_address_ns(struct ccb_controller *ctlr, u8 ce)
{
	struct ccb_peer *peer;
	u32 ns = 0;

	ccb_for_each_peer(peer, ctlr->arbiter) {
		if (peer->ccb->ce == ce)
			ns = max3(ns, peer->ccb->config.min_ns,
				  peer->described ? peer->hw_config.min_ns : CCB_UNKNOWN_NS);
	}

	return ns;
}

/* Return a chip's priority for owning DO, or 0 if the chip cannot own it. */
static int ccb_do_priority(const struct ccb_peer *peer)
{
	u8 addr;

	if (!peer->hw_config.do_ns || peer->probe_state != CCB_EXPECTED ||
	    ccb_find_conflict(peer, true, &addr))
		return 0;
	if (peer->ccb->set_up && !peer->ccb->config.do_ns && !peer->denied_do)
		return 0;

	return peer->hw_config.prefers_do ? 3 : peer->hw_config.asks ? 2 : peer->wants_do;
}

/* Return the chip that should own DO, which is the first with the highest priority, or NULL. */
static struct ccb_peer *ccb_choose_do_owner(struct ccb_arbiter *arbiter)
{
	struct ccb_peer *peer, *owner = NULL;
	int priority, best = 0;

	ccb_for_each_peer(peer, arbiter) {
		priority = ccb_do_priority(peer);
		if (priority > best) {
			best = priority;
			owner = peer;
		}
	}

	return arbiter->ctlr->info.has_do ? owner : NULL;
}

/* Return a chip whose probe would now have a different result, or NULL. */
static struct device *ccb_find_outdated(struct ccb_arbiter *arbiter)
{
	struct ccb_peer *peer, *owner;
	u8 addr;

	guard(mutex)(&arbiter->ctlr->lock);

	owner = ccb_choose_do_owner(arbiter);
	ccb_for_each_peer(peer, arbiter) {
		struct ccb_device *ccb = peer->ccb;

		if (peer->probe_state != CCB_EXPECTED)
			continue;
		if ((ccb->set_up && ccb_find_conflict(peer, ccb->config.do_ns, &addr)) ||
		    (peer == arbiter->do_owner && peer != owner) ||
		    (peer == owner && peer->denied_do && !arbiter->do_owner))
			return &ccb->dev;
	}

	return NULL;
}

/* Probe one chip again. That probe queues the next review. */
static void ccb_review(struct work_struct *work)
{
	struct device *dev = ccb_find_outdated(container_of(work, struct ccb_arbiter, review));

	if (!dev)
		return;

	dev_info(dev, "probing again, now that more is known of the bus\n");
	if (device_reprobe(dev) < 0)
		dev_dbg(dev, "not bound again\n");
}

static void ccb_queue_review(struct ccb_controller *ctlr)
{
	lockdep_assert_held(&ctlr->lock);

	if (!READ_ONCE(ctlr->removing))
		queue_work(system_freezable_wq, &ctlr->arbiter->review);
}

/* Have @drv describe all chips of the bus that it matches, and then probe @ccb. */
int ccb_arbiter_probe(struct ccb_device *ccb, const struct ccb_driver *drv)
{
	struct ccb_controller *ctlr = ccb->ctlr;
	struct ccb_peer *other;
	int ret;

	scoped_guard(mutex, &ctlr->lock) {
		ccb->peer->probe_state = CCB_EXPECTED;
		ccb->peer->wants_do = false;
		ccb->peer->denied_do = false;
		ccb_for_each_peer(other, ctlr->arbiter) {
			if (!drv->describe || other->described ||
			    !of_driver_match_device(&other->ccb->dev, &drv->driver))
				continue;
			drv->describe(other->ccb, &other->hw_config);
			other->described = true;
		}
	}

	ret = drv->probe(ccb);

	guard(mutex)(&ctlr->lock);

	if (ret && ret != -EPROBE_DEFER)
		ccb->peer->probe_state = CCB_PROBE_FAILED;
	ccb_queue_review(ctlr);

	return ret;
}

/* No review follows an unbind, because probing other chips again would clear their displays. */
void ccb_arbiter_unbind(struct ccb_device *ccb)
{
	guard(mutex)(&ccb->ctlr->lock);

	ccb->peer->probe_state = CCB_UNBOUND;
}

/* Discard what @drv has said about chips, as if that driver had never been loaded. */
void ccb_arbiter_forget(const struct ccb_driver *drv)
{
	struct ccb_arbiter *arbiter;
	struct ccb_peer *peer;

	guard(mutex)(&ccb_arbiters_lock);

	list_for_each_entry(arbiter, &ccb_arbiters, entry) {
		guard(mutex)(&arbiter->ctlr->lock);

		ccb_for_each_peer(peer, arbiter) {
			struct ccb_device *ccb = peer->ccb;

			if (!ccb->set_up && of_driver_match_device(&ccb->dev, &drv->driver))
				*peer = (struct ccb_peer) { .ccb = ccb };
		}
	}
}

/**
 * ccb_may_use_do() - check, before devm_ccb_claim(), whether a chip may make read requests
 * @ccb: the chip; if another chip's probe changes the answer, @ccb is probed again
 * Return: true if the bus has DO and no other chip takes precedence.
 */
bool ccb_may_use_do(struct ccb_device *ccb)
{
	guard(mutex)(&ccb->ctlr->lock);

	ccb->peer->wants_do = true;
	ccb->peer->denied_do = ccb_choose_do_owner(ccb->ctlr->arbiter) != ccb->peer;

	return !ccb->peer->denied_do;
}
EXPORT_SYMBOL_GPL(ccb_may_use_do);

/* Count a read of @ccb, or of any address if that is NULL, with the bus locked. */
void ccb_arbiter_count_read(struct ccb_controller *ctlr, const struct ccb_device *ccb)
{
	struct ccb_arbiter *arbiter = ctlr->arbiter;

	if (!ccb || ccb->peer != arbiter->do_owner)
		WRITE_ONCE(arbiter->other_reads, arbiter->other_reads + 1);
}

/**
 * ccb_count_other_reads() - count the reads that explain interrupts not caused by a chip
 * @ccb: the chip that makes read requests
 * Return: how often other chips of the bus have been read. The count wraps.
 */
unsigned int ccb_count_other_reads(const struct ccb_device *ccb)
{
	return READ_ONCE(ccb->ctlr->arbiter->other_reads);
}
EXPORT_SYMBOL_GPL(ccb_count_other_reads);

/* Make @ccb the DO owner, with the bus locked. Returns 0 or -EBUSY. */
int ccb_arbiter_take_do(struct ccb_device *ccb)
{
	struct ccb_arbiter *arbiter = ccb->ctlr->arbiter;
	struct ccb_peer *peer = ccb->peer;

	if (arbiter->do_owner == peer)
		return 0;

	peer->wants_do = true;
	if (ccb_choose_do_owner(arbiter) != peer)
		return -EBUSY;
	if (arbiter->do_owner) {
		ccb_queue_review(ccb->ctlr);
		return -EBUSY;
	}
	arbiter->do_owner = peer;
	peer->denied_do = false;

	return 0;
}

static int ccb_report_conflict(struct ccb_device *ccb, const struct ccb_peer *other, u8 addr)
{
	struct fwnode_handle *node = dev_fwnode(&ccb->dev);

	if (ccb->peer->hw_config.no_addr || other->hw_config.no_addr)
		ccb_property_error(&ccb->dev, node, "reg",
				   "%pfw is on CE line %u too, and a chip with no address needs one of its own",
				   dev_fwnode(&other->ccb->dev), ccb->ce);
	else
		ccb_property_error(&ccb->dev, node, "reg", "%pfw also answers to 0x%02x",
				   dev_fwnode(&other->ccb->dev), addr);

	return -EBUSY;
}

/* Check, with the bus locked, that @ccb can have @config. Returns as devm_ccb_claim() does. */
int ccb_arbiter_setup(struct ccb_device *ccb, const struct ccb_config *config)
{
	struct ccb_peer *other, *peer = ccb->peer;
	bool needs_do;
	u8 addr;

	if (!peer->described || config->do_ns)
		peer->hw_config = *config;
	peer->described = true;

	other = ccb_find_conflict(peer, config->do_ns, &addr);
	if (other)
		return ccb_report_conflict(ccb, other, addr);

	needs_do = config->asks || config->prefers_do || (peer->wants_do && !peer->denied_do);
	if (!config->do_ns || !needs_do || !ccb_arbiter_take_do(ccb))
		return 0;

	other = ccb_choose_do_owner(ccb->ctlr->arbiter);
	if (other == peer) {
		peer->denied_do = true;
		/* The text of dev_err_probe() would never be freed after a bind through sysfs. */
		dev_dbg(&ccb->dev, "DO is being handed over\n");
		return -EPROBE_DEFER;
	}
	ccb_property_error(&ccb->dev, dev_fwnode(&ccb->dev), "do-gpios",
			   "%pfw has keys too, and two chips cannot ask on one DO",
			   other ? dev_fwnode(&other->ccb->dev) : NULL);

	return -EBUSY;
}

/* Undo ccb_arbiter_setup(), with the bus locked. */
void ccb_arbiter_teardown(struct ccb_device *ccb)
{
	struct ccb_arbiter *arbiter = ccb->ctlr->arbiter;

	if (arbiter->do_owner == ccb->peer)
		arbiter->do_owner = NULL;
	if (ccb->peer->probe_state == CCB_PROBE_FAILED)
		ccb_queue_review(ccb->ctlr);
}

/* Tell the previous watcher that the bus is gone, and @watcher, unless NULL, that it exists. */
static void ccb_change_watcher(struct ccb_arbiter *arbiter, const struct ccb_watcher *watcher)
{
	struct ccb_controller *ctlr = arbiter->ctlr;

	if (arbiter->watcher_data)
		ccb_watcher->remove(arbiter->watcher_data);
	arbiter->watcher_data = watcher ? watcher->add(ctlr, ctlr->dev, ctlr->id) : NULL;
}

/**
 * ccb_set_watcher() - have a module told about every present and future bus
 * @watcher: replaces the previous watcher; NULL for none
 */
void ccb_set_watcher(const struct ccb_watcher *watcher)
{
	struct ccb_arbiter *arbiter;

	guard(mutex)(&ccb_arbiters_lock);

	list_for_each_entry(arbiter, &ccb_arbiters, entry)
		ccb_change_watcher(arbiter, watcher);
	ccb_watcher = watcher;
}
EXPORT_SYMBOL_GPL(ccb_set_watcher);

/* Create the arbiter of a bus whose chips have been created, but not yet registered. */
int devm_ccb_arbiter_add(struct ccb_controller *ctlr)
{
	struct ccb_arbiter *arbiter;
	struct ccb_device *ccb;
	unsigned int count = 0;
	unsigned long index;

	xa_for_each(&ctlr->devices, index, ccb)
		count++;

	arbiter = devm_kzalloc(ctlr->dev, struct_size(arbiter, peers, count), GFP_KERNEL);
	if (!arbiter)
		return -ENOMEM;

	arbiter->ctlr = ctlr;
	ctlr->arbiter = arbiter;
	INIT_WORK(&arbiter->review, ccb_review);
	xa_for_each(&ctlr->devices, index, ccb) {
		ccb->peer = &arbiter->peers[arbiter->count++];
		ccb->peer->ccb = ccb;
	}

	/* A bus without chips is only useful through /dev/ccb-N. */
	if (IS_ENABLED(CONFIG_CCB_DEV) && !device_get_child_node_count(ctlr->dev))
		request_module_nowait("ccb-dev");

	guard(mutex)(&ccb_arbiters_lock);

	list_add_tail(&arbiter->entry, &ccb_arbiters);
	ccb_change_watcher(arbiter, ccb_watcher);

	return 0;
}

/* Stop the arbiter of a bus that is marked as being removed, before the chips are unbound. */
void ccb_arbiter_remove(struct ccb_controller *ctlr)
{
	struct ccb_arbiter *arbiter = ctlr->arbiter;

	/* Let a call from user space end first, so that it does not delay the other buses. */
	kthread_flush_worker(ctlr->worker);

	scoped_guard(mutex, &ccb_arbiters_lock) {
		ccb_change_watcher(arbiter, NULL);
		list_del(&arbiter->entry);
	}

	/* Wait for any ccb_queue_review() that has not yet seen the mark. */
	mutex_lock(&ctlr->lock);
	mutex_unlock(&ctlr->lock);
	cancel_work_sync(&arbiter->review);
}
