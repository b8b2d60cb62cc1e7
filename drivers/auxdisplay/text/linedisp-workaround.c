// SPDX-License-Identifier: GPL-2.0
/*
 * WORKAROUND: the kernel's linedisp has no lock, and it scrolls bytes instead of characters.
 *
 * This file registers a text line with the kernel's linedisp, and works around both problems:
 *
 * - Without a lock, two concurrent users of linedisp's attributes can make it free memory twice.
 *   The device is therefore given wrapper attributes with the same names, which take a mutex and
 *   then call linedisp's own.
 * - linedisp knows nothing of UTF-8, or of dots that need no character position. Its scrolling and
 *   its display buffer are therefore not used. Each message is passed whole to the line, which
 *   scrolls it.
 *
 * To do so, this file touches two private parts of linedisp, and may break if they change:
 *
 * - dev->type is replaced with this file's own type before the device is added. The wrappers find
 *   linedisp's attributes and its release function through the original type.
 * - linedisp's scroll timer is deleted after registration, and after each write to an attribute.
 *
 * When CONFIG_CCB_DISPLAY_TEXT is off, core/linedisp.c is built instead of this file. It uses only
 * linedisp's public interface.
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
	/* Registration is complete and removal has not begun, so the attributes may be used. */
	bool ready;
};

#define to_ccb_linedisp(d) container_of(d, struct ccb_linedisp, linedisp.dev)

/* Serialises the attributes of all lines, and protects ccb_orig_type and each @ready. */
static DEFINE_MUTEX(ccb_linedisp_lock);
/* linedisp's original device type, to which the wrappers forward their calls. */
static const struct device_type *ccb_orig_type;

/* Return linedisp's original attribute that has the same name as @wrapper, or NULL. */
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

/* Pass a write on to linedisp's original attribute. */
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
	/* Stop the timer, which would scroll the unused buffer and read the message unlocked. */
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

	/* This file implements num_chars itself, because older kernels lack that attribute. */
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

/*
 * Return which font the line uses, and also install the wrapper attributes. This is the only
 * callback that linedisp makes after it has initialised the device and before it adds it.
 */
static int ccb_linedisp_map_type(struct linedisp *linedisp)
{
	struct device *dev = &linedisp->dev;

	guard(mutex)(&ccb_linedisp_lock);

	if (!ccb_orig_type)
		ccb_orig_type = dev->type;
	dev->type = &ccb_linedisp_type;

	return to_ccb_linedisp(dev)->line->seg14 ? LINEDISP_MAP_SEG14 : LINEDISP_MAP_SEG7;
}

/* There is nothing to do here, because each wrapper passes its change to the line itself. */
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

	/* Detach the line first, because unregistering frees the font that the line uses. */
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

	/* Stop the timer, which would wake the CPU to scroll the kernel's version string. */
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
