// SPDX-License-Identifier: GPL-2.0
/* /dev/ccbdispN: a line as a stream. */

#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/fs.h>
#include <linux/kref.h>
#include <linux/minmax.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/rwsem.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/sprintf.h>
#include <linux/sysfs.h>
#include <linux/uaccess.h>

#include <ccb-compat.h>

#include "chardev.h"
#include "line.h"
#include "stream.h"
#include "text.h"

/* A larger write is a short one, which bounds the time spent in one call. */
#define CCB_MAX_WRITE	SZ_1M

/* Counted rather than devm, because open files outlive the chip. */
struct ccb_chardev {
	struct kref ref;
	struct miscdevice misc;
	char name[sizeof("ccbdisp4294967295")];
	/* Held for reading while @line is in use; unbinding sets it to NULL. */
	struct rw_semaphore gone;
	struct ccb_line *line;
};

struct ccb_file {
	struct ccb_chardev *chardev;
	/* Protects the rest against threads that share the file. */
	struct mutex lock;
	/* What this file showed last, and what showed before that text began. */
	struct ccb_text *shown;
	struct ccb_text *before;
	struct ccb_stream stream;
};

static void ccb_chardev_free(struct kref *ref)
{
	kfree(container_of(ref, struct ccb_chardev, ref));
}

static int ccb_file_light(struct ccb_line *line, enum ccb_action action)
{
	switch (action) {
	case CCB_ACTION_LIGHT_ON:
	case CCB_ACTION_LIGHT_OFF:
		return line->ops->set_blank(line, action == CCB_ACTION_LIGHT_OFF);
	case CCB_ACTION_LIGHT_FLASH:
		return line->ops->flash(line);
	default:
		return 0;
	}
}

/* Act on what the stream has gathered. */
static int ccb_file_show(struct ccb_file *priv, struct ccb_line *line)
{
	struct ccb_stream *stream = &priv->stream;
	struct ccb_stream_events events = stream->events;
	struct ccb_text *text;

	stream->events = (struct ccb_stream_events) { };
	if (events.take_back && priv->shown)
		ccb_line_replace_text(line, priv->shown, priv->before);
	if (events.started) {
		ccb_text_assign(&priv->shown, NULL);
		text = events.skipped ? ccb_text_create(line->charset, stream->skipped,
							stream->skipped_size) :
					ccb_line_get_text(line);
		if (IS_ERR(text))
			return PTR_ERR(text);

		ccb_text_assign(&priv->before, text);
		if (events.skipped && stream->overflow)
			ccb_line_set_text(line, text);
	}

	if (events.changed && !stream->overflow) {
		text = ccb_text_create(line->charset, stream->bytes, ccb_stream_settled(stream));
		if (IS_ERR(text))
			return PTR_ERR(text);

		ccb_line_set_text(line, text);
		ccb_text_assign(&priv->shown, text);
	}

	return ccb_file_light(line, events.light) ?: events.too_long ? -EMSGSIZE : 0;
}

/* The writer has finished, so bytes that were held back as half a character are Latin-1. */
static int ccb_file_settle(struct ccb_file *priv, struct ccb_line *line)
{
	struct ccb_stream *stream = &priv->stream;
	struct ccb_text *text;

	if (!priv->shown || stream->overflow || priv->shown->size == stream->size)
		return 0;

	text = ccb_text_create(line->charset, stream->bytes, stream->size);
	if (IS_ERR(text))
		return PTR_ERR(text);

	ccb_line_replace_text(line, priv->shown, text);
	ccb_text_assign(&priv->shown, text);

	return 0;
}

