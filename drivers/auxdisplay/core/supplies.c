// SPDX-License-Identifier: GPL-2.0
/*
 * The supplies and the blank pin of a chip that does not share them. The drive supply (VFL for
 * a VFD, VLCD for an LCD) damages the chip if it is on while the logic supply, VDD, is off.
 */

#include <linux/delay.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/regulator/consumer.h>
#include <linux/string.h>

#include "display.h"

struct ccb_supply {
	struct regulator *regulator;	/* NULL if the device tree does not name the supply */
	struct device_node *node;	/* the regulator's node; valid only during probe */
	bool on;
};

struct ccb_supplies {
	struct ccb_supply vdd, drive;
	bool separate_vdd;		/* VDD has a switch of its own */
	u32 fall_us;			/* how long the drive supply takes to fall */
};

struct ccb_blank {
	struct gpio_desc *gpio;		/* NULL if the pin is hard-wired */
};

static int ccb_supply_switch(struct ccb_supply *supply, bool on)
{
	struct regulator *regulator = supply->regulator;
	int ret = 0;

	if (regulator && supply->on != on)
		ret = on ? regulator_enable(regulator) : regulator_disable(regulator);
	if (!ret)
		supply->on = on;

	return ret;
}

int ccb_supplies_up(struct ccb_supplies *supplies, bool drive)
{
	int ret = ccb_supply_switch(&supplies->vdd, true);

	/* After a failed disable, VDD can be off although it counts as enabled. */
	if (!ret && supplies->separate_vdd && !regulator_is_enabled(supplies->vdd.regulator))
		return -EIO;

	return ret || !drive ? ret : ccb_supply_switch(&supplies->drive, true);
}

int ccb_supplies_down(struct ccb_supplies *supplies, bool vdd_too)
{
	int ret = ccb_supply_switch(&supplies->drive, false);

	if (ret || !vdd_too)
		return ret;

	if (supplies->separate_vdd && supplies->vdd.on) {
		/* Leave VDD on if a device that was added after the probe uses the drive supply. */
		ret = regulator_is_enabled(supplies->drive.regulator);
		fsleep(clamp_t(u32, supplies->fall_us, CCB_MIN_FALL_US, CCB_MAX_FALL_US));
		if (ret || regulator_is_enabled(supplies->drive.regulator))
			return -EBUSY;
	}

	return ccb_supply_switch(&supplies->vdd, false);
}

bool ccb_supplies_have_vdd(const struct ccb_supplies *supplies)
{
	return supplies->vdd.on;
}

static bool ccb_supply_is_switched(const struct ccb_supply *supply)
{
	return supply->node && !of_property_read_bool(supply->node, "regulator-always-on");
}

/* Return whether another device can switch @supply, or may depend on it being on. */
static bool ccb_supply_is_shared(struct device *dev, const struct ccb_supply *supply)
{
	struct device_node *node = NULL;
	struct property *prop;
	bool shared = false;

	while (ccb_supply_is_switched(supply) && (node = of_find_all_nodes(node))) {
		for_each_property_of_node(node, prop)
			shared |= node != dev->of_node && strstr(prop->name, "-supply") &&
				  prop->length == sizeof(__be32) && of_device_is_available(node) &&
				  be32_to_cpup(prop->value) == supply->node->phandle;
	}

	return shared;
}

static int ccb_supply_get(struct device *dev, const char *name, const char *property,
			  struct ccb_supply *supply)
{
	/* Without the property, the regulator core would return any regulator called @name. */
	if (!device_property_present(dev, property))
		return 0;

	supply->regulator = devm_regulator_get_optional(dev, name);
	if (IS_ERR(supply->regulator))
		return dev_err_probe(dev, PTR_ERR(supply->regulator), "cannot get %s\n", property);

	/* Drop the node's reference at once: the regulator, which is now held, has its own. */
	supply->node = of_parse_phandle(dev->of_node, property, 0);
	of_node_put(supply->node);

	return supply->node ? 0 : ccb_property_error(dev, dev_fwnode(dev), property,
						     "is no valid phandle");
}

/* Keep VDD on although the probe fails, by leaking an enabled regulator handle on purpose. */
static int ccb_vdd_leave_on(struct device *dev)
{
	struct regulator *vdd = regulator_get(get_device(dev), "vdd");
	int ret = IS_ERR(vdd) ? PTR_ERR(vdd) : regulator_enable(vdd);

	return ccb_property_error(dev, dev_fwnode(dev), "vdd-supply",
				  "%s; a drive supply that is unnamed or already on needs CONFIG_CCB_DISPLAY_SHARED_POWER",
				  ret ? "off, which may damage the chip" : "left on");
}

struct ccb_supplies *devm_ccb_supplies_get(struct device *dev)
{
	struct ccb_supplies *s = devm_kzalloc(dev, sizeof(*s), GFP_KERNEL);
	bool vfl = device_property_present(dev, "vfl-supply");
	const char *drive = vfl ? "vfl-supply" : "vlcd-supply";
	struct property *prop;
	int ret;

	if (!s)
		return ERR_PTR(-ENOMEM);

	ret = ccb_supply_get(dev, "vdd", "vdd-supply", &s->vdd);
	if (!ret)
		ret = ccb_supply_get(dev, vfl ? "vfl" : "vlcd", drive, &s->drive);
	if (ret)
		return ERR_PTR(ret);

	/* If the drive supply is on without this driver, VDD must never go off, even at unbind. */
	s->separate_vdd = ccb_supply_is_switched(&s->vdd) && s->vdd.node != s->drive.node;
	if (s->separate_vdd && (!s->drive.regulator || regulator_is_enabled(s->drive.regulator)))
		return ERR_PTR(ccb_vdd_leave_on(dev));

	if (ccb_supply_is_shared(dev, &s->vdd) || ccb_supply_is_shared(dev, &s->drive))
		return ERR_PTR(ccb_property_error(dev, dev_fwnode(dev), "shared supply",
						  "needs CONFIG_CCB_DISPLAY_SHARED_POWER"));

	/* A misspelt vdd-supply would leave VDD off, so reject property names that resemble it. */
	for_each_property_of_node(dev->of_node, prop) {
		if ((strstr(prop->name, "vdd") || strstr(prop->name, "sup")) &&
		    strcmp(prop->name, "vdd-supply") && strcmp(prop->name, drive))
			return ERR_PTR(ccb_property_error(dev, dev_fwnode(dev), prop->name,
							  "is not a supply of this chip"));
	}

	if (of_property_read_u32(s->drive.node, "regulator-settling-time-down-us", &s->fall_us))
		of_property_read_u32(s->drive.node, "regulator-settling-time-us", &s->fall_us);

	return s;
}

struct ccb_blank *devm_ccb_blank_get(struct device *dev)
{
	struct ccb_blank *blank = devm_kzalloc(dev, sizeof(*blank), GFP_KERNEL);

	if (!blank)
		return ERR_PTR(-ENOMEM);

	blank->gpio = devm_gpiod_get_optional(dev, "blank", GPIOD_OUT_HIGH);
	if (blank->gpio == ERR_PTR(-EBUSY))
		dev_err(dev, "sharing blank-gpios needs CONFIG_CCB_DISPLAY_SHARED_POWER\n");
	if (IS_ERR(blank->gpio))
		return ERR_PTR(ccb_pin_error(dev, "blank", PTR_ERR(blank->gpio)));

	return blank;
}

void ccb_blank_set(struct ccb_blank *blank, bool has_data, bool release)
{
	if (release)
		fsleep(CCB_BLANK_DELAY_US);
	gpiod_set_value_cansleep(blank->gpio, !release);
}
