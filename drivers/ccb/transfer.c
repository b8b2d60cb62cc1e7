// SPDX-License-Identifier: GPL-2.0
/* The functions with which a driver sets up its chip, writes to it and reads from it. */

#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/string.h>

#include "options.h"

/* To reject glitches, DO counts as a read request only if it is low in this many samples. */
#define CCB_REQUEST_SAMPLES	3

/* Without CONFIG_CCB_ARBITRATION, check that no other chip uses this chip's CE line or DO. */
static int ccb_check_unshared(struct ccb_device *ccb, const struct ccb_config *config)
{
	struct ccb_device *other;
	unsigned long index;

	xa_for_each(&ccb->ctlr->devices, index, other) {
		if (other != ccb &&
		    (other->ce == ccb->ce || (config->do_ns && other->config.do_ns))) {
			ccb_property_error(&ccb->dev, dev_fwnode(&ccb->dev), "reg",
					   "sharing CE or DO with %pfw needs CONFIG_CCB_ARBITRATION",
					   dev_fwnode(&other->dev));
			return -EBUSY;
		}
	}

	return 0;
}

static void ccb_teardown(void *data)
{
	struct ccb_device *ccb = data;

	guard(mutex)(&ccb->ctlr->lock);

	ccb->config = (struct ccb_config) { };
	ccb->set_up = false;
	ccb_arbiter_teardown(ccb);
}

/**
 * devm_ccb_claim() - set up a chip's bus parameters, before the first transfer
 * @ccb: the chip
 * @config: copied by the call
 *
 * Return: 0; -EBUSY, with a message in the log, if the chip conflicts with another over an
 * address or DO; -EPROBE_DEFER while another chip is giving up DO; -ENXIO if @config needs DO
 * and the bus has none; or -ENOMEM.
 */
int devm_ccb_claim(struct ccb_device *ccb, const struct ccb_config *config)
{
	int ret;

	if (config->do_ns && !ccb_has_do(ccb))
		return -ENXIO;

	scoped_guard(mutex, &ccb->ctlr->lock) {
		ret = IS_ENABLED(CONFIG_CCB_ARBITRATION) ? ccb_arbiter_setup(ccb, config) :
							   ccb_check_unshared(ccb, config);
		if (ret)
			return ret;
		ccb->config = *config;
		ccb->set_up = true;
	}

	return devm_add_action_or_reset(&ccb->dev, ccb_teardown, ccb);
}
EXPORT_SYMBOL_GPL(devm_ccb_claim);

/**
 * ccb_has_do() - check whether chips on this bus can be read
 * @ccb: the chip
 * Return: true if the controller has a DO input.
 */
bool ccb_has_do(const struct ccb_device *ccb)
{
	return ccb->ctlr->info.has_do;
}
EXPORT_SYMBOL_GPL(ccb_has_do);

/**
 * ccb_clock_idles_high() - get the idle level of CL, which changes some chips' read data
 * @ccb: the chip
 * Return: true if CL is high between transfers.
 */
bool ccb_clock_idles_high(const struct ccb_device *ccb)
{
	return ccb->ctlr->info.idle_high;
}
EXPORT_SYMBOL_GPL(ccb_clock_idles_high);

/**
 * ccb_get_irq() - get the interrupt that signals a read request
 * @ccb: the chip
 * @trigger: set to the IRQF_TRIGGER_* flag to use
 *
 * DO also falls during transfers, so the handler should check with ccb_read_requested().
 *
 * Return: the interrupt number, or 0 if DO has to be polled.
 */
int ccb_get_irq(const struct ccb_device *ccb, unsigned long *trigger)
{
	*trigger = ccb->ctlr->info.irq_trigger;

	return ccb->ctlr->info.irq;
}
EXPORT_SYMBOL_GPL(ccb_get_irq);

/* Make a transfer for the chip @ccb or, if that is NULL, for user space. */
int ccb_controller_transfer(struct ccb_controller *ctlr, const struct ccb_device *ccb,
			    struct ccb_transfer *xfer)
{
	int ret;

	lockdep_assert_held(&ctlr->lock);

	if (xfer->rx) {
		memset(xfer->rx, 0, BITS_TO_BYTES(xfer->len));
		ccb_arbiter_count_read(ctlr, ccb);
	}

	ret = ctlr->info.ops->transfer(ctlr->info.priv, xfer);
	ccb_trace_transfer(ctlr->id, xfer, ret);

	return ret;
}

int ccb_xfer(struct ccb_device *ccb, const u8 *tx, u8 *rx, unsigned int len, u8 addr)
{
	struct ccb_transfer xfer = {
		.tx = tx,
		.rx = rx,
		.len = len,
		.addr_ns = max(ccb->config.min_ns, ccb_arbiter_address_ns(ccb->ctlr, ccb->ce)),
		.min_ns = ccb->config.min_ns,
		.do_ns = ccb->config.do_ns,
		.ce = ccb->ce,
		.addr = addr,
		.addr_skip = ccb->config.no_addr ? BITS_PER_BYTE : 0,
	};

	if (!ccb->set_up || !len || !tx == !rx || (rx && !ccb->config.do_ns))
		return -EINVAL;

	return ccb_controller_transfer(ccb->ctlr, ccb, &xfer);
}

/**
 * ccb_write_frames() - write several payloads, with no other transfer between them
 * @ccb: the chip
 * @frames: the payloads
 * @count: the number of @frames
 * Return: 0, which does not prove that a chip is present, or the error of the first failure.
 */
int ccb_write_frames(struct ccb_device *ccb, const struct ccb_frame *frames, unsigned int count)
{
	unsigned int i;
	int ret = 0;

	guard(mutex)(&ccb->ctlr->lock);

	for (i = 0; i < count && !ret; i++)
		ret = ccb_xfer(ccb, frames[i].bits, NULL, frames[i].len, ccb->addr);

	return ret;
}
EXPORT_SYMBOL_GPL(ccb_write_frames);

static int ccb_sample_request(struct ccb_device *ccb)
{
	const struct ccb_controller_info *info = &ccb->ctlr->info;
	int i, level;

	if (!ccb->config.do_ns)
		return -EINVAL;
	if (ccb_arbiter_take_do(ccb))
		return -EBUSY;

	for (i = 0; i < CCB_REQUEST_SAMPLES; i++) {
		level = info->ops->get_do(info->priv, ccb->config.do_ns);
		if (level)
			return level < 0 ? level : 0;
	}

	return 1;
}

/**
 * ccb_requested() - check whether the chip is requesting a read
 * @ccb: the chip
 * Return: 1 if DO is low, 0 if it is high, -EBUSY if another chip owns DO, or another error.
 */
int ccb_requested(struct ccb_device *ccb)
{
	guard(mutex)(&ccb->ctlr->lock);

	return ccb_sample_request(ccb);
}
EXPORT_SYMBOL_GPL(ccb_requested);

/**
 * ccb_read_requested() - read from the chip if it is requesting a read
 * @ccb: the chip
 * @bits: receives the level of DO at each rising edge of CL
 * @len: the number of bits to read
 * Return: 1 after a read, 0 if there was no request, or a negative error code.
 */
int ccb_read_requested(struct ccb_device *ccb, u8 *bits, unsigned int len)
{
	int ret;

	guard(mutex)(&ccb->ctlr->lock);

	ret = ccb_sample_request(ccb);
	if (ret <= 0)
		return ret;

	return ccb_xfer(ccb, NULL, bits, len, ccb->config.read_addr) ?: 1;
}
EXPORT_SYMBOL_GPL(ccb_read_requested);
