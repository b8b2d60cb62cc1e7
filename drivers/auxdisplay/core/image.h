/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_IMAGE_H
#define _CCB_IMAGE_H

#include <linux/bitmap.h>
#include <linux/types.h>

#include "bounds.h"

/* In a bitmap of segments, bit n is segment n. Bit 0 stands for "no segment". */
#define CCB_SEGMENT_BITS	(CCB_MAX_SEGMENT + 1)

/* What the controls after the first are is each driver's own matter. */
#define CCB_CONTROL_DIMMER	0
#define CCB_MAX_CONTROLS	24

/* What a chip should show at one moment. */
struct ccb_display_data {
	DECLARE_BITMAP(segments, CCB_SEGMENT_BITS);
	u16 controls[CCB_MAX_CONTROLS];
	bool asleep;
	bool blanked;
};

#endif /* _CCB_IMAGE_H */
