// SPDX-License-Identifier: GPL-2.0
/*
 * From characters to cells to segments.
 *
 * Whether a dot needs a cell depends on the digit that the character before it
 * lands on, so cells are worked out anew for each scroll position. That costs
 * time for each digit, and none for the rest of the text.
 */

#include <linux/array_size.h>
#include <linux/bitops.h>
#include <linux/types.h>

#include <asm/byteorder.h>

#include "render.h"
#include "text.h"

#define CCB_SEG7_DEGREE		(BIT(BIT_SEG7_A) | BIT(BIT_SEG7_B) | BIT(BIT_SEG7_F) | \
				 BIT(BIT_SEG7_G))
#define CCB_SEG14_DIAGONALS	(BIT(BIT_SEG14_H) | BIT(BIT_SEG14_J) | BIT(BIT_SEG14_K) | \
				 BIT(BIT_SEG14_M))

const SEG7_DEFAULT_MAP(ccb_default_seg7);
const SEG14_DEFAULT_MAP(ccb_default_seg14);

/* What one digit shows. */
struct ccb_cell {
	u8 c;
	bool dot;
	bool colon;
};

static bool ccb_is_mark(u8 c)
{
	return c == '.' || c == ',' || c == ':';
}

/* Light the digit's own dot or colon for @c, if there is one that is still unlit. */
static bool ccb_cell_mark(struct ccb_cell *cell, const struct ccb_digit *digit, u8 c)
{
	bool *lit = c == ':' ? &cell->colon : &cell->dot;

	if (!ccb_is_mark(c) || *lit || !(c == ':' ? digit->colon : digit->dot))
		return false;
	*lit = true;

	return true;
}

/* Fill a cell from the characters at @pos, and return the position after them. */
static size_t ccb_cell_take(struct ccb_cell *cell, const struct ccb_digit *digit, const u8 *chars,
			    size_t len, size_t pos)
{
	*cell = (struct ccb_cell) { .c = chars[pos++] };
	if (ccb_cell_mark(cell, digit, cell->c))
		cell->c = ' ';

	while (pos < len && ccb_cell_mark(cell, digit, chars[pos]))
		pos++;

	return pos;
}

static unsigned int ccb_glyph(const struct ccb_row *row, const struct ccb_digit *digit,
			      unsigned int present, u8 c)
{
	unsigned int glyph;

	if (digit->seg14 && c != CCB_CHAR_DEGREE) {
		glyph = be16_to_cpu(row->seg14->table[c]) & GENMASK(BIT_SEG14_M, 0);
		/* The font builds 5 and 7 from diagonals, which some glass lacks altogether. */
		if (!(glyph & CCB_SEG14_DIAGONALS) || (present & CCB_SEG14_DIAGONALS))
			return glyph;
	}

	glyph = c == CCB_CHAR_DEGREE ? CCB_SEG7_DEGREE : row->seg7->table[c];
	glyph &= GENMASK(BIT_SEG7_G, 0);
	if (digit->seg14 && (glyph & BIT(BIT_SEG7_G)))
		glyph |= BIT(BIT_SEG14_G2);

	return glyph;
}

/* For a mark that the font would leave invisible: the lowest segment there is. */
static unsigned int ccb_stand_in(unsigned int present)
{
	static const u8 order[] = { BIT_SEG7_D, BIT_SEG7_C, BIT_SEG7_E, BIT_SEG7_G };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(order); i++) {
		if (present & BIT(order[i]))
			return BIT(order[i]);
	}

	return present & -present;
}

static void ccb_cell_render(const struct ccb_cell *cell, const struct ccb_row *row,
			    const struct ccb_digit *digit, unsigned long *segments)
{
	unsigned int i, glyph, present = 0;

	for (i = 0; i < CCB_DIGIT_SEGS; i++)
		present |= !!digit->segments[i] << i;

	glyph = ccb_glyph(row, digit, present, cell->c);
	if (ccb_is_mark(cell->c) && !(glyph & present))
		glyph = ccb_stand_in(present);
	if (glyph & BIT(BIT_SEG14_A))
		glyph |= BIT(CCB_SEG_A2);
	if (glyph & BIT(BIT_SEG14_D))
		glyph |= BIT(CCB_SEG_D2);

	for (i = 0; i < CCB_DIGIT_SEGS; i++) {
		if (glyph & present & BIT(i))
			__set_bit(digit->segments[i], segments);
	}
	if (cell->dot)
		__set_bit(digit->dot, segments);
	if (cell->colon)
		__set_bit(digit->colon, segments);
}

bool ccb_row_fits(const struct ccb_row *row, const u8 *chars, size_t len)
{
	struct ccb_cell cell;
	size_t i, pos = 0;

	for (i = 0; i < row->num_digits && pos < len; i++)
		pos = ccb_cell_take(&cell, &row->digits[i], chars, len, pos);

	return pos == len;
}

/* The scroll position after @pos: past what the leftmost digit shows. */
size_t ccb_row_step(const struct ccb_row *row, const u8 *chars, size_t len, size_t pos)
{
	struct ccb_cell cell;

	return ccb_cell_take(&cell, &row->digits[0], chars, len, pos) % len;
}

/**
 * ccb_row_render() - light the segments for a text
 * @row: the digits and their fonts
 * @chars: from ccb_text_decode()
 * @len: their number
 * @pos: the scroll position: 0, or from ccb_row_step() for text that does not fit
 * @segments: bits are only ever set, so that digits and icons can share them
 */
void ccb_row_render(const struct ccb_row *row, const u8 *chars, size_t len, size_t pos,
		    unsigned long *segments)
{
	bool wrap = pos;
	struct ccb_cell cell;
	unsigned int i;

	for (i = 0; i < row->num_digits && pos < len; i++) {
		pos = ccb_cell_take(&cell, &row->digits[i], chars, len, pos);
		ccb_cell_render(&cell, row, &row->digits[i], segments);
		if (wrap)
			pos %= len;
	}
}
