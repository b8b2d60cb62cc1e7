// SPDX-License-Identifier: GPL-2.0
/* The dimmer as an LED class device, so that triggers and backlight tools can control it. */

#include <linux/leds.h>

#include "../core/options.h"

struct ccb_dimmer {
	struct led_classdev cdev;
	struct ccb_display *display;
};

static void ccb_dimmer_set(struct led_classdev *cdev, enum led_brightness brightness)
{
	struct ccb_display *display = container_of(cdev, struct ccb_dimmer, cdev)->display;
	bool triggered = ccb_led_has_trigger(cdev);

	/* Make triggers blink at the brightness that the user has chosen, not at the maximum. */
	if (brightness && !triggered)
		cdev->blink_brightness = brightness;

	ccb_display_set(display, &display->pending.controls[CCB_FIELD_DM], brightness, triggered);
}

static enum led_brightness ccb_dimmer_get(struct led_classdev *cdev)
{
	struct ccb_display *display = container_of(cdev, struct ccb_dimmer, cdev)->display;

	return READ_ONCE(display->pending.controls[CCB_FIELD_DM]);
}

/* Register an LED for the dimmer, if the chip has one. */
int devm_ccb_dimmer_register(struct ccb_display *display)
{
	struct device *dev = &display->ccb->dev;
	struct ccb_dimmer *led;
	char *name;

	if (!display->control_max[CCB_FIELD_DM])
		return 0;

	led = devm_kzalloc(dev, sizeof(*led), GFP_KERNEL);
	name = devm_kasprintf(dev, GFP_KERNEL, "%s::" LED_FUNCTION_BACKLIGHT, dev_name(dev));
	if (!led || !name)
		return -ENOMEM;

	led->display = display;
	led->cdev.name = name;
	led->cdev.blink_brightness = ccb_dimmer_get(&led->cdev);
	led->cdev.max_brightness = display->control_max[CCB_FIELD_DM];
	led->cdev.brightness_set = ccb_dimmer_set;
	led->cdev.brightness_get = ccb_dimmer_get;
	display->dimmer = &led->cdev;

	return devm_led_classdev_register(dev, display->dimmer);
}
