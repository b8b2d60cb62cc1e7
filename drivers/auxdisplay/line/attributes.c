// SPDX-License-Identifier: GPL-2.0
/* A line's own settings: the files beside its device, and the properties that they start from. */

#include <linux/ccb.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/limits.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../value.h"
#include "attributes.h"
#include "line.h"

static const char *const ccb_aligns[CCB_NUM_ALIGNS] = {
	[CCB_ALIGN_LEFT] = "left",
	[CCB_ALIGN_RIGHT] = "right",
	[CCB_ALIGN_CENTER] = "center",
	[CCB_ALIGN_AUTO] = "auto",
};

int ccb_line_read_settings(struct device *dev, const struct fwnode_handle *node, u8 *settings)
{
	int ret, align = CCB_ALIGN_LEFT;
	const char *name = "";
	u32 gap = 0;

	if (fwnode_property_present(node, "align")) {
		fwnode_property_read_string(node, "align", &name);
		align = match_string(ccb_aligns, CCB_NUM_ALIGNS, name);
	}
	if (align < 0)
		return ccb_property_error(dev, node, "align", "is not left, right, center or auto");

	ret = ccb_property_u32(dev, node, "scroll-gap", 0, U8_MAX, &gap);
	settings[CCB_LINE_ALIGN] = align;
	settings[CCB_LINE_GAP] = gap;
	settings[CCB_LINE_KEEP] = fwnode_property_read_bool(node, "scroll-keep");

	return ret;
}

static struct ccb_line *ccb_line_of(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct ccb_line_device, misc)->line;
}

/* @value may be the error that parsing has come to. */
static ssize_t ccb_line_store(struct device *dev, enum ccb_line_setting setting, int value,
			      size_t count)
{
	if (value < 0)
		return value;
	ccb_line_set(ccb_line_of(dev), setting, value);

	return count;
}

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", ccb_line_of(dev)->label ?: "");
}
static DEVICE_ATTR_RO(label);

static ssize_t align_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", ccb_aligns[ccb_line_get(ccb_line_of(dev), CCB_LINE_ALIGN)]);
}

static ssize_t align_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	return ccb_line_store(dev, CCB_LINE_ALIGN, ccb_parse_name(buf, ccb_aligns, CCB_NUM_ALIGNS),
			      count);
}
static DEVICE_ATTR_RW(align);

static ssize_t scroll_gap_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", ccb_line_get(ccb_line_of(dev), CCB_LINE_GAP));
}

static ssize_t scroll_gap_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	return ccb_line_store(dev, CCB_LINE_GAP, ccb_parse_uint(buf, U8_MAX), count);
}
static DEVICE_ATTR_RW(scroll_gap);

static ssize_t scroll_keep_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", ccb_line_get(ccb_line_of(dev), CCB_LINE_KEEP));
}

static ssize_t scroll_keep_store(struct device *dev, struct device_attribute *attr, const char *buf,
				 size_t count)
{
	return ccb_line_store(dev, CCB_LINE_KEEP, ccb_parse_bool(buf), count);
}
static DEVICE_ATTR_RW(scroll_keep);

static struct attribute *ccb_line_attrs[] = {
	&dev_attr_align.attr,
	&dev_attr_label.attr,
	&dev_attr_scroll_gap.attr,
	&dev_attr_scroll_keep.attr,
	NULL
};

static const struct attribute_group ccb_line_group = {
	.attrs = ccb_line_attrs,
};

const struct attribute_group *ccb_line_groups[] = {
	&ccb_line_group,
	NULL
};
