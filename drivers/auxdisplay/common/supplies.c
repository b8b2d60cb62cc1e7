// SPDX-License-Identifier: GPL-2.0
/* A display's two supplies. That of the logic comes first and goes last. */

#include <linux/ccb.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/sprintf.h>

#include "supplies.h"

static int ccb_supply_switch(struct ccb_supplies *supplies, struct ccb_supply *supply, bool on)
{
	struct regulator *regulator = supply->regulator;
	int ret = 0;

	if (regulator && supply->on != on)
		ret = on ? regulator_enable(regulator) : regulator_disable(regulator);
	if (!ret)
		supply->on = on;
	else if (!supplies->failed)
		dev_err_ratelimited(supplies->dev, "cannot switch a supply (%pe); retrying\n",
				    ERR_PTR(ret));
	supplies->failed |= !!ret;

	return ret;
}

int ccb_supplies_up(struct ccb_supplies *supplies, bool drive)
{
	int ret = ccb_supply_switch(supplies, &supplies->vdd, true);

	return ret || !drive ? ret : ccb_supply_switch(supplies, &supplies->drive, true);
}

int ccb_supplies_down(struct ccb_supplies *supplies, bool vdd_too)
{
	int ret = ccb_supply_switch(supplies, &supplies->drive, false);

	if (ret || !vdd_too || supplies->keeps_vdd)
		return ret;

	return ccb_supply_switch(supplies, &supplies->vdd, false);
}

/* All has gone well, so the next failure is a new one for the log. */
void ccb_supplies_forgive(struct ccb_supplies *supplies)
{
	supplies->failed = false;
}

/* A regulator cannot be handed back while it is on. */
void ccb_supplies_release(struct ccb_supplies *supplies)
{
	if (supplies->keeps_vdd)
		ccb_supply_switch(supplies, &supplies->vdd, false);
}

/* Leaves @supply alone if the node does not have it. */
static int ccb_get_supply(struct device *dev, const char *name, struct regulator **supply)
{
	char property[sizeof("vlcd-supply")];
	struct regulator *found;

	/* Otherwise the core would hand out any regulator that is called "vdd". */
	snprintf(property, sizeof(property), "%s-supply", name);
	if (!IS_ENABLED(CONFIG_REGULATOR) || !device_property_present(dev, property))
		return 0;

	found = devm_regulator_get_optional(dev, name);
	if (IS_ERR(found))
		return dev_err_probe(dev, PTR_ERR(found), "%pfw: %s: cannot get the regulator\n",
				     dev_fwnode(dev), property);
	*supply = found;

	return 0;
}

int devm_ccb_supplies_get(struct device *dev, struct ccb_supplies *supplies, bool vfd)
{
	int ret;

	if (device_property_present(dev, "vfl-supply") &&
	    device_property_present(dev, "vlcd-supply"))
		return ccb_property_error(dev, dev_fwnode(dev), "vlcd-supply",
					  "a chip has either this or vfl-supply");

	ret = ccb_get_supply(dev, "vdd", &supplies->vdd.regulator) ?:
	      ccb_get_supply(dev, "vfl", &supplies->drive.regulator) ?:
	      ccb_get_supply(dev, "vlcd", &supplies->drive.regulator);
	if (ret)
		return ret;

	supplies->dev = dev;
	supplies->keeps_vdd = vfd && supplies->vdd.regulator && !supplies->drive.regulator;
	if (supplies->keeps_vdd)
		dev_warn(dev, "vdd-supply without vfl-supply: VDD stays on until the chip is unbound\n");

	return 0;
}
