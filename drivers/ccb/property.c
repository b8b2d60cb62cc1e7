// SPDX-License-Identifier: GPL-2.0
/* Reads device-tree properties, and logs errors in one format: node, property, cause. */

#include <linux/ccb.h>
#include <linux/device.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/printk.h>
#include <linux/property.h>
#include <linux/stdarg.h>
#include <linux/string.h>

#include <uapi/linux/uleds.h>

/**
 * ccb_property_error() - log why a property is invalid
 * @dev: the device being probed
 * @node: the node that holds the property
 * @name: the property
 * @fmt: the cause, without a newline
 * @...: arguments for @fmt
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
EXPORT_SYMBOL_GPL(ccb_property_error);

/**
 * ccb_property_u32() - read an optional number and check its range
 * @dev: the device being probed
 * @node: the node that holds the property
 * @name: the property
 * @min: the lowest valid value
 * @max: the highest valid value
 * @value: left unchanged if the property is absent
 * Return: 0, or -EINVAL with a message in the log.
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
EXPORT_SYMBOL_GPL(ccb_property_u32);

/**
 * ccb_property_label() - read an optional label; reject it if empty, too long, "." or ".."
 * @dev: the device being probed
 * @node: the node that holds the property
 * @label: left unchanged if the property is absent
 * Return: 0, or -EINVAL with a message in the log.
 */
int ccb_property_label(struct device *dev, const struct fwnode_handle *node, const char **label)
{
	if (!fwnode_property_present(node, "label"))
		return 0;

	if (fwnode_property_read_string(node, "label", label) || !**label ||
	    strlen(*label) >= LED_MAX_NAME_SIZE || !strcmp(*label, ".") || !strcmp(*label, ".."))
		return ccb_property_error(dev, node, "label",
					  "needs a name of 1 to %u bytes, other than . and ..",
					  LED_MAX_NAME_SIZE - 1);

	return 0;
}
EXPORT_SYMBOL_GPL(ccb_property_label);

/**
 * ccb_pin_error() - log why a GPIO is not available
 * @dev: the device being probed
 * @name: the property, without "-gpios"
 * @err: what gpiolib has returned
 * Return: @err.
 */
int ccb_pin_error(struct device *dev, const char *name, int err)
{
	return dev_err_probe(dev, err, "%pfw: %s-gpios: %s\n", dev_fwnode(dev), name,
			     err == -ENOENT ? "missing" :
			     err == -EBUSY ? "the pin is in use" : "cannot get the pin");
}
EXPORT_SYMBOL_GPL(ccb_pin_error);
