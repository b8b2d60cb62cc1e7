// SPDX-License-Identifier: GPL-2.0
/* The sysfs interface of linedisp, for kernels that do not offer linedisp. */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/idr.h>
#include <linux/jiffies.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include <ccb-compat.h>

#include "../core/value.h"
#include "linedisp.h"
#include "line.h"
#include "text.h"

#define CCB_DEFAULT_SCROLL_MS	500

struct ccb_front {
	struct device dev;
	struct ccb_line *line;
	unsigned int id;
	/* Serialises changes to the rest. */
	spinlock_t lock;
	unsigned int scroll_rate;
	struct seg7_conversion_map seg7;
	/* One, or none on a line of 7-segment digits, which halves the allocation. */
	struct seg14_conversion_map seg14[];
};

#define to_ccb_front(d) container_of(d, struct ccb_front, dev)

static DEFINE_IDA(ccb_front_ids);

static void ccb_front_use_fonts(struct ccb_front *front)
{
	ccb_line_set_fonts(front->line, &front->seg7, front->line->seg14 ? front->seg14 : NULL);
}

static ssize_t ccb_front_show_font(struct ccb_front *front, const void *font, size_t size,
				   char *buf)
{
	guard(spinlock)(&front->lock);

	memcpy(buf, font, size);

	return size;
}

static ssize_t ccb_front_store_font(struct ccb_front *front, void *font, size_t size,
				    const char *buf, size_t count)
{
	if (count != size)
		return -EINVAL;

	guard(spinlock)(&front->lock);

	if (memcmp(font, buf, size)) {
		memcpy(font, buf, size);
		ccb_front_use_fonts(front);
	}

	return count;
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
	struct ccb_line *line = to_ccb_front(dev)->line;
	struct ccb_text *text;

	text = ccb_text_from_message(line->charset, READ_ONCE(line->drawn), buf, count);
	if (IS_ERR(text))
		return PTR_ERR(text);

	ccb_line_set_text(line, text, 0);
	ccb_text_put(text);

	return count;
}
static DEVICE_ATTR_RW(message);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_ccb_front(dev)->line->row.num_cells);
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
	int ms = ccb_parse_step(buf);

	if (ms < 0)
		return ms;

	guard(spinlock)(&front->lock);

	WRITE_ONCE(front->scroll_rate, msecs_to_jiffies(ms));
	ccb_line_set_step(front->line, front->scroll_rate);

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t map_seg7_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_front *front = to_ccb_front(dev);

	return ccb_front_show_font(front, &front->seg7, sizeof(front->seg7), buf);
}

static ssize_t map_seg7_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct ccb_front *front = to_ccb_front(dev);

	return ccb_front_store_font(front, &front->seg7, sizeof(front->seg7), buf, count);
}
static DEVICE_ATTR_RW(map_seg7);

static ssize_t map_seg14_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_front *front = to_ccb_front(dev);

	return ccb_front_show_font(front, front->seg14, sizeof(*front->seg14), buf);
}

static ssize_t map_seg14_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct ccb_front *front = to_ccb_front(dev);

	return ccb_front_store_font(front, front->seg14, sizeof(*front->seg14), buf, count);
}
static DEVICE_ATTR_RW(map_seg14);

static umode_t ccb_front_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct ccb_line *line = to_ccb_front(kobj_to_dev(kobj))->line;

	if ((attr == &dev_attr_map_seg7.attr && !line->seg7) ||
	    (attr == &dev_attr_map_seg14.attr && !line->seg14))
		return 0;

	return attr->mode;
}

CCB_FRONT_GROUPS(ccb_front, ccb_front_visible);

static void ccb_front_release(struct device *dev)
{
	kfree(to_ccb_front(dev));
}

void ccb_front_remove(struct ccb_front *front)
{
	if (device_is_registered(&front->dev))
		device_del(&front->dev);
	ccb_line_detach(front->line);
	ida_free(&ccb_front_ids, front->id);
	put_device(&front->dev);
}

struct ccb_front *ccb_front_add(struct ccb_line *line, unsigned int *id)
{
	struct ccb_front *front;
	int ret;

	front = kzalloc(struct_size(front, seg14, line->seg14), GFP_KERNEL);
	if (!front)
		return ERR_PTR(-ENOMEM);

	ret = ida_alloc(&ccb_front_ids, GFP_KERNEL);
	if (ret < 0) {
		kfree(front);
		return ERR_PTR(ret);
	}

	spin_lock_init(&front->lock);
	front->id = ret;
	front->line = line;
	front->scroll_rate = msecs_to_jiffies(CCB_DEFAULT_SCROLL_MS);
	if (line->seg7 || line->seg14)
		front->seg7 = *line->fonts.seg7;
	if (line->seg14)
		*front->seg14 = *line->fonts.seg14;
	ccb_line_set_step(line, front->scroll_rate);
	ccb_front_use_fonts(front);

	device_initialize(&front->dev);
	front->dev.parent = line->dev;
	front->dev.groups = ccb_front_groups;
	front->dev.release = ccb_front_release;

	ret = dev_set_name(&front->dev, "linedisp.%u", front->id) ?: device_add(&front->dev);
	if (ret) {
		ccb_front_remove(front);
		return ERR_PTR(ret);
	}
	*id = front->id;

	return front;
}
