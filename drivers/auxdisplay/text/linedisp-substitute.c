// SPDX-License-Identifier: GPL-2.0
/*
 * A substitute for the kernel's linedisp, with the same sysfs interface. It is built when the
 * kernel lacks a usable linedisp, or when linedisp's private header is not available.
 */

#include <linux/cleanup.h>
#include <linux/err.h>
#include <linux/idr.h>
#include <linux/jiffies.h>
#include <linux/overflow.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "linedisp.h"
#include "text.h"

#define CCB_DEFAULT_SCROLL_MS	500

struct ccb_linedisp {
	struct device dev;
	struct ccb_line *line;
	unsigned int id;	/* the N of linedisp.N */
	/* Serialises changes to the remaining fields. */
	spinlock_t lock;
	unsigned int scroll_rate;		/* jiffies between scroll steps */
	struct seg7_conversion_map seg7;	/* the font in map_seg7 */
	/* The font in map_seg14. Lines that do not use it omit it, which halves the allocation. */
	struct seg14_conversion_map seg14[];
};

#define to_ccb_linedisp(d) container_of(d, struct ccb_linedisp, dev)

static DEFINE_IDA(ccb_linedisp_ids);

static void ccb_linedisp_use_fonts(struct ccb_linedisp *ld)
{
	ccb_line_set_fonts(ld->line, &ld->seg7, ld->line->seg14 ? ld->seg14 : NULL);
}

static ssize_t ccb_linedisp_show_font(struct ccb_linedisp *ld, const void *font, size_t size,
				      char *buf)
{
	guard(spinlock)(&ld->lock);

	memcpy(buf, font, size);

	return size;
}

static ssize_t ccb_linedisp_store_font(struct ccb_linedisp *ld, void *font, size_t size,
				       const char *buf, size_t count)
{
	if (count != size)
		return -EINVAL;

	guard(spinlock)(&ld->lock);

	if (memcmp(font, buf, size)) {
		memcpy(font, buf, size);
		ccb_linedisp_use_fonts(ld);
	}

	return count;
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_text *text = ccb_line_get_text(to_ccb_linedisp(dev)->line);
	ssize_t len;

	len = text ? sysfs_emit(buf, "%.*s\n", text->size, text->data) : sysfs_emit(buf, "\n");
	ccb_text_put(text);

	return len;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	struct ccb_line *line = to_ccb_linedisp(dev)->line;
	struct ccb_text *text;

	text = ccb_text_from_message(line->charset, READ_ONCE(line->control_glyphs), buf, count);
	if (IS_ERR(text))
		return PTR_ERR(text);

	ccb_line_set_text(line, text, 0);
	ccb_text_put(text);

	return count;
}
static DEVICE_ATTR_RW(message);

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_ccb_linedisp(dev)->line->row.num_cells);
}
static DEVICE_ATTR_RO(num_chars);

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n",
			  jiffies_to_msecs(READ_ONCE(to_ccb_linedisp(dev)->scroll_rate)));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct ccb_linedisp *ld = to_ccb_linedisp(dev);
	int ms = ccb_parse_step(buf);

	if (ms < 0)
		return ms;

	guard(spinlock)(&ld->lock);

	WRITE_ONCE(ld->scroll_rate, msecs_to_jiffies(ms));
	ccb_line_set_step(ld->line, ld->scroll_rate);

	return count;
}
static DEVICE_ATTR_RW(scroll_step_ms);

static ssize_t map_seg7_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_linedisp *ld = to_ccb_linedisp(dev);

	return ccb_linedisp_show_font(ld, &ld->seg7, sizeof(ld->seg7), buf);
}

static ssize_t map_seg7_store(struct device *dev, struct device_attribute *attr, const char *buf,
			      size_t count)
{
	struct ccb_linedisp *ld = to_ccb_linedisp(dev);

	return ccb_linedisp_store_font(ld, &ld->seg7, sizeof(ld->seg7), buf, count);
}
static DEVICE_ATTR_RW(map_seg7);

static ssize_t map_seg14_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_linedisp *ld = to_ccb_linedisp(dev);

	return ccb_linedisp_show_font(ld, ld->seg14, sizeof(*ld->seg14), buf);
}

static ssize_t map_seg14_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct ccb_linedisp *ld = to_ccb_linedisp(dev);

	return ccb_linedisp_store_font(ld, ld->seg14, sizeof(*ld->seg14), buf, count);
}
static DEVICE_ATTR_RW(map_seg14);

static umode_t ccb_linedisp_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct ccb_line *line = to_ccb_linedisp(kobj_to_dev(kobj))->line;

	if ((attr == &dev_attr_map_seg7.attr && !line->seg7) ||
	    (attr == &dev_attr_map_seg14.attr && !line->seg14))
		return 0;

	return attr->mode;
}

CCB_LINEDISP_GROUPS(ccb_linedisp, ccb_linedisp_visible);

static void ccb_linedisp_release(struct device *dev)
{
	kfree(to_ccb_linedisp(dev));
}

void ccb_linedisp_remove(struct ccb_linedisp *ld)
{
	if (device_is_registered(&ld->dev))
		device_del(&ld->dev);
	ccb_line_detach(ld->line);
	ida_free(&ccb_linedisp_ids, ld->id);
	put_device(&ld->dev);
}

struct ccb_linedisp *ccb_linedisp_add(struct ccb_line *line, unsigned int *id)
{
	struct ccb_linedisp *ld;
	int ret;

	ld = kzalloc(struct_size(ld, seg14, line->seg14), GFP_KERNEL);
	if (!ld)
		return ERR_PTR(-ENOMEM);

	ret = ida_alloc(&ccb_linedisp_ids, GFP_KERNEL);
	if (ret < 0) {
		kfree(ld);
		return ERR_PTR(ret);
	}

	spin_lock_init(&ld->lock);
	ld->id = ret;
	ld->line = line;
	ld->scroll_rate = msecs_to_jiffies(CCB_DEFAULT_SCROLL_MS);
	if (line->seg7 || line->seg14)
		ld->seg7 = *line->fonts.seg7;
	if (line->seg14)
		*ld->seg14 = *line->fonts.seg14;
	ccb_line_set_step(line, ld->scroll_rate);
	ccb_linedisp_use_fonts(ld);

	device_initialize(&ld->dev);
	ld->dev.parent = &line->display->ccb->dev;
	ld->dev.groups = ccb_linedisp_groups;
	ld->dev.release = ccb_linedisp_release;

	ret = dev_set_name(&ld->dev, "linedisp.%u", ld->id) ?: device_add(&ld->dev);
	if (ret) {
		ccb_linedisp_remove(ld);
		return ERR_PTR(ret);
	}
	*id = ld->id;

	return ld;
}
