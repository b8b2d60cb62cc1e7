/* SPDX-License-Identifier: GPL-2.0 */
#ifndef _CCB_FONT_H
#define _CCB_FONT_H

#include <linux/types.h>

#include "decode.h"

#define CCB_FONT_COLUMNS	5
#define CCB_FONT_ROWS		7
#define CCB_FONT_DOTS		(CCB_FONT_COLUMNS * CCB_FONT_ROWS)

/*
 * The degree sign: the font's first non-ASCII character, and the only one that segments can show.
 */
#define CCB_CHAR_DEGREE		CCB_FIRST_NON_ASCII

extern const struct ccb_charset ccb_font_charset;

u64 ccb_font_dots(u8 c);

#endif /* _CCB_FONT_H */
