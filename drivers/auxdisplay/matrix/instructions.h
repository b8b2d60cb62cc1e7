/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_MATRIX_INSTRUCTIONS_H
#define _CCB_MATRIX_INSTRUCTIONS_H

#include <linux/types.h>

#include "../core/bounds.h"

/* The chip, and how its VFD is wired. This is constant after probe. */
struct ccb_matrix_config {
	struct ccb_device *ccb;
	const struct ccb_rom *rom;
	u32 grids;		/* the number of digits */
	bool left_to_right;	/* grid 1 is the leftmost digit */
};

/* Everything in the chip that can change. The arrays start with grid 1. */
struct ccb_matrix_state {
	u8 codes[CCB_MATRIX_GRIDS];	/* the character codes */
	u8 extras[CCB_MATRIX_GRIDS];	/* the segments beside the dots, AD1 to AD8 */
	u8 duty;			/* the brightness */
	bool on;			/* the display is switched on */
};

int ccb_matrix_send(const struct ccb_matrix_config *config, const struct ccb_matrix_state *state,
		    const struct ccb_matrix_state *sent);

#endif /* _CCB_MATRIX_INSTRUCTIONS_H */
