// SPDX-License-Identifier: GPL-2.0
/*
 * Grants claims, and decides which chip may ask on DO.
 *
 * The outcome must not depend on the order in which drivers come. So after each probe
 * the claims are reviewed, and a chip that would now be told otherwise is probed again.
 */

#include <linux/ccb.h>
#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/of_device.h>
#include <linux/property.h>
#include <linux/workqueue.h>
#include <linux/xarray.h>

#include <ccb-compat.h>

#include "internal.h"

/* How good a chip's right to ask on DO is; 0 for none. */
static int ccb_do_rank(const struct ccb_device *ccb)
{
	u8 addr;

	if (!ccb->hw_config.do_ns || ccb->probe_state != CCB_EXPECTED || ccb_find_address_conflict(ccb, true, &addr))
		return 0;
	if (ccb->set_up && !ccb->config.do_ns && !ccb->denied_do)
		return 0;

	return ccb->hw_config.prefers_do ? 3 : ccb->hw_config.asks ? 2 : ccb->wants_do;
}

/* The first of those with the best right, or NULL. */
static struct ccb_device *ccb_choose_do_owner(struct ccb_controller *ctlr)
{
	struct ccb_device *ccb, *owner = NULL;
	unsigned long index;
	int rank, best = 0;

	xa_for_each(&ctlr->devices, index, ccb) {
		rank = ccb_do_rank(ccb);
		if (rank > best) {
			best = rank;
			owner = ccb;
		}
	}

	return ctlr->info.has_do ? owner : NULL;
}

/* A chip whose claim is out of date, with a reference; or NULL. */
static struct device *ccb_find_outdated(struct ccb_controller *ctlr)
{
	struct ccb_device *ccb, *owner;
	unsigned long index;
	u8 addr;

	guard(mutex)(&ctlr->lock);

	owner = ccb_choose_do_owner(ctlr);
	xa_for_each(&ctlr->devices, index, ccb) {
		if (ccb->probe_state != CCB_EXPECTED)
			continue;
		if ((ccb->set_up && ccb_find_address_conflict(ccb, ccb->config.do_ns, &addr)) ||
		    (ccb == ctlr->do_owner && ccb != owner) ||
		    (ccb == owner && ccb->denied_do && !ctlr->do_owner))
			return get_device(&ccb->dev);
	}

	return NULL;
}

/* One chip at a time; its probe brings the next review. */
static void ccb_review(struct work_struct *work)
{
	struct ccb_controller *ctlr = container_of(work, struct ccb_controller, review);
	struct device *dev = ccb_find_outdated(ctlr);

	if (dev) {
		dev_info(dev, "probing again, now that more is known of the bus\n");
		if (device_reprobe(dev) < 0)
			dev_dbg(dev, "not bound again\n");
	}
	put_device(dev);
}

static void ccb_queue_review(struct ccb_controller *ctlr)
{
	lockdep_assert_held(&ctlr->lock);

	if (!READ_ONCE(ctlr->removing))
		queue_work(system_freezable_wq, &ctlr->review);
}

void ccb_claims_open(struct ccb_controller *ctlr)
{
	INIT_WORK(&ctlr->review, ccb_review);
}

void ccb_claims_close(struct ccb_controller *ctlr)
{
	scoped_guard(mutex, &ctlr->lock)
		WRITE_ONCE(ctlr->removing, true);
	cancel_work_sync(&ctlr->review);
}

static void ccb_expect(struct ccb_device *ccb)
{
	ccb->probe_state = CCB_EXPECTED;
	ccb->wants_do = false;
	ccb->denied_do = false;
}

/* With a driver goes all that it has said, as if it had never been loaded. */
void ccb_claims_forget(struct ccb_controller *ctlr, const struct ccb_driver *drv)
{
	struct ccb_device *ccb;
	unsigned long index;

	guard(mutex)(&ctlr->lock);

	xa_for_each(&ctlr->devices, index, ccb) {
		if (ccb->set_up || !of_driver_match_device(&ccb->dev, &drv->driver))
			continue;
		ccb->hw_config = (struct ccb_config) { };
		ccb->described = false;
		ccb_expect(ccb);
	}
	ccb_update_address_timing(ctlr);
}

