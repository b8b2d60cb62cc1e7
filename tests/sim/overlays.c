// SPDX-License-Identifier: GPL-2.0
/*
 * A stand-in for the way in which the Pi's own kernels take overlays at run time. A folder
 * in /sys/kernel/config/device-tree/overlays is one overlay: it is applied when its file
 * "dtbo" is closed, "status" tells whether that has worked, and it goes with the folder.
 */

#include <linux/configfs.h>
#include <linux/container_of.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

struct sim_overlay {
	struct config_item item;
	int id;
};

#define to_sim_overlay(i) container_of(i, struct sim_overlay, item)

static ssize_t sim_overlay_status_show(struct config_item *item, char *page)
{
	return sprintf(page, "%sapplied\n", to_sim_overlay(item)->id ? "" : "un");
}
CONFIGFS_ATTR_RO(sim_overlay_, status);

static ssize_t sim_overlay_dtbo_write(struct config_item *item, const void *blob, size_t size)
{
	struct sim_overlay *overlay = to_sim_overlay(item);
	int ret;

	if (overlay->id)
		return -EPERM;

	ret = of_overlay_fdt_apply(blob, size, &overlay->id, NULL);
	/* Whatever part of it has been applied then stays until the next boot, as on a Pi. */
	if (ret)
		overlay->id = 0;

	return ret ?: size;
}
CONFIGFS_BIN_ATTR_WO(sim_overlay_, dtbo, NULL, SZ_1M);

static void sim_overlay_release(struct config_item *item)
{
	of_overlay_remove(&to_sim_overlay(item)->id);
	kfree(to_sim_overlay(item));
}

static struct configfs_attribute *sim_overlay_attrs[] = { &sim_overlay_attr_status, NULL };
static struct configfs_bin_attribute *sim_overlay_blobs[] = { &sim_overlay_attr_dtbo, NULL };
static struct configfs_item_operations sim_overlay_ops = { .release = sim_overlay_release };

static const struct config_item_type sim_overlay_type = {
	.ct_owner = THIS_MODULE,
	.ct_item_ops = &sim_overlay_ops,
	.ct_attrs = sim_overlay_attrs,
	.ct_bin_attrs = sim_overlay_blobs,
};

static struct config_item *sim_overlay_make(struct config_group *group, const char *name)
{
	struct sim_overlay *overlay = kzalloc(sizeof(*overlay), GFP_KERNEL);

	if (!overlay)
		return ERR_PTR(-ENOMEM);
	config_item_init_type_name(&overlay->item, name, &sim_overlay_type);

	return &overlay->item;
}

static struct configfs_group_operations sim_overlays_ops = { .make_item = sim_overlay_make };

static const struct config_item_type sim_overlays_type = {
	.ct_owner = THIS_MODULE,
	.ct_group_ops = &sim_overlays_ops,
};

static const struct config_item_type sim_top_type = { .ct_owner = THIS_MODULE };
static struct configfs_subsystem sim_top;
static struct config_group sim_overlays;

static int __init sim_overlays_init(void)
{
	mutex_init(&sim_top.su_mutex);
	config_group_init_type_name(&sim_top.su_group, "device-tree", &sim_top_type);
	config_group_init_type_name(&sim_overlays, "overlays", &sim_overlays_type);
	configfs_add_default_group(&sim_overlays, &sim_top.su_group);

	return configfs_register_subsystem(&sim_top);
}
module_init(sim_overlays_init);

MODULE_DESCRIPTION("Overlays at run time, as on a Raspberry Pi");
MODULE_LICENSE("GPL");
