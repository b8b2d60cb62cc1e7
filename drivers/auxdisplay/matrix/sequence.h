/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_MATRIX_SEQUENCE_H
#define _CCB_MATRIX_SEQUENCE_H

#include <linux/types.h>

#include "../core/image.h"

struct ccb_power;
struct device;
struct gpio_desc;

/* This control of the picture is 1 while VFL is on, and so the display may be. */
#define CCB_CONTROL_DRIVEN	(CCB_CONTROL_DIMMER + 1)

struct ccb_matrix_sequence {
	struct gpio_desc *reset_pin;
	/* The lock of &struct ccb_power protects this. */
	bool released;
};

int devm_ccb_matrix_sequence_init(struct device *dev, struct ccb_matrix_sequence *sequence);
int ccb_matrix_sequence_run(struct ccb_matrix_sequence *sequence, struct ccb_power *power);

#endif /* _CCB_MATRIX_SEQUENCE_H */
