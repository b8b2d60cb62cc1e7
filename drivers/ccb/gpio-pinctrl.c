// SPDX-License-Identifier: GPL-2.0
/*
 * Reserves the bus's pins with a Raspberry Pi's pin controller, unless one is listed twice.
 *
 * The pinctrl core never frees a pin that one state has muxed twice, and keeps a pointer into
 * that state after freeing it. One mistyped overlay parameter is enough to cause that.
 */

#include <linux/bitops.h>
#include <linux/ccb.h>
#include <linux/err.h>
#include <linux/of.h>
#include <linux/pinctrl/consumer.h>
#include <linux/property.h>
#include <linux/sprintf.h>
#include <linux/string.h>

#include "gpio-pinctrl.h"

/* The state is not called "default", which the driver core would select unchecked. */
#define CCB_GPIO_PIN_STATE	"bus"

/* Add the pins of a Pi's pin @group to @seen. Return one that was already in it, or -1. */
static int ccb_gpio_add_group(const struct device_node *group, u64 *seen)
{
	int i, repeated = -1;
	u32 pin;

	if (!of_get_property(group, "brcm,function", NULL))
		return -1;

	for (i = 0; !of_property_read_u32_index(group, "brcm,pins", i, &pin); i++) {
		if (pin >= BITS_PER_TYPE(*seen))
			continue;
		if (*seen & BIT_ULL(pin))
			repeated = pin;
		*seen |= BIT_ULL(pin);
	}

	return repeated;
}

/* Return a pin that the pinctrl @state muxes twice, or -1. A state can consist of several lists. */
static int ccb_gpio_find_repeated_pin(const struct device_node *node, const char *state)
{
	char list[sizeof("pinctrl-2147483647")];
	struct device_node *group;
	int i, j, pin = -1;
	const char *name;
	u64 seen = 0;

	for (i = 0; !of_property_read_string_index(node, "pinctrl-names", i, &name); i++) {
		if (strcmp(name, state))
			continue;

		snprintf(list, sizeof(list), "pinctrl-%d", i);
		for (j = 0; pin < 0 && (group = of_parse_phandle(node, list, j)); j++) {
			pin = ccb_gpio_add_group(group, &seen);
			of_node_put(group);
		}
	}

	return pin;
}

/* Check the bus's pinctrl state, if it has one, and select it. */
int devm_ccb_gpio_reserve_pins(struct device *dev)
{
	int ret, pin = ccb_gpio_find_repeated_pin(dev->of_node, PINCTRL_STATE_DEFAULT);

	if (pin >= 0) {
		/*
		 * The driver core has selected this state already. Leak the state and the device
		 * that it points to, so that the pinctrl core's pointer stays valid.
		 */
		if (!IS_ERR(pinctrl_get(dev)))
			get_device(dev);

		return ccb_property_error(dev, dev_fwnode(dev), "pinctrl",
					  "GPIO %d is given to two signals; correct that and reboot",
					  pin);
	}

	pin = ccb_gpio_find_repeated_pin(dev->of_node, CCB_GPIO_PIN_STATE);
	if (pin >= 0)
		return ccb_property_error(dev, dev_fwnode(dev), "pinctrl",
					  "GPIO %d is given to two signals; each needs its own pin",
					  pin);

	/* -ENODEV means that the node has no such state. */
	ret = PTR_ERR_OR_ZERO(devm_pinctrl_get_select(dev, CCB_GPIO_PIN_STATE));
	if (ret && ret != -ENODEV)
		return dev_err_probe(dev, ret, "%pfw: pinctrl: cannot claim the pins\n",
				     dev_fwnode(dev));

	return 0;
}
