// SPDX-License-Identifier: GPL-2.0
/* /dev/ccbdispN, the character device through which a line is written as a byte stream. */

#include <linux/cleanup.h>
#include <linux/err.h>
#include <linux/fs.h>
#include <linux/kref.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/rwsem.h>
#include <linux/sizes.h>
#include <linux/slab.h>
#include <linux/sprintf.h>
#include <linux/uaccess.h>

#include "linedisp.h"
#include "stream.h"
#include "text.h"

/* A larger write returns a short count, which limits the time spent in one call. */
#define CCB_MAX_WRITE	SZ_1M
/* How long a flash lasts. charlcd flashes its backlight for the same time. */
#define CCB_FLASH_TIME	(4 * HZ)

/* This is reference-counted instead of device-managed, because open files can outlive the chip. */
struct ccb_chardev {
	struct kref ref;
	char name[sizeof("ccbdisp4294967295")];
	/* Held for reading while @device.line is used, and for writing to clear it on unbind. */
	struct rw_semaphore line_lock;
	struct ccb_line_device device;
};

/* The state of one open file. */
struct ccb_file {
	struct ccb_chardev *chardev;
	/* Protects the remaining fields against threads that share the file. */
	struct mutex lock;
	struct ccb_text *shown;		/* the text that this file last set on the line */
	struct ccb_text *previous;	/* the text to restore if the current one is too long */
	struct ccb_text *read;		/* the text that read() is returning */
	bool rewound;			/* there was a seek to 0 since the last write */
	struct ccb_stream stream;	/* the parser of the written bytes */
};

/*
 * The timer that ends a flash. A flash is requested by an escape sequence, and unblanks the display
 * for CCB_FLASH_TIME. All lines of a display share one timer.
 */
struct ccb_flash {
	struct ccb_display *display;
	struct delayed_work work;
};

static int ccb_flash_start(struct ccb_flash *flash)
{
	int ret = ccb_display_set_mode(flash->display, CCB_MODE_FLASH, true);

	mod_delayed_work(system_freezable_wq, &flash->work, CCB_FLASH_TIME);

	return ret;
}

static void ccb_flash_end(struct work_struct *work)
{
	struct ccb_flash *flash = container_of(work, struct ccb_flash, work.work);

	ccb_display_set_mode(flash->display, CCB_MODE_FLASH, false);
}

static void ccb_flash_release(struct device *dev, void *data)
{
	cancel_delayed_work_sync(&((struct ccb_flash *)data)->work);
}

/* Return the display's flash timer, which the first call allocates, or NULL if out of memory. */
static struct ccb_flash *devm_ccb_flash_get(struct ccb_display *display)
{
	struct device *dev = &display->ccb->dev;
	struct ccb_flash *flash = devres_find(dev, ccb_flash_release, NULL, NULL);

	if (flash)
		return flash;

	flash = devres_alloc(ccb_flash_release, sizeof(*flash), GFP_KERNEL);
	if (!flash)
		return NULL;

	flash->display = display;
	INIT_DELAYED_WORK(&flash->work, ccb_flash_end);
	devres_add(dev, flash);

	return flash;
}

static void ccb_chardev_free(struct kref *ref)
{
	kfree(container_of(ref, struct ccb_chardev, ref));
}

/* Carry out one of charlcd's backlight escape sequences, by blanking or unblanking the display. */
static int ccb_file_backlight(struct ccb_line *line, enum ccb_action action)
{
	switch (action) {
	case CCB_ACTION_LIGHT_ON:
	case CCB_ACTION_LIGHT_OFF:
		return ccb_display_set_mode(line->display, CCB_MODE_BLANK,
					    action == CCB_ACTION_LIGHT_OFF);
	case CCB_ACTION_LIGHT_FLASH:
		return ccb_flash_start(line->flash);
	default:
		return 0;
	}
}

/* Set the line's text to the stream's current text, without any partial last character. */
static int ccb_file_set(struct ccb_file *priv, struct ccb_line *line, unsigned int flags)
{
	size_t size = ccb_stream_complete_size(&priv->stream);
	struct ccb_text *text = priv->shown;

	if (priv->stream.events.shrunk || (text && text->size > size))
		text = NULL;
	text = ccb_text_create(line->charset, text, priv->stream.bytes, size);
	ccb_text_assign(&priv->shown, IS_ERR(text) ? NULL : text);
	if (priv->shown)
		ccb_line_set_text(line, text, flags);

	return PTR_ERR_OR_ZERO(text);
}

/*
 * Handle the start of a new text. Save the text that came before it, to be restored if the new one
 * turns out too long. If the new text is already known to be unusable, show the saved one.
 */
