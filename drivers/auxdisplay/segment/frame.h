/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_FRAME_H
#define _CCB_FRAME_H

#include <linux/bitmap.h>
#include <linux/types.h>

#include "layout.h"

/* All that frames carry, and the two wishes that decide about S, SC and BU. */
struct ccb_image {
	DECLARE_BITMAP(segments, CCB_SEGMENT_BITS);
	u16 controls[CCB_MAX_FIELDS];
	bool asleep;
	bool blanked;
};

void ccb_frame_encode(const struct ccb_layout *layout, unsigned int frame,
		      const unsigned long *segments, const u16 *controls, u8 *bits);

#endif /* _CCB_FRAME_H */
