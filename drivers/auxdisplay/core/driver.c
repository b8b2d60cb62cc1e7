// SPDX-License-Identifier: GPL-2.0
/* The driver for Sanyo's segment VFD and LCD chips. */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/err.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/string.h>

#include "options.h"

static int ccb_segdisp_bad_segment(struct ccb_display *display, const struct fwnode_handle *node,
				   const char *name, u32 segment)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(display);
	struct device *dev = &display->ccb->dev;

	if (segment <= ccb_last_port_segment(seg))
		return ccb_property_error(dev, node, name, "D%u is on the pin of port P%u", segment,
					  DIV_ROUND_UP(segment, seg->chip.commons));

	return ccb_property_error(dev, node, name, "D%u is in no frame of this %s", segment,
				  seg->chip.name);
}

static ktime_t ccb_segdisp_draw(struct ccb_display *display, struct ccb_display_data *data,
				ktime_t now)
{
	ccb_icons_draw(display, data->segments);

	return ccb_lines_draw(to_ccb_segdisp(display)->lines, data, now);
}

/* Return whether the chip has a control field for sleep or, if @sleep is false, for blanking. */
static bool ccb_can_darken(const struct ccb_segdisp *seg, bool sleep)
{
	const u8 *width = seg->layout->width;

	if (sleep)
		return width[CCB_FIELD_S] || width[CCB_FIELD_BU] || width[CCB_FIELD_SP];

	return width[CCB_FIELD_SC];
}

/* Express sleep and blanking in the control fields, or else by clearing the display data. */
static void ccb_derive_controls(struct ccb_segdisp *seg, struct ccb_display_data *data)
{
	/* The value of field KC for each value of field S. Bit n enables scan pin KS(n + 1). */
	static const u8 scan_pins[] = { GENMASK(5, 0), BIT(5), GENMASK(5, 4), GENMASK(5, 0) };
	unsigned int id, first = ccb_last_port_segment(seg) + 1;
	u16 *controls = data->controls;

	if ((data->asleep || data->blanked) && !ccb_can_darken(seg, data->asleep))
		bitmap_clear(data->segments, first, CCB_SEGMENT_BITS - first);

	controls[CCB_FIELD_SC] = data->blanked;
	controls[CCB_FIELD_BU] = data->asleep;
	controls[CCB_FIELD_SP] = data->asleep;
	if (!data->asleep)
		controls[CCB_FIELD_S] = 0;
	controls[CCB_FIELD_KC] = seg->chip.bus.do_ns ? scan_pins[controls[CCB_FIELD_S]] : 0;
	controls[CCB_FIELD_CTC] = !!controls[CCB_FIELD_CT];

	for (id = 0; id < CCB_NUM_FIELDS; id++) {
		if (ccb_fields[id].never_all_ones)
			controls[id] = min_t(u16, controls[id], ccb_field_max(seg->layout, id));
	}
}

static int ccb_segdisp_send(struct ccb_display *display, struct ccb_display_data *data, bool all)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(display);
	struct ccb_layout *layout = seg->layout;
	/* If the layout is a guess, the chip may not accept one frame alone, so send them all. */
	bool whole = seg->whole_updates || (seg->chip.provisional && !layout->custom);
	u8 *sent = layout->sent, bits[BITS_TO_BYTES(CCB_MAX_FRAME_BITS)];
	struct ccb_frame frames[CCB_MAX_FRAMES];
	unsigned int i, len, count = 0;
	bool changed, any = false;

	ccb_derive_controls(seg, data);
	ccb_ports_draw(seg, data);

	for (i = 0; i < layout->num_frames; i++) {
		len = layout->frames[i].len;
		ccb_frame_encode(layout, i, data->segments, data->controls, bits);
		changed = all || memcmp(sent, bits, BITS_TO_BYTES(len));
		any |= changed;
		if (changed || whole) {
			memcpy(sent, bits, BITS_TO_BYTES(len));
			frames[count++] = (struct ccb_frame) { .bits = sent, .len = len };
		}
		sent += BITS_TO_BYTES(len);
	}

	return any ? ccb_write_frames(display->ccb, frames, count) : 0;
}

