/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Sanyo's Computer Control Bus (CCB): the interface for chip drivers.
 *
 * The bus has a clock (CL), data into the chips (DI), optional data out of them (DO) and one or
 * more chip enable (CE) lines. A transfer is an address, sent while CE is low, and a payload of
 * any number of bits, sent while CE is high. Nothing is acknowledged. While the bus is idle, a
 * chip can pull DO low to request a read.
 *
 * In every buffer, bit n on the wire is bit n % 8 of byte n / 8.
 */
#ifndef _LINUX_CCB_H
#define _LINUX_CCB_H

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/kthread.h>
#include <linux/types.h>

struct fwnode_handle;

#define CCB_MAX_ADDRS	8

/**
 * struct ccb_config - how a chip behaves on the bus
 * @min_ns: the longest of the chip's minimum pulse widths, setup times and hold times
 * @do_ns: how long DO takes to become valid; 0 if the driver does not use DO
 * @read_addr: the address to read from, if @do_ns is set
 * @short_addr: the chip decodes only the upper four address bits
 * @asks: if @do_ns is set, the chip makes read requests on DO; only one chip of a bus may
 * @prefers_do: implies @asks; if several chips could make read requests, choose this one
 * @no_addr: the chip has no address, and accepts all data while its CE line is high
 */
struct ccb_config {
	u32 min_ns;
	u32 do_ns;
	u8 read_addr;
	bool short_addr;
	bool prefers_do;
	bool asks;
	bool no_addr;
};

/**
 * struct ccb_device - a chip on a CCB bus
 * @dev: the driver model's device
 * @ce: index of the chip's CE line
 * @addr: the first of @addrs, which ccb_write() and ccb_write_frames() use
 * @addrs: the addresses in the reg property of the chip's node
 * @num_addrs: the number of entries in @addrs
 */
struct ccb_device {
	struct device dev;
	u8 ce;
	u8 addr;
	u8 addrs[CCB_MAX_ADDRS];
	u8 num_addrs;
	/* private: the bus lock protects config and set_up */
	struct ccb_controller *ctlr;
	struct ccb_peer *peer;		/* used to arbitrate between chips on one CE line */
	struct ccb_config config;	/* what the driver has passed to devm_ccb_claim() */
	bool set_up;			/* devm_ccb_claim() has succeeded, so config is valid */
};

#define to_ccb_device(d) container_of_const(d, struct ccb_device, dev)

/**
 * struct ccb_driver - a driver for CCB chips
 * @probe: binds the driver to a chip
 * @remove: optional; called before the chip's managed resources are released
 * @shutdown: optional; called when the system shuts down
 * @driver: the driver model's driver
 * @describe: optional; fills in a chip's bus parameters, without logging, even if the chip's
 *	node has errors. With CONFIG_CCB_ARBITRATION, it is called for all matching chips of a bus
 *	before the first is probed, so that conflicts do not depend on the probe order.
 */
struct ccb_driver {
	int (*probe)(struct ccb_device *ccb);
	void (*remove)(struct ccb_device *ccb);
	void (*shutdown)(struct ccb_device *ccb);
	struct device_driver driver;
	void (*describe)(struct ccb_device *ccb, struct ccb_config *config);
};

int __ccb_driver_register(struct ccb_driver *drv, struct module *owner);
void ccb_driver_unregister(struct ccb_driver *drv);

#define ccb_driver_register(drv) __ccb_driver_register(drv, THIS_MODULE)
#define module_ccb_driver(drv) module_driver(drv, ccb_driver_register, ccb_driver_unregister)

/**
 * struct ccb_frame - the payload of one write
 * @bits: the data
 * @len: its length in bits
 */
struct ccb_frame {
	const u8 *bits;
	unsigned int len;
};

/**
 * struct ccb_message - a write or a read, for a chip with several addresses
 * @tx: the payload to write, or NULL for a read
 * @rx: receives the level of DO at each rising edge of CL, or NULL for a write
 * @len: the payload's length in bits
 * @addr: one of the chip's addresses; a read can also use &ccb_config.read_addr
 */
struct ccb_message {
	const u8 *tx;
	u8 *rx;
	unsigned int len;
	u8 addr;
};

int devm_ccb_claim(struct ccb_device *ccb, const struct ccb_config *config);
bool ccb_has_do(const struct ccb_device *ccb);
bool ccb_clock_idles_high(const struct ccb_device *ccb);
int ccb_get_irq(const struct ccb_device *ccb, unsigned long *trigger);
int ccb_write_frames(struct ccb_device *ccb, const struct ccb_frame *frames, unsigned int count);
int ccb_requested(struct ccb_device *ccb);
int ccb_read_requested(struct ccb_device *ccb, u8 *bits, unsigned int len);

/* Only with CONFIG_CCB_ARBITRATION */
bool ccb_may_use_do(struct ccb_device *ccb);
unsigned int ccb_count_other_reads(const struct ccb_device *ccb);
/* Only with CONFIG_CCB_EXCHANGE */
int ccb_write(struct ccb_device *ccb, const u8 *bits, unsigned int len);
int ccb_read(struct ccb_device *ccb, u8 *bits, unsigned int len);
int ccb_exchange(struct ccb_device *ccb, const struct ccb_message *messages, unsigned int count);

/* A work item for the bus's thread. Its fields are private; see ccb_work_init(). */
struct ccb_work {
	struct kthread_work work;
	struct ccb_controller *ctlr;
	void (*func)(struct ccb_work *work);
};

void ccb_work_init(struct ccb_work *work, struct ccb_device *ccb,
		   void (*func)(struct ccb_work *work));
void ccb_work_queue(struct ccb_work *work);
void ccb_work_flush(struct ccb_work *work);

__printf(4, 5)
int ccb_property_error(struct device *dev, const struct fwnode_handle *node,
		       const char *name, const char *fmt, ...);
int ccb_property_u32(struct device *dev, const struct fwnode_handle *node,
		     const char *name, u32 min, u32 max, u32 *value);
int ccb_property_label(struct device *dev, const struct fwnode_handle *node, const char **label);
int ccb_pin_error(struct device *dev, const char *name, int err);

#endif /* _LINUX_CCB_H */
