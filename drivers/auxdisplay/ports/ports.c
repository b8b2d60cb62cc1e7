// SPDX-License-Identifier: GPL-2.0
/* Segment pins that serve as general-purpose outputs. */

#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>

#include <ccb-compat.h>

#include "../core/picture.h"
#include "../core/update.h"
#include "ports.h"
#include "../core/config.h"

static int ccb_port_get_direction(struct gpio_chip *gc, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int ccb_port_get(struct gpio_chip *gc, unsigned int offset)
{
	return ccb_picture_get_control(gpiochip_get_data(gc), CCB_FIELD_PC) >> offset & 1;
}

/* Consumers count on the level being there when the call returns. */
static int ccb_port_output(struct gpio_chip *gc, unsigned int offset, int value)
{
	struct ccb_picture *picture = gpiochip_get_data(gc);

	ccb_picture_set_control_bit(picture, CCB_FIELD_PC, offset, value);

	return ccb_update_sync(picture->update);
}

CCB_DEFINE_GPIO_SET(ccb_port_set, ccb_port_output);

/* So that a backlight on a port does not outlast the driver, or the system. */
void ccb_ports_lower(void *picture)
{
	ccb_picture_set_control(picture, CCB_FIELD_PC, 0, false);
}

int devm_ccb_ports_add(const struct ccb_settings *settings, struct ccb_picture *picture)
{
	struct device *dev = &settings->ccb->dev;
	struct gpio_chip *gc;

	if (!settings->num_ports)
		return 0;

	gc = devm_kzalloc(dev, sizeof(*gc), GFP_KERNEL);
	if (!gc)
		return -ENOMEM;

	gc->label = dev_name(dev);
	gc->parent = dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = settings->num_ports;
	gc->can_sleep = true;
	gc->get_direction = ccb_port_get_direction;
	gc->direction_output = ccb_port_output;
	gc->get = ccb_port_get;
	gc->set = ccb_port_set;

	return devm_add_action(dev, ccb_ports_lower, picture) ?:
	       devm_gpiochip_add_data(dev, gc, picture);
}