/* Return whether to darken with the blank pin. It resets keys and ports, so not if those exist. */
static bool ccb_needs_blank_pin(const struct ccb_segdisp *seg)
{
	const struct ccb_display_data *data = &seg->display.pending;

	return (data->asleep || data->blanked) && !ccb_can_darken(seg, data->asleep) &&
	       !seg->chip.bus.do_ns && !seg->num_ports;
}

/*
 * The datasheets' order for switching on is: assert the blank pin, enable VDD, enable the drive
 * supply (VFL or VLCD), send all frames, release the pin. Switching off is the reverse. During
 * sleep, the drive supply is switched off only if the chip has neither a sleep field nor ports.
 */
static int ccb_segdisp_apply_power(struct ccb_display *display)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(display);
	bool off = display->state == CCB_POWER_OFF;
	bool assert_blank = off || ccb_needs_blank_pin(seg);
	bool drive_on = !off && (!display->pending.asleep || seg->num_ports ||
				 ccb_can_darken(seg, true));
	int ret = 0;

	seg->has_data &= !off;
	if (assert_blank)
		ccb_blank_set(seg->blank, seg->has_data, false);

	/* Send frames even when switching off, in case blank pin and supplies are hard-wired. */
	if (!off || display->online) {
		ret = ccb_display_power_up(display, drive_on);
		if (!ret) {
			ccb_display_set_online(display, true);
			ret = ccb_display_sync(display);
		}
	}
	if (display->state != CCB_POWER_ON)
		ccb_display_set_online(display, false);

	if (!off && !ret) {
		seg->has_data = true;
		ccb_blank_set(seg->blank, true, !assert_blank);
	}
	if (!drive_on)
		ret = ccb_supplies_down(display->supplies, off) ?: ret;

	if (IS_ENABLED(CONFIG_CCB_KEYS) && seg->keys_await_vdd && display->state == CCB_POWER_ON &&
	    ccb_supplies_have_vdd(display->supplies)) {
		seg->keys_await_vdd = false;
		ccb_keys_start(seg->keys);
	}

	return ret;
}

static const struct ccb_display_ops ccb_segdisp_ops = {
	.bad_segment = ccb_segdisp_bad_segment,
	.draw = ccb_segdisp_draw,
	.send = ccb_segdisp_send,
	.apply_power = ccb_segdisp_apply_power,
};

/* Stop the keys, and prevent a retry of the power sequence from restarting them. */
static void ccb_segdisp_stop_keys(void *data)
{
	struct ccb_segdisp *seg = data;

	scoped_guard(mutex, &seg->display.power_lock)
		seg->keys_await_vdd = false;
	if (IS_ENABLED(CONFIG_CCB_KEYS))
		ccb_keys_stop(seg->keys, false);
}

static int ccb_segdisp_register_keys(struct ccb_segdisp *seg)
{
	struct ccb_device *ccb = seg->display.ccb;

	if (!IS_ENABLED(CONFIG_CCB_KEYS) || !seg->chip.bus.do_ns)
		return 0;

	seg->keys = devm_ccb_keys_register(ccb, &seg->chip.keys);

	return PTR_ERR_OR_ZERO(seg->keys) ?: devm_add_action(&ccb->dev, ccb_segdisp_stop_keys, seg);
}

