// SPDX-License-Identifier: GPL-2.0
/*
 * The default fonts: the kernel's, but for the glyphs that pass for a digit, a minus or
 * another letter. On seven segments its B is an 8, and its + a -1.
 */

#include <linux/array_size.h>
#include <linux/bits.h>
#include <linux/build_bug.h>
#include <linux/string.h>
#include <linux/types.h>

#include <asm/byteorder.h>

#include "segment-fonts.h"

/* The characters, and their strokes as the binding names them; g is g1, and G is g2. */
struct ccb_glyph {
	const char *chars;
	const char *shape;
};

/* S stays a 5, which is how radios show it. */
static const struct ccb_glyph ccb_seg7_glyphs[] = {
	{ "B", "cdefg" }, { "D", "bcdeg" }, { "Gg", "acdef" }, { "I", "c" }, { "Kk", "acefg" },
	{ "N", "ceg" }, { "O", "cdeg" }, { "Qq", "abdfg" }, { "R", "eg" }, { "Vv", "bdf" },
	{ "Xx", "adg" }, { "Y", "bcdfg" }, { "Zz", "abde" },
	{ "!", "bd" }, { "?", "abeg" },
	/* A number needs no plus. For the others, a low stroke alone would be a decimal point. */
	{ "+", "" }, { "#$&*|", "ad" },
};

static const struct ccb_glyph ccb_seg14_glyphs[] = {
	{ "S", "acdGh" }, { "l", "def" }, { "q", "abcdefm" },
	{ "!", "bd" }, { "?", "abGl" }, { ":;", "dgG" }, { "|", "ad" }, { "~", "a" },
};

static SEG7_DEFAULT_MAP(ccb_seg7);
static SEG14_DEFAULT_MAP(ccb_seg14);

const struct ccb_fonts ccb_default_fonts = { &ccb_seg7, &ccb_seg14 };

static u16 ccb_glyph_parse(const char *shape, const char *order)
{
	u16 bits = 0;

	for (; *shape; shape++)
		bits |= BIT(strchr(order, *shape) - order);

	return bits;
}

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