void ccb_before_probe(struct ccb_device *ccb, const struct ccb_driver *drv)
{
	struct ccb_controller *ctlr = ccb->ctlr;
	struct ccb_device *other;
	unsigned long index;

	guard(mutex)(&ctlr->lock);

	ccb_expect(ccb);
	xa_for_each(&ctlr->devices, index, other) {
		if (!drv->describe || other->described ||
		    !of_driver_match_device(&other->dev, &drv->driver))
			continue;
		drv->describe(other, &other->hw_config);
		other->described = true;
	}
	ccb_update_address_timing(ctlr);
}

void ccb_after_probe(struct ccb_device *ccb, int ret)
{
	guard(mutex)(&ccb->ctlr->lock);

	if (ret && ret != -EPROBE_DEFER)
		ccb->probe_state = CCB_PROBE_FAILED;
	ccb_queue_review(ccb->ctlr);
}

/* No review follows: the others would lose their pictures for an unbind. */
void ccb_after_remove(struct ccb_device *ccb)
{
	guard(mutex)(&ccb->ctlr->lock);

	ccb->probe_state = CCB_UNBOUND;
}

/* Returns 0 if @ccb's requests may be answered, or -EBUSY. */
int ccb_take_do(struct ccb_device *ccb)
{
	struct ccb_controller *ctlr = ccb->ctlr;

	lockdep_assert_held(&ctlr->lock);

	if (ctlr->do_owner == ccb)
		return 0;

	ccb->wants_do = true;
	if (ccb_choose_do_owner(ctlr) != ccb)
		return -EBUSY;
	if (ctlr->do_owner) {
		ccb_queue_review(ctlr);
		return -EBUSY;
	}
	ctlr->do_owner = ccb;
	ccb->denied_do = false;

	return 0;
}

static int ccb_check_addresses(struct ccb_device *ccb, bool reads)
{
	struct fwnode_handle *node = dev_fwnode(&ccb->dev);
	struct ccb_device *other;
	u8 addr;

	other = ccb_find_address_conflict(ccb, reads, &addr);
	if (!other)
		return 0;

	if (ccb->hw_config.no_addr || other->hw_config.no_addr)
		ccb_property_error(&ccb->dev, node, "reg",
				   "%pfw is on CE line %u too, and a chip with no address needs one of its own",
				   dev_fwnode(&other->dev), ccb->ce);
	else
		ccb_property_error(&ccb->dev, node, "reg", "%pfw also answers to 0x%02x",
				   dev_fwnode(&other->dev), addr);

	return -EBUSY;
}

static int ccb_claim_do(struct ccb_device *ccb)
{
	struct ccb_device *owner;

	if (!ccb_take_do(ccb))
		return 0;

	owner = ccb_choose_do_owner(ccb->ctlr);
	if (owner == ccb) {
		ccb->denied_do = true;
		/* Not dev_err_probe(), whose text is never freed after a bind through sysfs. */
		dev_dbg(&ccb->dev, "DO is being handed over\n");
		return -EPROBE_DEFER;
	}
	ccb_property_error(&ccb->dev, dev_fwnode(&ccb->dev), "do-gpios",
			   "%pfw has keys too, and two chips cannot ask on one DO",
			   owner ? dev_fwnode(&owner->dev) : NULL);

	return -EBUSY;
}

static void ccb_teardown(void *data)
{
	struct ccb_device *ccb = data;
	struct ccb_controller *ctlr = ccb->ctlr;

	guard(mutex)(&ctlr->lock);

	ccb->config = (struct ccb_config) { };
	ccb->set_up = false;
	if (ctlr->do_owner == ccb)
		ctlr->do_owner = NULL;
	if (ccb->probe_state == CCB_PROBE_FAILED)
		ccb_queue_review(ctlr);
}

