// SPDX-License-Identifier: GPL-2.0
/*
 * The default fonts. They are the kernel's, except for glyphs that could be mistaken for a numeral,
 * a minus sign or another letter. In the kernel's 7-segment font, for example, B looks like 8, and
 * + looks like -1.
 */

#include <linux/array_size.h>
#include <linux/bits.h>
#include <linux/build_bug.h>
#include <linux/string.h>
#include <linux/types.h>

#include <asm/byteorder.h>

#include "segment-fonts.h"

/* A replacement for a glyph in one of the kernel's fonts. */
struct ccb_glyph {
	const char *chars;	/* the characters that get this glyph */
	const char *shape;	/* its segments, named as in the binding; g is g1, and G is g2 */
};

/* S is not replaced, although it looks like 5, because radios show it that way. */
static const struct ccb_glyph ccb_seg7_glyphs[] = {
	{ "B", "cdefg" }, { "D", "bcdeg" }, { "Gg", "acdef" }, { "I", "c" }, { "Kk", "acefg" },
	{ "N", "ceg" }, { "O", "cdeg" }, { "Qq", "abdfg" }, { "R", "eg" }, { "Vv", "bdf" },
	{ "Xx", "adg" }, { "Y", "bcdfg" }, { "Zz", "abde" },
	{ "!", "bd" }, { "?", "abeg" },
	/*
	 * The plus sign is blank, because a number reads the same without it. The other symbols get
	 * two bars, because a single low segment would look like a decimal point.
	 */
	{ "+", "" }, { "#$&*|", "ad" },
};

static const struct ccb_glyph ccb_seg14_glyphs[] = {
	{ "S", "acdGh" }, { "l", "def" }, { "q", "abcdefm" },
	{ "!", "bd" }, { "?", "abGl" }, { ":;", "dgG" }, { "|", "ad" }, { "~", "a" },
};

static SEG7_DEFAULT_MAP(ccb_seg7);
static SEG14_DEFAULT_MAP(ccb_seg14);

const struct ccb_fonts ccb_default_fonts = { &ccb_seg7, &ccb_seg14 };

/* Convert the segment names in @shape to a bit mask. @order lists the names from bit 0 up. */
static u16 ccb_glyph_parse(const char *shape, const char *order)
{
	u16 bits = 0;

	for (; *shape; shape++)
		bits |= BIT(strchr(order, *shape) - order);

	return bits;
}

/* Apply the replacements to ccb_default_fonts. Call this before any text is drawn. */
void ccb_segment_fonts_init(void)
{
	const struct ccb_glyph *glyph;
	unsigned int i;
	const char *c;

	for (i = 0; i < ARRAY_SIZE(ccb_seg7_glyphs); i++) {
		glyph = &ccb_seg7_glyphs[i];
		for (c = glyph->chars; *c; c++)
			ccb_seg7.table[(u8)*c] = ccb_glyph_parse(glyph->shape, "abcdefg");
	}
	for (i = 0; i < ARRAY_SIZE(ccb_seg14_glyphs); i++) {
		glyph = &ccb_seg14_glyphs[i];
		for (c = glyph->chars; *c; c++)
			ccb_seg14.table[(u8)*c] =
				cpu_to_be16(ccb_glyph_parse(glyph->shape, "abcdefgGhijklm"));
	}
}
