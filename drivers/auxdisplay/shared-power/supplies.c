// SPDX-License-Identifier: GPL-2.0
/*
 * A display's two supplies: VDD for the logic, and the drive supply, which is VFL or VLCD.
 *
 * No chip may have its drive supply without VDD. One rule ensures that. Before a regulator is
 * enabled, VDD is held on for every chip in the device tree that has this regulator as its
 * drive supply, whether or not that chip is bound. The holds are released when a display that
 * powers down finds that the regulator is really off.
 */

#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/err.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/of.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>
#include <linux/sprintf.h>
#include <linux/string.h>

#include "../core/display.h"
#include "vdd-hold.h"

/**
 * struct ccb_supply - one supply of one chip
 * @regulator: NULL if the chip's node does not name the supply
 * @id: phandle of the regulator, or 0
 * @fall_us: how long the voltage takes to fall
 * @on: this chip has enabled the regulator
 * @may_have_holds: the VDD of some chip may be held on the regulator's behalf
 * @failed: a failure has been logged, and the supply has not been switched since
 */
struct ccb_supply {
	struct regulator *regulator;
	phandle id;
	u32 fall_us;
	bool on;
	bool may_have_holds;
	bool failed;
};

/**
 * struct ccb_supplies - the supplies of one chip
 * @dev: the chip
 * @vdd: its logic supply
 * @drive: its drive supply
 */
struct ccb_supplies {
	struct device *dev;
	struct ccb_supply vdd;
	struct ccb_supply drive;
};

/* Keeps one display from enabling a regulator while another is releasing its holds. */
static DEFINE_MUTEX(ccb_supplies_lock);

static phandle ccb_phandle(const struct device_node *node, const char *property)
{
	u32 id = 0;

	of_property_read_u32(node, property, &id);

	return id;
}

static bool ccb_is_drive_of(const struct device_node *node, phandle id)
{
	return ccb_phandle(node, "vfl-supply") == id || ccb_phandle(node, "vlcd-supply") == id;
}

/* Return whether @node is an enabled chip that has the drive supply @id and a separate VDD. */
static bool ccb_is_driven_by(struct device_node *node, phandle id)
{
	struct device_node *bus = of_get_parent(node);
	bool enabled = of_device_is_available(node) && of_device_is_available(bus);

	of_node_put(bus);

	return enabled && id && ccb_phandle(node, "vdd-supply") != id && ccb_is_drive_of(node, id);
}

/* Log the first failure of a series, because the caller retries several times a second. */
static int ccb_supply_error(struct device *dev, struct ccb_supply *supply,
			    struct device_node *chip, const char *name, int err)
{
	if (err == -EPROBE_DEFER && dev->links.status == DL_DEV_PROBING)
		return dev_err_probe(dev, err, "%pOF: vdd-supply: cannot get the regulator\n",
				     chip);

	if (err == -EPROBE_DEFER)
		err = -ENODEV;
	if (!supply->failed)
		dev_err_ratelimited(dev, "cannot switch %s of %pOF (%pe)\n", name, chip,
				    ERR_PTR(err));
	supply->failed = true;

	return err;
}

/* Hold the VDD of @chip on, for as long as @supply may be on. */
static int ccb_supply_hold_vdd(struct ccb_supplies *supplies, struct ccb_supply *supply,
			       struct device_node *chip)
{
	int ret = ccb_vdd_hold(chip, supply->id);

	if (ret)
		return ccb_supply_error(supplies->dev, supply, chip, "VDD", ret);
	supply->may_have_holds = true;

	return 0;
}

static int ccb_supply_switch(struct ccb_supplies *supplies, struct ccb_supply *supply, bool on)
{
	int ret = on ? regulator_enable(supply->regulator) : regulator_disable(supply->regulator);

	if (ret)
		return ccb_supply_error(supplies->dev, supply, supplies->dev->of_node,
					supply == &supplies->vdd ? "VDD" : "the drive supply", ret);
	supply->on = on;
	supply->failed = false;

	return 0;
}

static int ccb_supply_enable(struct ccb_supplies *supplies, struct ccb_supply *supply)
{
	struct device_node *chip;
	int ret = 0;

	if (!supply->regulator || supply->on)
		return 0;

	for_each_node_with_property(chip, "vdd-supply") {
		if (!ret && ccb_is_driven_by(chip, supply->id))
			ret = ccb_supply_hold_vdd(supplies, supply, chip);
	}

	return ret ?: ccb_supply_switch(supplies, supply, true);
}

static int ccb_supply_disable(struct ccb_supplies *supplies, struct ccb_supply *supply)
{
	return supply->on ? ccb_supply_switch(supplies, supply, false) : 0;
}

/* A supply that the device tree does not name, or whose state is unknown, counts as on. */
static bool ccb_supply_is_off(const struct ccb_supply *supply)
{
	return supply->regulator && !regulator_is_enabled(supply->regulator);
}

