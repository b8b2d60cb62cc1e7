// SPDX-License-Identifier: GPL-2.0
/* The driver for CCB segment displays: puts the parts together. */

#include <linux/bitmap.h>
#include <linux/ccb.h>
#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/input/ccb-keys.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/pm.h>

#include "leds.h"
#include "../text/lines.h"
#include "../shared-power/supplies.h"
#include "driver.h"
#include "segment.h"
#include "../ports/ports.h"
#include "../text/segment-fonts.h"
#include "controls.h"

static ktime_t ccb_segdisp_draw_line(struct ccb_panel_line *entry, ktime_t now, bool seen,
				     unsigned long *segments)
{
	struct ccb_window window;
	ktime_t next = ccb_line_advance(&entry->line, now, seen, &window);
	unsigned int i;

	for (i = 0; i < window.num_cells; i++)
		ccb_digit_draw(&entry->digits[i], &window.fonts, &window.cells[i], segments);

	return next;
}

static int ccb_segdisp_run(struct ccb_update *update, enum ccb_send send, ktime_t now,
			   ktime_t *next)
{
	struct ccb_segdisp *seg = container_of(update, struct ccb_segdisp, display.update);
	struct ccb_display_data image;
	unsigned int i;
	ktime_t due;

	*next = KTIME_MAX;
	ccb_picture_begin(&seg->display.picture, &image);
	for (i = 0; i < seg->panel.num_lines; i++) {
		due = ccb_segdisp_draw_line(&seg->panel.lines[i], now,
					    !image.asleep && !image.blanked, image.segments);
		*next = min(*next, due);
	}
	ccb_picture_finish(&seg->display.picture, &image);

	if (send == CCB_SEND_NOTHING)
		return 0;

	return ccb_wire_send(&seg->wire, &image, send == CCB_SEND_ALL);
}

static const struct ccb_update_ops ccb_segdisp_update_ops = {
	.run = ccb_segdisp_run,
};

static int ccb_segdisp_sequence(struct ccb_power *power)
{
	struct ccb_segdisp *seg = container_of(power, struct ccb_segdisp, display.power);
	int ret = ccb_sequence_run(&seg->sequence, power);

	if (seg->keys_await_vdd && power->state == CCB_POWER_ON &&
	    ccb_supplies_have_vdd(power->supplies)) {
		seg->keys_await_vdd = false;
		ccb_keys_start(seg->keys);
	}

	return ret;
}

static const struct ccb_power_ops ccb_segdisp_power_ops = {
	.sequence = ccb_segdisp_sequence,
};

static void ccb_segdisp_get_segments(struct ccb_display *display, unsigned long *segments)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(display);

	ccb_wire_get_segments(&seg->wire, segments);
	bitmap_clear(segments, 1, ccb_last_port_segment(&seg->settings));
}

/* Keep a retry of the power sequence from starting keys that are being stopped or freed. */
static void ccb_segdisp_cancel_key_start(void *data)
{
	struct ccb_segdisp *seg = data;

	guard(mutex)(&seg->display.power.lock);

	seg->keys_await_vdd = false;
}

static int ccb_segdisp_add_keys(struct ccb_segdisp *seg)
{
	struct ccb_settings *settings = &seg->settings;

	if (settings->chip.bus.do_ns)
		seg->keys = devm_ccb_keys_register(settings->ccb, &settings->chip.keys);

	return PTR_ERR_OR_ZERO(seg->keys) ?:
	       devm_add_action(&settings->ccb->dev, ccb_segdisp_cancel_key_start, seg);
}

static int ccb_segdisp_add_dimmer(struct ccb_segdisp *seg)
{
	struct ccb_display *display = &seg->display;

	if (ccb_has(&seg->settings, CCB_FIELD_DM))
		display->dimmer = devm_ccb_dimmer_add(&seg->settings.ccb->dev, &display->picture,
						      seg->settings.max[CCB_FIELD_DM]);

	return PTR_ERR_OR_ZERO(display->dimmer);
}

static int ccb_segdisp_add_lines(struct ccb_segdisp *seg)
{
	unsigned int i;
	int ret = 0;

	for (i = 0; i < seg->panel.num_lines && !ret; i++)
		ret = devm_ccb_lines_add(&seg->panel.lines[i].line);

	return ret;
}

