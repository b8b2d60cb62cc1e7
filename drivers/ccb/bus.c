// SPDX-License-Identifier: GPL-2.0
/* The CCB bus type: matches chips with their drivers. */

#include <linux/ccb.h>
#include <linux/device.h>
#include <linux/init.h>
#include <linux/module.h>
#include <linux/of_device.h>
#include <linux/sysfs.h>

#include "options.h"

#define to_ccb_driver(d) container_of_const(d, struct ccb_driver, driver)

static int ccb_bus_match(struct device *dev, CCB_MATCH_MAY_BE(const) struct device_driver *drv)
{
	return of_driver_match_device(dev, drv);
}

static int ccb_bus_probe(struct device *dev)
{
	return ccb_arbiter_probe(to_ccb_device(dev), to_ccb_driver(dev->driver));
}

static void ccb_bus_remove(struct device *dev)
{
	const struct ccb_driver *drv = to_ccb_driver(dev->driver);

	if (drv->remove)
		drv->remove(to_ccb_device(dev));
	ccb_arbiter_unbind(to_ccb_device(dev));
}

static void ccb_bus_shutdown(struct device *dev)
{
	if (dev->driver && to_ccb_driver(dev->driver)->shutdown)
		to_ccb_driver(dev->driver)->shutdown(to_ccb_device(dev));
}

static ssize_t modalias_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return of_device_modalias(dev, buf, PAGE_SIZE);
}
static DEVICE_ATTR_RO(modalias);

static struct attribute *ccb_device_attrs[] = {
	&dev_attr_modalias.attr,
	NULL
};
ATTRIBUTE_GROUPS(ccb_device);

CCB_BUS_MAY_BE(const) struct bus_type ccb_bus_type = {
	.name = "ccb",
	.dev_groups = ccb_device_groups,
	.match = ccb_bus_match,
	.uevent = of_device_uevent_modalias,
	.probe = ccb_bus_probe,
	.remove = ccb_bus_remove,
	.shutdown = ccb_bus_shutdown,
};

/**
 * __ccb_driver_register() - register a chip driver; normally called by module_ccb_driver()
 * @drv: the driver, which must have a probe function
 * @owner: the module that contains the driver
 * Return: 0 or a negative error code.
 */
int __ccb_driver_register(struct ccb_driver *drv, struct module *owner)
{
	if (!drv->probe)
		return -EINVAL;

	drv->driver.bus = &ccb_bus_type;
	drv->driver.owner = owner;

	return driver_register(&drv->driver);
}
EXPORT_SYMBOL_GPL(__ccb_driver_register);

/**
 * ccb_driver_unregister() - unbind a driver from all its chips, and unregister it
 * @drv: the driver
 */
void ccb_driver_unregister(struct ccb_driver *drv)
{
	driver_unregister(&drv->driver);
	ccb_arbiter_forget(drv);
}
EXPORT_SYMBOL_GPL(ccb_driver_unregister);

static int __init ccb_init(void)
{
	return bus_register(&ccb_bus_type);
}
subsys_initcall(ccb_init);

static void __exit ccb_exit(void)
{
	/* Removing a device link can call ccb_device_release() from a workqueue. Wait for that. */
	device_link_wait_removal();
	bus_unregister(&ccb_bus_type);
}
module_exit(ccb_exit);

MODULE_DESCRIPTION("Sanyo CCB bus");
MODULE_LICENSE("GPL");
