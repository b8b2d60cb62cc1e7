/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_MATRIX_INSTRUCTIONS_H
#define _CCB_MATRIX_INSTRUCTIONS_H

#include <linux/types.h>

#include "config.h"

/* All that changes in the chip. The arrays start with grid 1. */
struct ccb_matrix_state {
	u8 codes[CCB_MATRIX_GRIDS];
	u8 extras[CCB_MATRIX_GRIDS];
	u8 duty;
	bool on;
};

int ccb_matrix_send(const struct ccb_matrix_config *config, const struct ccb_matrix_state *state,
		    const struct ccb_matrix_state *sent);

#endif /* _CCB_MATRIX_INSTRUCTIONS_H */
