/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_MATRIX_CONFIG_H
#define _CCB_MATRIX_CONFIG_H

#include <linux/minmax.h>
#include <linux/types.h>

#include "../core/bounds.h"

struct ccb_device;
struct ccb_icons;
struct ccb_rom;

#define CCB_MATRIX_MAX_DUTY	255

/**
 * struct ccb_matrix_config - what the chip's node says; constant after probe
 * @ccb: the chip
 * @rom: which one it is
 * @grids: how many digits it drives
 * @left_to_right: grid 1 is the leftmost
 * @duty: the dimmer at first
 */
struct ccb_matrix_config {
	struct ccb_device *ccb;
	const struct ccb_rom *rom;
	u32 grids;
	bool left_to_right;
	u32 duty;
};

/* How many extra segments a grid has. The pins of the last five are also grids 16 to 12. */
static inline unsigned int ccb_matrix_extras(const struct ccb_matrix_config *config)
{
	return min_t(unsigned int, CCB_MATRIX_EXTRAS, 3 + CCB_MATRIX_GRIDS - config->grids);
}

int devm_ccb_matrix_read_config(struct ccb_matrix_config *config, struct ccb_icons *icons, struct ccb_device *ccb);
void ccb_matrix_list_segments(const struct ccb_matrix_config *config, unsigned long *segments);

#endif /* _CCB_MATRIX_CONFIG_H */
