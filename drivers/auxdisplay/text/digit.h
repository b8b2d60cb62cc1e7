/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_DIGIT_H
#define _CCB_DIGIT_H

#include <linux/types.h>

#include "font.h"
#include "decode.h"

struct ccb_cell;
struct ccb_fonts;

/*
 * A part is anything in a digit that can be lit. Parts 0 to 13 are the segments, numbered like the
 * bits of the digit's font. The other parts follow.
 */
enum {
	/* The right halves of segments a and d, on a 16-segment digit. */
	CCB_PART_A2 = 14,
	CCB_PART_D2,
	CCB_DIGIT_SEGMENTS,
	CCB_PART_DOT = CCB_DIGIT_SEGMENTS,
	CCB_PART_COLON,
	CCB_NUM_PARTS,
	/* The first of the 35 dots of a 5 x 7 cell. Each is wired through a struct ccb_extra. */
	CCB_PART_MATRIX = CCB_NUM_PARTS,
};

/* An additional D number for a part, or the D number of one dot of a 5 x 7 cell. */
struct ccb_extra {
	u16 part;	/* the part */
	u16 segment;	/* the D number to set when the part is lit */
};

/**
 * struct ccb_digit - how a cell is wired
 * @extras: the D numbers that do not fit in @segments
 * @segments: the D number of each part, or 0 if the digit lacks the part
 * @wired: bit n is set if the digit has segment n; set by ccb_digit_analyse()
 * @shared: bit n is set if another segment also uses the D number of segment n; set likewise
 * @num_extras: the number of @extras
 * @seg14: the digit uses the 14-segment font
 * @matrix: the cell consists of 5 x 7 dots instead of segments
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
