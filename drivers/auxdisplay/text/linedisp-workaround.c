// SPDX-License-Identifier: GPL-2.0
/*
 * A line as one of the kernel's line displays.
 *
 * linedisp scrolls bytes, and knows nothing of dots or UTF-8. So its window is
 * ignored: each new message goes to the line whole, and the line scrolls it.
 *
 * It also has no lock, and two users of its files can make it free memory twice.
 * So the device gets files of the same names, which take one and then call its own.
 */

#include <linux/cleanup.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/sprintf.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/timer.h>

#include <ccb-compat.h>
#include <line-display.h>

#include "linedisp.h"
#include "text.h"

struct ccb_linedisp {
	struct linedisp linedisp;
	struct ccb_line *line;
	/* linedisp_register() has returned, and the line has not been detached. */
	bool ready;
};

#define to_ccb_linedisp(d) container_of(d, struct ccb_linedisp, linedisp.dev)

/* Serialises linedisp's files, of all lines, and protects the next and each @ready. */
static DEFINE_MUTEX(ccb_linedisp_lock);
/* linedisp's own device type, which ours passes everything on to. */
static const struct device_type *ccb_orig_type;

/* linedisp's file of this name, or NULL. */
static struct device_attribute *ccb_linedisp_orig_attr(const struct attribute *wrapper)
{
	struct attribute *const *attr;

	for (attr = ccb_orig_type->groups[0]->attrs; *attr; attr++) {
		if (!strcmp((*attr)->name, wrapper->name))
			return container_of(*attr, struct device_attribute, attr);
	}

	return NULL;
}

static ssize_t ccb_linedisp_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	guard(mutex)(&ccb_linedisp_lock);

	if (!to_ccb_linedisp(dev)->ready)
		return -ENODEV;

	attr = ccb_linedisp_orig_attr(&attr->attr);

	return attr->show(dev, attr, buf);
}

static ssize_t ccb_linedisp_forward(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct ccb_linedisp *ld = to_ccb_linedisp(dev);
	ssize_t ret;

	lockdep_assert_held(&ccb_linedisp_lock);

	if (!ld->ready)
		return -ENODEV;

	attr = ccb_linedisp_orig_attr(&attr->attr);
	ret = attr->store(dev, attr, buf, count);
	/* It would scroll a window that nobody looks at, and without the lock. */
	timer_delete_sync(&ld->linedisp.timer);

	return ret;
}

static ssize_t ccb_linedisp_store_message(struct device *dev, struct device_attribute *attr,
					  const char *buf, size_t count)
{
	struct ccb_linedisp *ld = to_ccb_linedisp(dev);
	struct ccb_text *text;
	ssize_t ret;

	text = ccb_text_from_message(ld->line->charset, READ_ONCE(ld->line->control_glyphs), buf,
				     count);
	if (IS_ERR(text))
		return PTR_ERR(text);

	guard(mutex)(&ccb_linedisp_lock);

	ret = ccb_linedisp_forward(dev, attr, (const char *)text->data, text->size);
	if (ret >= 0)
		ccb_line_set_text(ld->line, text, 0);
	ccb_text_put(text);

	return ret < 0 ? ret : (ssize_t)count;
}

static ssize_t ccb_linedisp_store_step(struct device *dev, struct device_attribute *attr,
				       const char *buf, size_t count)
{
	struct ccb_linedisp *ld = to_ccb_linedisp(dev);
	ssize_t ret = ccb_parse_step(buf);
	char ms[12];

	if (ret < 0)
		return ret;

	guard(mutex)(&ccb_linedisp_lock);

	ret = ccb_linedisp_forward(dev, attr, ms, scnprintf(ms, sizeof(ms), "%zd", ret));
	if (ret >= 0)
		ccb_line_set_step(ld->line, ld->linedisp.scroll_rate);

	return ret < 0 ? ret : (ssize_t)count;
}

static void ccb_linedisp_use_font(struct ccb_linedisp *ld)
{
	struct linedisp_map *map = ld->linedisp.map;

	if (map->type == LINEDISP_MAP_SEG14)
		ccb_line_set_fonts(ld->line, NULL, &map->map.seg14);
	else
		ccb_line_set_fonts(ld->line, &map->map.seg7, NULL);
}

