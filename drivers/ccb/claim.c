// SPDX-License-Identifier: GPL-2.0
/*
 * Decides which chips can share a CE line, and who owns DO. A chip is on the wire
 * whether or not it has a driver, so this goes by what all of them are.
 */

#include <linux/ccb.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/of_device.h>
#include <linux/property.h>
#include <linux/xarray.h>

#include <ccb-compat.h>

#include "internal.h"

/* For a chip that no driver has described: slower than any that we know. */
#define CCB_UNKNOWN_NS	1000

void ccb_describe_all(struct ccb_controller *ctlr, const struct ccb_driver *drv)
{
	struct ccb_device *ccb;
	unsigned long index;

	guard(mutex)(&ctlr->lock);

	xa_for_each(&ctlr->devices, index, ccb) {
		if (ccb->described || !of_driver_match_device(&ccb->dev, &drv->driver))
			continue;
		drv->describe(ccb, &ccb->nature);
		ccb->described = true;
	}
}

/* A chip that takes a write for a read does no harm where DO is not connected. */
static bool ccb_answers_to(const struct ccb_device *ccb, u8 addr)
{
	const struct ccb_config *nature = &ccb->nature;

	return !((ccb->addr ^ addr) & (nature->short_addr ? 0xf0 : 0xff)) ||
	       (nature->do_ns && ccb_has_do(ccb) && nature->read_addr == addr);
}

/* Another chip that would take a transfer to @addr for its own, or NULL. */
static struct ccb_device *ccb_eavesdropper(const struct ccb_device *ccb, u8 addr)
{
	struct ccb_device *other;
	unsigned long index;

	xa_for_each(&ccb->ctlr->devices, index, other) {
		if (other != ccb && other->ce == ccb->ce && ccb_answers_to(other, addr))
			return other;
	}

	return NULL;
}

/* The chip that uses DO; or else the first that prefers to, or that can. */
static struct ccb_device *ccb_do_owner(struct ccb_controller *ctlr)
{
	struct ccb_device *ccb, *owner = NULL;
	unsigned long index;

	xa_for_each(&ctlr->devices, index, ccb) {
		if (ccb->config.do_ns)
			return ccb;
		if (!ccb->nature.do_ns || ccb_eavesdropper(ccb, ccb->addr) ||
		    ccb_eavesdropper(ccb, ccb->nature.read_addr))
			continue;
		if (!owner || ccb->nature.prefers_do > owner->nature.prefers_do)
			owner = ccb;
	}

	return owner;
}

static int ccb_check_address(struct ccb_device *ccb, u8 addr)
{
	struct ccb_device *other = ccb_eavesdropper(ccb, addr);

	if (!other)
		return 0;

	return ccb_property_error(&ccb->dev, dev_fwnode(&ccb->dev), "reg",
				  "%pfw also answers to 0x%02x", dev_fwnode(&other->dev), addr);
}

static int ccb_check_do(struct ccb_device *ccb, u8 read_addr)
{
	struct ccb_device *owner = ccb_do_owner(ccb->ctlr);

	if (!owner || owner == ccb)
		return ccb_check_address(ccb, read_addr);

	return ccb_property_error(&ccb->dev, dev_fwnode(&ccb->dev), "do-gpios",
				  "%pfw has keys too, and two chips cannot share DO",
				  dev_fwnode(&owner->dev));
}

static void ccb_unclaim(void *data)
{
	struct ccb_device *ccb = data;

	guard(mutex)(&ccb->ctlr->lock);
	ccb->config = (struct ccb_config) { };
	ccb->claimed = false;
}

static int ccb_claim(struct ccb_device *ccb, const struct ccb_config *config)
{
	struct ccb_controller *ctlr = ccb->ctlr;
	struct ccb_device *other;
	u32 addr_ns = config->min_ns;
	unsigned long index;

	guard(mutex)(&ctlr->lock);

	if (!ccb->described)
		ccb->nature = *config;
	ccb->described = true;
	if (ccb_check_address(ccb, ccb->addr) ||
	    (config->do_ns && ccb_check_do(ccb, config->read_addr)))
		return -EBUSY;

	/* Every chip on the line decodes the address. */
	xa_for_each(&ctlr->devices, index, other) {
		if (other->ce == ccb->ce)
			addr_ns = max(addr_ns, other->described ? other->nature.min_ns :
								  CCB_UNKNOWN_NS);
	}
	ctlr->addr_ns[ccb->ce] = addr_ns;
	ccb->config = *config;
	ccb->claimed = true;

	return 0;
}

/**
 * devm_ccb_claim() - describe a chip to the bus, before the first transfer
 * @ccb: the chip
 * @config: copied by the call
 *
 * Return: 0; -EBUSY, with a line in the log, if another chip would take its
 * transfers for its own, or owns the DO that it wants; -ENXIO if the bus has no
 * DO; or -ENOMEM.
 */
int devm_ccb_claim(struct ccb_device *ccb, const struct ccb_config *config)
{
	int ret;

	if (config->do_ns && !ccb_has_do(ccb))
		return -ENXIO;

	ret = ccb_claim(ccb, config);
	if (ret)
		return ret;

	return devm_add_action_or_reset(&ccb->dev, ccb_unclaim, ccb);
}
EXPORT_SYMBOL_CCB(devm_ccb_claim);

bool ccb_has_do(const struct ccb_device *ccb)
{
	return ccb->ctlr->info.has_do;
}
EXPORT_SYMBOL_CCB(ccb_has_do);

/**
 * ccb_may_use_do() - ask whether a claim with DO would be granted
 * @ccb: a chip that its driver has described
 *
 * Return: true if the bus has DO, and this is the one chip that gets it.
 */
bool ccb_may_use_do(struct ccb_device *ccb)
{
	guard(mutex)(&ccb->ctlr->lock);

	return ccb_has_do(ccb) && ccb_do_owner(ccb->ctlr) == ccb;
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