/* If @supply is off, wait for it to fall, and release the VDD of the chips that it drives. */
static void ccb_supply_release_holds(struct ccb_supply *supply)
{
	if (!supply->may_have_holds || !ccb_supply_is_off(supply))
		return;

	msleep(DIV_ROUND_UP(supply->fall_us, USEC_PER_MSEC));
	ccb_vdd_release(supply->id);
	supply->may_have_holds = false;
}

/* Hold the chip's own VDD if its drive supply is on, no matter who has switched that on. */
static int ccb_supplies_hold_own_vdd(struct ccb_supplies *supplies)
{
	struct device_node *chip = supplies->dev->of_node;
	struct ccb_supply *drive = &supplies->drive;

	/* The node has lost its properties if its overlay is being removed. */
	if (!ccb_phandle(chip, "vdd-supply") || supplies->vdd.id == drive->id ||
	    ccb_supply_is_off(drive))
		return 0;

	return ccb_supply_hold_vdd(supplies, drive, chip);
}

/* Switch on VDD, and then the drive supply if @drive is set. */
int ccb_supplies_up(struct ccb_supplies *supplies, bool drive)
{
	int ret;

	if (!supplies)
		return 0;

	guard(mutex)(&ccb_supplies_lock);

	ret = ccb_supply_enable(supplies, &supplies->vdd);
	/* After a failed disable, VDD can be off although it counts as enabled. */
	if (!ret && ccb_supply_is_off(&supplies->vdd))
		ret = ccb_supply_error(supplies->dev, &supplies->vdd, supplies->dev->of_node, "VDD",
				       -EIO);
	if (!ret)
		ret = ccb_supplies_hold_own_vdd(supplies);
	if (!ret && drive)
		ret = ccb_supply_enable(supplies, &supplies->drive);

	return ret;
}

/* Return whether the chip's VDD is on. Call this with the display's power lock held. */
bool ccb_supplies_have_vdd(const struct ccb_supplies *supplies)
{
	return !supplies || !supplies->vdd.regulator || supplies->vdd.on;
}

/* Switch off the drive supply. With @vdd_too, VDD follows as soon as that is safe. */
int ccb_supplies_down(struct ccb_supplies *supplies, bool vdd_too)
{
	int ret;

	if (!supplies)
		return 0;

	guard(mutex)(&ccb_supplies_lock);

	/* A chip that a later overlay has added may have left a hold of its own. */
	supplies->drive.may_have_holds |= supplies->drive.on;
	ret = ccb_supply_disable(supplies, &supplies->drive);
	if (!vdd_too)
		return ret;

	/*
	 * Give up the chip's own use of VDD. While the drive supply is on, a hold remains. An
	 * unbind cannot be refused, so VDD is given up even if no new hold can be taken.
	 */
	ccb_supplies_hold_own_vdd(supplies);
	ret = ccb_supply_disable(supplies, &supplies->vdd) ?: ret;
	ccb_supply_release_holds(&supplies->drive);
	ccb_supply_release_holds(&supplies->vdd);

	return ret;
}

/*
 * Have @dev unbound before the regulator that @chip names in @property is removed. The kernel
 * makes such a link by itself only for a chip's own supplies, and only the first time that
 * the chip's bus is bound.
 */
static int ccb_supply_link(struct device *dev, struct device_node *chip, const char *property)
{
	struct device *provider = ccb_supply_provider(ccb_phandle(chip, property));
	struct device_link *link;

	link = provider ? device_link_add(dev, provider, DL_FLAG_AUTOREMOVE_CONSUMER) : NULL;
	put_device(provider);
	if (!link || READ_ONCE(link->status) != DL_STATE_CONSUMER_PROBE)
		return dev_err_probe(dev, -EPROBE_DEFER, "%pOF: %s: cannot get the regulator\n",
				     chip, property);

	return 0;
}

/* Link @dev to the VDD of each chip that @supply drives. */
static int ccb_supply_link_driven(struct device *dev, const struct ccb_supply *supply)
{
	struct device_node *chip;
	int ret = 0;

	for_each_node_with_property(chip, "vdd-supply") {
		if (!ret && ccb_is_driven_by(chip, supply->id))
			ret = ccb_supply_link(dev, chip, "vdd-supply");
	}

	return ret;
}

/* If @other is bound and can enable this chip's drive supply, link it to this chip's VDD. */
static int ccb_supply_link_earlier(struct device *other, void *data)
{
	struct ccb_supplies *supplies = data;
	phandle drive = supplies->drive.id;
	struct device *provider;

	if (READ_ONCE(other->links.status) != DL_DEV_DRIVER_BOUND ||
	    !(ccb_is_drive_of(other->of_node, drive) ||
	      ccb_phandle(other->of_node, "vdd-supply") == drive))
		return 0;

	provider = ccb_supply_provider(supplies->vdd.id);
	if (provider)
		device_link_add(other, provider, DL_FLAG_AUTOREMOVE_CONSUMER);
	put_device(provider);

	return 0;
}