static ssize_t ccb_linedisp_store_font(struct device *dev, struct device_attribute *attr,
				       const char *buf, size_t count)
{
	struct ccb_linedisp *ld = to_ccb_linedisp(dev);
	struct linedisp_map *map = ld->linedisp.map;
	bool differs;
	ssize_t ret;

	guard(mutex)(&ccb_linedisp_lock);

	differs = count == map->size && memcmp(&map->map, buf, count);
	ret = ccb_linedisp_forward(dev, attr, buf, count);
	if (ret >= 0 && differs)
		ccb_linedisp_use_font(ld);

	return ret;
}

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_ccb_linedisp(dev)->linedisp.num_chars);
}
static DEVICE_ATTR_RO(num_chars);

#define CCB_LINEDISP_ATTR(name, store) \
	struct device_attribute dev_attr_##name = __ATTR(name, 0644, ccb_linedisp_show, store)

static CCB_LINEDISP_ATTR(map_seg14, ccb_linedisp_store_font);
static CCB_LINEDISP_ATTR(map_seg7, ccb_linedisp_store_font);
static CCB_LINEDISP_ATTR(message, ccb_linedisp_store_message);
static CCB_LINEDISP_ATTR(scroll_step_ms, ccb_linedisp_store_step);

static umode_t ccb_linedisp_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct ccb_line *line = to_ccb_linedisp(kobj_to_dev(kobj))->line;

	/* Older kernels lack it. */
	if (attr == &dev_attr_num_chars.attr)
		return attr->mode;
	if ((attr == &dev_attr_map_seg7.attr && (line->seg14 || !line->seg7)) ||
	    (attr == &dev_attr_map_seg14.attr && !line->seg14))
		return 0;

	return ccb_linedisp_orig_attr(attr) ? attr->mode : 0;
}

CCB_LINEDISP_GROUPS(ccb_linedisp, ccb_linedisp_visible);

static void ccb_linedisp_release(struct device *dev)
{
	ccb_orig_type->release(dev);
}

static const struct device_type ccb_linedisp_type = {
	.groups = ccb_linedisp_groups,
	.release = ccb_linedisp_release,
};

/* This is the one call between linedisp setting the device up and adding it. */
static int ccb_linedisp_map_type(struct linedisp *linedisp)
{
	struct device *dev = &linedisp->dev;

	guard(mutex)(&ccb_linedisp_lock);

	if (!ccb_orig_type)
		ccb_orig_type = dev->type;
	dev->type = &ccb_linedisp_type;

	return to_ccb_linedisp(dev)->line->seg14 ? LINEDISP_MAP_SEG14 : LINEDISP_MAP_SEG7;
}

/* Each of the files does what follows from it. */
static void ccb_linedisp_update(struct linedisp *linedisp)
{
}

static const struct linedisp_ops ccb_linedisp_ops = {
	.get_map_type = ccb_linedisp_map_type,
	.update = ccb_linedisp_update,
};

void ccb_linedisp_remove(struct ccb_linedisp *ld)
{
	scoped_guard(mutex, &ccb_linedisp_lock)
		ld->ready = false;

	/* First, because linedisp frees the font. */
	ccb_line_detach(ld->line);
	linedisp_unregister(&ld->linedisp);
	kfree(ld);
}

struct ccb_linedisp *ccb_linedisp_add(struct ccb_line *line, unsigned int *id)
{
	struct linedisp *linedisp;
	struct ccb_linedisp *ld;
	int ret;

	ld = kzalloc(sizeof(*ld), GFP_KERNEL);
	if (!ld)
		return ERR_PTR(-ENOMEM);

	linedisp = &ld->linedisp;
	ld->line = line;

	ret = linedisp_register(linedisp, &line->display->ccb->dev, line->row.num_cells,
				&ccb_linedisp_ops);
	if (ret) {
		kfree(ld);
		return ERR_PTR(ret);
	}

	/* It would wake the CPU to scroll the version string until the first message. */
	timer_delete_sync(&linedisp->timer);

	if (line->seg14)
		linedisp->map->map.seg14 = *line->fonts.seg14;
	else if (line->seg7)
		linedisp->map->map.seg7 = *line->fonts.seg7;
	ccb_line_set_step(line, linedisp->scroll_rate);
	ccb_linedisp_use_font(ld);

	scoped_guard(mutex, &ccb_linedisp_lock)
		ld->ready = true;
	*id = linedisp->id;

	return ld;
}

CCB_IMPORT_NS(LINEDISP);
