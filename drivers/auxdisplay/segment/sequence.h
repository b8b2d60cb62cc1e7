/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_SEQUENCE_H
#define _CCB_SEQUENCE_H

#include <linux/types.h>

struct ccb_power;
struct ccb_settings;
struct ccb_wire;
struct gpio_desc;

struct ccb_sequence {
	const struct ccb_settings *settings;
	struct ccb_wire *wire;
	struct gpio_desc *blank_pin;
	/* The lock of &struct ccb_power protects this. */
	bool pin_released;
};

int devm_ccb_sequence_init(struct ccb_sequence *sequence, const struct ccb_settings *settings,
			   struct ccb_wire *wire);
int ccb_sequence_run(struct ccb_sequence *sequence, struct ccb_power *power);

#endif /* _CCB_SEQUENCE_H */
