/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_GPIO_H
#define _CCB_GPIO_H

#include <linux/ccb-controller.h>
#include <linux/types.h>

/* How long the driver sleeps between two stretches of busy-waiting. */
#define CCB_GPIO_PAUSE_US	150

/* A bus on GPIO pins. Times without a unit are in those of ccb_clock_read(). */
struct ccb_gpio {
	struct gpio_desc *cl;
	struct gpio_desc *di;
	struct gpio_desc *dout;		/* DO, or NULL */
	struct gpio_desc *ce[CCB_MAX_CE];
	struct gpio_desc *posted;	/* if writes are posted, the pin to read to flush them */
	u32 half_period_ns;		/* half the period of CL */
	u32 clock_step;			/* the result of ccb_clock_step() */
	u32 pause;			/* CCB_GPIO_PAUSE_US */
	bool idle_high;			/* CL is high between transfers */
	bool can_sleep;			/* accessing a pin may sleep */
	bool direct;			/* CL and DI need only gpiod_set_raw_value() */

	/* The bus lock protects the remaining fields. */
	int di_level;			/* the level of DI, or -1 after a failed write */
	int error;			/* the first error of the current transfer */
	u64 deadline;			/* when the last wait was due to end */
	u32 spun_ns;			/* time spent busy-waiting since the last pause */
};

extern const struct ccb_controller_ops ccb_gpio_ops;

#ifdef CONFIG_CCB_GPIO_PINCTRL
int devm_ccb_gpio_reserve_pins(struct device *dev);
#else
static inline int devm_ccb_gpio_reserve_pins(struct device *dev) { return 0; }
#endif

#endif /* _CCB_GPIO_H */
