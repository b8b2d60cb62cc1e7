// SPDX-License-Identifier: GPL-2.0
/* Decides which chips can share a CE line, and who owns DO. */

#include <linux/ccb.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/xarray.h>

#include <ccb-compat.h>

#include "internal.h"

/* A chip without a driver is still on the wire, at the address in its reg. */
static bool ccb_answers_to(const struct ccb_device *ccb, u8 addr)
{
	u8 mask = ccb->config.short_addr ? 0xf0 : 0xff;

	return !((ccb->addr ^ addr) & mask) || (ccb->config.do_ns && ccb->config.read_addr == addr);
}

static int ccb_check_pair(struct ccb_device *ccb, const struct ccb_device *other)
{
	const struct fwnode_handle *node = dev_fwnode(&ccb->dev);
	unsigned int addr;

	if (ccb->config.do_ns && other->config.do_ns)
		return ccb_property_error(&ccb->dev, node, "do-gpios",
					  "%pfw has keys too, and two chips cannot share DO",
					  dev_fwnode(&other->dev));
	if (ccb->ce != other->ce)
		return 0;

	for (addr = 0; addr <= U8_MAX; addr++) {
		if (ccb_answers_to(ccb, addr) && ccb_answers_to(other, addr))
			return ccb_property_error(&ccb->dev, node, "reg",
						  "also answers to 0x%02x, which clashes with %pfw",
						  addr, dev_fwnode(&other->dev));
	}

	return 0;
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
	unsigned long index;
	int ret;

	guard(mutex)(&ctlr->lock);

	ccb->config = *config;
	xa_for_each(&ctlr->devices, index, other) {
		ret = other == ccb ? 0 : ccb_check_pair(ccb, other);
		if (ret) {
			ccb->config = (struct ccb_config) { };
			return -EBUSY;
		}
	}

	/* Every chip on the line decodes the address, and goes on doing so once unbound. */
	ctlr->addr_ns[ccb->ce] = max(ctlr->addr_ns[ccb->ce], config->min_ns);
	ccb->claimed = true;

	return 0;
}

/**
 * devm_ccb_claim() - describe a chip to the bus, before the first transfer
 * @ccb: the chip
 * @config: copied by the call
 *
 * Return: 0; -EBUSY, with a line in the log, if the chip would share an address
 * or DO with another; -ENXIO if it wants DO and the bus has none; or -ENOMEM.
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
