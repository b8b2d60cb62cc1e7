// SPDX-License-Identifier: GPL-2.0
/*
 * Writes and reads. All of them sleep, and return -EINVAL unless
 * devm_ccb_claim() has asked for what they need.
 */

#include <linux/bitops.h>
#include <linux/ccb-controller.h>
#include <linux/ccb.h>
#include <linux/cleanup.h>
#include <linux/errno.h>
#include <linux/mutex.h>
#include <linux/string.h>

#include <ccb-compat.h>

#include "internal.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* A request lasts until it is read, so a low that does not last is noise. */
#define CCB_REQUEST_SAMPLES	3

/* For @ccb, or for no chip if that is NULL. */
int ccb_controller_transfer(struct ccb_controller *ctlr, const struct ccb_device *ccb,
		    struct ccb_transfer *xfer)
{
	int ret;

	lockdep_assert_held(&ctlr->lock);

	if (xfer->rx) {
		memset(xfer->rx, 0, BITS_TO_BYTES(xfer->len));
		if (!ccb || ccb != ctlr->do_owner)
			WRITE_ONCE(ctlr->other_reads, ctlr->other_reads + 1);
	}

	ret = ctlr->info.ops->transfer(ctlr->info.priv, xfer);
	trace_ccb_transfer(ctlr->id, xfer, ret);

	return ret;
}

static bool ccb_may_send(const struct ccb_device *ccb, const struct ccb_message *message)
{
	if (!ccb->set_up || !message->len || !message->tx == !message->rx ||
	    (message->rx && !ccb->config.do_ns))
		return false;

	return memchr(ccb->addrs, message->addr, ccb->num_addrs) ||
	       (message->rx && message->addr == ccb->config.read_addr);
}

static int ccb_send(struct ccb_device *ccb, const struct ccb_message *message)
{
	struct ccb_transfer xfer = {
		.tx = message->tx,
		.rx = message->rx,
		.len = message->len,
		.addr_ns = ccb->ctlr->addr_ns[ccb->ce],
		.min_ns = ccb->config.min_ns,
		.do_ns = ccb->config.do_ns,
		.ce = ccb->ce,
		.addr = message->addr,
		.addr_skip = ccb->config.no_addr ? BITS_PER_BYTE : 0,
	};

	return ccb_controller_transfer(ccb->ctlr, ccb, &xfer);
}

static int ccb_transfer(struct ccb_device *ccb, const u8 *tx, u8 *rx, unsigned int len)
{
	struct ccb_message message = { tx, rx, len, rx ? ccb->config.read_addr : ccb->addr };

	return ccb_may_send(ccb, &message) ? ccb_send(ccb, &message) : -EINVAL;
}

static int ccb_sample_request(struct ccb_device *ccb)
{
	const struct ccb_controller_info *info = &ccb->ctlr->info;
	int i, level;

	if (!ccb->config.do_ns)
		return -EINVAL;
	if (ccb_take_do(ccb))
		return -EBUSY;

	for (i = 0; i < CCB_REQUEST_SAMPLES; i++) {
		level = info->ops->get_do(info->priv, ccb->config.do_ns);
		if (level)
			return level < 0 ? level : 0;
	}

	return 1;
}

/**
 * ccb_write_frames() - write several payloads with no other transfer between them
 * @ccb: the chip
 * @frames: the payloads
 * @count: how many there are
 *
 * Return: 0, or the error of the first frame that failed. Nothing on this bus
 * is acknowledged, so 0 does not mean that a chip is there.
 */
int ccb_write_frames(struct ccb_device *ccb, const struct ccb_frame *frames, unsigned int count)
{
	unsigned int i;
	int ret = 0;

	guard(mutex)(&ccb->ctlr->lock);

	for (i = 0; i < count && !ret; i++)
		ret = ccb_transfer(ccb, frames[i].bits, NULL, frames[i].len);

	return ret;
}
EXPORT_SYMBOL_CCB(ccb_write_frames);

/**
 * ccb_write() - write one payload
 * @ccb: the chip
 * @bits: the payload
 * @len: its length in bits
 *
 * Return: 0 or an error code.
 */
int ccb_write(struct ccb_device *ccb, const u8 *bits, unsigned int len)
{
	struct ccb_frame frame = { .bits = bits, .len = len };

	return ccb_write_frames(ccb, &frame, 1);
}
EXPORT_SYMBOL_CCB(ccb_write);

/**
 * ccb_read() - read from a chip that answers without having asked
 * @ccb: the chip
 * @bits: receives DO as it was at each rising edge of CL
 * @len: the number of clocks
 *
 * Return: 0 or an error code.
 */
int ccb_read(struct ccb_device *ccb, u8 *bits, unsigned int len)
{
	guard(mutex)(&ccb->ctlr->lock);

	return ccb_transfer(ccb, NULL, bits, len);
}
EXPORT_SYMBOL_CCB(ccb_read);

/**
 * ccb_exchange() - write and read at several addresses, with no other transfer between
 * @ccb: the chip
 * @messages: the transfers
 * @count: how many there are
 *
 * Return: 0; -EINVAL, with nothing sent, if one of them is not the chip's to make; or
 * the error of the first that failed.
 */
int ccb_exchange(struct ccb_device *ccb, const struct ccb_message *messages, unsigned int count)
{
	unsigned int i;
	int ret = 0;

	guard(mutex)(&ccb->ctlr->lock);

	for (i = 0; i < count; i++) {
		if (!ccb_may_send(ccb, &messages[i]))
			return -EINVAL;
	}
	for (i = 0; i < count && !ret; i++)
		ret = ccb_send(ccb, &messages[i]);

	return ret;
}
EXPORT_SYMBOL_CCB(ccb_exchange);

/**
 * ccb_requested() - look at DO while the bus is idle
 * @ccb: the chip
 *
 * Return: 1 if the chip asks to be read, 0 if not, -EBUSY if requests on this bus are
 * another chip's, or another error code.
 */
int ccb_requested(struct ccb_device *ccb)
{
	guard(mutex)(&ccb->ctlr->lock);

	return ccb_sample_request(ccb);
}
EXPORT_SYMBOL_CCB(ccb_requested);

/**
 * ccb_read_requested() - ccb_requested() and ccb_read() under one hold of the bus
 * @ccb: the chip
 * @bits: receives DO as it was at each rising edge of CL
 * @len: the number of clocks
 *
 * Return: 1 after a read, 0 if the chip did not ask for one, or an error code.
 */
int ccb_read_requested(struct ccb_device *ccb, u8 *bits, unsigned int len)
{
	int ret;

	guard(mutex)(&ccb->ctlr->lock);

	ret = ccb_sample_request(ccb);
	if (ret <= 0)
		return ret;

	return ccb_transfer(ccb, NULL, bits, len) ?: 1;
}
EXPORT_SYMBOL_CCB(ccb_read_requested);
