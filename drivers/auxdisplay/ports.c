// SPDX-License-Identifier: GPL-2.0
/* Segment pins that serve as general-purpose outputs. */

#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>
#include <linux/spinlock.h>

#include <ccb-compat.h>

#include "display.h"

static int ccb_port_get_direction(struct gpio_chip *gc, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int ccb_port_get(struct gpio_chip *gc, unsigned int offset)
{
	struct ccb_display *display = gpiochip_get_data(gc);

	return test_bit(offset, &display->port_levels);
}

static int ccb_port_output(struct gpio_chip *gc, unsigned int offset, int value)
{
	struct ccb_display *display = gpiochip_get_data(gc);

	scoped_guard(spinlock_irq, &display->lock) {
		if (test_bit(offset, &display->port_levels) != !!value)
			ccb_update_queue(display);
		assign_bit(offset, &display->port_levels, value);
	}

	/* Consumers count on the level being there when the call returns. */
	return ccb_update_sync(display);
}

CCB_DEFINE_GPIO_SET(ccb_port_set, ccb_port_output);

/* So that a backlight on a port does not outlast the driver. */
static void ccb_ports_lower(void *data)
{
	struct ccb_display *display = data;

	guard(spinlock_irq)(&display->lock);
	display->port_levels = 0;
}

int devm_ccb_ports_add(struct ccb_display *display)
{
	struct device *dev = display->dev;
	struct gpio_chip *gc;

	if (!display->num_ports)
		return 0;

	gc = devm_kzalloc(dev, sizeof(*gc), GFP_KERNEL);
	if (!gc)
		return -ENOMEM;

	gc->label = dev_name(dev);
	gc->parent = dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = display->num_ports;
	gc->can_sleep = true;
	gc->get_direction = ccb_port_get_direction;
	gc->direction_output = ccb_port_output;
	gc->get = ccb_port_get;
	gc->set = ccb_port_set;

	return devm_add_action(dev, ccb_ports_lower, display) ?:
	       devm_gpiochip_add_data(dev, gc, display);
}
