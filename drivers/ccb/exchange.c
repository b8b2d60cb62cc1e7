// SPDX-License-Identifier: GPL-2.0
/* Transfers that no display needs, for the drivers of other chips such as tuners. */

#include <linux/cleanup.h>
#include <linux/errno.h>
#include <linux/string.h>

#include "internal.h"

static bool ccb_message_is_valid(const struct ccb_device *ccb, const struct ccb_message *message)
{
	if (!ccb->set_up || !message->len || !message->tx == !message->rx ||
	    (message->rx && !ccb->config.do_ns))
		return false;

	return memchr(ccb->addrs, message->addr, ccb->num_addrs) ||
	       (message->rx && message->addr == ccb->config.read_addr);
}

/**
 * ccb_write() - write one payload to the chip's first address
 * @ccb: the chip
 * @bits: the payload
 * @len: its length in bits
 * Return: 0 or a negative error code.
 */
int ccb_write(struct ccb_device *ccb, const u8 *bits, unsigned int len)
{
	return ccb_write_frames(ccb, &(struct ccb_frame) { bits, len }, 1);
}
EXPORT_SYMBOL_GPL(ccb_write);

/**
 * ccb_read() - read from the chip's read address, without waiting for a read request
 * @ccb: the chip
 * @bits: receives the level of DO at each rising edge of CL
 * @len: the number of bits to read
 * Return: 0 or a negative error code.
 */
int ccb_read(struct ccb_device *ccb, u8 *bits, unsigned int len)
{
	guard(mutex)(&ccb->ctlr->lock);

	return ccb_xfer(ccb, NULL, bits, len, ccb->config.read_addr);
}
EXPORT_SYMBOL_GPL(ccb_read);

/**
 * ccb_exchange() - write and read at several addresses, with no other transfer between them
 * @ccb: the chip
 * @messages: the transfers
 * @count: the number of @messages
 * Return: 0; -EINVAL, with nothing sent, if a message is invalid; or the first transfer error.
 */
int ccb_exchange(struct ccb_device *ccb, const struct ccb_message *messages, unsigned int count)
{
	const struct ccb_message *m;
	int ret = 0;

	guard(mutex)(&ccb->ctlr->lock);

	for (m = messages; m < messages + count; m++) {
		if (!ccb_message_is_valid(ccb, m))
			return -EINVAL;
	}
	for (m = messages; m < messages + count && !ret; m++)
		ret = ccb_xfer(ccb, m->tx, m->rx, m->len, m->addr);

	return ret;
}
EXPORT_SYMBOL_GPL(ccb_exchange);