static int ccb_file_begin(struct ccb_file *priv, struct ccb_line *line)
{
	struct ccb_stream *stream = &priv->stream;
	struct ccb_text *text;

	if (stream->events.skipped)
		text = ccb_text_create(line->charset, NULL, stream->skipped, stream->skipped_size);
	else
		text = ccb_line_get_text(line);
	ccb_text_assign(&priv->shown, NULL);
	if (IS_ERR(text))
		return PTR_ERR(text);

	ccb_text_assign(&priv->previous, text);
	if (ccb_stream_falls_back(stream))
		ccb_line_set_text(line, text, 0);

	return 0;
}

/* Apply the events of one write to the line. */
static int ccb_file_show(struct ccb_file *priv, struct ccb_line *line)
{
	struct ccb_stream *stream = &priv->stream;
	struct ccb_stream_events *events = &stream->events;
	unsigned int flags = events->started ? 0 : CCB_TEXT_CONTINUES;
	int ret = 0;

	if (stream->in_text || stream->cleared)
		flags |= CCB_TEXT_INCOMPLETE;

	if (events->revert && priv->shown)
		ccb_line_replace_text(line, priv->shown, priv->previous, CCB_TEXT_CONTINUES);
	if (events->started)
		ret = ccb_file_begin(priv, line);

	if (!ret && !stream->overflow && !ccb_stream_falls_back(stream)) {
		if (events->changed)
			ret = ccb_file_set(priv, line, flags);
		else if (events->ended && priv->shown)
			ccb_line_replace_text(line, priv->shown, priv->shown, flags);
	}

	return ret ?: ccb_file_backlight(line, events->backlight) ?:
	       events->too_long ? -EMSGSIZE : 0;
}

/*
 * On fsync() or close, also show the bytes that were held back as a possible partial character,
 * because the writer has finished.
 */
static int ccb_file_flush(struct ccb_file *priv, struct ccb_line *line)
{
	struct ccb_stream *stream = &priv->stream;
	struct ccb_text *text;

	if (!priv->shown || stream->overflow)
		return 0;

	text = ccb_text_create(line->charset, priv->shown, stream->bytes, stream->size);
	if (IS_ERR(text))
		return PTR_ERR(text);

	ccb_line_replace_text(line, priv->shown, text, CCB_TEXT_CONTINUES);
	ccb_text_assign(&priv->shown, text);

	return 0;
}

/* Read the line's current text, followed by a newline. */
static ssize_t ccb_chardev_read(struct file *file, char __user *buf, size_t count, loff_t *ppos)
{
	struct ccb_file *priv = file->private_data;
	struct ccb_chardev *chardev = priv->chardev;
	struct ccb_text *text;
	ssize_t ret;
	size_t size;

	guard(mutex)(&priv->lock);

	scoped_guard(rwsem_read, &chardev->line_lock) {
		if (!chardev->device.line)
			return -ENODEV;
		/* Keep the text from the first read, so that partial reads never mix two texts. */
		if (!*ppos)
			ccb_text_assign(&priv->read, ccb_line_get_text(chardev->device.line));
	}

	text = priv->read;
	size = text ? text->size : 0;
	ret = text ? simple_read_from_buffer(buf, count, ppos, text->data, size) : 0;
	if (ret >= 0 && *ppos == size && ret < count) {
		if (put_user('\n', buf + ret))
			return ret ?: -EFAULT;
		++*ppos;
		ret++;
	}

	return ret;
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

	scoped_guard(rwsem_read, &chardev->line_lock) {
		if (chardev->device.line)
			priv->stream.control_glyphs =
				READ_ONCE(chardev->device.line->control_glyphs);
	}
	priv->stream.events = (struct ccb_stream_events) { };
	if (priv->rewound && count) {
		priv->rewound = false;
		ccb_stream_rewind(&priv->stream);
	}

	/* Copy without holding line_lock, so that a slow page fault cannot delay an unbind. */
	for (done = 0; done < count; done += len) {
		len = min(count - done, sizeof(chunk));
		if (copy_from_user(chunk, buf + done, len))
			break;
		ccb_stream_feed(&priv->stream, chunk, len);
	}

	scoped_guard(rwsem_read, &chardev->line_lock)
		ret = chardev->device.line ? ccb_file_show(priv, chardev->device.line) : -ENODEV;

	/* After a write, the next read starts at the beginning of the text. */
	*ppos = 0;
	mutex_unlock(&priv->lock);

	if (ret)
		return ret;

	return count && !done ? -EFAULT : done;
}

