// SPDX-License-Identifier: GPL-2.0
/*
 * A regulator on a GPIO pin. It refuses to come on while its attribute "fail" is 1, and to go
 * off while that is 2. With 3, it reports success but stays on, as if it had another user.
 * With 4, it reports success but stays off, as it would after a disable that failed halfway.
 */

#include <linux/gpio/consumer.h>
#include <linux/kstrtox.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>

struct sim_supply {
	struct gpio_desc *pin;
	bool on;
	unsigned int fail;
};

static int sim_supply_set(struct regulator_dev *rdev, bool on)
{
	struct sim_supply *supply = rdev_get_drvdata(rdev);

	if (READ_ONCE(supply->fail) == (on ? 1 : 2))
		return -EIO;
	if (READ_ONCE(supply->fail) == (on ? 4 : 3))
		return 0;

	gpiod_set_value_cansleep(supply->pin, on);
	supply->on = on;

	return 0;
}

static int sim_supply_enable(struct regulator_dev *rdev)
{
	return sim_supply_set(rdev, true);
}

static int sim_supply_disable(struct regulator_dev *rdev)
{
	return sim_supply_set(rdev, false);
}

static int sim_supply_is_enabled(struct regulator_dev *rdev)
{
	return ((struct sim_supply *)rdev_get_drvdata(rdev))->on;
}

static const struct regulator_ops sim_supply_ops = {
	.enable = sim_supply_enable,
	.disable = sim_supply_disable,
	.is_enabled = sim_supply_is_enabled,
};

static const struct regulator_desc sim_supply_desc = {
	.name = "ccb-sim-supply",
	.ops = &sim_supply_ops,
	.owner = THIS_MODULE,
};

static const struct regulator_init_data sim_supply_init = {
	.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
};

static ssize_t fail_store(struct device *dev, struct device_attribute *attr, const char *buf,
			  size_t count)
{
	struct sim_supply *supply = dev_get_drvdata(dev);

	return kstrtouint(buf, 10, &supply->fail) ?: (ssize_t)count;
}
static DEVICE_ATTR_WO(fail);

static struct attribute *sim_supply_attrs[] = {
	&dev_attr_fail.attr,
	NULL
};
ATTRIBUTE_GROUPS(sim_supply);

static int sim_supply_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_supply *supply = devm_kzalloc(dev, sizeof(*supply), GFP_KERNEL);
	struct regulator_config config = {
		.dev = dev,
		.of_node = dev->of_node,
		.init_data = &sim_supply_init,
		.driver_data = supply,
	};

	if (!supply)
		return -ENOMEM;

	platform_set_drvdata(pdev, supply);
	supply->pin = devm_gpiod_get(dev, NULL, GPIOD_OUT_LOW);

	return PTR_ERR_OR_ZERO(supply->pin) ?:
	       PTR_ERR_OR_ZERO(devm_regulator_register(dev, &sim_supply_desc, &config));
}

static const struct of_device_id sim_supply_of_match[] = {
	{ .compatible = "test,ccb-sim-supply" },
	{ }
};
MODULE_DEVICE_TABLE(of, sim_supply_of_match);

static struct platform_driver sim_supply_driver = {
	.probe = sim_supply_probe,
	.driver = {
		.name = "ccb-sim-supply",
		.of_match_table = sim_supply_of_match,
		.dev_groups = sim_supply_groups,
	},
};
module_platform_driver(sim_supply_driver);

MODULE_DESCRIPTION("A simulated supply that can fail");
MODULE_LICENSE("GPL");
