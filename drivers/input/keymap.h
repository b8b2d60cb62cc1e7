/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_KEYMAP_H
#define _CCB_KEYMAP_H

#include <linux/types.h>

struct device;
struct input_dev;

/* A set of keys is a u32. The datasheets' key data bit KDn is bit n - 1. */
int ccb_keymap_build(struct device *dev, struct input_dev *input, unsigned int first_row);
void ccb_keymap_report(struct input_dev *input, u32 before, u32 after);
u32 ccb_keymap_ambiguous(u32 down);

#endif /* _CCB_KEYMAP_H */