/* Return a property of @chip that seems to be a misspelt vdd-supply, or NULL. */
static const char *ccb_misspelt_vdd(const struct device_node *chip, const char *drive_property)
{
	struct property *prop;

	if (ccb_phandle(chip, "vdd-supply"))
		return NULL;

	for_each_property_of_node(chip, prop) {
		if (strcmp(prop->name, drive_property) &&
		    (strstr(prop->name, "vdd") || strstr(prop->name, "sup")))
			return prop->name;
	}

	return NULL;
}

/*
 * A chip without vdd-supply is taken to have VDD at all times, so a misspelt one would leave its
 * regulator off. Check all chips that have the drive supply @id in their @property.
 */
static int ccb_supply_check_spelling(struct device *dev, const char *property, phandle id)
{
	struct device_node *chip;
	const char *name;
	int ret = 0;

	for_each_node_with_property(chip, property) {
		name = ccb_is_driven_by(chip, id) ? ccb_misspelt_vdd(chip, property) : NULL;
		if (name && !ret)
			ret = ccb_property_error(dev, of_fwnode_handle(chip), name,
						 "is not a valid vdd-supply, so the drive supply stays off");
	}

	return ret;
}

static u32 ccb_supply_fall_us(phandle id)
{
	struct device_node *node = of_find_node_by_phandle(id);
	u32 us = 0;

	if (of_property_read_u32(node, "regulator-settling-time-down-us", &us))
		of_property_read_u32(node, "regulator-settling-time-us", &us);
	of_node_put(node);

	return clamp_t(u32, us, CCB_MIN_FALL_US, CCB_MAX_FALL_US);
}

static int ccb_supply_get(struct device *dev, const char *name, struct ccb_supply *supply)
{
	char property[sizeof("vlcd-supply")];

	/* Without the property, the core would hand out any regulator that is called "vdd". */
	snprintf(property, sizeof(property), "%s-supply", name);
	if (!device_property_present(dev, property))
		return 0;

	supply->regulator = devm_regulator_get_optional(dev, name);
	if (IS_ERR(supply->regulator))
		return dev_err_probe(dev, PTR_ERR(supply->regulator),
				     "%pOF: %s: cannot get the regulator\n", dev->of_node,
				     property);

	supply->id = ccb_phandle(dev->of_node, property);
	supply->fall_us = ccb_supply_fall_us(supply->id);

	return ccb_supply_link(dev, dev->of_node, property);
}

static void ccb_supplies_release(void *supplies)
{
	ccb_supplies_down(supplies, true);
}

/*
 * Get the chip's supplies, which stay as they are for now. A probe calls this first, so that a
 * chip whose probe fails later is still left with VDD if its drive supply is on.
 */
struct ccb_supplies *devm_ccb_supplies_get(struct device *dev)
{
	bool vfl = device_property_present(dev, "vfl-supply");
	bool vlcd = device_property_present(dev, "vlcd-supply");
	struct ccb_supplies *supplies;
	int ret;

	if (vfl && vlcd)
		return ERR_PTR(ccb_property_error(dev, dev_fwnode(dev), "vlcd-supply",
						  "a chip has either this or vfl-supply"));
	if (!IS_ENABLED(CONFIG_REGULATOR) ||
	    !(vfl || vlcd || device_property_present(dev, "vdd-supply")))
		return NULL;

	supplies = devm_kzalloc(dev, sizeof(*supplies), GFP_KERNEL);
	if (!supplies)
		return ERR_PTR(-ENOMEM);
	supplies->dev = dev;

	ret = ccb_supply_get(dev, "vdd", &supplies->vdd);
	if (!ret)
		ret = ccb_supply_get(dev, vfl ? "vfl" : "vlcd", &supplies->drive);
	if (!ret)
		ret = devm_add_action_or_reset(dev, ccb_supplies_release, supplies);
	if (!ret)
		ret = ccb_supply_check_spelling(dev, "vfl-supply", supplies->drive.id) ?:
		      ccb_supply_check_spelling(dev, "vlcd-supply", supplies->drive.id);
	if (!ret)
		ret = ccb_supply_link_driven(dev, &supplies->vdd);
	if (!ret)
		ret = ccb_supply_link_driven(dev, &supplies->drive);
	if (ret)
		return ERR_PTR(ret);

	if (supplies->drive.regulator)
		bus_for_each_dev(dev->bus, NULL, supplies, ccb_supply_link_earlier);
	else
		dev_warn(dev, "vdd-supply without vfl-supply or vlcd-supply: VDD stays on; if one switch serves both, name it for both\n");

	return supplies;
}
