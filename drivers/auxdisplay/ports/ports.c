// SPDX-License-Identifier: GPL-2.0
/*
 * A chip's general-purpose outputs, or ports, as a GPIO controller.
 *
 * On most chips, field P turns the first segment pins into ports, and the first D number of such
 * a pin sets its level. A chip with field PC has dedicated ports, whose levels are that field.
 */

#include <linux/bitops.h>
#include <linux/gpio/driver.h>
#include <linux/module.h>

#include <ccb-compat.h>

#include "ports.h"

/* Return the D number that sets the level of a port, counted from 0. */
static unsigned int ccb_port_segment(const struct ccb_segdisp *seg, unsigned int port)
{
	return port * seg->chip.commons + 1;
}

/* Return why @layout cannot drive the chip's ports, or NULL if it can. */
const char *ccb_ports_check_layout(const struct ccb_segdisp *seg, const struct ccb_layout *layout)
{
	unsigned int port;

	if (seg->display.pending.controls[CCB_FIELD_P] >= BIT(layout->width[CCB_FIELD_P]))
		return "the layout has too few P bits for the ports";
	if (seg->num_ports && !seg->chip.commons && !layout->width[CCB_FIELD_PC])
		return "the layout has no PC bits for the ports";

	for (port = 0; seg->chip.commons && port < seg->num_ports; port++) {
		if (!test_bit(ccb_port_segment(seg, port), layout->segments))
			return "the layout lacks the D number of a port";
	}

	return NULL;
}

/* Read the number of ports, and set field P accordingly. */
int ccb_ports_read(struct ccb_segdisp *seg)
{
	unsigned int counts = seg->chip.port_counts | BIT(0);
	u32 ports = seg->layout->width[CCB_FIELD_PC];
	const char *cause;

	/* Dedicated ports are all available by default, and take no D numbers. */
	if (ports) {
		counts = GENMASK(ports, 0);
		seg->chip.commons = 0;
	}

	if (ccb_segdisp_read_u32(seg, ports || seg->layout->width[CCB_FIELD_P], "onnn,ports", 0,
				 fls(counts) - 1, &ports))
		return -EINVAL;
	if (!(counts & BIT(ports)))
		return ccb_segdisp_error(seg, "onnn,ports", "the %s has no setting for %u",
					 seg->chip.name, ports);

	seg->num_ports = ports;
	if (ccb_last_port_segment(seg))
		seg->display.pending.controls[CCB_FIELD_P] =
			seg->chip.ports_code ?: hweight32(counts & (BIT(ports) - 1));
	cause = ccb_ports_check_layout(seg, seg->layout);

	return cause ? ccb_segdisp_error(seg, "onnn,ports", "%s", cause) : 0;
}

/* Add the levels of the ports to @data. */
void ccb_ports_draw(struct ccb_segdisp *seg, struct ccb_display_data *data)
{
	unsigned long levels = READ_ONCE(seg->port_levels);
	unsigned int port;

	data->controls[CCB_FIELD_PC] = levels;
	for_each_set_bit(port, &levels, seg->chip.commons ? seg->num_ports : 0)
		__set_bit(ccb_port_segment(seg, port), data->segments);
}

static int ccb_port_get_direction(struct gpio_chip *gc, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int ccb_port_get(struct gpio_chip *gc, unsigned int offset)
{
	struct ccb_segdisp *seg = gpiochip_get_data(gc);

	return test_bit(offset, &seg->port_levels);
}

/* Wait for the update, because consumers expect the pin to have its level on return. */
static int ccb_port_output(struct gpio_chip *gc, unsigned int offset, int value)
{
	struct ccb_segdisp *seg = gpiochip_get_data(gc);

	if (ccb_port_get(gc, offset) != !!value) {
		assign_bit(offset, &seg->port_levels, value);
		ccb_display_queue(&seg->display);
	}

	return ccb_display_sync(&seg->display);
}

CCB_DEFINE_GPIO_SET(ccb_port_set, ccb_port_output);

/* Have the last update before an unbind switch off whatever is on a port, such as a backlight. */
static void ccb_ports_lower(void *levels)
{
	WRITE_ONCE(*(unsigned long *)levels, 0);
}

int devm_ccb_ports_register(struct ccb_segdisp *seg)
{
	struct device *dev = &seg->display.ccb->dev;
	struct gpio_chip *gc;

	if (!seg->num_ports)
		return 0;

	gc = devm_kzalloc(dev, sizeof(*gc), GFP_KERNEL);
	if (!gc)
		return -ENOMEM;

	gc->label = dev_name(dev);
	gc->parent = dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = seg->num_ports;
	gc->can_sleep = true;
	gc->get_direction = ccb_port_get_direction;
	gc->direction_output = ccb_port_output;
	gc->get = ccb_port_get;
	gc->set = ccb_port_set;

	return devm_add_action(dev, ccb_ports_lower, &seg->port_levels) ?:
	       devm_gpiochip_add_data(dev, gc, seg);
}
