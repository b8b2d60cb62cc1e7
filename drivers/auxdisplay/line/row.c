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

/* Use the own dot or colon of cell @n for @c, if there is one that is still free. */
static bool ccb_row_mark(const struct ccb_row *row, unsigned int n, u8 c, struct ccb_cell *cell)
{
	bool colon = c == ':' || c == CCB_CHAR_DARK_COLON;

	if (!ccb_is_mark(c) || !((colon ? row->colons : row->dots) & BIT_ULL(n)) ||
	    (colon ? cell->colon || cell->dark_colon : cell->dot))
		return false;

	cell->dot |= !colon;
	cell->colon |= c == ':';
	cell->dark_colon |= c == CCB_CHAR_DARK_COLON;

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

/* The same for a cell that is to be drawn, where a dark colon that has taken it is a blank. */
static size_t ccb_row_put(const struct ccb_row *row, unsigned int n, const u8 *chars, size_t len,
			  size_t pos, struct ccb_cell *cell)
{
	pos = ccb_row_take(row, n, chars, len, pos, cell);
	if (cell->c == CCB_CHAR_DARK_COLON)
		cell->c = ' ';

	return pos;
}

/*
 * Returns how many cells are left over behind a text that starts at @first, or -1 if it
 * does not fit. With @fonts, it also does not unless the glass shows all of it properly.
 */
static int ccb_row_spare(const struct ccb_row *row, const struct ccb_fonts *fonts,
			 unsigned int first, const u8 *chars, size_t len)
{
	struct ccb_cell cell;
	unsigned int n;
	size_t pos = 0;

	for (n = first; n < row->num_cells && pos < len; n++) {
		/* 87.9 must not be pulled apart to get its dot onto a blank cell. */
		if (fonts && pos && ccb_is_mark(chars[pos]) && !ccb_is_mark(chars[pos - 1]))
			return -1;

		pos = ccb_row_take(row, n, chars, len, pos, &cell);
		if (fonts && (ccb_is_mark(cell.c) || !row->can_draw(row, fonts, n, cell.c)))
			return -1;
	}

	return pos == len ? row->num_cells - n : -1;
}

/**
 * ccb_row_place() - align a text
 * @row: the cells
 * @fonts: what they draw with
 * @align: the rule
 * @chars: the text
 * @len: its length
 *
 * Every place is tried, because a text takes fewer cells where its dots and colons
 * meet those of the glass.
 *
 * Return: the cell on which it starts, or -1 if it has to scroll.
 */
int ccb_row_place(const struct ccb_row *row, const struct ccb_fonts *fonts, enum ccb_align align,
		  const u8 *chars, size_t len)
{
	int first, spare, best = -1;

	for (first = 0; align != CCB_ALIGN_LEFT && first < row->num_cells; first++) {
		spare = ccb_row_spare(row, align == CCB_ALIGN_AUTO ? fonts : NULL, first, chars,
				      len);
		if (spare < 0)
			continue;
		if (align == CCB_ALIGN_AUTO)
			return first;
		if (align == CCB_ALIGN_RIGHT || best < 0 || first <= spare)
			best = first;
	}

	return best < 0 && ccb_row_spare(row, NULL, 0, chars, len) >= 0 ? 0 : best;
}

/* For a text that stands still from cell @first on. Returns how far it reaches. */
unsigned int ccb_row_fill(const struct ccb_row *row, unsigned int first, const u8 *chars,
			  size_t len, struct ccb_cell *cells)
{
	unsigned int n;
	size_t pos = 0;

	for (n = 0; n < first; n++)
		cells[n] = (struct ccb_cell) { .c = ' ' };
	for (; n < row->num_cells && pos < len; n++)
		pos = ccb_row_put(row, n, chars, len, pos, &cells[n]);

	return n;
}

/* A scroll position counts the characters, and then the blank cells of the gap. */
static size_t ccb_row_take_round(const struct ccb_row *row, unsigned int n, const u8 *chars,
				 size_t len, size_t gap, size_t pos, struct ccb_cell *cell)
{
	*cell = (struct ccb_cell) { .c = ' ' };
	pos = pos < len ? ccb_row_put(row, n, chars, len, pos, cell) : pos + 1;

	return pos < len + gap ? pos : 0;
}

/* The scroll position after @pos: past what the leftmost cell shows. */
size_t ccb_row_step(const struct ccb_row *row, const u8 *chars, size_t len, size_t gap, size_t pos)
{
	struct ccb_cell cell;

	return ccb_row_take_round(row, 0, chars, len, gap, pos, &cell);
}

/* Fill all cells, for a text that scrolls. */
void ccb_row_fill_round(const struct ccb_row *row, const u8 *chars, size_t len, size_t gap,
			size_t pos, struct ccb_cell *cells)
{
	unsigned int n;

	for (n = 0; n < row->num_cells; n++)
		pos = ccb_row_take_round(row, n, chars, len, gap, pos, &cells[n]);
}