/*
 * Set the position for reading. Writes ignore the position, except that a seek to 0 with SEEK_SET
 * starts a new text. Merely querying the position must not do so, because stdio does that.
 */
static loff_t ccb_chardev_llseek(struct file *file, loff_t offset, int whence)
{
	struct ccb_file *priv = file->private_data;

	guard(mutex)(&priv->lock);

	priv->rewound |= whence == SEEK_SET && !offset;

	return default_llseek(file, offset, whence);
}

static int ccb_chardev_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	struct ccb_file *priv = file->private_data;
	struct ccb_line *line;

	guard(mutex)(&priv->lock);
	guard(rwsem_read)(&priv->chardev->line_lock);

	line = priv->chardev->device.line;
	if (!line)
		return -ENODEV;

	return ccb_file_flush(priv, line) ?: ccb_display_sync(line->display);
}

/* Open the file. misc_deregister() waits for this function, so the chardev cannot be freed yet. */
static int ccb_chardev_open(struct inode *inode, struct file *file)
{
	struct ccb_chardev *chardev = container_of(file->private_data, struct ccb_chardev,
						   device.misc);
	struct ccb_file *priv;

	priv = kzalloc(sizeof(*priv), GFP_KERNEL);
	if (!priv)
		return -ENOMEM;

	mutex_init(&priv->lock);
	kref_get(&chardev->ref);
	priv->chardev = chardev;
	file->private_data = priv;

	return 0;
}

static int ccb_chardev_release(struct inode *inode, struct file *file)
{
	struct ccb_file *priv = file->private_data;
	struct ccb_chardev *chardev = priv->chardev;

	scoped_guard(rwsem_read, &chardev->line_lock) {
		if (chardev->device.line)
			ccb_file_flush(priv, chardev->device.line);
	}

	kref_put(&chardev->ref, ccb_chardev_free);
	ccb_text_put(priv->shown);
	ccb_text_put(priv->previous);
	ccb_text_put(priv->read);
	mutex_destroy(&priv->lock);
	kfree(priv);

	return 0;
}

static const struct file_operations ccb_chardev_fops = {
	.owner = THIS_MODULE,
	.open = ccb_chardev_open,
	.release = ccb_chardev_release,
	.llseek = ccb_chardev_llseek,
	.read = ccb_chardev_read,
	.write = ccb_chardev_write,
	.fsync = ccb_chardev_fsync,
};

static void ccb_chardev_remove(struct ccb_chardev *chardev)
{
	misc_deregister(&chardev->device.misc);
	scoped_guard(rwsem_write, &chardev->line_lock)
		chardev->device.line = NULL;
	kref_put(&chardev->ref, ccb_chardev_free);
}

static struct ccb_chardev *ccb_chardev_add(struct ccb_line *line, unsigned int id)
{
	struct ccb_chardev *chardev;
	int ret;

	chardev = kzalloc(sizeof(*chardev), GFP_KERNEL);
	if (!chardev)
		return ERR_PTR(-ENOMEM);

	kref_init(&chardev->ref);
	init_rwsem(&chardev->line_lock);
	chardev->device.line = line;
	snprintf(chardev->name, sizeof(chardev->name), "ccbdisp%u", id);
	chardev->device.misc.minor = MISC_DYNAMIC_MINOR;
	chardev->device.misc.name = chardev->name;
	chardev->device.misc.fops = &ccb_chardev_fops;
	chardev->device.misc.parent = &line->display->ccb->dev;
	chardev->device.misc.groups = ccb_line_groups;

	ret = misc_register(&chardev->device.misc);
	if (ret) {
		kfree(chardev);
		return ERR_PTR(ret);
	}

	return chardev;
}

static void ccb_line_unregister(void *data)
{
	struct ccb_line *line = data;

	ccb_chardev_remove(line->chardev);
	ccb_linedisp_remove(line->linedisp);
}

/* Add linedisp.N and /dev/ccbdispN for a line. */
int devm_ccb_line_register(struct ccb_line *line)
{
	unsigned int id;

	line->flash = devm_ccb_flash_get(line->display);
	if (!line->flash)
		return -ENOMEM;

	line->linedisp = ccb_linedisp_add(line, &id);
	if (IS_ERR(line->linedisp))
		return PTR_ERR(line->linedisp);

	line->chardev = ccb_chardev_add(line, id);
	if (IS_ERR(line->chardev)) {
		ccb_linedisp_remove(line->linedisp);
		return PTR_ERR(line->chardev);
	}

	return devm_add_action_or_reset(&line->display->ccb->dev, ccb_line_unregister, line);
}
