// SPDX-License-Identifier: GPL-2.0
/* Reads which segments make up each icon and meter. */

#include <linux/ccb.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/property.h>

#include "icons.h"
#include "reader.h"

static bool ccb_is_meter(const struct fwnode_handle *node)
{
	return fwnode_property_present(node, "steps");
}

static const char *ccb_icon_property(const struct fwnode_handle *node)
{
	return ccb_is_meter(node) ? "steps" : "segments";
}

static int ccb_read_icon(struct ccb_reader *r, const struct fwnode_handle *node,
			 struct ccb_icon *icon, u16 *segments)
{
	const char *label;
	int count;

	icon->meter = ccb_is_meter(node);
	if (icon->meter && fwnode_property_present(node, "segments"))
		return ccb_property_error(r->dev, node, "steps",
					  "an LED has either this or segments");

	count = ccb_read_segments(r, node, ccb_icon_property(node), segments, CCB_MAX_LISTED);
	if (count < 0)
		return count;

	icon->segments = segments;
	icon->num_segments = count;

	return ccb_property_label(r->dev, node, &label);
}

static size_t ccb_icons_size(const struct fwnode_handle *leds)
{
	struct fwnode_handle *child;
	size_t size = 0;
	int count;

	fwnode_for_each_available_child_node(leds, child) {
		count = fwnode_property_count_u32(child, ccb_icon_property(child));
		size += sizeof(struct ccb_icon) + clamp(count, 0, CCB_MAX_LISTED) * sizeof(u16);
	}

	return size;
}

int devm_ccb_icons_read(struct ccb_icons *icons, struct ccb_reader *r)
{
	struct fwnode_handle *leds __free(fwnode_handle) =
		device_get_named_child_node(r->dev, "leds");
	struct fwnode_handle *child;
	struct ccb_icon *icon;
	u16 *segments;
	int ret;

	icons->count = ccb_count_children(leds);
	if (icons->count > CCB_MAX_ICONS)
		return ccb_property_error(r->dev, leds, "led nodes", "%u is more than %u",
					  icons->count, CCB_MAX_ICONS);

	/* In one piece, because devm's header is larger than the icons of most panels. */
	icon = devm_kzalloc(r->dev, ccb_icons_size(leds), GFP_KERNEL);
	if (!icon)
		return -ENOMEM;

	icons->icon = icon;
	segments = (u16 *)(icon + icons->count);
	fwnode_for_each_available_child_node(leds, child) {
		ret = ccb_read_icon(r, child, icon, segments);
		if (ret) {
			fwnode_handle_put(child);
			return ret;
		}
		segments += icon++->num_segments;
	}

	return 0;
}
