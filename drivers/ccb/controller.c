// SPDX-License-Identifier: GPL-2.0
/* Registers a controller, and a device for each of its child nodes. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/idr.h>
#include <linux/limits.h>
#include <linux/mutex.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/xarray.h>

#include "options.h"

static DEFINE_IDA(ccb_bus_ids);

static void ccb_device_release(struct device *dev)
{
	fwnode_handle_put(dev_fwnode(dev));
	kfree(to_ccb_device(dev));
}

/* Read a chip's CE line and addresses from @node. Returns 0, or -EINVAL after logging why. */
static int ccb_parse_reg(struct ccb_device *ccb, struct fwnode_handle *node)
{
	int i, cells = fwnode_property_count_u32(node, "reg");
	struct ccb_controller *ctlr = ccb->ctlr;
	struct device *dev = ctlr->dev;
	u32 addr, reg[2 * CCB_MAX_ADDRS];
	struct ccb_device *other;
	unsigned long index;

	if (cells > 2 * CCB_MAX_ADDRS)
		return ccb_property_error(dev, node, "reg", "has more than %u addresses",
					  CCB_MAX_ADDRS);
	if (cells < 2 || cells % 2 || fwnode_property_read_u32_array(node, "reg", reg, cells))
		return ccb_property_error(dev, node, "reg", "needs two cells: CE line and address");
	if (reg[0] >= ctlr->info.num_ce)
		return ccb_property_error(dev, node, "reg", "no CE line %u; the last is %u",
					  reg[0], ctlr->info.num_ce - 1);
	if (!fwnode_property_present(node, "compatible"))
		return ccb_property_error(dev, node, "compatible", "missing");

	for (i = 0; i < cells; i += 2) {
		addr = reg[i + 1];
		if (reg[i] != reg[0])
			return ccb_property_error(dev, node, "reg", "a chip has one CE line");
		if (addr > U8_MAX)
			return ccb_property_error(dev, node, "reg", "address %#x is above 0xff",
						  addr);
		if (memchr(ccb->addrs, addr, ccb->num_addrs))
			return ccb_property_error(dev, node, "reg", "has address 0x%02x twice",
						  addr);
		xa_for_each(&ctlr->devices, index, other) {
			if (other->ce == reg[0] && memchr(other->addrs, addr, other->num_addrs))
				return ccb_property_error(dev, node, "reg",
							  "address 0x%02x clashes with %pfw", addr,
							  dev_fwnode(&other->dev));
		}
		ccb->addrs[ccb->num_addrs++] = addr;
	}
	ccb->ce = reg[0];
	ccb->addr = reg[1];

	return 0;
}

static int ccb_device_create(struct ccb_controller *ctlr, struct fwnode_handle *node)
{
	struct ccb_device *ccb;
	int ret;

	ccb = kzalloc(sizeof(*ccb), GFP_KERNEL);
	if (!ccb)
		return -ENOMEM;

	ccb->ctlr = ctlr;
	/* Skip an invalid node, so that the other chips of the bus still work. */
	if (ccb_parse_reg(ccb, node)) {
		kfree(ccb);
		return 0;
	}

	device_initialize(&ccb->dev);
	ccb->dev.parent = ctlr->dev;
	ccb->dev.bus = &ccb_bus_type;
	ccb->dev.release = ccb_device_release;
	device_set_node(&ccb->dev, fwnode_handle_get(node));

	ret = dev_set_name(&ccb->dev, "ccb%d-%u-%02x", ctlr->id, ccb->ce, ccb->addr);
	if (!ret)
		ret = xa_insert(&ctlr->devices, ccb->ce << 8 | ccb->addr, ccb, GFP_KERNEL);
	if (ret)
		put_device(&ccb->dev);

	return ret;
}

static void ccb_controller_free(void *data)
{
	struct ccb_controller *ctlr = data;
	struct ccb_device *ccb;
	unsigned long index;

	xa_for_each(&ctlr->devices, index, ccb)
		put_device(&ccb->dev);
	xa_destroy(&ctlr->devices);
	ida_free(&ccb_bus_ids, ctlr->id);
}

static void ccb_devices_remove(void *data)
{
	struct ccb_controller *ctlr = data;
	struct ccb_device *ccb;
	unsigned long index;

	WRITE_ONCE(ctlr->removing, true);
	ccb_realtime_wake(ctlr);
	ccb_arbiter_remove(ctlr);
	xa_for_each(&ctlr->devices, index, ccb) {
		if (device_is_registered(&ccb->dev))
			device_del(&ccb->dev);
	}
}

/* Create all chips before registering any, because a chip's probe looks at the other chips. */
static int ccb_devices_add(struct ccb_controller *ctlr)
{
	struct ccb_device *ccb;
	unsigned long index;
	int ret;

	device_for_each_child_node_scoped(ctlr->dev, node) {
		ret = ccb_device_create(ctlr, node);
		if (ret)
			return ret;
	}

	ret = devm_ccb_arbiter_add(ctlr);
	if (!ret)
		ret = devm_add_action_or_reset(ctlr->dev, ccb_devices_remove, ctlr);
	if (ret)
		return ret;

	/* Register them sorted by reg, because applying an overlay can reverse the node order. */
	xa_for_each(&ctlr->devices, index, ccb) {
		ret = device_add(&ccb->dev);
		if (ret)
			return ret;
	}

	return 0;
}

/**
 * devm_ccb_controller_register() - register a bus, and add the chips on it
 * @dev: the controller; its child nodes are the chips
 * @info: copied by the call
 *
 * The chips' drivers may start transfers before this returns.
 *
 * Return: 0 or a negative error code.
 */
int devm_ccb_controller_register(struct device *dev, const struct ccb_controller_info *info)
{
	struct ccb_controller *ctlr;
	int ret;

	if (!info->num_ce || info->num_ce > CCB_MAX_CE)
		return -EINVAL;

	ctlr = devm_kzalloc(dev, sizeof(*ctlr), GFP_KERNEL);
	if (!ctlr)
		return -ENOMEM;

	ctlr->dev = dev;
	ctlr->info = *info;
	xa_init(&ctlr->devices);
	ret = devm_mutex_init(dev, &ctlr->lock);
	if (ret)
		return ret;

	ctlr->id = ida_alloc(&ccb_bus_ids, GFP_KERNEL);
	if (ctlr->id < 0)
		return ctlr->id;

	ret = devm_add_action_or_reset(dev, ccb_controller_free, ctlr);
	if (!ret)
		ret = devm_ccb_worker_start(ctlr);

	return ret ?: ccb_devices_add(ctlr);
}
EXPORT_SYMBOL_GPL(devm_ccb_controller_register);
