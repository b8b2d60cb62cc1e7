// SPDX-License-Identifier: GPL-2.0
/* The attributes that every display has; see Documentation/ABI/testing/sysfs-bus-ccb. */

#include <linux/bitmap.h>
#include <linux/device.h>
#include <linux/leds.h>
#include <linux/sysfs.h>

#include "value.h"
#include "display.h"
#include "sysfs.h"

#define CCB_MIN_REFRESH_MS	10
#define CCB_MAX_REFRESH_MS	(3600 * MSEC_PER_SEC)

static ssize_t dimmer_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n",
			  ccb_picture_get_control(&display->picture, CCB_CONTROL_DIMMER));
}

static ssize_t dimmer_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct ccb_display *display = dev_get_drvdata(dev);
	int value = ccb_parse_uint(buf, display->dimmer->max_brightness);

	if (value < 0)
		return value;

	/* Its triggers have to know. While one blinks, the LED core passes the value on late. */
	led_set_brightness(display->dimmer, value);
	ccb_picture_set_control(&display->picture, CCB_CONTROL_DIMMER, value, false);

	return count;
}
static DEVICE_ATTR_RW(dimmer);

static ssize_t dimmer_max_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", display->dimmer->max_brightness);
}
static DEVICE_ATTR_RO(dimmer_max);

static ssize_t sleep_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", ccb_power_get_sleep(&display->power));
}

static ssize_t sleep_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct ccb_display *display = dev_get_drvdata(dev);
	int ret = ccb_parse_bool(buf);

	return ret < 0 ? ret : ccb_power_set_sleep(&display->power, ret) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(sleep);

static ssize_t blank_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%d\n", ccb_power_get_blank(&display->power));
}

static ssize_t blank_store(struct device *dev, struct device_attribute *attr, const char *buf,
			   size_t count)
{
	struct ccb_display *display = dev_get_drvdata(dev);
	int ret = ccb_parse_bool(buf);

	return ret < 0 ? ret : ccb_power_set_blank(&display->power, ret) ?: (ssize_t)count;
}
static DEVICE_ATTR_RW(blank);

static ssize_t raw_segments_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);
	DECLARE_BITMAP(raw, CCB_SEGMENT_BITS);

	ccb_picture_get_raw(&display->picture, raw);

	return sysfs_emit(buf, "%*pbl\n", CCB_SEGMENT_BITS, raw);
}

static ssize_t raw_segments_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	static const char *const all[] = { "all" };
	struct ccb_display *display = dev_get_drvdata(dev);
	DECLARE_BITMAP(usable, CCB_SEGMENT_BITS);
	DECLARE_BITMAP(raw, CCB_SEGMENT_BITS);
	int ret;

	/* sysfs cuts a longer write short, perhaps inside a number. */
	ret = count >= PAGE_SIZE ? -EINVAL : ccb_parse_list(buf, raw, CCB_SEGMENT_BITS);
	if (ret)
		return ret;

	display->get_segments(display, usable);
	if (!ccb_parse_name(buf, all, 1))
		bitmap_copy(raw, usable, CCB_SEGMENT_BITS);
	if (!bitmap_subset(raw, usable, CCB_SEGMENT_BITS))
		return -ERANGE;

	ccb_picture_set_raw(&display->picture, raw);

	return count;
}
static DEVICE_ATTR_RW(raw_segments);

static ssize_t lit_segments_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);
	DECLARE_BITMAP(usable, CCB_SEGMENT_BITS);
	DECLARE_BITMAP(lit, CCB_SEGMENT_BITS);

	ccb_picture_get_lit(&display->picture, lit);
	display->get_segments(display, usable);
	bitmap_and(lit, lit, usable, CCB_SEGMENT_BITS);

	return sysfs_emit(buf, "%*pbl\n", CCB_SEGMENT_BITS, lit);
}
static DEVICE_ATTR_RO(lit_segments);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", ccb_update_get_refresh(&display->update));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct ccb_display *display = dev_get_drvdata(dev);
	int ms = ccb_parse_uint(buf, CCB_MAX_REFRESH_MS);

	if (ms < 0)
		return ms;
	if (ms && ms < CCB_MIN_REFRESH_MS)
		return -ERANGE;

	ccb_update_set_refresh(&display->update, ms);

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static struct attribute *ccb_display_attrs[] = {
	&dev_attr_blank.attr,
	&dev_attr_dimmer.attr,
	&dev_attr_dimmer_max.attr,
	&dev_attr_lit_segments.attr,
	&dev_attr_raw_segments.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_sleep.attr,
	NULL
};

static umode_t ccb_display_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct ccb_display *display = dev_get_drvdata(kobj_to_dev(kobj));

	if (!display->dimmer &&
	    (attr == &dev_attr_dimmer.attr || attr == &dev_attr_dimmer_max.attr))
		return 0;

	return attr->mode;
}

const struct attribute_group ccb_display_group = {
	.attrs = ccb_display_attrs,
	.is_visible = ccb_display_visible,
};
