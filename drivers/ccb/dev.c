// SPDX-License-Identifier: GPL-2.0
/* /dev/ccb-N: a CCB bus for programs. It sends nothing unasked. */

#include <linux/bitops.h>
#include <linux/ccb-controller.h>
#include <linux/cleanup.h>
#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/fs.h>
#include <linux/kernel.h>
#include <linux/kref.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/sprintf.h>
#include <linux/uaccess.h>

#include <uapi/linux/ccb-dev.h>

#include <ccb-compat.h>

#include "raw.h"

struct ccb_dev {
	struct miscdevice misc;
	char name[sizeof("ccb-2147483647")];
	/* One for the bus, and one for each open file. */
	struct kref ref;
	/* Protects @ctlr, which is NULL once the bus has gone, and admits one call at a time. */
	struct mutex lock;
	struct ccb_controller *ctlr;
};

/* A call, in the kernel's memory. */
struct ccb_dev_copy {
	struct ccb_dev_transfer user_xfers[CCB_DEV_MAX_TRANSFERS];
	struct ccb_transfer xfers[CCB_DEV_MAX_TRANSFERS];
	u8 bits[CCB_DEV_MAX_TRANSFERS][CCB_DEV_MAX_BITS / BITS_PER_BYTE];
};

static int ccb_dev_prepare(const struct ccb_dev_transfer *user_xfer, struct ccb_transfer *xfer, u8 *bits)
{
	void __user *buf = u64_to_user_ptr(user_xfer->buf);

	if (!user_xfer->len || user_xfer->len > CCB_DEV_MAX_BITS || user_xfer->addr_bits % 4 ||
	    user_xfer->addr_bits > 8 || user_xfer->addr >> user_xfer->addr_bits || user_xfer->flags & ~CCB_DEV_READ ||
	    user_xfer->reserved)
		return -EINVAL;

	xfer->len = user_xfer->len;
	xfer->ce = user_xfer->ce;
	xfer->addr_skip = 8 - user_xfer->addr_bits;
	xfer->addr = user_xfer->addr << xfer->addr_skip;
	if (copy_from_user(bits, buf, BITS_TO_BYTES(user_xfer->len)))
		return -EFAULT;
	if (!(user_xfer->flags & CCB_DEV_READ)) {
		xfer->tx = bits;
		return 0;
	}

	/* A read changes the chip, so find out first whether its result has a place. */
	xfer->rx = bits;

	return copy_to_user(buf, bits, BITS_TO_BYTES(user_xfer->len)) ? -EFAULT : 0;
}

static int ccb_dev_run(struct ccb_dev *dev, struct ccb_transfer *xfers,
		       const struct ccb_dev_call *call)
{
	int ret = -ENODEV;

	if (mutex_lock_killable(&dev->lock))
		return -EINTR;
	if (dev->ctlr)
		ret = ccb_transfer_raw(dev->ctlr, xfers, call->count, call->flags & CCB_DEV_FORCE);
	mutex_unlock(&dev->lock);

	return ret;
}

static int ccb_dev_call(struct ccb_dev *dev, const struct ccb_dev_call *call,
			struct ccb_dev_copy *copy)
{
	unsigned int i;
	int ret = 0;

	if (copy_from_user(copy->user_xfers, u64_to_user_ptr(call->transfers),
			   call->count * sizeof(*copy->user_xfers)))
		return -EFAULT;
	for (i = 0; i < call->count && !ret; i++)
		ret = ccb_dev_prepare(&copy->user_xfers[i], &copy->xfers[i], copy->bits[i]);

	ret = ret ?: ccb_dev_run(dev, copy->xfers, call);

	for (i = 0; i < call->count && !ret; i++) {
		if (copy->xfers[i].rx &&
		    copy_to_user(u64_to_user_ptr(copy->user_xfers[i].buf), copy->bits[i],
				 BITS_TO_BYTES(copy->xfers[i].len)))
			ret = -EFAULT;
	}

	return ret;
}

static long ccb_dev_ioctl(struct file *file, unsigned int command, unsigned long arg)
{
	struct ccb_dev_copy *copy;
	struct ccb_dev_call call;
	int ret;

	if (command != CCB_DEV_TRANSFER)
		return -ENOTTY;
	/* A read drives the wires too. */
	if (!(file->f_mode & FMODE_WRITE))
		return -EBADF;
	if (copy_from_user(&call, (void __user *)arg, sizeof(call)))
		return -EFAULT;
	if (!call.count || call.count > CCB_DEV_MAX_TRANSFERS || call.flags & ~CCB_DEV_FORCE)
		return -EINVAL;

	copy = kzalloc(sizeof(*copy), GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	ret = ccb_dev_call(file->private_data, &call, copy);
	kfree(copy);

	return ret;
}

static void ccb_dev_free(struct kref *ref)
{
	struct ccb_dev *dev = container_of(ref, struct ccb_dev, ref);

	mutex_destroy(&dev->lock);
	kfree(dev);
}

/* This runs under the lock that misc_deregister() takes. */
static int ccb_dev_open(struct inode *inode, struct file *file)
{
	struct ccb_dev *dev = container_of(file->private_data, struct ccb_dev, misc);

	kref_get(&dev->ref);
	file->private_data = dev;

	return nonseekable_open(inode, file);
}

static int ccb_dev_release(struct inode *inode, struct file *file)
{
	struct ccb_dev *dev = file->private_data;

	kref_put(&dev->ref, ccb_dev_free);

	return 0;
}

static const struct file_operations ccb_dev_fops = {
	.owner = THIS_MODULE,
	.open = ccb_dev_open,
	.release = ccb_dev_release,
	.unlocked_ioctl = ccb_dev_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

static void *ccb_dev_add(struct ccb_controller *ctlr, struct device *parent, int id)
{
	struct ccb_dev *dev = kzalloc(sizeof(*dev), GFP_KERNEL);
	int ret;

	if (!dev)
		return NULL;

	snprintf(dev->name, sizeof(dev->name), "ccb-%d", id);
	kref_init(&dev->ref);
	mutex_init(&dev->lock);
	dev->ctlr = ctlr;
	dev->misc.minor = MISC_DYNAMIC_MINOR;
	dev->misc.name = dev->name;
	dev->misc.fops = &ccb_dev_fops;
	dev->misc.parent = parent;

	ret = misc_register(&dev->misc);
	if (!ret)
		return dev;

	dev_err(parent, "cannot add /dev/%s (%pe)\n", dev->name, ERR_PTR(ret));
	kref_put(&dev->ref, ccb_dev_free);

	return NULL;
}

static void ccb_dev_remove(void *data)
{
	struct ccb_dev *dev = data;

	misc_deregister(&dev->misc);
	scoped_guard(mutex, &dev->lock)
		dev->ctlr = NULL;
	kref_put(&dev->ref, ccb_dev_free);
}

static const struct ccb_watcher ccb_dev_watcher = {
	.add = ccb_dev_add,
	.remove = ccb_dev_remove,
};

static int __init ccb_dev_init(void)
{
	ccb_set_watcher(&ccb_dev_watcher);

	return 0;
}
module_init(ccb_dev_init);

static void __exit ccb_dev_exit(void)
{
	ccb_set_watcher(NULL);
}
module_exit(ccb_dev_exit);

MODULE_DESCRIPTION("Sanyo CCB buses as /dev/ccb-N");
MODULE_LICENSE("GPL");
CCB_IMPORT_NS(CCB);
