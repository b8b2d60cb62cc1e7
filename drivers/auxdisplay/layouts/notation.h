/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_NOTATION_H
#define _CCB_NOTATION_H

#include "../core/layout.h"

/* With this limit, any layout fits in a sysfs file when it is written out. */
#define CCB_MAX_TOKENS		320
#define CCB_LAYOUT_ERROR_SIZE	128

struct ccb_layout *ccb_layout_parse(const char *text, unsigned int max_segment, char *error);
size_t ccb_layout_format(const struct ccb_layout *layout, char *buf, size_t size);

#endif /* _CCB_NOTATION_H */
