// SPDX-License-Identifier: GPL-2.0
/* A line's settings: their sysfs attributes, and the properties that give their defaults. */

#include <linux/limits.h>
#include <linux/property.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "line.h"

#define CCB_MAX_PAUSE_MS	60000

static const char *const ccb_aligns[CCB_NUM_ALIGNS] = {
	[CCB_ALIGN_LEFT] = "left",
	[CCB_ALIGN_RIGHT] = "right",
	[CCB_ALIGN_CENTER] = "center",
	[CCB_ALIGN_AUTO] = "auto",
};

/* Initialise a line from the properties that any line can have. @node may be NULL. */
int ccb_line_read_node(struct ccb_line *line, const struct fwnode_handle *node)
{
	struct device *dev = &line->display->ccb->dev;
	const char *label = NULL, *name = "";
	u16 settings[CCB_LINE_NUM_SETTINGS] = { };
	int ret, align = CCB_ALIGN_LEFT;
	u32 gap = 0;

	if (ccb_property_label(dev, node, &label))
		return -EINVAL;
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
	settings[CCB_LINE_CAPITALS] = fwnode_property_read_bool(node, "capitals");
	ccb_line_init(line, label, settings);

	return ret;
}

static struct ccb_line *ccb_line_of(struct device *dev)
{
	return container_of(dev_get_drvdata(dev), struct ccb_line_device, misc)->line;
}

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", ccb_line_of(dev)->label ?: "");
}
static DEVICE_ATTR_RO(label);

struct ccb_line_attribute {
	struct device_attribute dev_attr;
	enum ccb_line_setting setting;
};

static ssize_t ccb_line_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	unsigned int setting = container_of(attr, struct ccb_line_attribute, dev_attr)->setting;
	u16 value = ccb_line_get(ccb_line_of(dev), setting);

	if (setting == CCB_LINE_ALIGN)
		return sysfs_emit(buf, "%s\n", ccb_aligns[value]);

	return sysfs_emit(buf, "%u\n", value);
}

static ssize_t ccb_line_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	unsigned int setting = container_of(attr, struct ccb_line_attribute, dev_attr)->setting;
	unsigned int number;
	int value;

	if (setting == CCB_LINE_ALIGN)
		value = ccb_parse_name(buf, ccb_aligns, CCB_NUM_ALIGNS);
	else if (setting == CCB_LINE_GAP)
		value = ccb_parse_uint(buf, U8_MAX, &number) ?: (int)number;
	else if (setting == CCB_LINE_PAUSE)
		value = ccb_parse_uint(buf, CCB_MAX_PAUSE_MS, &number) ?: (int)number;
	else
		value = ccb_parse_bool(buf);
	if (value < 0)
		return value;

	ccb_line_set(ccb_line_of(dev), setting, value);

	return count;
}

#define CCB_LINE_ATTR(name, setting) struct ccb_line_attribute ccb_attr_##name = \
	{ __ATTR(name, 0644, ccb_line_show, ccb_line_store), setting }

static CCB_LINE_ATTR(align, CCB_LINE_ALIGN);
static CCB_LINE_ATTR(capitals, CCB_LINE_CAPITALS);
static CCB_LINE_ATTR(scroll_gap, CCB_LINE_GAP);
static CCB_LINE_ATTR(scroll_keep, CCB_LINE_KEEP);
static CCB_LINE_ATTR(scroll_pause_ms, CCB_LINE_PAUSE);

static struct attribute *ccb_line_attrs[] = {
	&ccb_attr_align.dev_attr.attr,
	&ccb_attr_capitals.dev_attr.attr,
	&dev_attr_label.attr,
	&ccb_attr_scroll_gap.dev_attr.attr,
	&ccb_attr_scroll_keep.dev_attr.attr,
	&ccb_attr_scroll_pause_ms.dev_attr.attr,
	NULL
};

static const struct attribute_group ccb_line_group = {
	.attrs = ccb_line_attrs,
};

const struct attribute_group *ccb_line_groups[] = {
	&ccb_line_group,
	NULL
};
