/* SPDX-License-Identifier: GPL-2.0 */
/* Sanyo CCB bus: the interface for controller drivers. */
#ifndef _LINUX_CCB_CONTROLLER_H
#define _LINUX_CCB_CONTROLLER_H

#include <linux/ccb-limits.h>
#include <linux/types.h>

struct device;

/**
 * struct ccb_transfer - an address and a payload
 * @tx: the payload to write, or NULL for a read
 * @rx: a zeroed buffer for the payload to read, or NULL for a write
 * @len: the payload's length in bits
 * @addr_ns: the minimum time between edges, for the address and for CE
 * @min_ns: the minimum time between edges, for the payload
 * @do_ns: time from a falling CL edge until DO is valid
 * @ce: index of the CE line
 * @addr: the address
 * @addr_skip: how many of the address's low bits are not sent: 0, 4 or 8
 */
struct ccb_transfer {
	const u8 *tx;
	u8 *rx;
	unsigned int len;
	u32 addr_ns;
	u32 min_ns;
	u32 do_ns;
	u8 ce;
	u8 addr;
	u8 addr_skip;
};

/**
 * struct ccb_controller_ops - a controller's callbacks, which are serialised and may sleep
 * @transfer: makes a transfer and returns 0 or an error code; always leaves the bus idle
 * @get_do: waits @settle_ns, then returns the level of DO or an error code
 */
struct ccb_controller_ops {
	int (*transfer)(void *priv, const struct ccb_transfer *xfer);
	int (*get_do)(void *priv, u32 settle_ns);
};

/**
 * struct ccb_controller_info - the description of a controller
 * @ops: the callbacks
 * @priv: the first argument of each callback
 * @num_ce: number of CE lines, at most %CCB_MAX_CE
 * @irq: the interrupt of DO, or 0
 * @irq_trigger: the IRQF_TRIGGER_* flag for a falling DO
 * @has_do: DO is connected
 * @idle_high: CL is high between transfers
 */
struct ccb_controller_info {
	const struct ccb_controller_ops *ops;
	void *priv;
	unsigned int num_ce;
	int irq;
	unsigned long irq_trigger;
	bool has_do;
	bool idle_high;
};

int devm_ccb_controller_register(struct device *dev, const struct ccb_controller_info *info);

#endif /* _LINUX_CCB_CONTROLLER_H */
