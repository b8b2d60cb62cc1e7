// SPDX-License-Identifier: GPL-2.0
/* From a cell to the segments of a digit. */

#include <linux/array_size.h>
#include <linux/bitops.h>
#include <linux/types.h>

#include <asm/byteorder.h>

#include "../line/fonts.h"
#include "../line/row.h"
#include "digit.h"

#define CCB_SEG7_DEGREE		(BIT(BIT_SEG7_A) | BIT(BIT_SEG7_B) | BIT(BIT_SEG7_F) | \
				 BIT(BIT_SEG7_G))
#define CCB_SEG14_DIAGONALS	(BIT(BIT_SEG14_H) | BIT(BIT_SEG14_J) | BIT(BIT_SEG14_K) | \
				 BIT(BIT_SEG14_M))

static u8 ccb_digit_find(const struct ccb_charset *charset, u32 code)
{
	return code == 0xb0 ? CCB_CHAR_DEGREE : 0;
}

const struct ccb_charset ccb_digit_charset = { .find = ccb_digit_find };

static unsigned int ccb_glyph(const struct ccb_fonts *fonts, const struct ccb_digit *digit,
			      unsigned int present, u8 c)
{
	unsigned int glyph;

	if (digit->seg14 && c != CCB_CHAR_DEGREE) {
		glyph = be16_to_cpu(fonts->seg14->table[c]) & GENMASK(BIT_SEG14_M, 0);
		/* The font builds 5 and 7 from diagonals, which some glass lacks altogether. */
		if (!(glyph & CCB_SEG14_DIAGONALS) || (present & CCB_SEG14_DIAGONALS))
			return glyph;
	}

	glyph = c == CCB_CHAR_DEGREE ? CCB_SEG7_DEGREE : fonts->seg7->table[c];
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

/* Bits are only ever set, so that digits and icons can share them. */
void ccb_digit_draw(const struct ccb_digit *digit, const struct ccb_fonts *fonts,
		    const struct ccb_cell *cell, unsigned long *segments)
{
	unsigned int i, glyph, present = 0;

	for (i = 0; i < CCB_DIGIT_SEGS; i++)
		present |= !!digit->segments[i] << i;

	glyph = ccb_glyph(fonts, digit, present, cell->c);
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
