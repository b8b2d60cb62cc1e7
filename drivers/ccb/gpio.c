// SPDX-License-Identifier: GPL-2.0
/* A CCB controller on GPIO pins: finds the pins and registers the bus. */

#include <linux/ccb-controller.h>
#include <linux/ccb.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/interrupt.h>
#include <linux/limits.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "clock.h"
#include "gpio.h"

/* Slow enough for cheap level shifters and jumper wires. */
#define CCB_GPIO_DEFAULT_HZ	250000
#define CCB_GPIO_MIN_HZ		1000

/* Return whether writes to @pin are posted, as they are behind PCI and on a Raspberry Pi 5. */
static bool ccb_gpio_is_posted(struct gpio_desc *pin)
{
	struct device *provider = gpio_device_to_device(gpiod_to_gpio_device(pin));
	struct fwnode_handle *node = provider ? fwnode_handle_get(dev_fwnode(provider)) : NULL;

	for (; node; node = fwnode_get_next_parent(node)) {
		if (fwnode_device_is_compatible(node, "raspberrypi,rp1-gpio") ||
		    fwnode_property_match_string(node, "device_type", "pci") >= 0) {
			fwnode_handle_put(node);
			return true;
		}
	}

	return false;
}

/* Return whether a pin is inverted, open drain or the like. Only the device tree tells that. */
static bool ccb_gpio_has_flags(struct device *dev, const char *name, struct gpio_desc *pin)
{
	struct fwnode_reference_args ref;

	if (fwnode_property_get_reference_args(dev_fwnode(dev), name, "#gpio-cells", 0, 0, &ref))
		return true;
	fwnode_handle_put(ref.fwnode);

	return ref.nargs != 2 || ref.args[1] || gpiod_is_active_low(pin);
}

/* Make a pin an input at unbind. A Raspberry Pi would keep driving it while the user rewires. */
static void ccb_gpio_stop_driving(void *pin)
{
	gpiod_set_value_cansleep(pin, 0);
	gpiod_direction_input(pin);
}

static int ccb_gpio_get_output(struct device *dev, struct ccb_gpio *bus, const char *name,
			       unsigned int index, bool high, struct gpio_desc **pin)
{
	*pin = devm_gpiod_get_index(dev, name, index, high ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(*pin))
		return ccb_pin_error(dev, name, PTR_ERR(*pin));

	/* A write to a GPIO expander is complete when it returns, even behind PCI. */
	if (gpiod_cansleep(*pin))
		bus->can_sleep = true;
	else if (ccb_gpio_is_posted(*pin))
		bus->posted = *pin;

	return devm_add_action_or_reset(dev, ccb_gpio_stop_driving, *pin);
}

static int ccb_gpio_get_pins(struct device *dev, struct ccb_gpio *bus, int num_ce)
{
	int i, ret = 0;

	if (num_ce <= 0)
		return ccb_pin_error(dev, "ce", -ENOENT);
	if (num_ce > CCB_MAX_CE)
		return ccb_property_error(dev, dev_fwnode(dev), "ce-gpios", "more than %u lines",
					  CCB_MAX_CE);

	/* Get CE first. While CE is low, the chips ignore glitches on the other pins. */
	for (i = 0; i < num_ce && !ret; i++)
		ret = ccb_gpio_get_output(dev, bus, "ce", i, false, &bus->ce[i]);
	if (!ret)
		ret = ccb_gpio_get_output(dev, bus, "cl", 0, bus->idle_high, &bus->cl);
	if (!ret)
		ret = ccb_gpio_get_output(dev, bus, "di", 0, false, &bus->di);
	if (ret)
		return ret;

	bus->dout = devm_gpiod_get_optional(dev, "do", GPIOD_IN);
	if (IS_ERR(bus->dout))
		return ccb_pin_error(dev, "do", PTR_ERR(bus->dout));

	bus->can_sleep |= gpiod_cansleep(bus->dout);
	bus->direct = !bus->can_sleep && !bus->posted &&
		      !ccb_gpio_has_flags(dev, "cl-gpios", bus->cl) &&
		      !ccb_gpio_has_flags(dev, "di-gpios", bus->di);

	return 0;
}

static int ccb_gpio_probe(struct platform_device *pdev)
{
	struct ccb_controller_info info = { .ops = &ccb_gpio_ops };
	struct device *dev = &pdev->dev;
	u32 hz = CCB_GPIO_DEFAULT_HZ;
	int ret, num_ce = gpiod_count(dev, "ce");
	struct ccb_gpio *bus;

	bus = devm_kzalloc(dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	ret = ccb_property_u32(dev, dev_fwnode(dev), "clock-frequency", CCB_GPIO_MIN_HZ, U32_MAX,
			       &hz);
	if (ret)
		return ret;

	bus->half_period_ns = DIV_ROUND_UP_ULL(NSEC_PER_SEC / 2, hz);
	bus->clock_step = ccb_clock_step();
	bus->pause = ccb_clock_units(CCB_GPIO_PAUSE_US * NSEC_PER_USEC);
	bus->idle_high = device_property_read_bool(dev, "clock-idle-high");

	ret = devm_ccb_gpio_reserve_pins(dev);
	if (!ret)
		ret = ccb_gpio_get_pins(dev, bus, num_ce);
	if (ret)
		return ret;

	if (bus->dout) {
		ret = gpiod_to_irq(bus->dout);
		if (ret == -EPROBE_DEFER)
			return ret;

		info.has_do = true;
		info.irq = max(ret, 0);
		info.irq_trigger = gpiod_is_active_low(bus->dout) ? IRQF_TRIGGER_RISING :
								    IRQF_TRIGGER_FALLING;
	}
	info.priv = bus;
	info.num_ce = num_ce;
	info.idle_high = bus->idle_high;

	return devm_ccb_controller_register(dev, &info);
}

static const struct of_device_id ccb_gpio_of_match[] = {
	{ .compatible = "ccb-gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, ccb_gpio_of_match);

static struct platform_driver ccb_gpio_driver = {
	.probe = ccb_gpio_probe,
	.driver = {
		.name = "ccb-gpio",
		.of_match_table = ccb_gpio_of_match,
	},
};
module_platform_driver(ccb_gpio_driver);

MODULE_DESCRIPTION("Sanyo CCB controller on GPIO pins");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("CCB");
