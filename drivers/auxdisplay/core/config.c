// SPDX-License-Identifier: GPL-2.0
/* Chooses a segment chip's frame layout, and sets its control fields from the device tree. */

#include <linux/bitmap.h>
#include <linux/minmax.h>
#include <linux/of_device.h>
#include <linux/slab.h>

#include "options.h"

#define CCB_MAX_KEYS	(CCB_KEYS_ROWS * CCB_KEYS_COLS)

/* The properties that set a control field directly. For a field of one bit, they are boolean. */
static const char *const ccb_field_properties[CCB_NUM_FIELDS] = {
	[CCB_FIELD_DM] = "default-brightness",
	[CCB_FIELD_CT] = "onnn,contrast",
	[CCB_FIELD_M] = "onnn,analog-dimmer",
	[CCB_FIELD_DR] = "onnn,half-bias",
	[CCB_FIELD_CU] = "onnn,low-current",
};

static bool ccb_has_property(struct ccb_segdisp *seg, const char *name)
{
	return device_property_present(&seg->display.ccb->dev, name);
}

/*
 * Read an optional number into @value. If @supported is false, the property must be absent.
 * If @value is NULL, only make that check.
 */
int ccb_segdisp_read_u32(struct ccb_segdisp *seg, bool supported, const char *name, u32 min,
			 u32 max, u32 *value)
{
	struct device *dev = &seg->display.ccb->dev;

	if (!supported && ccb_has_property(seg, name))
		return ccb_segdisp_error(seg, name, "the %s has no such setting", seg->chip.name);

	return value ? ccb_property_u32(dev, dev_fwnode(dev), name, min, max, value) : 0;
}

void ccb_segdisp_describe(struct ccb_device *ccb, struct ccb_config *config)
{
	/* device_get_match_data() would fail here, because the chip may not be bound yet. */
	const struct ccb_chip *chip = of_match_device(ccb_segdisp_of_match, &ccb->dev)->data;

	*config = chip->bus;
	config->asks = true;
	config->prefers_do = device_property_present(&ccb->dev, "linux,keymap");
	if (!chip->frames)
		ccb_custom_describe(ccb, config);
}

static void ccb_free_layout(void *data)
{
	kfree(((struct ccb_segdisp *)data)->layout);
}

static int ccb_choose_layout(struct ccb_segdisp *seg)
{
	struct ccb_chip *chip = &seg->chip;
	bool has_duty = !chip->frames || chip->third_duty;
	u32 duty = chip->commons;
	int ret;

	ret = ccb_segdisp_read_u32(seg, has_duty, "onnn,duty", 3, 4, &duty);
	if (ret)
		return ret;

	chip->commons = duty;
	if (has_duty && duty == 3)
		chip->frames = chip->third_duty;

	/* The layout is freed by an action and not by devm itself, because sysfs can replace it. */
	ret = devm_add_action(&seg->display.ccb->dev, ccb_free_layout, seg);
	if (ret)
		return ret;
	if (!chip->frames || ccb_has_property(seg, "onnn,frames"))
		return ccb_custom_read(seg);

	seg->layout = ccb_layout_create(chip->frames);

	return seg->layout ? 0 : -ENOMEM;
}

/* Set the highest value and the initial value of a control field. */
static int ccb_read_control(struct ccb_segdisp *seg, unsigned int id)
{
	u32 max = ccb_field_max(seg->layout, id), value = ccb_fields[id].initial;
	const char *name = ccb_field_properties[id];
	bool is_flag = ccb_fields[id].bits <= 1;
	int ret = 0;

	if (id == CCB_FIELD_DM && max && seg->chip.dimmer_max)
		max = seg->chip.dimmer_max;
	if (id == CCB_FIELD_CT && seg->chip.contrast_max)
		max = min_t(u32, max, seg->chip.contrast_max);
	/* A chip with field KC has no field S. Keep a setting for S anyway, to compute KC from. */
	if (id == CCB_FIELD_S && seg->layout->width[CCB_FIELD_KC])
		max = 3;
	if (max)
		value = min(value, max);

	if (name && ccb_has_property(seg, name)) {
		value = 1;
		ret = ccb_segdisp_read_u32(seg, max, name, 0, max, is_flag ? NULL : &value);
	}
	seg->display.control_max[id] = max;
	seg->display.pending.controls[id] = value;

	return ret;
}

