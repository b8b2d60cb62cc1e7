/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_PICTURE_H
#define _CCB_PICTURE_H

#include <linux/bitmap.h>
#include <linux/spinlock_types.h>
#include <linux/types.h>

#include "icons.h"
#include "image.h"

struct ccb_update;

struct ccb_picture {
	const struct ccb_icons *icons;
	struct ccb_update *update;

	/* Protects the rest. LED triggers take it in interrupts. */
	spinlock_t lock;
	bool asleep;
	bool blanked;
	u16 controls[CCB_MAX_CONTROLS];
	/* Those of the icons. The thread reads them without the lock. */
	u8 levels[CCB_MAX_ICONS];
	DECLARE_BITMAP(raw, CCB_SEGMENT_BITS);
	/* The last content that the thread has composed, whether or not it is dark. */
	DECLARE_BITMAP(lit, CCB_SEGMENT_BITS);
};

void ccb_picture_init(struct ccb_picture *picture, const struct ccb_icons *icons,
		      struct ccb_update *update, const u16 *controls);
void ccb_picture_begin(struct ccb_picture *picture, struct ccb_display_data *image);
void ccb_picture_finish(struct ccb_picture *picture, const struct ccb_display_data *image);
void ccb_picture_get_lit(struct ccb_picture *picture, unsigned long *segments);

unsigned int ccb_picture_get_control(struct ccb_picture *picture, unsigned int control);
void ccb_picture_set_control(struct ccb_picture *picture, unsigned int control, u16 value,
			     bool triggered);
void ccb_picture_set_control_bit(struct ccb_picture *picture, unsigned int control,
				 unsigned int bit, bool level);
void ccb_picture_set_icon(struct ccb_picture *picture, unsigned int icon, u8 level, bool triggered);
void ccb_picture_get_raw(struct ccb_picture *picture, unsigned long *segments);
void ccb_picture_set_raw(struct ccb_picture *picture, const unsigned long *segments);
void ccb_picture_set_dark(struct ccb_picture *picture, bool asleep, bool blanked);

#endif /* _CCB_PICTURE_H */
