// SPDX-License-Identifier: GPL-2.0
/*
 * From a cell to the segments of a digit.
 *
 * Real glass lacks strokes and ties others together, and half a glyph often reads as
 * another. So a digit shows the first form of a character that it can draw exactly,
 * and otherwise stays dark.
 */

#include <linux/array_size.h>
#include <linux/bitops.h>
#include <linux/ctype.h>
#include <linux/types.h>

#include <asm/byteorder.h>

#include "fonts.h"
#include "row.h"
#include "digit.h"
#include "segment-fonts.h"

#define SEG(name)	BIT(BIT_SEG14_##name)

/* The 7-segment font has the same bits, with its g in the place of g1. */
#define CCB_OUTLINE	GENMASK(BIT_SEG14_G1, BIT_SEG14_A)
#define CCB_INNER	GENMASK(BIT_SEG14_M, BIT_SEG14_H)
#define CCB_LEFT	(SEG(E) | SEG(F))
#define CCB_RIGHT	(SEG(B) | SEG(C))
#define CCB_CENTRE	(SEG(I) | SEG(L))
#define CCB_FIVE	(SEG(A) | SEG(C) | SEG(D) | SEG(F) | SEG(G1))
#define CCB_DEGREE	(SEG(A) | SEG(B) | SEG(F) | SEG(G1))

/* Forms between the two fonts. As in the 7-segment one, g1 is the whole middle bar. */
static const struct {
	u8 c;
	u16 glyph;
} ccb_plain_forms[] = {
	{ 'B', SEG(A) | SEG(D) | SEG(G1) | CCB_CENTRE | CCB_RIGHT },
	{ 'K', SEG(G1) | SEG(J) | SEG(M) | CCB_LEFT },
	{ 'M', SEG(A) | SEG(I) | CCB_LEFT | CCB_RIGHT },
	{ 'M', SEG(A) | CCB_LEFT | CCB_CENTRE | CCB_RIGHT },
	{ 'W', SEG(D) | SEG(L) | CCB_LEFT | CCB_RIGHT },
	{ 'W', SEG(D) | CCB_LEFT | CCB_CENTRE | CCB_RIGHT },
};

/* For a mark that has no form: single low strokes. The middle bar would be a minus sign. */
static const u16 ccb_mark_fallbacks[] = { SEG(D), SEG(C), SEG(E), SEG(K), SEG(L), SEG(M) };

static size_t ccb_digit_find(const struct ccb_charset *charset, u32 code, u8 *chars)
{
	return code == 0xb0 ? ccb_font_charset.find(&ccb_font_charset, code, chars) : 0;
}

const struct ccb_charset ccb_digit_charset = { .find = ccb_digit_find };

/* Whether @segment is on while @shape are. */
static bool ccb_digit_lights(const struct ccb_digit *digit, unsigned int shape, u16 segment)
{
	unsigned int i;

	for (i = 0; i < CCB_DIGIT_SEGMENTS; i++) {
		if ((shape & BIT(i)) && digit->segments[i] == segment)
			return true;
	}
	for (i = 0; i < digit->num_extras; i++) {
		if ((shape & BIT(digit->extras[i].part)) && digit->extras[i].segment == segment)
			return true;
	}

	return false;
}

/* Work out @wired and @shared, once the D numbers are there. */
void ccb_digit_analyse(struct ccb_digit *digit)
{
	unsigned int i;

	digit->wired = 0;
	digit->shared = 0;
	for (i = 0; i < CCB_DIGIT_SEGMENTS; i++) {
		if (!digit->segments[i])
			continue;
		digit->wired |= BIT(i);
		if (ccb_digit_lights(digit, GENMASK(CCB_DIGIT_SEGMENTS - 1, 0) - BIT(i),
				     digit->segments[i]))
			digit->shared |= BIT(i);
	}
}

/* Where @glyph has the first half of a bar, give it the halves that the digit has. */
static unsigned int ccb_digit_bar(const struct ccb_digit *digit, unsigned int glyph,
				  unsigned int first, unsigned int second)
{
	unsigned int halves = digit->wired & (first | second);

	return (glyph & first) && halves ? (glyph - first) | halves : glyph;
}

/* The strokes for @glyph; or -1 if one is missing, or would bring another that is not @tolerated. */
static int ccb_digit_try(const struct ccb_digit *digit, unsigned int glyph, unsigned int tolerated)
{
	unsigned int i, others;

	glyph = ccb_digit_bar(digit, glyph, SEG(A), BIT(CCB_PART_A2));
	glyph = ccb_digit_bar(digit, glyph, SEG(D), BIT(CCB_PART_D2));
	if ((glyph & digit->wired) != glyph)
		return -1;

	others = digit->shared & ~(glyph | tolerated);
	for (i = 0; others; i++, others >>= 1) {
		if ((others & 1) && ccb_digit_lights(digit, glyph, digit->segments[i]))
			return -1;
	}

	return glyph;
}

static int ccb_digit_try_plain(const struct ccb_digit *digit, unsigned int glyph,
			       unsigned int tolerated)
{
	return ccb_digit_try(digit, ccb_digit_bar(digit, glyph, SEG(G1), SEG(G2)), tolerated);
}

