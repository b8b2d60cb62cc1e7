// SPDX-License-Identifier: GPL-2.0
/* The sysfs interface of linedisp, for kernels that do not offer linedisp. */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/idr.h>
#include <linux/jiffies.h>
#include <linux/kstrtox.h>
#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "display.h"

#define CCB_DEFAULT_SCROLL_MS	500

struct ccb_front {
	struct device dev;
	struct ccb_line *line;
	/* The display's lock protects these. */
	unsigned int scroll_rate;
	struct seg7_conversion_map seg7;
	/* One, or none on a line of 7-segment digits, which halves the allocation. */
	struct seg14_conversion_map seg14[];
};

#define to_ccb_front(d) container_of(d, struct ccb_front, dev)

static DEFINE_IDA(ccb_front_ids);

static void ccb_front_get(struct ccb_front *front, void *to, const void *setting, size_t size)
{
	guard(spinlock_irq)(&front->line->display->lock);

	memcpy(to, setting, size);
}

static void ccb_front_set(struct ccb_front *front, void *setting, const void *from, size_t size)
{
	guard(spinlock_irq)(&front->line->display->lock);

	if (!memcmp(setting, from, size))
		return;
	memcpy(setting, from, size);
	ccb_update_queue(front->line->display);
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_text *text = ccb_line_get_text(to_ccb_front(dev)->line);
	ssize_t len;

	len = text ? sysfs_emit(buf, "%.*s\n", text->size, text->data) : sysfs_emit(buf, "\n");
	ccb_text_put(text);

	return len;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct ccb_text *text = ccb_text_create(buf, strnlen(buf, count), GFP_KERNEL);

	if (IS_ERR(text))
		return PTR_ERR(text);

	ccb_line_set_text(to_ccb_front(dev)->line, text);
	ccb_text_put(text);

	return count;
}
static DEVICE_ATTR_RW(message);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_ccb_front(dev)->line->row.num_digits);
}
static DEVICE_ATTR_RO(num_chars);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", jiffies_to_msecs(READ_ONCE(to_ccb_front(dev)->scroll_rate)));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct ccb_front *front = to_ccb_front(dev);
	unsigned int ms, rate;
	int ret;

	ret = kstrtouint(buf, 10, &ms);
	if (ret)
		return ret;

	rate = msecs_to_jiffies(min_t(unsigned int, ms, INT_MAX));
	ccb_front_set(front, &front->scroll_rate, &rate, sizeof(rate));

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t map_seg7_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_front *front = to_ccb_front(dev);

	ccb_front_get(front, buf, &front->seg7, sizeof(front->seg7));

	return sizeof(front->seg7);
}

static ssize_t map_seg7_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct ccb_front *front = to_ccb_front(dev);

	if (count != sizeof(front->seg7))
		return -EINVAL;
	ccb_front_set(front, &front->seg7, buf, count);

	return count;
}
static DEVICE_ATTR_RW(map_seg7);

static ssize_t map_seg14_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_front *front = to_ccb_front(dev);

	ccb_front_get(front, buf, front->seg14, sizeof(*front->seg14));

	return sizeof(*front->seg14);
}

static ssize_t map_seg14_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct ccb_front *front = to_ccb_front(dev);

	if (count != sizeof(*front->seg14))
		return -EINVAL;
	ccb_front_set(front, front->seg14, buf, count);

	return count;
}
static DEVICE_ATTR_RW(map_seg14);

static struct attribute *ccb_front_attrs[] = {
	&dev_attr_map_seg14.attr,
	&dev_attr_map_seg7.attr,
	&dev_attr_message.attr,
	&dev_attr_num_chars.attr,
	&dev_attr_scroll_step_ms.attr,
	NULL
};

static umode_t ccb_front_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct ccb_line *line = to_ccb_front(kobj_to_dev(kobj))->line;
	bool seg14 = attr == &dev_attr_map_seg14.attr;

	if ((seg14 || attr == &dev_attr_map_seg7.attr) && !ccb_line_has(line, seg14))
		return 0;

	return attr->mode;
}

static const struct attribute_group ccb_front_group = {
	.attrs = ccb_front_attrs,
	.is_visible = ccb_front_visible,
};
__ATTRIBUTE_GROUPS(ccb_front);

static void ccb_front_release(struct device *dev)
{
	kfree(to_ccb_front(dev));
}

static void ccb_front_remove(void *data)
{
	struct ccb_front *front = data;

	if (device_is_registered(&front->dev))
		device_del(&front->dev);
	ccb_line_attach(front->line, NULL, NULL, NULL);
	ida_free(&ccb_front_ids, front->line->id);
	put_device(&front->dev);
}

int devm_ccb_front_add(struct ccb_line *line)
{
	struct device *parent = line->display->dev;
	bool seg14 = ccb_line_has(line, true);
	struct ccb_front *front;
	int ret;

	front = kzalloc(struct_size(front, seg14, seg14), GFP_KERNEL);
	if (!front)
		return -ENOMEM;

	ret = ida_alloc(&ccb_front_ids, GFP_KERNEL);
	if (ret < 0) {
		kfree(front);
		return ret;
	}

	line->id = ret;
	front->line = line;
	front->scroll_rate = msecs_to_jiffies(CCB_DEFAULT_SCROLL_MS);
	front->seg7 = ccb_default_seg7;
	if (seg14)
		*front->seg14 = ccb_default_seg14;
	ccb_line_attach(line, &front->scroll_rate, &front->seg7, seg14 ? front->seg14 : NULL);

	device_initialize(&front->dev);
	front->dev.parent = parent;
	front->dev.groups = ccb_front_groups;
	front->dev.release = ccb_front_release;

	return devm_add_action_or_reset(parent, ccb_front_remove, front) ?:
	       dev_set_name(&front->dev, "linedisp.%u", line->id) ?:
	       device_add(&front->dev);
}