static int ccb_segdisp_probe(struct ccb_device *ccb)
{
	struct device *dev = &ccb->dev;
	struct ccb_segdisp *seg;
	int ret;

	seg = devm_kzalloc(dev, sizeof(*seg), GFP_KERNEL);
	if (!seg)
		return -ENOMEM;

	ret = devm_ccb_display_init(&seg->display, ccb, &ccb_segdisp_ops);
	if (ret)
		return ret;

	ret = devm_ccb_segdisp_configure(seg);
	if (ret)
		return ret;

	seg->lines = devm_ccb_lines_read(&seg->display);
	if (IS_ERR(seg->lines))
		return PTR_ERR(seg->lines);

	ret = devm_ccb_icons_read(&seg->display);
	if (ret)
		return ret;

	ret = devm_ccb_claim(ccb, &seg->chip.bus);
	if (ret)
		return ret;

	seg->blank = devm_ccb_blank_get(dev);
	if (IS_ERR(seg->blank))
		return PTR_ERR(seg->blank);

	/* devm unwinds in reverse, so keys, LEDs and text are removed before the display stops. */
	ret = devm_add_action(dev, ccb_display_stop, &seg->display);
	if (!ret)
		ret = ccb_segdisp_register_keys(seg);
	if (!ret)
		ret = ccb_display_set_power(&seg->display, CCB_POWER_ON);
	if (!ret)
		ret = devm_ccb_ports_register(seg);
	if (!ret)
		ret = devm_ccb_dimmer_register(&seg->display);
	if (!ret)
		ret = devm_ccb_icons_register(&seg->display);
	if (!ret)
		ret = devm_ccb_lines_register(seg->lines);
	if (ret)
		return ret;

	if (IS_ENABLED(CONFIG_CCB_KEYS))
		ccb_keys_start(seg->keys);
	if (seg->chip.provisional && !seg->layout->custom)
		dev_warn(dev,
			 "the %s's frame layout is provisional; \"ccbctl detect\" finds the true one, for onnn,frames\n",
			 seg->chip.name);

	return 0;
}

static void ccb_segdisp_shutdown(struct ccb_device *ccb)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(dev_get_drvdata(&ccb->dev));

	WRITE_ONCE(seg->port_levels, 0);
	ccb_segdisp_stop_keys(seg);
	ccb_display_set_power(&seg->display, CCB_POWER_OFF);
}

/* Errors are ignored, because a faulty display should not keep the system from suspending. */
static int ccb_segdisp_suspend(struct device *dev)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(dev_get_drvdata(dev));

	if (IS_ENABLED(CONFIG_CCB_KEYS) && device_may_wakeup(dev) && !seg->keys_await_vdd) {
		/* Send the frames before arming the wakeup, because a write can make DO fall. */
		ccb_display_set_power(&seg->display, CCB_POWER_STANDBY);
		ccb_keys_stop(seg->keys, true);
	} else {
		ccb_segdisp_stop_keys(seg);
		ccb_display_set_power(&seg->display, CCB_POWER_OFF);
	}

	return 0;
}

static int ccb_segdisp_resume(struct device *dev)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(dev_get_drvdata(dev));

	scoped_guard(mutex, &seg->display.power_lock)
		seg->keys_await_vdd = true;

	return ccb_display_set_power(&seg->display, CCB_POWER_ON);
}

static DEFINE_SIMPLE_DEV_PM_OPS(ccb_segdisp_pm, ccb_segdisp_suspend, ccb_segdisp_resume);

/* The module's init function appends the attribute groups of the optional parts. */
static const struct attribute_group *ccb_segdisp_groups[4] = { &ccb_display_group };

static struct ccb_driver ccb_segdisp_driver = {
	.probe = ccb_segdisp_probe,
	.shutdown = ccb_segdisp_shutdown,
	.describe = ccb_segdisp_describe,
	.driver = {
		.name = "ccb-display",
		.of_match_table = ccb_segdisp_of_match,
		.dev_groups = ccb_segdisp_groups,
		.pm = pm_sleep_ptr(&ccb_segdisp_pm),
	},
};

static int __init ccb_display_module_init(void)
{
	int ret, groups = 1;

	if (IS_ENABLED(CONFIG_CCB_DISPLAY_EXTRAS))
		ccb_segdisp_groups[groups++] = &ccb_extras_group;
	if (IS_ENABLED(CONFIG_CCB_DISPLAY_LAYOUTS))
		ccb_segdisp_groups[groups++] = &ccb_layout_group;
	ccb_segment_fonts_init();

	ret = ccb_driver_register(&ccb_segdisp_driver);
	if (ret)
		return ret;

	ret = ccb_driver_register(&ccb_matrix_driver);
	if (ret)
		ccb_driver_unregister(&ccb_segdisp_driver);

	return ret;
}
module_init(ccb_display_module_init);

static void __exit ccb_display_module_exit(void)
{
	ccb_driver_unregister(&ccb_matrix_driver);
	ccb_driver_unregister(&ccb_segdisp_driver);
}
module_exit(ccb_display_module_exit);

MODULE_DESCRIPTION("Sanyo CCB displays");
MODULE_LICENSE("GPL");
MODULE_IMPORT_NS("CCB");