static ssize_t ccb_chardev_write(struct file *file, const char __user *buf, size_t count,
				 loff_t *ppos)
{
	struct ccb_file *priv = file->private_data;
	struct ccb_chardev *chardev = priv->chardev;
	size_t len, done;
	u8 chunk[256];
	int ret;

	count = min_t(size_t, count, CCB_MAX_WRITE);

	if (mutex_lock_interruptible(&priv->lock))
		return -ERESTARTSYS;

	/* Outside the semaphore, so that a slow page fault cannot hold up unbinding. */
	for (done = 0; done < count; done += len) {
		len = min(count - done, sizeof(chunk));
		if (copy_from_user(chunk, buf + done, len))
			break;
		ccb_stream_feed(&priv->stream, chunk, len);
	}

	scoped_guard(rwsem_read, &chardev->gone)
		ret = chardev->line ? ccb_file_show(priv, chardev->line) : -ENODEV;

	mutex_unlock(&priv->lock);

	if (ret)
		return ret;

	return count && !done ? -EFAULT : done;
}

static int ccb_chardev_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct ccb_file *priv = file->private_data;
	struct ccb_chardev *chardev = priv->chardev;

	guard(mutex)(&priv->lock);
	guard(rwsem_read)(&chardev->gone);

	if (!chardev->line)
		return -ENODEV;

	return ccb_file_settle(priv, chardev->line) ?: chardev->line->ops->sync(chardev->line);
}

/* misc_deregister() waits for this, so the device is still there. */
static int ccb_chardev_open(struct inode *inode, struct file *file)
{
	struct ccb_chardev *chardev = container_of(file->private_data, struct ccb_chardev, misc);
	struct ccb_file *priv;

	priv = kzalloc(sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	mutex_init(&priv->lock);
	kref_get(&chardev->ref);
	priv->chardev = chardev;
	file->private_data = priv;

	return stream_open(inode, file);
}

static int ccb_chardev_release(struct inode *inode, struct file *file)
{
	struct ccb_file *priv = file->private_data;
	struct ccb_chardev *chardev = priv->chardev;

	scoped_guard(rwsem_read, &chardev->gone) {
		if (chardev->line)
			ccb_file_settle(priv, chardev->line);
	}

	kref_put(&chardev->ref, ccb_chardev_free);
	ccb_text_put(priv->shown);
	ccb_text_put(priv->before);
	mutex_destroy(&priv->lock);
	kfree(priv);

	return 0;
}

static const struct file_operations ccb_chardev_fops = {
	.owner = THIS_MODULE,
	.open = ccb_chardev_open,
	.release = ccb_chardev_release,
	.write = ccb_chardev_write,
	.fsync = ccb_chardev_fsync,
};

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct ccb_chardev *chardev = container_of(dev_get_drvdata(dev), struct ccb_chardev, misc);

	return sysfs_emit(buf, "%s\n", chardev->line->label ?: "");
}
static DEVICE_ATTR_RO(label);

static struct attribute *ccb_chardev_attrs[] = {
	&dev_attr_label.attr,
	NULL
};
ATTRIBUTE_GROUPS(ccb_chardev);

static void ccb_chardev_remove(void *data)
{
	struct ccb_chardev *chardev = data;

	misc_deregister(&chardev->misc);
	scoped_guard(rwsem_write, &chardev->gone)
		chardev->line = NULL;
	kref_put(&chardev->ref, ccb_chardev_free);
}

int devm_ccb_chardev_add(struct ccb_line *line, unsigned int id)
{
	struct device *dev = line->dev;
	struct ccb_chardev *chardev;
	int ret;

	chardev = kzalloc(sizeof(*chardev), GFP_KERNEL);
	if (!chardev)
		return -ENOMEM;

	kref_init(&chardev->ref);
	init_rwsem(&chardev->gone);
	chardev->line = line;
	snprintf(chardev->name, sizeof(chardev->name), "ccbdisp%u", id);
	chardev->misc.minor = MISC_DYNAMIC_MINOR;
	chardev->misc.name = chardev->name;
	chardev->misc.fops = &ccb_chardev_fops;
	chardev->misc.parent = dev;
	chardev->misc.groups = ccb_chardev_groups;

	ret = misc_register(&chardev->misc);
	if (ret) {
		kfree(chardev);
		return ret;
	}

	return devm_add_action_or_reset(dev, ccb_chardev_remove, chardev);
}
