// SPDX-License-Identifier: GPL-2.0
/* The driver for CCB segment displays: puts the parts together. */

#include <linux/ccb.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/input/ccb-keys.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/spinlock.h>

#include <ccb-compat.h>

#include "display.h"

static int ccb_display_add_keys(struct ccb_display *display)
{
	if (display->chip.bus.do_ns)
		display->keys = devm_ccb_keys_register(display->ccb, &display->chip.keys);

	return PTR_ERR_OR_ZERO(display->keys);
}

static int ccb_display_probe(struct ccb_device *ccb)
{
	struct device *dev = &ccb->dev;
	const struct ccb_chip *chip = device_get_match_data(dev);
	struct ccb_display *display;
	int ret;

	display = devm_kzalloc(dev, sizeof(*display), GFP_KERNEL);
	if (!display)
		return -ENOMEM;

	display->ccb = ccb;
	display->dev = dev;
	display->chip = *chip;
	spin_lock_init(&display->lock);
	ccb_update_init(display);
	dev_set_drvdata(dev, display);

	/* devm undoes these in reverse: writers go first, then keys, then power. */
	ret = devm_mutex_init(dev, &display->power_lock) ?:
	      devm_mutex_init(dev, &display->layout_lock) ?:
	      devm_mutex_init(dev, &display->wire_lock) ?:
	      ccb_settings_read(display) ?:
	      ccb_panel_read(display) ?:
	      devm_ccb_claim(ccb, &display->chip.bus) ?:
	      devm_ccb_power_init(display) ?:
	      ccb_display_add_keys(display) ?:
	      ccb_power_set(display, CCB_POWER_ON) ?:
	      devm_ccb_ports_add(display) ?:
	      devm_ccb_leds_add(display) ?:
	      devm_ccb_lines_add(display);
	if (ret)
		return ret;

	ccb_keys_start(display->keys);

	if (chip->provisional && !display->custom)
		dev_warn(dev,
			 "the %s's frame layout is provisional; \"ccbctl detect\" finds the true one, for onnn,frames\n",
			 chip->name);

	return 0;
}

static void ccb_display_shutdown(struct ccb_device *ccb)
{
	struct ccb_display *display = dev_get_drvdata(&ccb->dev);

	ccb_keys_stop(display->keys, false);
	ccb_power_set(display, CCB_POWER_OFF);
}

/* A faulty display is no reason to keep the system awake. */
static int ccb_display_suspend(struct device *dev)
{
	struct ccb_display *display = dev_get_drvdata(dev);

	if (device_may_wakeup(dev)) {
		/* Frames first: writing them makes DO move. */
		ccb_power_set(display, CCB_POWER_STANDBY);
		ccb_keys_stop(display->keys, true);
	} else {
		ccb_display_shutdown(display->ccb);
	}

	return 0;
}

static int ccb_display_resume(struct device *dev)
{
	struct ccb_display *display = dev_get_drvdata(dev);
	int ret = ccb_power_set(display, CCB_POWER_ON);

	ccb_keys_start(display->keys);

	return ret;
}

static DEFINE_SIMPLE_DEV_PM_OPS(ccb_display_pm, ccb_display_suspend, ccb_display_resume);

static struct ccb_driver ccb_display_driver = {
	.probe = ccb_display_probe,
	.shutdown = ccb_display_shutdown,
	.describe = ccb_settings_describe,
	.driver = {
		.name = "ccb-display",
		.of_match_table = ccb_display_of_match,
		.dev_groups = ccb_display_groups,
		.pm = pm_sleep_ptr(&ccb_display_pm),
	},
};
module_ccb_driver(ccb_display_driver);

MODULE_DESCRIPTION("Sanyo CCB segment displays");
MODULE_LICENSE("GPL");
CCB_IMPORT_NS(CCB);
