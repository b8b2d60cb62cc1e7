/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_DIGIT_H
#define _CCB_DIGIT_H

#include <linux/types.h>

#include "font.h"
#include "decode.h"

struct ccb_cell;
struct ccb_fonts;

/* The parts of a digit are the bits of its font, and then these. */
enum {
	/* The right halves of a and d, on a 16-segment digit. */
	CCB_PART_A2 = 14,
	CCB_PART_D2,
	CCB_DIGIT_SEGMENTS,
	CCB_PART_DOT = CCB_DIGIT_SEGMENTS,
	CCB_PART_COLON,
	CCB_NUM_PARTS,
	/* The first of the dots of a 5 x 7 cell, which are all extras. */
	CCB_PART_MATRIX = CCB_NUM_PARTS,
};

/* One more D number for a part that has one, or that of a dot of a 5 x 7 cell. */
struct ccb_extra {
	u16 part;
	u16 segment;
};

/**
 * struct ccb_digit - how a cell is wired
 * @extras: further D numbers
 * @segments: the D number of each part, 0 where the glass has none
 * @wired: bit n is set if the glass has stroke n; see ccb_digit_analyse()
 * @shared: and here, if its D number is also one of another stroke
 * @num_extras: the number of @extras
 * @seg14: it uses the 14-segment font
 * @matrix: it is a cell of 5 x 7 dots, and has no strokes
 */
struct ccb_digit {
	const struct ccb_extra *extras;
	u16 segments[CCB_NUM_PARTS];
	u16 wired;
	u16 shared;
	u8 num_extras;
	bool seg14;
	bool matrix;
};

extern const struct ccb_charset ccb_digit_charset;

void ccb_digit_analyse(struct ccb_digit *digit);
bool ccb_digit_can_draw(const struct ccb_digit *digit, const struct ccb_fonts *fonts, u8 c);
void ccb_digit_draw(const struct ccb_digit *digit, const struct ccb_fonts *fonts,
		    const struct ccb_cell *cell, unsigned long *segments);

#endif /* _CCB_DIGIT_H */
