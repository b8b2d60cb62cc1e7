/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_LEDS_H
#define _CCB_LEDS_H

struct ccb_picture;
struct device;
struct led_classdev;

struct led_classdev *devm_ccb_dimmer_add(struct device *dev, struct ccb_picture *picture,
					 unsigned int max);
int devm_ccb_icons_add(struct device *dev, struct ccb_picture *picture);

#endif /* _CCB_LEDS_H */
