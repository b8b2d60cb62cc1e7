/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_ATTRIBUTES_H
#define _CCB_ATTRIBUTES_H

#include <linux/miscdevice.h>
#include <linux/types.h>

struct ccb_line;
struct device;
struct fwnode_handle;

/* The groups are for @misc, and need @line until that is gone. */
struct ccb_line_device {
	struct miscdevice misc;
	struct ccb_line *line;
};

extern const struct attribute_group *ccb_line_groups[];

int ccb_line_read_settings(struct device *dev, const struct fwnode_handle *node, u8 *settings);

#endif /* _CCB_ATTRIBUTES_H */