static int ccb_setup(struct ccb_device *ccb, const struct ccb_config *config)
{
	bool asks = config->asks || config->prefers_do;
	int ret;

	guard(mutex)(&ccb->ctlr->lock);

	if (!ccb->described || config->do_ns)
		ccb->hw_config = *config;
	ccb->described = true;

	ret = ccb_check_addresses(ccb, config->do_ns);
	if (!ret && config->do_ns && (asks || (ccb->wants_do && !ccb->denied_do)))
		ret = ccb_claim_do(ccb);
	if (!ret) {
		ccb->config = *config;
		ccb->set_up = true;
	}
	ccb_update_address_timing(ccb->ctlr);

	return ret;
}

/**
 * devm_ccb_claim() - describe a chip to the bus, before the first transfer
 * @ccb: the chip
 * @config: copied by the call
 *
 * Any number of chips can be read. One that is to ask on DO says so in @config;
 * if it does not, its requests are answered only where no other chip has.
 *
 * Return: 0; -EBUSY, with a line in the log, if another chip would take its
 * transfers for its own, or has a better right to ask on DO; -EPROBE_DEFER while one
 * with a worse right still does; -ENXIO if the bus has no DO; or -ENOMEM.
 */
int devm_ccb_claim(struct ccb_device *ccb, const struct ccb_config *config)
{
	int ret;

	if (config->do_ns && !ccb_has_do(ccb))
		return -ENXIO;

	ret = ccb_setup(ccb, config);
	if (ret)
		return ret;

	return devm_add_action_or_reset(&ccb->dev, ccb_teardown, ccb);
}
EXPORT_SYMBOL_CCB(devm_ccb_claim);

bool ccb_has_do(const struct ccb_device *ccb)
{
	return ccb->ctlr->info.has_do;
}
EXPORT_SYMBOL_CCB(ccb_has_do);

/**
 * ccb_may_use_do() - find out whether a chip may ask on DO
 * @ccb: a chip that its driver has described
 *
 * Should the answer change with another chip's probe, this one is probed again.
 *
 * Return: true if the bus has DO, and this is the one chip whose requests are answered.
 */
bool ccb_may_use_do(struct ccb_device *ccb)
{
	guard(mutex)(&ccb->ctlr->lock);

	ccb->wants_do = true;
	ccb->denied_do = ccb_choose_do_owner(ccb->ctlr) != ccb;

	return !ccb->denied_do;
}
EXPORT_SYMBOL_CCB(ccb_may_use_do);

bool ccb_clock_idles_high(const struct ccb_device *ccb)
{
	return ccb->ctlr->info.idle_high;
}
EXPORT_SYMBOL_CCB(ccb_clock_idles_high);

/**
 * ccb_get_irq() - find the interrupt that signals a read request
 * @ccb: the chip
 * @trigger: set to the IRQF_TRIGGER_* flag to use
 *
 * Reads and writes make DO fall too, so the interrupt proves nothing: its
 * handler should call ccb_read_requested().
 *
 * Return: the interrupt's number, or 0 if DO has to be polled.
 */
int ccb_get_irq(const struct ccb_device *ccb, unsigned long *trigger)
{
	*trigger = ccb->ctlr->info.irq_trigger;

	return ccb->ctlr->info.irq;
}
EXPORT_SYMBOL_CCB(ccb_get_irq);

/**
 * ccb_count_other_reads() - tell noise on DO from other chips' data
 * @ccb: the chip that asks on DO
 *
 * Return: how often other chips of the bus have been read. The count wraps.
 */
unsigned int ccb_count_other_reads(const struct ccb_device *ccb)
{
	return READ_ONCE(ccb->ctlr->other_reads);
}
EXPORT_SYMBOL_CCB(ccb_count_other_reads);
