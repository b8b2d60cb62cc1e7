// SPDX-License-Identifier: GPL-2.0
/*
 * From characters to cells.
 *
 * Whether a dot needs a cell depends on the cell that the character before it
 * lands on, so cells are worked out anew for each scroll position. That costs
 * time for each cell, and none for the rest of the text.
 */

#include <linux/bits.h>
#include <linux/types.h>

#include "row.h"

/* Light the own dot or colon of cell @n for @c, if there is one that is still unlit. */
static bool ccb_row_mark(const struct ccb_row *row, unsigned int n, u8 c, struct ccb_cell *cell)
{
	bool *lit = c == ':' ? &cell->colon : &cell->dot;

	if (!ccb_is_mark(c) || *lit || !((c == ':' ? row->colons : row->dots) & BIT_ULL(n)))
		return false;
	*lit = true;

	return true;
}

/* Fill cell @n from the characters at @pos, and return the position after them. */
static size_t ccb_row_take(const struct ccb_row *row, unsigned int n, const u8 *chars, size_t len,
			   size_t pos, struct ccb_cell *cell)
{
	*cell = (struct ccb_cell) { .c = chars[pos++] };
	if (ccb_row_mark(row, n, cell->c, cell))
		cell->c = ' ';

	while (pos < len && ccb_row_mark(row, n, chars[pos], cell))
		pos++;

	return pos;
}

bool ccb_row_fits(const struct ccb_row *row, const u8 *chars, size_t len)
{
	struct ccb_cell cell;
	size_t n, pos = 0;

	for (n = 0; n < row->num_cells && pos < len; n++)
		pos = ccb_row_take(row, n, chars, len, pos, &cell);

	return pos == len;
}

/* The scroll position after @pos: past what the leftmost cell shows. */
size_t ccb_row_step(const struct ccb_row *row, const u8 *chars, size_t len, size_t pos)
{
	struct ccb_cell cell;

	return ccb_row_take(row, 0, chars, len, pos, &cell) % len;
}

/* Fill cells from the scroll position @pos on, and return how many the text reaches. */
unsigned int ccb_row_fill(const struct ccb_row *row, const u8 *chars, size_t len, size_t pos,
			  struct ccb_cell *cells)
{
	bool wrap = pos;
	unsigned int n;

	for (n = 0; n < row->num_cells && pos < len; n++) {
		pos = ccb_row_take(row, n, chars, len, pos, &cells[n]);
		if (wrap)
			pos %= len;
	}

	return n;
}
