/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A cell is one character position of a text line, such as a 7-segment digit. A row is all the
 * cells of a line, numbered from the left.
 *
 * A mark is a full stop, a comma or a colon. If the display has a separate dot or colon after a
 * cell, a mark can be shown there, and then needs no cell of its own.
 */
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
 * @can_draw: return whether cell n can draw character c; a dark colon counts as a colon
 * @num_cells: the number of cells, from 1 to %CCB_MAX_CELLS
 * @dots: bit n is set if cell n is followed by a separate dot
 * @colons: bit n is set if cell n is followed by a separate colon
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
	u8 c;			/* the character */
	bool dot;		/* the dot after the cell is lit */
	bool colon;		/* the colon after the cell is lit */
	bool dark_colon;	/* that colon is used by CCB_CHAR_DARK_COLON, and stays unlit */
	bool near_number;	/* @c is next to a number, so it must not look like a numeral */
};

/**
 * struct ccb_place - which part of a text is shown, and on which cells
 * @start: the index of the first character that is shown
 * @len: the number of characters that are shown
 * @first: the first cell that the text uses
 * @end: one more than the last cell that the text may use
 * @gap: the number of spaces between the end of a scrolling text and its next repetition
 * @scrolls: the text scrolls; otherwise it is static
 * @skip_colon: the colon in a time such as 12:34 is left out instead of taking a cell
 * @hide_colon: the colon in a time may take a cell that cannot draw it, and is then unlit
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