static unsigned int ccb_digit_glyph(const struct ccb_fonts *fonts, u8 c)
{
	return be16_to_cpu(fonts->seg14->table[c]) & GENMASK(BIT_SEG14_M, 0);
}

/* The rules for reading leave alone what a user's font has for @c. */
static bool ccb_seg14_is_default(const struct ccb_fonts *fonts, u8 c)
{
	return fonts->seg14->table[c] == ccb_default_fonts.seg14->table[c];
}

static bool ccb_seg7_is_default(const struct ccb_fonts *fonts, u8 c)
{
	return fonts->seg7->table[c] == ccb_default_fonts.seg7->table[c];
}

/* The strokes for @c, or -1 if there is no form that the digit can draw. */
static int ccb_digit_form(const struct ccb_digit *digit, const struct ccb_fonts *fonts, u8 c)
{
	bool seg14 = digit->seg14;
	unsigned int i;
	int shape;

	if (c == CCB_CHAR_DEGREE)
		return ccb_digit_try_plain(digit, CCB_DEGREE, CCB_INNER);

	if (seg14 && fonts->capitals && c >= 'a' && c <= 'z' && ccb_seg14_is_default(fonts, c))
		c = toupper(c);

	/* Where a zero has no slash, it is the O of the 14-segment font. */
	if (seg14 && c == 'O' && ccb_seg14_is_default(fonts, c))
		seg14 = ccb_digit_try(digit, ccb_digit_glyph(fonts, '0'), 0) >= 0;

	if (seg14) {
		shape = ccb_digit_try(digit, ccb_digit_glyph(fonts, c), 0);
		for (i = 0; shape < 0 && i < ARRAY_SIZE(ccb_plain_forms); i++) {
			if (ccb_plain_forms[i].c == c)
				shape = ccb_digit_try_plain(digit, ccb_plain_forms[i].glyph, 0);
		}
		if (shape >= 0)
			return shape;
	}

	/* An inner stroke that is tied to the outline is part of it, or 8 could not be shown. */
	return ccb_digit_try_plain(digit, fonts->seg7->table[c] & CCB_OUTLINE, CCB_INNER);
}

/* For a dot or colon that takes a cell. On a half digit, any stroke would read as 1. */
static int ccb_digit_mark(const struct ccb_digit *digit, const struct ccb_fonts *fonts, u8 c)
{
	unsigned int i, all = digit->wired;
	int shape;

	if ((all & CCB_RIGHT) == all || (all & CCB_LEFT) == all || (all & CCB_CENTRE) == all)
		return -1;

	shape = ccb_digit_form(digit, fonts, c);
	for (i = 0; shape <= 0 && i < ARRAY_SIZE(ccb_mark_fallbacks); i++)
		shape = ccb_digit_try(digit, ccb_mark_fallbacks[i], 0);

	return shape;
}

static int ccb_digit_shape(const struct ccb_digit *digit, const struct ccb_fonts *fonts, u8 c)
{
	return ccb_is_mark(c) ? ccb_digit_mark(digit, fonts, c == CCB_CHAR_DARK_COLON ? ':' : c) :
				ccb_digit_form(digit, fonts, c);
}

bool ccb_digit_can_draw(const struct ccb_digit *digit, const struct ccb_fonts *fonts, u8 c)
{
	return digit->matrix || ccb_digit_shape(digit, fonts, c) >= 0;
}

/* Bit n is set if part n shows the cell's character. */
static u64 ccb_digit_parts(const struct ccb_digit *digit, const struct ccb_fonts *fonts,
			   const struct ccb_cell *cell)
{
	int shape;

	if (digit->matrix)
		return ccb_font_dots(cell->c) << CCB_PART_MATRIX;

	shape = ccb_digit_shape(digit, fonts, cell->c);
	if (shape < 0)
		return 0;

	/* In a word an S may be a 5, but 80s is not 805. */
	if (cell->near_number && toupper(cell->c) == 'S' && ccb_seg7_is_default(fonts, cell->c) &&
	    ccb_seg14_is_default(fonts, cell->c) &&
	    shape == ccb_digit_try_plain(digit, CCB_FIVE, CCB_INNER))
		shape &= ~(SEG(G1) | SEG(G2));

	return shape;
}

/* Bits are only ever set, so that digits and icons can share them. */
void ccb_digit_draw(const struct ccb_digit *digit, const struct ccb_fonts *fonts,
		    const struct ccb_cell *cell, unsigned long *segments)
{
	u64 all = ccb_digit_parts(digit, fonts, cell) | cell->dot << CCB_PART_DOT |
		  cell->colon << CCB_PART_COLON;
	unsigned int i, parts = all & GENMASK(CCB_NUM_PARTS - 1, 0);

	for (i = 0; i < digit->num_extras; i++) {
		if (all & BIT_ULL(digit->extras[i].part))
			__set_bit(digit->extras[i].segment, segments);
	}
	for (i = 0; parts; i++, parts >>= 1) {
		if (parts & 1)
			__set_bit(digit->segments[i], segments);
	}
}
