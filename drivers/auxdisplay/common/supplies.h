/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_SUPPLIES_H
#define _CCB_SUPPLIES_H

#include <linux/types.h>

struct device;
struct regulator;

struct ccb_supply {
	/* NULL if it cannot be switched. */
	struct regulator *regulator;
	bool on;
};

/* The caller serialises the functions below. */
struct ccb_supplies {
	struct device *dev;
	struct ccb_supply vdd;
	/* VFL or VLCD. */
	struct ccb_supply drive;
	/* A VFD's VFL must not outlast VDD, so where only VDD can be switched, it stays on. */
	bool keeps_vdd;
	/* The log has been told. */
	bool failed;
};

int devm_ccb_supplies_get(struct device *dev, struct ccb_supplies *supplies, bool vfd);
int ccb_supplies_up(struct ccb_supplies *supplies, bool drive);
int ccb_supplies_down(struct ccb_supplies *supplies, bool vdd_too);
void ccb_supplies_forgive(struct ccb_supplies *supplies);
void ccb_supplies_release(struct ccb_supplies *supplies);

#endif /* _CCB_SUPPLIES_H */
