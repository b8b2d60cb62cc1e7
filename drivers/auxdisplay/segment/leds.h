/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_LEDS_H
#define _CCB_LEDS_H

struct ccb_panel;
struct ccb_picture;
struct ccb_settings;
struct device;
struct led_classdev;

struct led_classdev *devm_ccb_dimmer_add(const struct ccb_settings *settings,
					 struct ccb_picture *picture);
int devm_ccb_icons_add(struct device *dev, const struct ccb_panel *panel,
		       struct ccb_picture *picture);

#endif /* _CCB_LEDS_H */