static int ccb_read_grids(struct ccb_segdisp *seg)
{
	u32 grids = CCB_MAX_GRIDS;
	int ret;

	/* The limits of a generic chip are unknown, so allow any 4-bit value for it. */
	ret = ccb_segdisp_read_u32(seg, seg->layout->width[CCB_FIELD_GN], "onnn,grids",
				   seg->chip.frames ? CCB_MIN_GRIDS : 0,
				   seg->chip.frames ? CCB_MAX_GRIDS : 15, &grids);
	if (ret)
		return ret;

	seg->display.pending.controls[CCB_FIELD_GN] = grids;
	if (seg->chip.grid_segments)
		ccb_layout_trim(seg->layout, grids * seg->chip.grid_segments);

	return 0;
}

/* Read the size of the key matrix. If the keys cannot be used, set the chip's do_ns to 0. */
static int ccb_read_keys(struct ccb_segdisp *seg)
{
	struct ccb_device *ccb = seg->display.ccb;
	struct ccb_chip *chip = &seg->chip;
	u32 keys = CCB_MAX_KEYS;

	if (ccb_segdisp_read_u32(seg, seg->layout->width[CCB_FIELD_K], "onnn,keys", 20,
				 CCB_MAX_KEYS, &keys))
		return -EINVAL;
	if (keys % CCB_KEYS_COLS)
		return ccb_segdisp_error(seg, "onnn,keys", "%u is not 20, 25 or 30", keys);

	chip->keys.name = chip->name;
	chip->keys.first_row = (CCB_MAX_KEYS - keys) / CCB_KEYS_COLS;
	seg->display.pending.controls[CCB_FIELD_K] = chip->keys.first_row;

	if (ccb_has_property(seg, "linux,keymap")) {
		if (!chip->bus.do_ns)
			return ccb_segdisp_error(seg, "linux,keymap", "the %s has no keys",
						 chip->name);
		if (!IS_ENABLED(CONFIG_CCB_KEYS))
			return ccb_segdisp_error(seg, "linux,keymap", "needs CONFIG_CCB_KEYS");
		if (!ccb_has_do(ccb))
			dev_warn(&ccb->dev, "no keys: the bus has no do-gpios\n");
	}

	if (!IS_ENABLED(CONFIG_CCB_KEYS) || !ccb_has_do(ccb)) {
		chip->bus.do_ns = 0;
	} else if (IS_ENABLED(CONFIG_CCB_ARBITRATION) && chip->bus.do_ns && !ccb_may_use_do(ccb)) {
		dev_warn(&ccb->dev, "no keys: another chip has DO, or answers to 0x%02x\n",
			 chip->bus.read_addr);
		chip->bus.do_ns = 0;
	}

	return 0;
}

/* Read everything in the chip's node except its supplies, pins, text lines and icons. */
int devm_ccb_segdisp_configure(struct ccb_segdisp *seg)
{
	struct ccb_display *display = &seg->display;
	struct ccb_device *ccb = display->ccb;
	struct ccb_chip *chip = &seg->chip;
	int id, ret;

	*chip = *(const struct ccb_chip *)device_get_match_data(&ccb->dev);
	ccb_segdisp_describe(ccb, &chip->bus);
	seg->whole_updates = device_property_read_bool(&ccb->dev, "onnn,whole-pictures");

	if (chip->frames && ccb->addr != chip->addr)
		return ccb_segdisp_error(seg, "reg", "the %s has address 0x%02x, not 0x%02x",
					 chip->name, chip->addr, ccb->addr);

	/* Catch three properties that only the dot-matrix chips have. */
	if (ccb_has_property(seg, "reset-gpios"))
		dev_warn(&ccb->dev, "reset-gpios is not used; give the pin as blank-gpios\n");
	if (ccb_segdisp_read_u32(seg, false, "onnn,digits", 0, 0, NULL) ||
	    ccb_segdisp_read_u32(seg, false, "onnn,left-to-right", 0, 0, NULL))
		return -EINVAL;

	ret = ccb_choose_layout(seg);
	for (id = 0; id < CCB_NUM_FIELDS && !ret; id++)
		ret = ccb_read_control(seg, id);
	display->pending.controls[CCB_FIELD_DT] = chip->commons == 3;
	if (!ret)
		ret = ccb_read_grids(seg);
	if (!ret && (IS_ENABLED(CONFIG_CCB_DISPLAY_PORTS) || ccb_has_property(seg, "onnn,ports") ||
		     ccb_has_property(seg, "gpio-controller")))
		ret = ccb_ports_read(seg);
	if (ret)
		return ret;

	bitmap_copy(display->usable, seg->layout->segments, CCB_SEGMENT_BITS);
	bitmap_clear(display->usable, 1, ccb_last_port_segment(seg));

	return ccb_read_keys(seg);
}
