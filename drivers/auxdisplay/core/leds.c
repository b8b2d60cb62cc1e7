// SPDX-License-Identifier: GPL-2.0
/* A display's icons as LED class devices. */

#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/leds.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/string.h>

#include "display.h"

/* An icon lights all its segments at once. A level meter lights as many as its brightness. */
struct ccb_icon {
	struct led_classdev cdev;
	struct ccb_display *display;
	const u16 *segments;
	u16 num_segments;
	bool meter;
	u16 level;	/* the brightness; written under the display's spinlock */
};

/* Return the property that lists the segments of an LED's node. A level meter has "steps". */
static const char *ccb_icon_property(const struct fwnode_handle *node)
{
	return fwnode_property_present(node, "steps") ? "steps" : "segments";
}

/* Read the "leds" node. The LEDs are registered later, when the display is running. */
int devm_ccb_icons_read(struct ccb_display *display)
{
	struct device *dev = &display->ccb->dev;
	struct fwnode_handle *leds __free(fwnode_handle) = device_get_named_child_node(dev, "leds");
	unsigned int count = fwnode_get_child_node_count(leds), total = 0;
	const char *label;
	u16 *segments;
	int ret;

	if (count > CCB_MAX_ICONS)
		return ccb_property_error(dev, leds, "led nodes", "%u is more than %u", count,
					  CCB_MAX_ICONS);

	fwnode_for_each_available_child_node_scoped(leds, node) {
		ret = fwnode_property_count_u32(node, ccb_icon_property(node));
		total += clamp(ret, 0, CCB_MAX_LISTED);
	}

	display->icons = devm_kcalloc(dev, count, sizeof(*display->icons), GFP_KERNEL);
	segments = devm_kcalloc(dev, total, sizeof(*segments), GFP_KERNEL);
	if (!display->icons || !segments)
		return -ENOMEM;

	fwnode_for_each_available_child_node_scoped(leds, node) {
		struct ccb_icon *icon = &display->icons[display->num_icons++];

		icon->meter = fwnode_property_present(node, "steps");
		if (icon->meter && fwnode_property_present(node, "segments"))
			return ccb_property_error(dev, node, "steps",
						  "an LED has either this or segments");

		ret = ccb_read_segments(display, node, ccb_icon_property(node), segments,
					CCB_MAX_LISTED);
		if (ret < 0 || ccb_property_label(dev, node, &label))
			return -EINVAL;

		icon->cdev.max_brightness = icon->meter ? ret : 1;
		icon->num_segments = ret;
		icon->segments = segments;
		segments += ret;
	}

	return 0;
}

void ccb_icons_draw(struct ccb_display *display, unsigned long *segments)
{
	const struct ccb_icon *icon;
	unsigned int i, count;

	for (icon = display->icons; icon < display->icons + display->num_icons; icon++) {
		count = READ_ONCE(icon->level);
		if (count > icon->num_segments || (count && !icon->meter))
			count = icon->num_segments;
		for (i = 0; i < count; i++)
			__set_bit(icon->segments[i], segments);
	}
}

bool ccb_led_has_trigger(struct led_classdev *cdev)
{
#ifdef CONFIG_LEDS_TRIGGERS
	return READ_ONCE(cdev->trigger);
#else
	return false;
#endif
}

static void ccb_icon_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct ccb_icon *icon = container_of(cdev, struct ccb_icon, cdev);

	ccb_display_set(icon->display, &icon->level,
			min_t(unsigned int, brightness, cdev->max_brightness),
			ccb_led_has_trigger(cdev));
}

static int ccb_icon_register(struct ccb_display *display, struct ccb_icon *icon,
			     struct fwnode_handle *node)
{
	struct led_init_data init = { .fwnode = node };
	struct led_classdev *cdev = &icon->cdev;
	struct device *dev = &display->ccb->dev;
	const char *label;
	char *name;

	icon->display = display;
	cdev->brightness_set = ccb_icon_set;
	if (led_init_default_state_get(node) == LEDS_DEFSTATE_ON) {
		cdev->brightness = cdev->max_brightness;
		ccb_icon_set(cdev, cdev->brightness);
	}

	if (fwnode_property_read_string(node, "label", &label) || !strchr(label, '/'))
		return devm_led_classdev_register_ext(dev, cdev, &init);

	/* Turn "km/h" into "km!h" as sysfs will, so that the LED core notices a duplicate. */
	name = devm_kstrdup(dev, label, GFP_KERNEL);
	if (!name)
		return -ENOMEM;

	strreplace(name, '/', '!');
	cdev->name = name;
	fwnode_property_read_string(node, "linux,default-trigger", &cdev->default_trigger);

	return devm_led_classdev_register(dev, cdev);
}

int devm_ccb_icons_register(struct ccb_display *display)
{
	struct device *dev = &display->ccb->dev;
	struct fwnode_handle *leds __free(fwnode_handle) = device_get_named_child_node(dev, "leds");
	int i = 0, ret = 0;

	fwnode_for_each_available_child_node_scoped(leds, node) {
		if (!ret && i < display->num_icons)
			ret = ccb_icon_register(display, &display->icons[i++], node);
	}

	return ret;
}
