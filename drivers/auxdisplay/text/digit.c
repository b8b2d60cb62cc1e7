// SPDX-License-Identifier: GPL-2.0
/*
 * Draws a cell's character on the segments of a digit.
 *
 * On real displays, some segments of a digit are missing or are wired together, and an incomplete
 * glyph often looks like a different character. Each character therefore has several forms, from
 * detailed to plain. A digit shows the first form that it can draw exactly, or else stays dark.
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

/* Segments a to g. The 7-segment font uses the same bits, with its g in the place of g1. */
#define CCB_OUTLINE	GENMASK(BIT_SEG14_G1, BIT_SEG14_A)
#define CCB_INNER	GENMASK(BIT_SEG14_M, BIT_SEG14_H)
#define CCB_LEFT	(SEG(E) | SEG(F))
#define CCB_RIGHT	(SEG(B) | SEG(C))
#define CCB_CENTRE	(SEG(I) | SEG(L))
#define CCB_FIVE	(SEG(A) | SEG(C) | SEG(D) | SEG(F) | SEG(G1))
#define CCB_DEGREE	(SEG(A) | SEG(B) | SEG(F) | SEG(G1))

/*
 * The forms to try after the 14-segment font and before the 7-segment font. As in the 7-segment
 * font, g1 means the whole middle bar.
 */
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

/*
 * Single segments in the lower half of a digit, to try for a mark whose glyph is empty or cannot be
 * drawn. The middle bar is not among them, because it would look like a minus sign.
 */
static const u16 ccb_mark_fallbacks[] = { SEG(D), SEG(C), SEG(E), SEG(K), SEG(L), SEG(M) };

/* Look up a non-ASCII code point. The degree sign is the only one that segments can show. */
static size_t ccb_digit_find(const struct ccb_charset *charset, u32 code, u8 *chars)
{
	return code == 0xb0 ? ccb_font_charset.find(&ccb_font_charset, code, chars) : 0;
}

const struct ccb_charset ccb_digit_charset = { .find = ccb_digit_find };

/* Return whether lighting the segments in the bit mask @shape sets the D number @segment. */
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

/* Compute @digit->wired and @digit->shared. Call this after filling in the D numbers. */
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

/*
 * Adapt @glyph to a horizontal bar that may be split into the halves @first and @second. If @glyph
 * contains @first, replace that with whichever halves the digit has.
 */
static unsigned int ccb_digit_bar(const struct ccb_digit *digit, unsigned int glyph,
				  unsigned int first, unsigned int second)
{
	unsigned int halves = digit->wired & (first | second);

	return (glyph & first) && halves ? (glyph - first) | halves : glyph;
}

/*
 * Return the mask of segments that draws @glyph. Return -1 if the digit lacks one of them, or if
 * shared wiring would also light a segment that is in neither @glyph nor @tolerated.
 */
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

/* Like ccb_digit_try(), for a glyph in which g1 means the whole middle bar. */
static int ccb_digit_try_plain(const struct ccb_digit *digit, unsigned int glyph,
			       unsigned int tolerated)
{
	return ccb_digit_try(digit, ccb_digit_bar(digit, glyph, SEG(G1), SEG(G2)), tolerated);
}

static unsigned int ccb_digit_glyph(const struct ccb_fonts *fonts, u8 c)
{
	return be16_to_cpu(fonts->seg14->table[c]) & GENMASK(BIT_SEG14_M, 0);
}

/*
 * Return whether the 14-segment font has its default glyph for @c. The adjustments for legibility
 * apply only to default glyphs, so that a user's own glyph is shown unchanged.
 */
static bool ccb_seg14_is_default(const struct ccb_fonts *fonts, u8 c)
{
	return fonts->seg14->table[c] == ccb_default_fonts.seg14->table[c];
}

static bool ccb_seg7_is_default(const struct ccb_fonts *fonts, u8 c)
{
	return fonts->seg7->table[c] == ccb_default_fonts.seg7->table[c];
}

/* Return the segments of the first form of @c that the digit can draw, or -1 if there is none. */
static int ccb_digit_form(const struct ccb_digit *digit, const struct ccb_fonts *fonts, u8 c)
{
	bool seg14 = digit->seg14;
	unsigned int i;
	int shape;

	if (c == CCB_CHAR_DEGREE)
		return ccb_digit_try_plain(digit, CCB_DEGREE, CCB_INNER);

	if (seg14 && fonts->capitals && c >= 'a' && c <= 'z' && ccb_seg14_is_default(fonts, c))
		c = toupper(c);

	/* If the digit cannot draw a slashed zero, its 0 looks like this O. Use the 7-segment O. */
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

	/* Tolerate inner segments that are wired to the outline, or 8 could not be shown. */
	return ccb_digit_try_plain(digit, fonts->seg7->table[c] & CCB_OUTLINE, CCB_INNER);
}

/*
 * Return the segments for a mark that takes a cell of its own, or -1. A half digit, which can show
 * only "1", cannot show a mark, because any of its segments would read as 1.
 */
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

/* Return a bit mask of the parts that draw the cell's character, without its dot and colon. */
static u64 ccb_digit_parts(const struct ccb_digit *digit, const struct ccb_fonts *fonts,
			   const struct ccb_cell *cell)
{
	int shape;

	if (digit->matrix)
		return ccb_font_dots(cell->c) << CCB_PART_MATRIX;

	shape = ccb_digit_shape(digit, fonts, cell->c);
	if (shape < 0)
		return 0;

	/* An S may look like a 5 in a word. Next to a number, drop its middle bar: 80s, not 805. */
	if (cell->near_number && toupper(cell->c) == 'S' && ccb_seg7_is_default(fonts, cell->c) &&
	    ccb_seg14_is_default(fonts, cell->c) &&
	    shape == ccb_digit_try_plain(digit, CCB_FIVE, CCB_INNER))
		shape &= ~(SEG(G1) | SEG(G2));

	return shape;
}

/*
 * Draw @cell by setting D numbers in the bitmap @segments. No bit is ever cleared, so digits and
 * icons can share D numbers.
 */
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
