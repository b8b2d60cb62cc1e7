// SPDX-License-Identifier: GPL-2.0
/* Looks up characters in the font of 5 x 7 dots. */

#include <linux/array_size.h>
#include <linux/build_bug.h>
#include <linux/types.h>

#include "font.h"

#define CCB_FONT_ASCII	('~' - ' ' + 1)

static const struct {
	u16 code;			/* the Unicode code point */
	u8 rows[CCB_FONT_ROWS];		/* from the top; bit 4 is the leftmost dot */
} ccb_glyphs[] = {
#include "glyphs.h"
};

static size_t ccb_font_find(const struct ccb_charset *charset, u32 code, u8 *chars)
{
	unsigned int i;

	for (i = CCB_FONT_ASCII; i < ARRAY_SIZE(ccb_glyphs); i++) {
		if (ccb_glyphs[i].code == code) {
			chars[0] = CCB_FIRST_NON_ASCII + i - CCB_FONT_ASCII;
			return 1;
		}
	}

	return 0;
}

const struct ccb_charset ccb_font_charset = { .find = ccb_font_find };

/*
 * Return the dots of @c as a bit mask, in which the dots are numbered row by row from the top left.
 * Control characters have no dots.
 */
u64 ccb_font_dots(u8 c)
{
	unsigned int i, glyph = 0;
	u64 dots = 0;

	if (c >= CCB_FIRST_NON_ASCII)
		glyph = CCB_FONT_ASCII + c - CCB_FIRST_NON_ASCII;
	else if (c >= ' ' && c <= '~')
		glyph = c - ' ';

	for (i = CCB_FONT_DOTS; i--;)
		dots = dots << 1 | (ccb_glyphs[glyph].rows[i / CCB_FONT_COLUMNS] >>
				    (CCB_FONT_COLUMNS - 1 - i % CCB_FONT_COLUMNS) & 1);

	return dots;
}
