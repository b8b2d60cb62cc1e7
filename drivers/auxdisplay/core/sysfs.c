// SPDX-License-Identifier: GPL-2.0
/* A display's attributes, which Documentation/ABI/testing/sysfs-bus-ccb describes. */

#include <linux/leds.h>
#include <linux/sysfs.h>

#include "options.h"

struct ccb_attribute {
	struct device_attribute dev_attr;
	unsigned int id;	/* the control field or the mode that the attribute stands for */
	const char *names[3];	/* the names of a control field's values, if they have names */
	unsigned int first;	/* the value that the first name stands for */
};

#define to_ccb_attribute(a) container_of(a, struct ccb_attribute, dev_attr)

static ssize_t ccb_control_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct ccb_attribute *control = to_ccb_attribute(attr);
	struct ccb_display *display = dev_get_drvdata(dev);
	unsigned int value = READ_ONCE(display->pending.controls[control->id]);

	if (control->names[0])
		return sysfs_emit(buf, "%s\n", control->names[value - control->first]);

	return sysfs_emit(buf, "%u\n", value);
}

static ssize_t ccb_control_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t count)
{
	const struct ccb_attribute *control = to_ccb_attribute(attr);
	struct ccb_display *display = dev_get_drvdata(dev);
	unsigned int number, max = display->control_max[control->id];
	int value;

	if (control->names[0])
		value = ccb_parse_name(buf, control->names, max + 1 - control->first);
	else if (ccb_fields[control->id].bits > 1)
		value = ccb_parse_uint(buf, max, &number) ?: (int)number;
	else
		value = ccb_parse_bool(buf);
	if (value < 0)
		return value;
	value += control->first;

	/* Update the dimmer's LED, if any. A blinking LED defers that, so set the field too. */
	if (control->id == CCB_FIELD_DM && display->dimmer)
		led_set_brightness(display->dimmer, value);
	ccb_display_set(display, &display->pending.controls[control->id], value, false);

	return count;
}

static ssize_t ccb_max_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", display->control_max[to_ccb_attribute(attr)->id]);
}

static ssize_t ccb_mode_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", test_bit(to_ccb_attribute(attr)->id, &display->modes));
}

static ssize_t ccb_mode_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	int ret = ccb_parse_bool(buf);

	if (ret >= 0)
		ret = ccb_display_set_mode(dev_get_drvdata(dev), to_ccb_attribute(attr)->id, ret);

	return ret ?: (ssize_t)count;
}

#define CCB_ATTR(name, mode, show, store, ...) \
	struct ccb_attribute ccb_attr_##name = { __ATTR(name, mode, show, store), __VA_ARGS__ }
#define CCB_CONTROL_ATTR(name, ...) \
	CCB_ATTR(name, 0644, ccb_control_show, ccb_control_store, __VA_ARGS__)

static CCB_CONTROL_ATTR(bias, CCB_FIELD_DR, { "1/3", "1/2" });
static CCB_CONTROL_ATTR(contrast, CCB_FIELD_CT);
static CCB_CONTROL_ATTR(dimmer, CCB_FIELD_DM);
static CCB_CONTROL_ATTR(dimmer_mode, CCB_FIELD_M, { "digital", "analog" });
static CCB_CONTROL_ATTR(low_current, CCB_FIELD_CU);
static CCB_CONTROL_ATTR(wake_lines, CCB_FIELD_S, { "ks6", "ks5-ks6", "all" }, .first = 1);
static CCB_ATTR(contrast_max, 0444, ccb_max_show, NULL, CCB_FIELD_CT);
static CCB_ATTR(dimmer_max, 0444, ccb_max_show, NULL, CCB_FIELD_DM);
static CCB_ATTR(blank, 0644, ccb_mode_show, ccb_mode_store, CCB_MODE_BLANK);
static CCB_ATTR(sleep, 0644, ccb_mode_show, ccb_mode_store, CCB_MODE_SLEEP);

static struct attribute *ccb_display_attrs[] = {
	&ccb_attr_bias.dev_attr.attr,
	&ccb_attr_blank.dev_attr.attr,
	&ccb_attr_contrast.dev_attr.attr,
	&ccb_attr_contrast_max.dev_attr.attr,
	&ccb_attr_dimmer.dev_attr.attr,
	&ccb_attr_dimmer_max.dev_attr.attr,
	&ccb_attr_dimmer_mode.dev_attr.attr,
	&ccb_attr_low_current.dev_attr.attr,
	&ccb_attr_sleep.dev_attr.attr,
	&ccb_attr_wake_lines.dev_attr.attr,
	NULL
};

/* Hide the attributes of control fields that the chip does not have. */
static umode_t ccb_display_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct ccb_attribute *a = container_of(attr, struct ccb_attribute, dev_attr.attr);
	struct ccb_display *display = dev_get_drvdata(kobj_to_dev(kobj));

	if (a->dev_attr.show != ccb_mode_show && !display->control_max[a->id])
		return 0;

	return attr->mode;
}

const struct attribute_group ccb_display_group = {
	.attrs = ccb_display_attrs,
	.is_visible = ccb_display_is_visible,
};
