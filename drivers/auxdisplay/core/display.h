/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_DISPLAY_H
#define _CCB_DISPLAY_H

#include "icons.h"
#include "picture.h"
#include "power.h"
#include "update.h"

struct led_classdev;

/**
 * struct ccb_display - the driver data of every display, inside that of its driver
 * @get_segments: fills in the bitmap of those that can be lit
 * @update: when pictures are sent
 * @icons: their segments
 * @picture: what they show
 * @power: whether that can be seen
 * @dimmer: NULL for a chip that has none
 *
 * Each part belongs to the file of its name and calls only those above it. Their
 * locks nest from the bottom up.
 */
struct ccb_display {
	void (*get_segments)(struct ccb_display *display, unsigned long *segments);
	struct ccb_update update;
	struct ccb_icons icons;
	struct ccb_picture picture;
	struct ccb_power power;
	struct led_classdev *dimmer;
};

#endif /* _CCB_DISPLAY_H */
