/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_ICONS_H
#define _CCB_ICONS_H

#include <linux/types.h>

#include "bounds.h"

struct ccb_reader;

struct ccb_icon {
	const u16 *segments;
	unsigned int num_segments;
	/* A brightness of n lights the first n segments, and not all. */
	bool meter;
};

/* In the order of their nodes. Constant after probe. */
struct ccb_icons {
	struct ccb_icon *icon;
	unsigned int count;
};

int devm_ccb_icons_read(struct ccb_icons *icons, struct ccb_reader *r);

#endif /* _CCB_ICONS_H */
