/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_SYSFS_H
#define _CCB_SYSFS_H

#include <linux/sysfs.h>

extern const struct attribute_group ccb_display_group;

#endif /* _CCB_SYSFS_H */
