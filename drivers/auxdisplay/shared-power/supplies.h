/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_SUPPLIES_H
#define _CCB_SUPPLIES_H

#include <linux/types.h>

struct ccb_supplies;
struct device;

/* For a chip that has no supply to switch, the first function returns NULL and the rest take it. */
struct ccb_supplies *devm_ccb_supplies_get(struct device *dev);
int ccb_supplies_up(struct ccb_supplies *supplies, bool drive);
bool ccb_supplies_have_vdd(const struct ccb_supplies *supplies);
int ccb_supplies_down(struct ccb_supplies *supplies, bool vdd_too);

#endif /* _CCB_SUPPLIES_H */
