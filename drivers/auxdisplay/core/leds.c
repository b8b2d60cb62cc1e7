// SPDX-License-Identifier: GPL-2.0
/* Icons and the dimmer as LED class devices. */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/leds.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/string.h>

#include "leds.h"
#include "picture.h"

struct ccb_led {
	struct led_classdev cdev;
	struct ccb_picture *picture;
	unsigned int icon;
};

#define to_ccb_led(c) container_of(c, struct ccb_led, cdev)

static bool ccb_led_triggered(struct led_classdev *cdev)
{
#ifdef CONFIG_LEDS_TRIGGERS
	return READ_ONCE(cdev->trigger);
#else
	return false;
#endif
}

static void ccb_icon_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct ccb_led *led = to_ccb_led(cdev);

	ccb_picture_set_icon(led->picture, led->icon,
			     min_t(unsigned int, brightness, cdev->max_brightness),
			     ccb_led_triggered(cdev));
}

static int ccb_icon_add(struct device *dev, struct led_classdev *cdev, struct fwnode_handle *node)
{
	struct led_init_data init = { .fwnode = node };
	const char *label;
	char *name;

	cdev->brightness_set = ccb_icon_set;
	if (led_init_default_state_get(node) == LEDS_DEFSTATE_ON) {
		cdev->brightness = cdev->max_brightness;
		ccb_icon_set(cdev, cdev->brightness);
	}

	if (fwnode_property_read_string(node, "label", &label) || !strchr(label, '/'))
		return devm_led_classdev_register_ext(dev, cdev, &init);

	/* sysfs makes "km/h" into "km!h", after the LED core has looked for a namesake. */
	name = devm_kstrdup(dev, label, GFP_KERNEL);
	if (!name)
		return -ENOMEM;

	strreplace(name, '/', '!');
	cdev->name = name;
	fwnode_property_read_string(node, "linux,default-trigger", &cdev->default_trigger);

	return devm_led_classdev_register(dev, cdev);
}

int devm_ccb_icons_add(struct device *dev, struct ccb_picture *picture)
{
	struct fwnode_handle *parent __free(fwnode_handle) =
		device_get_named_child_node(dev, "leds");
	struct fwnode_handle *node = NULL;
	const struct ccb_icon *icon;
	struct ccb_led *leds;
	unsigned int i;
	int ret = 0;

	leds = devm_kcalloc(dev, picture->icons->count, sizeof(*leds), GFP_KERNEL);
	if (!leds)
		return -ENOMEM;

	/* In the order in which the panel map was read. */
	for (i = 0; i < picture->icons->count && !ret; i++) {
		node = fwnode_get_next_available_child_node(parent, node);
		leds[i].picture = picture;
		leds[i].icon = i;
		icon = &picture->icons->icon[i];
		leds[i].cdev.max_brightness = icon->meter ? icon->num_segments : 1;
		ret = ccb_icon_add(dev, &leds[i].cdev, node);
	}
	fwnode_handle_put(node);

	return ret;
}

static void ccb_dimmer_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	bool triggered = ccb_led_triggered(cdev);

	/* Some triggers would blink at the maximum otherwise. */
	if (brightness && !triggered)
		cdev->blink_brightness = brightness;

	ccb_picture_set_control(to_ccb_led(cdev)->picture, CCB_CONTROL_DIMMER, brightness,
				triggered);
}

static enum led_brightness ccb_dimmer_get(struct led_classdev *cdev)
{
	return ccb_picture_get_control(to_ccb_led(cdev)->picture, CCB_CONTROL_DIMMER);
}

/* Returns the LED or an error pointer. */
struct led_classdev *devm_ccb_dimmer_add(struct device *dev, struct ccb_picture *picture,
					 unsigned int max)
{
	struct led_classdev *cdev;
	struct ccb_led *led;
	int ret;

	led = devm_kzalloc(dev, sizeof(*led), GFP_KERNEL);
	if (!led)
		return ERR_PTR(-ENOMEM);

	cdev = &led->cdev;
	cdev->name = devm_kasprintf(dev, GFP_KERNEL, "%s::" LED_FUNCTION_BACKLIGHT, dev_name(dev));
	if (!cdev->name)
		return ERR_PTR(-ENOMEM);

	led->picture = picture;
	cdev->blink_brightness = ccb_dimmer_get(cdev);
	cdev->max_brightness = max;
	cdev->brightness_set = ccb_dimmer_set;
	cdev->brightness_get = ccb_dimmer_get;
	ret = devm_led_classdev_register(dev, cdev);

	return ret ? ERR_PTR(ret) : cdev;
}
