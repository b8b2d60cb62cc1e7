// SPDX-License-Identifier: GPL-2.0
/* Attributes to light single segments, to see what is lit, and to set the refresh interval. */

#include <linux/bitmap.h>
#include <linux/cleanup.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "../core/options.h"

#define CCB_MIN_REFRESH_MS	10
#define CCB_MAX_REFRESH_MS	(3600 * MSEC_PER_SEC)

static ssize_t raw_segments_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);
	DECLARE_BITMAP(raw, CCB_SEGMENT_BITS);

	scoped_guard(spinlock_irq, &display->lock)
		bitmap_copy(raw, display->pending.segments, CCB_SEGMENT_BITS);

	return sysfs_emit(buf, "%*pbl\n", CCB_SEGMENT_BITS, raw);
}

static ssize_t raw_segments_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t count)
{
	char *list __free(kfree) = kstrdup(buf, GFP_KERNEL);
	struct ccb_display *display = dev_get_drvdata(dev);
	DECLARE_BITMAP(raw, CCB_SEGMENT_BITS);
	bool all;
	int ret;

	if (!list)
		return -ENOMEM;

	all = !strcasecmp(strim(list), "all");
	/* bitmap_parselist() would stop at the first newline. */
	strreplace(list, '\n', ',');
	/* sysfs truncates a write to one page, perhaps in the middle of a number. */
	ret = count >= PAGE_SIZE ? -EINVAL : bitmap_parselist(list, raw, CCB_SEGMENT_BITS);
	if (ret)
		return ret == -EOVERFLOW ? -ERANGE : ret;

	scoped_guard(spinlock_irq, &display->lock) {
		if (all)
			bitmap_copy(raw, display->usable, CCB_SEGMENT_BITS);
		if (!bitmap_subset(raw, display->usable, CCB_SEGMENT_BITS))
			return -ERANGE;
		if (bitmap_equal(raw, display->pending.segments, CCB_SEGMENT_BITS))
			return count;
		bitmap_copy(display->pending.segments, raw, CCB_SEGMENT_BITS);
	}
	ccb_display_queue(display);

	return count;
}
static DEVICE_ATTR_RW(raw_segments);

static ssize_t lit_segments_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);
	DECLARE_BITMAP(lit, CCB_SEGMENT_BITS);

	ccb_display_sync(display);
	scoped_guard(spinlock_irq, &display->lock)
		bitmap_and(lit, display->lit, display->usable, CCB_SEGMENT_BITS);

	return sysfs_emit(buf, "%*pbl\n", CCB_SEGMENT_BITS, lit);
}
static DEVICE_ATTR_RO(lit_segments);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_display *display = dev_get_drvdata(dev);

	return sysfs_emit(buf, "%u\n", READ_ONCE(display->refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr, const char *buf,
				size_t count)
{
	struct ccb_display *display = dev_get_drvdata(dev);
	unsigned int ms;
	int ret = ccb_parse_uint(buf, CCB_MAX_REFRESH_MS, &ms);

	if (ret || (ms && ms < CCB_MIN_REFRESH_MS))
		return ret ?: -ERANGE;
	if (xchg(&display->refresh_ms, ms) != ms)
		ccb_display_queue(display);

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static struct attribute *ccb_extras_attrs[] = {
	&dev_attr_lit_segments.attr,
	&dev_attr_raw_segments.attr,
	&dev_attr_refresh_ms.attr,
	NULL
};

const struct attribute_group ccb_extras_group = {
	.attrs = ccb_extras_attrs,
};
