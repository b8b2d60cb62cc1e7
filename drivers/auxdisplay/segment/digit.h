/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_DIGIT_H
#define _CCB_DIGIT_H

#include <linux/types.h>

#include "../line/decode.h"

struct ccb_cell;
struct ccb_fonts;

/* The one character beyond ASCII that segments can show. */
#define CCB_CHAR_DEGREE	CCB_FIRST_OWN_CHAR

/* On a 16-segment digit, the right halves of a and d follow the font's 14 bits. */
#define CCB_SEG_A2	14
#define CCB_SEG_D2	15
#define CCB_DIGIT_SEGS	16

/* D numbers in the bit order of the digit's font, 0 where the glass has none. */
struct ccb_digit {
	u16 segments[CCB_DIGIT_SEGS];
	u16 dot;
	u16 colon;
	bool seg14;
};

extern const struct ccb_charset ccb_digit_charset;

void ccb_digit_draw(const struct ccb_digit *digit, const struct ccb_fonts *fonts,
		    const struct ccb_cell *cell, unsigned long *segments);

#endif /* _CCB_DIGIT_H */
