/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_ROW_H
#define _CCB_ROW_H

#include <linux/types.h>

#include "../core/bounds.h"
#include "char.h"

struct ccb_fonts;

enum ccb_align {
	CCB_ALIGN_LEFT,
	CCB_ALIGN_RIGHT,
	CCB_ALIGN_CENTER,
	CCB_ALIGN_AUTO,
	CCB_NUM_ALIGNS,
};

/**
 * struct ccb_row - the cells of a line
 * @can_draw: whether cell n has a form for a character; for a dark colon, that of a colon
 * @num_cells: from 1 to %CCB_MAX_CELLS
 * @dots: bit n is set if cell n has a dot of its own behind it
 * @colons: and likewise a colon
 */
struct ccb_row {
	bool (*can_draw)(const struct ccb_row *row, const struct ccb_fonts *fonts, unsigned int n,
			 u8 c);
	unsigned int num_cells;
	u64 dots;
	u64 colons;
};

/* What one cell shows. */
struct ccb_cell {
	u8 c;
	bool dot;
	bool colon;
	/* The colon has been taken, but not lit. */
	bool dark_colon;
	/* A digit stands beside @c, which must not pass for one more. */
	bool near_number;
};

/**
 * struct ccb_place - what of a text shows, and where
 * @start: the first character
 * @len: how many there are
 * @first: the first cell
 * @end: the one behind the last that it may use
 * @gap: the blanks between its end and its start
 * @scrolls: it does not stand
 * @skip_colon: a time's colon takes no cell
 * @hide_colon: or one that cannot draw it
 */
struct ccb_place {
	u16 start;
	u16 len;
	u8 first;
	u8 end;
	u8 gap;
	bool scrolls;
	bool skip_colon;
	bool hide_colon;
};

static inline bool ccb_is_mark(u8 c)
{
	return c == '.' || c == ',' || c == ':' || c == CCB_CHAR_DARK_COLON;
}

struct ccb_place ccb_row_place(const struct ccb_row *row, const struct ccb_fonts *fonts,
			       enum ccb_align align, u8 gap, const u8 *chars, size_t len);
size_t ccb_row_step(const struct ccb_row *row, const struct ccb_place *place, const u8 *chars,
		    size_t pos);
unsigned int ccb_row_fill(const struct ccb_row *row, const struct ccb_place *place,
			  const u8 *chars, size_t pos, struct ccb_cell *cells);

#endif /* _CCB_ROW_H */
