// SPDX-License-Identifier: GPL-2.0
/* /dev/ccb-N, through which programs make transfers on a CCB bus. */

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

#include "raw.h"

struct ccb_dev {
	struct miscdevice misc;
	char name[sizeof("ccb-2147483647")];
	/* The bus and each open file hold a reference. */
	struct kref ref;
	/* Serialises calls, and protects @ctlr, which is NULL after the bus has been removed. */
	struct mutex lock;
	struct ccb_controller *ctlr;
};

/* The kernel's copy of the transfers and the data of one ioctl. */
struct ccb_dev_copy {
	struct ccb_dev_transfer user_xfers[CCB_DEV_MAX_TRANSFERS];
	struct ccb_transfer xfers[CCB_DEV_MAX_TRANSFERS];
	u8 bits[CCB_DEV_MAX_TRANSFERS][CCB_DEV_MAX_BITS / BITS_PER_BYTE];
};

static int ccb_dev_prepare(const struct ccb_dev_transfer *user, struct ccb_transfer *xfer, u8 *bits)
{
	void __user *buf = u64_to_user_ptr(user->buf);

	if (!user->len || user->len > CCB_DEV_MAX_BITS || user->addr_bits % 4 ||
	    user->addr_bits > 8 || user->addr >> user->addr_bits || user->flags & ~CCB_DEV_READ ||
	    user->reserved)
		return -EINVAL;

	xfer->len = user->len;
	xfer->ce = user->ce;
	xfer->addr_skip = 8 - user->addr_bits;
	xfer->addr = user->addr << xfer->addr_skip;
	if (copy_from_user(bits, buf, BITS_TO_BYTES(user->len)))
		return -EFAULT;
	if (!(user->flags & CCB_DEV_READ)) {
		xfer->tx = bits;
		return 0;
	}

	xfer->rx = bits;

	/* A read has side effects, so check that the buffer is writable before anything is sent. */
	return copy_to_user(buf, bits, BITS_TO_BYTES(user->len)) ? -EFAULT : 0;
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
	/* A read also drives CL, DI and CE, so it needs write access too. */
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

/* The misc core holds the lock that misc_deregister() takes, so @dev cannot be freed here. */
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
MODULE_IMPORT_NS("CCB");
