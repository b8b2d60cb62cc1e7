// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps a chip's logic supply, VDD, enabled for as long as its drive supply may be on.
 *
 * The drive supply can stay on after the chip's driver, its device and its node have gone. A
 * hold is therefore a managed resource of the device that provides the VDD regulator, and
 * refers to nothing else. It ends when it is released or when that device is unbound. This is
 * a module of its own, in use while a hold exists, so that ccb-display can still be unloaded.
 *
 * The caller serialises all calls.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>

#include "vdd-hold.h"

/**
 * struct ccb_vdd_hold - one enable count of a VDD regulator
 * @vdd: phandle of that regulator
 * @drive: phandle of the drive supply that needs it, or 0 if the chip's node names none
 * @consumer: a device that is never registered, and stands for the chips as the consumer
 * @regulator: the enabled regulator
 */
struct ccb_vdd_hold {
	phandle vdd;
	phandle drive;
	struct platform_device *consumer;
	struct regulator *regulator;
};

/**
 * ccb_supply_provider() - find the platform device that a regulator depends on
 * @regulator: phandle of the regulator's node
 *
 * Return: the device of that node or of its nearest ancestor, with a reference; or NULL.
 */
struct device *ccb_supply_provider(phandle regulator)
{
	struct device_node *node = of_find_node_by_phandle(regulator);
	struct platform_device *pdev;

	for (; node; node = of_get_next_parent(node)) {
		pdev = of_find_device_by_node(node);
		if (pdev) {
			of_node_put(node);
			return &pdev->dev;
		}
	}

	return NULL;
}
EXPORT_SYMBOL_GPL(ccb_supply_provider);

static void ccb_vdd_hold_end(struct device *provider, void *data)
{
	struct ccb_vdd_hold *hold = data;

	regulator_disable(hold->regulator);
	regulator_put(hold->regulator);
	platform_device_put(hold->consumer);
	module_put(THIS_MODULE);
}

/* A key whose @vdd is 0 matches every hold for its drive supply. */
static int ccb_vdd_hold_match(struct device *provider, void *data, void *key_data)
{
	const struct ccb_vdd_hold *hold = data, *key = key_data;

	return hold->drive == key->drive && (!key->vdd || hold->vdd == key->vdd);
}

/*
 * Get and enable the VDD of @chip. The regulator core looks a supply up in a device's node,
 * and the chip may have no device, so the hold's own device borrows the node for the lookup.
 */
static int ccb_vdd_enable(struct ccb_vdd_hold *hold, struct device_node *chip)
{
	struct device *dev = &hold->consumer->dev;
	int ret;

	ret = dev_set_name(dev, "ccb-supply-%x", hold->drive);
	if (ret)
		return ret;

	dev->of_node = chip;
	hold->regulator = regulator_get_optional(dev, "vdd");
	dev->of_node = NULL;
	if (IS_ERR(hold->regulator))
		return PTR_ERR(hold->regulator);

	ret = regulator_enable(hold->regulator);
	if (ret)
		regulator_put(hold->regulator);

	return ret;
}

static int ccb_vdd_hold_add(struct device *provider, struct device_node *chip,
			    const struct ccb_vdd_hold *key)
{
	struct ccb_vdd_hold *hold;
	int ret;

	hold = devres_alloc(ccb_vdd_hold_end, sizeof(*hold), GFP_KERNEL);
	if (!hold)
		return -ENOMEM;

	*hold = *key;
	hold->consumer = platform_device_alloc("ccb-supply", PLATFORM_DEVID_NONE);
	ret = hold->consumer ? ccb_vdd_enable(hold, chip) : -ENOMEM;
	if (ret) {
		platform_device_put(hold->consumer);
		devres_free(hold);
		return ret;
	}

	__module_get(THIS_MODULE);
	devres_add(provider, hold);

	return 0;
}

/**
 * ccb_vdd_hold() - enable a chip's VDD on behalf of a drive supply
 * @chip: the chip's node, which has a vdd-supply
 * @drive: phandle of the drive supply, or 0 if the node names none
 *
 * Holds are not counted: there is at most one for each VDD and drive supply.
 *
 * Return: 0, -EPROBE_DEFER if the regulator is not there, or another error code.
 */
int ccb_vdd_hold(struct device_node *chip, phandle drive)
{
	struct ccb_vdd_hold key = { .drive = drive };
	struct device *provider;
	int ret = 0;

	of_property_read_u32(chip, "vdd-supply", &key.vdd);
	provider = ccb_supply_provider(key.vdd);
	if (!provider)
		return -EPROBE_DEFER;

	if (!devres_find(provider, ccb_vdd_hold_end, ccb_vdd_hold_match, &key))
		ret = ccb_vdd_hold_add(provider, chip, &key);
	put_device(provider);

	return ret;
}
EXPORT_SYMBOL_GPL(ccb_vdd_hold);

static int ccb_vdd_release_from(struct device *provider, void *key)
{
	while (!devres_release(provider, ccb_vdd_hold_end, ccb_vdd_hold_match, key))
		;

	return 0;
}

/**
 * ccb_vdd_release() - end all holds for a drive supply
 * @drive: phandle of the drive supply, which must be off and have had time to fall
 *
 * This does not consult the device tree, because the nodes of an overlay are removed before
 * their devices are unbound.
 */
void ccb_vdd_release(phandle drive)
{
	struct ccb_vdd_hold key = { .drive = drive };

	bus_for_each_dev(&platform_bus_type, NULL, &key, ccb_vdd_release_from);
}
EXPORT_SYMBOL_GPL(ccb_vdd_release);

MODULE_DESCRIPTION("Keeps the logic supply of Sanyo CCB displays on");
MODULE_LICENSE("GPL");
