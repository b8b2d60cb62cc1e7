/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_SEGMENT_SYSFS_H
#define _CCB_SEGMENT_SYSFS_H

struct attribute_group;

extern const struct attribute_group *ccb_segdisp_groups[];

void ccb_sysfs_init(void);

#endif /* _CCB_SEGMENT_SYSFS_H */
