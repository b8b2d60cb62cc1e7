// SPDX-License-Identifier: GPL-2.0
/* A segment chip's own attributes; see Documentation/ABI/testing/sysfs-bus-ccb. */

#include <linux/array_size.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "sysfs.h"
#include "value.h"
#include "segment.h"
#include "controls.h"

/* An attribute that exists only where the chip has @field. */
struct ccb_attribute {
	struct device_attribute dev_attr;
	unsigned int field;
};

#define to_ccb_attribute(a) container_of(a, struct ccb_attribute, dev_attr)

static ssize_t ccb_field_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(dev_get_drvdata(dev));
	unsigned int id = to_ccb_attribute(attr)->field;
	unsigned int value = ccb_picture_get_control(&seg->display.picture, id);

	if (ccb_fields[id].names[1])
		return sysfs_emit(buf, "%s\n", ccb_fields[id].names[value]);

	return sysfs_emit(buf, "%u\n", value);
}

static ssize_t ccb_field_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(dev_get_drvdata(dev));
	unsigned int id = to_ccb_attribute(attr)->field;
	const struct ccb_field *field = &ccb_fields[id];
	int value;

	if (field->names[1])
		value = ccb_parse_name(buf, field->names, ARRAY_SIZE(field->names));
	else if (field->bits > 1)
		value = ccb_parse_uint(buf, seg->settings.max[id]);
	else
		value = ccb_parse_bool(buf);
	if (value < 0)
		return value;

	ccb_picture_set_control(&seg->display.picture, id, value, false);

	return count;
}

static ssize_t ccb_field_max_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(dev_get_drvdata(dev));

	return sysfs_emit(buf, "%u\n", seg->settings.max[to_ccb_attribute(attr)->field]);
}

static ssize_t frames_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(dev_get_drvdata(dev));

	return ccb_wire_format_layout(&seg->wire, buf, PAGE_SIZE);
}

static ssize_t frames_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(dev_get_drvdata(dev));

	/* sysfs cuts a longer write short, and half a layout must not take effect. */
	if (count >= PAGE_SIZE || strlen(buf) != count) {
		dev_err_ratelimited(dev, "frames: %s\n", count >= PAGE_SIZE ? "too long" :
				    "not plain text; if it is UTF-16, save it as UTF-8");
		return -EINVAL;
	}

	/* The attributes, LEDs and ports stay as the layout at probe has made them. */
	return ccb_wire_set_layout(&seg->wire, buf, seg->panel.mapped) ?:
	       ccb_power_restart(&seg->display.power) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(frames);

static ssize_t layout_source_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(dev_get_drvdata(dev));

	if (ccb_wire_is_custom(&seg->wire))
		return sysfs_emit(buf, "custom\n");

	return sysfs_emit(buf, "%s\n",
			  seg->settings.chip.provisional ? "provisional" : "confirmed");
}
static DEVICE_ATTR_RO(layout_source);

static struct attribute *ccb_layout_attrs[] = {
	&dev_attr_frames.attr,
	&dev_attr_layout_source.attr,
	NULL
};

/* Filled in from ccb_fields[], whose rows can have two each. */
static struct ccb_attribute ccb_features[2 * CCB_MAX_FIELDS];
static struct attribute *ccb_feature_attrs[ARRAY_SIZE(ccb_features) + 1];

static umode_t ccb_feature_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct ccb_segdisp *seg = to_ccb_segdisp(dev_get_drvdata(kobj_to_dev(kobj)));

	return ccb_has(&seg->settings, ccb_features[index].field) ? attr->mode : 0;
}

static const struct attribute_group ccb_layout_group = {
	.attrs = ccb_layout_attrs,
};

static const struct attribute_group ccb_feature_group = {
	.attrs = ccb_feature_attrs,
	.is_visible = ccb_feature_visible,
};

const struct attribute_group *ccb_segdisp_groups[] = {
	&ccb_display_group,
	&ccb_layout_group,
	&ccb_feature_group,
	NULL
};

static struct device_attribute *ccb_feature_add(unsigned int index, const char *name,
						unsigned int field)
{
	struct device_attribute *dev_attr = &ccb_features[index].dev_attr;

	sysfs_attr_init(&dev_attr->attr);
	dev_attr->attr.name = name;
	dev_attr->attr.mode = 0444;
	ccb_features[index].field = field;
	ccb_feature_attrs[index] = &dev_attr->attr;

	return dev_attr;
}

/* Before the driver is registered. */
void ccb_sysfs_init(void)
{
	struct device_attribute *dev_attr;
	unsigned int id, count = 0;

	ccb_for_each_field(id) {
		if (ccb_fields[id].attribute) {
			dev_attr = ccb_feature_add(count++, ccb_fields[id].attribute, id);
			dev_attr->attr.mode |= 0200;
			dev_attr->show = ccb_field_show;
			dev_attr->store = ccb_field_store;
		}
		if (ccb_fields[id].max_attribute) {
			dev_attr = ccb_feature_add(count++, ccb_fields[id].max_attribute, id);
			dev_attr->show = ccb_field_max_show;
		}
	}
}
