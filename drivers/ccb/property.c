// SPDX-License-Identifier: GPL-2.0
/* One form for every complaint about a device tree: node, property, cause. */

#include <linux/ccb.h>
#include <linux/dev_printk.h>
#include <linux/errno.h>
#include <linux/printk.h>
#include <linux/property.h>
#include <linux/stdarg.h>

#include <ccb-compat.h>

/**
 * ccb_property_error() - log why a property is refused
 * @dev: the device being probed
 * @node: the node that holds the property
 * @name: the property
 * @fmt: the cause, without a newline
 * @...: arguments for @fmt
 *
 * Return: -EINVAL.
 */
int ccb_property_error(struct device *dev, const struct fwnode_handle *node,
		       const char *name, const char *fmt, ...)
{
	va_list args;
	struct va_format cause = { .fmt = fmt, .va = &args };

	va_start(args, fmt);
	dev_err(dev, "%pfw: %s: %pV\n", node, name, &cause);
	va_end(args);

	return -EINVAL;
}
EXPORT_SYMBOL_CCB(ccb_property_error);

/**
 * ccb_property_u32() - read an optional number and check its range
 * @dev: the device being probed
 * @node: the node that holds the property
 * @name: the property
 * @min: the lowest valid value
 * @max: the highest valid value
 * @value: left alone if the property is absent
 *
 * Return: 0, or -EINVAL with a line in the log.
 */
int ccb_property_u32(struct device *dev, const struct fwnode_handle *node,
		     const char *name, u32 min, u32 max, u32 *value)
{
	if (!fwnode_property_present(node, name))
		return 0;
	if (fwnode_property_count_u32(node, name) != 1 ||
	    fwnode_property_read_u32(node, name, value))
		return ccb_property_error(dev, node, name, "needs exactly one cell");
	if (*value < min || *value > max)
		return ccb_property_error(dev, node, name, "%u is outside %u..%u", *value, min,
					  max);

	return 0;
}
EXPORT_SYMBOL_CCB(ccb_property_u32);
