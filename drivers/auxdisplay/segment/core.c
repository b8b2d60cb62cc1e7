// SPDX-License-Identifier: GPL-2.0
/* The driver for CCB segment displays: puts the parts together. */

#include <linux/ccb.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/input/ccb-keys.h>
#include <linux/module.h>
#include <linux/pm.h>

#include <ccb-compat.h>

#include "display.h"
#include "frame.h"
#include "leds.h"
#include "lines.h"
#include "ports.h"
#include "sysfs.h"

static int ccb_display_run(struct ccb_update *update, enum ccb_send send, ktime_t now,
			   ktime_t *next)
{
	struct ccb_display *display = container_of(update, struct ccb_display, update);
	struct ccb_image image;

	*next = ccb_picture_compose(&display->picture, now, &image);
	if (send == CCB_SEND_NOTHING)
		return 0;

	return ccb_wire_send(&display->wire, &image, send == CCB_SEND_ALL);
}

static const struct ccb_update_ops ccb_display_update_ops = {
	.run = ccb_display_run,
};

static int ccb_display_add_keys(struct ccb_display *display)
{
	struct ccb_settings *settings = &display->settings;

	if (settings->chip.bus.do_ns)
		display->keys = devm_ccb_keys_register(settings->ccb, &settings->chip.keys);

	return PTR_ERR_OR_ZERO(display->keys);
}

static int ccb_display_add_dimmer(struct ccb_display *display)
{
	display->dimmer = devm_ccb_dimmer_add(&display->settings, &display->picture);

	return PTR_ERR_OR_ZERO(display->dimmer);
}

static int ccb_display_probe(struct ccb_device *ccb)
{
	struct device *dev = &ccb->dev;
	struct ccb_settings *settings;
	struct ccb_display *display;
	struct ccb_layout *layout;
	int ret;

	display = devm_kzalloc(dev, sizeof(*display), GFP_KERNEL);
	if (!display)
		return -ENOMEM;

	settings = &display->settings;
	layout = ccb_settings_read(settings, ccb);
	if (IS_ERR(layout))
		return PTR_ERR(layout);

	ccb_update_init(&display->update, ccb, &ccb_display_update_ops);
	ccb_picture_init(&display->picture, settings, &display->panel, &display->update);
	dev_set_drvdata(dev, display);

	/* devm undoes these in reverse: writers go first, then keys, then power. */
	ret = devm_ccb_wire_init(&display->wire, settings, layout) ?:
	      devm_ccb_panel_read(&display->panel, settings, layout) ?:
	      devm_ccb_claim(ccb, &settings->chip.bus) ?:
	      devm_ccb_power_init(&display->power, settings, &display->picture, &display->update,
				  &display->wire) ?:
	      ccb_display_add_keys(display) ?:
	      ccb_power_set(&display->power, CCB_POWER_ON) ?:
	      devm_ccb_ports_add(settings, &display->picture) ?:
	      ccb_display_add_dimmer(display) ?:
	      devm_ccb_icons_add(dev, &display->panel, &display->picture) ?:
	      devm_ccb_lines_add(display);
	if (ret)
		return ret;

	ccb_keys_start(display->keys);

	if (settings->chip.provisional && !settings->custom)
		dev_warn(dev,
			 "the %s's frame layout is provisional; \"ccbctl detect\" finds the true one, for onnn,frames\n",
			 settings->chip.name);

	return 0;
}

static void ccb_display_shutdown(struct ccb_device *ccb)
{
	struct ccb_display *display = dev_get_drvdata(&ccb->dev);

	ccb_keys_stop(display->keys, false);
	ccb_power_set(&display->power, CCB_POWER_OFF);
}

/* A faulty display is no reason to keep the system awake. */
static int ccb_display_suspend(struct device *dev)
{
	struct ccb_display *display = dev_get_drvdata(dev);

	if (device_may_wakeup(dev)) {
		/* Frames first: writing them makes DO move. */
		ccb_power_set(&display->power, CCB_POWER_STANDBY);
		ccb_keys_stop(display->keys, true);
	} else {
		ccb_display_shutdown(display->settings.ccb);
	}

	return 0;
}

static int ccb_display_resume(struct device *dev)
{
	struct ccb_display *display = dev_get_drvdata(dev);
	int ret = ccb_power_set(&display->power, CCB_POWER_ON);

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

static int __init ccb_display_init(void)
{
	ccb_sysfs_init();

	return ccb_driver_register(&ccb_display_driver);
}
module_init(ccb_display_init);

static void __exit ccb_display_exit(void)
{
	ccb_driver_unregister(&ccb_display_driver);
}
module_exit(ccb_display_exit);

MODULE_DESCRIPTION("Sanyo CCB segment displays");
MODULE_LICENSE("GPL");
CCB_IMPORT_NS(CCB);
