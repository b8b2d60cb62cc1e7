/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_MATRIX_CELLS_H
#define _CCB_MATRIX_CELLS_H

#include <linux/ktime.h>
#include <linux/spinlock_types.h>
#include <linux/types.h>

#include "../text/line.h"
#include "config.h"

struct ccb_cells {
	const struct ccb_matrix_config *config;
	struct ccb_line line;

	/* Protects @lit. */
	spinlock_t lock;
	/* The code points that the thread has last composed, from the left. */
	u16 lit[CCB_MATRIX_GRIDS];
};

int ccb_cells_init(struct ccb_cells *cells, const struct ccb_matrix_config *config);
ktime_t ccb_cells_compose(struct ccb_cells *cells, ktime_t now, bool seen, u8 *codes);
size_t ccb_cells_format(struct ccb_cells *cells, char *buf);

#endif /* _CCB_MATRIX_CELLS_H */