static int ccb_segdisp_probe(struct ccb_device *ccb)
{
	struct device *dev = &ccb->dev;
	struct ccb_settings *settings;
	struct ccb_display *display;
	struct ccb_layout *layout;
	struct ccb_segdisp *seg;
	int ret;

	seg = devm_kzalloc(dev, sizeof(*seg), GFP_KERNEL);
	if (!seg)
		return -ENOMEM;

	display = &seg->display;
	display->power.supplies = devm_ccb_supplies_get(dev);
	if (IS_ERR(display->power.supplies))
		return PTR_ERR(display->power.supplies);

	settings = &seg->settings;
	layout = ccb_settings_read(settings, ccb);
	if (IS_ERR(layout))
		return PTR_ERR(layout);

	display->get_segments = ccb_segdisp_get_segments;
	ccb_update_init(&display->update, ccb, &ccb_segdisp_update_ops);
	ccb_picture_init(&display->picture, &display->icons, &display->update, settings->initial);
	dev_set_drvdata(dev, display);

	/* devm undoes these in reverse: writers go first, then keys, then power. */
	ret = devm_ccb_wire_init(&seg->wire, settings, layout) ?:
	      devm_ccb_panel_read(&seg->panel, &display->icons, settings, layout) ?:
	      devm_ccb_claim(ccb, &settings->chip.bus) ?:
	      devm_ccb_sequence_init(&seg->sequence, settings, &seg->wire) ?:
	      devm_ccb_power_init(dev, &display->power, &ccb_segdisp_power_ops,
				  &display->picture) ?:
	      ccb_segdisp_add_keys(seg) ?:
	      ccb_power_set(&display->power, CCB_POWER_ON) ?:
	      devm_ccb_ports_add(settings, &display->picture) ?:
	      ccb_segdisp_add_dimmer(seg) ?:
	      devm_ccb_icons_add(dev, &display->picture) ?:
	      ccb_segdisp_add_lines(seg);
	if (ret)
		return ret;

	ccb_keys_start(seg->keys);

	if (settings->chip.provisional && !settings->custom)
		dev_warn(dev,
			 "the %s's frame layout is provisional; \"ccbctl detect\" finds the true one, for onnn,frames\n",
			 settings->chip.name);

	return 0;
}

static void ccb_segdisp_switch_off(struct ccb_segdisp *seg)
{
	ccb_segdisp_cancel_key_start(seg);
	ccb_keys_stop(seg->keys, false);
	ccb_power_set(&seg->display.power, CCB_POWER_OFF);
}

static void ccb_segdisp_shutdown(struct ccb_device *ccb)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(dev_get_drvdata(&ccb->dev));

	ccb_ports_lower(&seg->display.picture);
	ccb_segdisp_switch_off(seg);
}

/* A faulty display is no reason to keep the system awake. */
static int ccb_segdisp_suspend(struct device *dev)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(dev_get_drvdata(dev));

	if (device_may_wakeup(dev) && !seg->keys_await_vdd) {
		/* Frames first: writing them makes DO move. */
		ccb_power_set(&seg->display.power, CCB_POWER_STANDBY);
		ccb_keys_stop(seg->keys, true);
	} else {
		ccb_segdisp_switch_off(seg);
	}

	return 0;
}

static int ccb_segdisp_resume(struct device *dev)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(dev_get_drvdata(dev));

	seg->keys_await_vdd = true;

	return ccb_power_set(&seg->display.power, CCB_POWER_ON);
}

static DEFINE_SIMPLE_DEV_PM_OPS(ccb_segdisp_pm, ccb_segdisp_suspend, ccb_segdisp_resume);

static struct ccb_driver ccb_segdisp_driver = {
	.probe = ccb_segdisp_probe,
	.shutdown = ccb_segdisp_shutdown,
	.describe = ccb_settings_describe,
	.driver = {
		.name = "ccb-display",
		.of_match_table = ccb_segdisp_of_match,
		.dev_groups = ccb_segdisp_groups,
		.pm = pm_sleep_ptr(&ccb_segdisp_pm),
	},
};

int ccb_segdisp_register(void)
{
	ccb_segment_fonts_init();
	ccb_sysfs_init();

	return ccb_driver_register(&ccb_segdisp_driver);
}

void ccb_segdisp_unregister(void)
{
	ccb_driver_unregister(&ccb_segdisp_driver);
}
