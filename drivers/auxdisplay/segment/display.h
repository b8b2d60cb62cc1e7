/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A chip's driver data: its parts, each of which belongs to the file of its name and
 * calls only those above it. Their locks nest from the bottom up.
 */
#ifndef _CCB_DISPLAY_H
#define _CCB_DISPLAY_H

#include "panel.h"
#include "picture.h"
#include "power.h"
#include "settings.h"
#include "update.h"
#include "wire.h"

struct ccb_display {
	struct ccb_settings settings;
	struct ccb_update update;
	struct ccb_panel panel;
	struct ccb_picture picture;
	struct ccb_wire wire;
	struct ccb_power power;
	struct ccb_keys *keys;
	struct led_classdev *dimmer;
};

#endif /* _CCB_DISPLAY_H */
