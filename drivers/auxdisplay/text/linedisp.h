/* SPDX-License-Identifier: GPL-2.0 */
/* linedisp.N, from either front-kernel.c or front-own.c. */
#ifndef _CCB_TEXT_LINEDISP_H
#define _CCB_TEXT_LINEDISP_H

#include <linux/sysfs.h>

/* The files that either front has; it defines their dev_attr_* first. */
#define CCB_LINEDISP_GROUPS(name, visible)				\
static struct attribute *name##_attrs[] = {			\
	&dev_attr_map_seg14.attr,				\
	&dev_attr_map_seg7.attr,				\
	&dev_attr_message.attr,					\
	&dev_attr_num_chars.attr,				\
	&dev_attr_scroll_step_ms.attr,				\
	NULL							\
};								\
static const struct attribute_group name##_group = {		\
	.attrs = name##_attrs,					\
	.is_visible = (visible),				\
};								\
__ATTRIBUTE_GROUPS(name)

struct ccb_linedisp;
struct ccb_line;

/* Returns the front, with its N in @id, or an error pointer. */
struct ccb_linedisp *ccb_linedisp_add(struct ccb_line *line, unsigned int *id);
void ccb_linedisp_remove(struct ccb_linedisp *ld);

#endif /* _CCB_TEXT_LINEDISP_H */
