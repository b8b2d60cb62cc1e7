/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_GPIO_H
#define _CCB_GPIO_H

#include <linux/ccb-controller.h>
#include <linux/types.h>

#define CCB_GPIO_PAUSE_US	150

struct gpio_desc;
struct gpio_descs;

/* After probe, the bus lock protects everything here. */
struct ccb_gpio {
	struct gpio_desc *cl;
	struct gpio_desc *di;
	struct gpio_desc *dout;
	struct gpio_descs *ce;
	u32 half_period_ns;
	u32 clock_step;
	/* CCB_GPIO_PAUSE_US in the clock's units. */
	u32 pause;
	bool idle_high;
	bool can_sleep;
	/* If set, writes arrive late, perhaps in a bunch, until this pin is read. */
	struct gpio_desc *posted;
	/* Neither of those applies, and CL and DI have no flags for gpiolib to heed. */
	bool direct;

	/* The level of DI, or -1 if a failed write has left it unknown. */
	int di_level;
	/* The first error of the current transfer. */
	int error;
	/* When the last wait was due to end. */
	u64 deadline;
	/* For how long it has spun without a pause. */
	u32 spun_ns;
};

extern const struct ccb_controller_ops ccb_gpio_ops;

#endif /* _CCB_GPIO_H */
