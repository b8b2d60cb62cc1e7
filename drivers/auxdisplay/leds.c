// SPDX-License-Identifier: GPL-2.0
/* Icons and the dimmer as LED class devices. */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/leds.h>
#include <linux/property.h>
#include <linux/spinlock.h>
#include <linux/string.h>

#include <ccb-compat.h>

#include "display.h"

struct ccb_dimmer {
	struct led_classdev led;
	struct ccb_display *display;
};

static bool ccb_led_triggered(struct led_classdev *led)
{
#ifdef CONFIG_LEDS_TRIGGERS
	return READ_ONCE(led->trigger);
#else
	return false;
#endif
}

static void ccb_leds_queue(struct ccb_display *display, struct led_classdev *led)
{
	if (ccb_led_triggered(led))
		ccb_update_queue_soon(display);
	else
		ccb_update_queue(display);
}

static void ccb_icon_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct ccb_icon *icon = container_of(led, struct ccb_icon, led);

	guard(spinlock_irqsave)(&icon->display->lock);

	if (icon->on == !!brightness)
		return;
	WRITE_ONCE(icon->on, brightness);
	ccb_leds_queue(icon->display, led);
}

static int ccb_icon_add(struct ccb_icon *icon, struct fwnode_handle *node)
{
	struct led_init_data init = { .fwnode = node };
	struct device *dev = icon->display->dev;
	const char *label;
	char *name;

	icon->led.max_brightness = 1;
	icon->led.brightness_set = ccb_icon_set;
	if (led_init_default_state_get(node) == LEDS_DEFSTATE_ON) {
		icon->led.brightness = 1;
		ccb_icon_set(&icon->led, 1);
	}

	if (fwnode_property_read_string(node, "label", &label) || !strchr(label, '/'))
		return devm_led_classdev_register_ext(dev, &icon->led, &init);

	/* sysfs makes "km/h" into "km!h", after the LED core has looked for a namesake. */
	name = devm_kstrdup(dev, label, GFP_KERNEL);
	if (!name)
		return -ENOMEM;

	strreplace(name, '/', '!');
	icon->led.name = name;
	fwnode_property_read_string(node, "linux,default-trigger", &icon->led.default_trigger);

	return devm_led_classdev_register(dev, &icon->led);
}

static void ccb_dimmer_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct ccb_dimmer *dimmer = container_of(led, struct ccb_dimmer, led);
	struct ccb_display *display = dimmer->display;

	/* Some triggers would blink at the maximum otherwise. */
	if (brightness && !ccb_led_triggered(led))
		led->blink_brightness = brightness;

	guard(spinlock_irqsave)(&display->lock);

	if (display->controls[CCB_FIELD_DM] == brightness)
		return;
	display->controls[CCB_FIELD_DM] = brightness;
	ccb_leds_queue(display, led);
}

static enum led_brightness ccb_dimmer_get(struct led_classdev *led)
{
	struct ccb_dimmer *dimmer = container_of(led, struct ccb_dimmer, led);

	guard(spinlock_irqsave)(&dimmer->display->lock);

	return dimmer->display->controls[CCB_FIELD_DM];
}

static int ccb_dimmer_add(struct ccb_display *display)
{
	struct device *dev = display->dev;
	struct ccb_dimmer *dimmer;

	dimmer = devm_kzalloc(dev, sizeof(*dimmer), GFP_KERNEL);
	if (!dimmer)
		return -ENOMEM;

	dimmer->led.name = devm_kasprintf(dev, GFP_KERNEL, "%s::" LED_FUNCTION_BACKLIGHT,
					  dev_name(dev));
	if (!dimmer->led.name)
		return -ENOMEM;

	display->dimmer = &dimmer->led;
	dimmer->display = display;
	dimmer->led.blink_brightness = display->controls[CCB_FIELD_DM];
	dimmer->led.max_brightness = display->dimmer_max;
	dimmer->led.brightness_set = ccb_dimmer_set;
	dimmer->led.brightness_get = ccb_dimmer_get;

	return devm_led_classdev_register(dev, &dimmer->led);
}

int devm_ccb_leds_add(struct ccb_display *display)
{
	struct fwnode_handle *leds __free(fwnode_handle) =
		device_get_named_child_node(display->dev, "leds");
	struct fwnode_handle *node = NULL;
	unsigned int i;
	int ret = 0;

	if (ccb_has(display, CCB_FIELD_DM))
		ret = ccb_dimmer_add(display);

	/* In the order in which the panel map was read. */
	for (i = 0; i < display->num_icons && !ret; i++) {
		node = fwnode_get_next_available_child_node(leds, node);
		ret = ccb_icon_add(&display->icons[i], node);
	}
	fwnode_handle_put(node);

	return ret;
}
