/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_VDD_HOLD_H
#define _CCB_VDD_HOLD_H

#include <linux/of.h>
#include <linux/types.h>

struct device;

struct device *ccb_supply_provider(phandle regulator);
int ccb_vdd_hold(struct device_node *chip, phandle drive);
void ccb_vdd_release(phandle drive);

#endif /* _CCB_VDD_HOLD_H */
