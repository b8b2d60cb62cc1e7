// SPDX-License-Identifier: GPL-2.0
/*
 * A line as one of the kernel's line displays.
 *
 * linedisp scrolls bytes, and knows nothing of dots or UTF-8. So its window is
 * ignored: each new message goes to the line whole, and the line scrolls it.
 */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/preempt.h>
#include <linux/sched.h>
#include <linux/slab.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/timer.h>

#include <ccb-compat.h>
#include <line-display.h>

#include "display.h"

struct ccb_front {
	struct linedisp linedisp;
	struct ccb_line *line;
	/* Protects the rest, and nests outside the display's lock. */
	spinlock_t lock;
	/* The last message seen. Only compared, as it may have been freed. */
	const char *message;
	/* The task that is in linedisp_register(), or NULL. */
	struct task_struct *registrar;
};

#define to_ccb_front(l) container_of(l, struct ccb_front, linedisp)

static int ccb_front_map_type(struct linedisp *linedisp)
{
	return ccb_line_has(to_ccb_front(linedisp)->line, true) ? LINEDISP_MAP_SEG14 :
								  LINEDISP_MAP_SEG7;
}

static void ccb_front_show(struct ccb_line *line, const char *message)
{
	struct ccb_text *text = NULL;

	if (message)
		text = ccb_text_create(message, strlen(message), GFP_ATOMIC | __GFP_NOWARN);
	if (IS_ERR(text)) {
		/* update() has no way to tell the writer. */
		dev_warn_ratelimited(line->display->dev, "message not shown: %pe\n", text);
		return;
	}

	ccb_line_set_text(line, text);
	ccb_text_put(text);
}

/*
 * linedisp has no lock, so a message is safe to read only while the write that
 * brought it lasts. That write calls this, and cannot get past the lock while
 * another caller is reading. A new message is allocated before the old one is
 * freed, so its address tells it from a scroll step.
 */
static void ccb_front_update(struct linedisp *linedisp)
{
	struct ccb_front *front = to_ccb_front(linedisp);
	struct ccb_display *display = front->line->display;
	const char *message;

	guard(spinlock_bh)(&front->lock);

	message = READ_ONCE(linedisp->message);
	if (in_task() && current == front->registrar) {
		/* The kernel's version string, which no panel wants to start with. */
		front->registrar = NULL;
	} else if (!message || message != front->message) {
		ccb_front_show(front->line, message);
	} else if (in_task()) {
		/* A new scroll_step_ms. */
		scoped_guard(spinlock_irqsave, &display->lock)
			ccb_update_queue(display);
	}
	front->message = message;
}

static const struct linedisp_ops ccb_front_ops = {
	.get_map_type = ccb_front_map_type,
	.update = ccb_front_update,
};

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", container_of(dev, struct linedisp, dev)->num_chars);
}
static DEVICE_ATTR_RO(num_chars);

/* Older kernels lack this attribute. It goes away with the device. */
static int ccb_front_add_num_chars(struct device *dev)
{
	struct kernfs_node *existing = sysfs_get_dirent(dev->kobj.sd, "num_chars");

	sysfs_put(existing);

	return existing ? 0 : device_create_file(dev, &dev_attr_num_chars);
}

static void ccb_front_remove(void *data)
{
	struct ccb_front *front = data;

	/* The fonts are about to be freed. */
	ccb_line_attach(front->line, NULL, NULL, NULL);
	linedisp_unregister(&front->linedisp);
	kfree(front);
}

int devm_ccb_front_add(struct ccb_line *line)
{
	struct device *dev = line->display->dev;
	struct linedisp *linedisp;
	struct ccb_front *front;
	int ret;

	/* With devm's header this would spill into the next size of slab, twice as large. */
	front = kzalloc(sizeof(*front), GFP_KERNEL);
	if (!front)
		return -ENOMEM;

	linedisp = &front->linedisp;
	front->line = line;
	front->registrar = current;
	spin_lock_init(&front->lock);

	ret = linedisp_register(linedisp, dev, line->row.num_digits, &ccb_front_ops);
	if (ret) {
		kfree(front);
		return ret;
	}

	/* It would wake the CPU to scroll the version string until the first message. */
	timer_delete_sync(&linedisp->timer);

	line->id = linedisp->id;
	if (linedisp->map->type == LINEDISP_MAP_SEG14)
		ccb_line_attach(line, &linedisp->scroll_rate, NULL, &linedisp->map->map.seg14);
	else
		ccb_line_attach(line, &linedisp->scroll_rate, &linedisp->map->map.seg7, NULL);

	return devm_add_action_or_reset(dev, ccb_front_remove, front) ?:
	       ccb_front_add_num_chars(&linedisp->dev);
}

CCB_IMPORT_NS(LINEDISP);
