/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_RENDER_H
#define _CCB_RENDER_H

#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/types.h>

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

struct ccb_row {
	const struct ccb_digit *digits;
	unsigned int num_digits;
	const struct seg7_conversion_map *seg7;
	const struct seg14_conversion_map *seg14;
};

extern const struct seg7_conversion_map ccb_default_seg7;
extern const struct seg14_conversion_map ccb_default_seg14;

bool ccb_row_fits(const struct ccb_row *row, const u8 *chars, size_t len);
size_t ccb_row_step(const struct ccb_row *row, const u8 *chars, size_t len, size_t pos);
void ccb_row_render(const struct ccb_row *row, const u8 *chars, size_t len, size_t pos,
		    unsigned long *segments);

#endif /* _CCB_RENDER_H */
