/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_ROW_H
#define _CCB_ROW_H

#include <linux/types.h>

#define CCB_MAX_CELLS	64

/**
 * struct ccb_row - the cells of a line
 * @num_cells: from 1 to %CCB_MAX_CELLS
 * @dots: bit n is set if cell n has a dot of its own behind it
 * @colons: and likewise a colon
 */
struct ccb_row {
	unsigned int num_cells;
	u64 dots;
	u64 colons;
};

/* What one cell shows. */
struct ccb_cell {
	u8 c;
	bool dot;
	bool colon;
};

static inline bool ccb_is_mark(u8 c)
{
	return c == '.' || c == ',' || c == ':';
}

bool ccb_row_fits(const struct ccb_row *row, const u8 *chars, size_t len);
size_t ccb_row_step(const struct ccb_row *row, const u8 *chars, size_t len, size_t pos);
unsigned int ccb_row_fill(const struct ccb_row *row, const u8 *chars, size_t len, size_t pos,
			  struct ccb_cell *cells);

#endif /* _CCB_ROW_H */
