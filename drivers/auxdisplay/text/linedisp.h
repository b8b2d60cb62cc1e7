/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The linedisp.N device of a line. One of two implementations is built: linedisp-workaround.c uses
 * the kernel's linedisp, and linedisp-substitute.c is for kernels where that is unavailable.
 */
#ifndef _CCB_TEXT_LINEDISP_H
#define _CCB_TEXT_LINEDISP_H

#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/sysfs.h>

#include "line.h"

/* Define the attribute groups of linedisp.N. The implementation must define dev_attr_* first. */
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

/* Parse scroll_step_ms. linedisp accepts any 32-bit value, so clamp instead of refusing. */
static inline int ccb_parse_step(const char *buf)
{
	unsigned int ms;

	return ccb_parse_uint(buf, UINT_MAX, &ms) ?: (int)min_t(unsigned int, ms, INT_MAX);
}

/* Register linedisp.N for @line, and store N in @id. Return the device, or an error pointer. */
struct ccb_linedisp *ccb_linedisp_add(struct ccb_line *line, unsigned int *id);
void ccb_linedisp_remove(struct ccb_linedisp *ld);

#endif /* _CCB_TEXT_LINEDISP_H */
