// SPDX-License-Identifier: GPL-2.0
/* With "takes-groups", a board accepts the pin groups of a Pi's overlays, and ignores them. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/property.h>

#include "sim.h"

#ifdef CONFIG_PINCTRL

static int sim_groups_count(struct pinctrl_dev *pctldev)
{
	return 0;
}

static const char *sim_group_name(struct pinctrl_dev *pctldev, unsigned int selector)
{
	return NULL;
}

static int sim_group_to_map(struct pinctrl_dev *pctldev, struct device_node *group,
			    struct pinctrl_map **map, unsigned int *num_maps)
{
	*num_maps = 0;

	return 0;
}

static const struct pinctrl_ops sim_group_ops = {
	.get_groups_count = sim_groups_count,
	.get_group_name = sim_group_name,
	.dt_node_to_map = sim_group_to_map,
};

static struct pinctrl_desc sim_groups = {
	.name = "ccb-sim",
	.pctlops = &sim_group_ops,
	.owner = THIS_MODULE,
};

int sim_groups_add(struct device *dev)
{
	if (!device_property_present(dev, "takes-groups"))
		return 0;

	return PTR_ERR_OR_ZERO(devm_pinctrl_register(dev, &sim_groups, NULL));
}

#else

int sim_groups_add(struct device *dev)
{
	return 0;
}

#endif
