// SPDX-License-Identifier: GPL-2.0
/*
 * Recognises the character at one position of a display, by comparing the position's lit segments
 * with each character that the drivers can draw there. A part is a segment or a dot of the
 * position, and a shape is the set of parts that a character lights.
 *
 * The segment map says which of the chip's display bits lights which part, and may be the wrong map
 * for the display. So each recognised character has a score, called evidence, which is positive if
 * the lit parts suggest that the map is right, and negative if they suggest that it is wrong.
 */

#include <limits.h>

#include "../driver/row.h"
#include "reading.h"

#define DEGREE		0xb0
/* The segments a to g, which are the ones that a 7-segment digit has. */
#define OUTLINE		(P(H) - 1)
/*
 * The punctuation characters that are recognised on segments. Other punctuation is left out,
 * because the drivers can draw only a rough likeness of it.
 */
#define SIGNS		"-_=+/\\<>[]'\""
/* The largest dots_distance() at which a dot pattern is still read as a letter or a digit. */
#define MAX_DISTANCE	11

static const struct {
	uint16_t code;
	uint8_t rows[PIXEL_ROWS];
} font[] = {
#include "drivers/auxdisplay/text/glyphs.h"
};

/*
 * Other ways in which radios draw characters on 14 segments. The drivers never draw these shapes,
 * so without this table they would be read as the wrong characters. @segments lists the lit
 * segments by their names in the device-tree binding, one letter each. The two halves of the middle
 * bar, g1 and g2, are written as 'g' and 'G'.
 */
static const struct {
	char code;
	const char *segments;
} variants[] = {
	{ '3', "abcdgG" }, { '7', "abcf" }, { '7', "ajk" }, { '7', "ajl" }, { '9', "abcfgG" },
	{ 'E', "adefgG" }, { 'F', "aefgG" }, { 'I', "il" }, { 'J', "bcde" }, { 'V', "bchm" },
	{ 'Y', "hjl" }, { 'Y', "bfgGl" }, { 'Y', "bcdfgG" },
};

/* The shapes of all characters at one character position. */
struct glyphs {
	/*
	 * The set of parts that are compared when a character is recognised. If several parts are
	 * wired to the same display bit, only the first of them is in the set, so that one wrong
	 * bit counts as only one difference.
	 */
	uint64_t counted;
	int count;
	struct glyph_shape {
		uint32_t code;
		uint64_t parts;
	} shapes[2 * ARRAY_SIZE(font) + ARRAY_SIZE(variants)];
};

/* Append a code point below 0x10000 to @text as UTF-8, and return the new end of the text. */
char *put_code(char *text, uint32_t code)
{
	int more = (code >= 0x80) + (code >= 0x800);

	*text++ = more ? 0xff80 >> more | code >> 6 * more : code;
	while (more--)
		*text++ = 0x80 | (code >> 6 * more & 0x3f);
	*text = '\0';

	return text;
}

/*
 * Return a number by which to choose among characters that match equally well; the lowest wins.
 * Digits are preferred to capitals and '-', and those to all other characters.
 */
static int rank(uint32_t code)
{
	return code > '~' ? 3 : isdigit(code) ? 0 : isupper(code) || code == '-' ? 2 : 3;
}

static bool is_alnum(uint32_t code)
{
	return code <= '~' && isalnum(code);
}

/* Add the shape that the driver draws for each character, using only the parts in @usable. */
static void learn_shapes(struct glyphs *glyphs, const struct digit *digit, uint64_t usable)
{
	static struct line line = { .num_digits = 1 };
	struct segments lit;
	char text[4];
	uint32_t code;
	size_t i;

	for (i = 0; i < NUM_PARTS; i++)
		line.digits->parts[i] = usable & P(i) ? digit->parts[i] : 0;
	row_use(&line, false);

	for (i = 0; i < ARRAY_SIZE(font); i++) {
		code = font[i].code;
		if (!is_alnum(code) && code != DEGREE && (code > '~' || !strchr(SIGNS, code)))
			continue;
		put_code(text, code);
		row_write(text, 0, 0);
		row_look(&lit);
		glyphs->shapes[glyphs->count] =
			(struct glyph_shape) { code, digit_lit(digit, &lit) & glyphs->counted };
		glyphs->count += !!glyphs->shapes[glyphs->count].parts;
	}
}

/*
 * Add the shape of one entry of variants[] to @glyphs: the character @code, drawn with @segments.
 * Nothing is added if the character position @digit lacks one of those segments.
 */
static void learn_variant(struct glyphs *glyphs, const struct digit *digit, char code,
			  const char *segments)
{
	/* The letter that variants[] uses for each segment, in the order of enum part. */
	static const char names[] = "aabcddefgGhijklm";
	struct segments lit = { };
	int part;

	for (part = 0; part < DOT; part++) {
		if (!strchr(segments, names[part]))
			continue;
		if (!digit->parts[part])
			return;
		lit.has[digit->parts[part]] = true;
	}
	glyphs->shapes[glyphs->count++] =
		(struct glyph_shape) { code, digit_lit(digit, &lit) & glyphs->counted };
}

/* Return the shapes of all characters that @digit can show. The caller frees the result. */
struct glyphs *glyphs_learn(const struct digit *digit)
{
	struct glyphs *glyphs = grow(NULL, 1, sizeof(*glyphs));
	int part, other;
	size_t i;

	*glyphs = (struct glyphs) { };
	for (part = 0; part < DOT; part++) {
		for (other = 0; digit->parts[other] != digit->parts[part]; other++)
			;
		glyphs->counted |= digit->parts[part] && other == part ? P(part) : 0;
	}

	if (glyphs->counted)
		learn_shapes(glyphs, digit, SEGMENT_PARTS);
	if (!(glyphs->counted & OUTLINE && glyphs->counted & ~OUTLINE))
		return glyphs;

	/*
	 * This position has more segments than a to g. Radios often draw 7-segment characters on
	 * such a position all the same, so add the shapes that use only a to g, and then the shapes
	 * in variants[].
	 */
	learn_shapes(glyphs, digit, OUTLINE);
	for (i = 0; i < ARRAY_SIZE(variants); i++)
		learn_variant(glyphs, digit, variants[i].code, variants[i].segments);

	return glyphs;
}

/*
 * Return a measure of how much two rows of dots differ. A dot that is lit in only one of the rows
 * counts as 1 if the other row has a lit dot in a neighbouring column, and as 2 otherwise.
 */
static int row_distance(unsigned int a, unsigned int b)
{
	return __builtin_popcount(a ^ b) + __builtin_popcount(a & ~(b | b << 1 | b >> 1)) +
	       __builtin_popcount(b & ~(a | a << 1 | a >> 1));
}

/*
 * Return a measure of how much two dot patterns differ, as the sum of the differences between their
 * rows. A row of @a may be compared with the next higher or lower row of @b if that gives a smaller
 * sum, because fonts place features such as the crossbar of an A at different heights.
 */
static int dots_distance(const uint8_t *a, const uint8_t *b)
{
	int sums[PIXEL_ROWS + 1][PIXEL_ROWS + 1], i, j;

	for (i = 0; i <= PIXEL_ROWS; i++) {
		for (j = 0; j <= PIXEL_ROWS; j++) {
			sums[i][j] = i || j ? INT_MAX : 0;
			if (!i || !j || abs(i - j) > 1)
				continue;
			sums[i][j] = MIN(sums[i - 1][j - 1], MIN(sums[i - 1][j], sums[i][j - 1])) +
				     row_distance(a[i - 1], b[j - 1]);
		}
	}

	return sums[PIXEL_ROWS][PIXEL_ROWS];
}

/* Return the character that is nearest to a 5 x 7 pattern. Bit n of @dots is pixel n. */
struct letter glyphs_read_dots(uint64_t dots)
{
	struct letter best = { .code = UNREADABLE, .evidence = -4 };
	uint8_t rows[PIXEL_ROWS] = { };
	int off, least = INT_MAX;
	uint32_t code;
	size_t i;

	for (i = 0; i < NUM_PIXELS; i++)
		rows[i / PIXEL_COLUMNS] |= dots & P(i) ? 0x10 >> i % PIXEL_COLUMNS : 0;

	for (i = 0; i < ARRAY_SIZE(font); i++) {
		code = font[i].code;
		if (!memcmp(rows, font[i].rows, sizeof(rows)))
			return (struct letter) { .code = code, .evidence = is_alnum(code) ? 6 : 0 };

		/*
		 * Allow only a small distance for characters other than letters and digits.
		 * Otherwise a letter that the radio draws with serifs could be read as punctuation.
		 */
		off = dots_distance(rows, font[i].rows);
		if (off > (is_alnum(code) ? MAX_DISTANCE : 2) ||
		    off >= __builtin_popcountll(dots) || 2 * off + rank(code) >= least)
			continue;
		least = 2 * off + rank(code);
		best = (struct letter) { code, off > MAX_DISTANCE / 2 ? -1 : 3, .ambiguous = true };
	}

	return best;
}

/*
 * Return a score for how strongly one character position suggests that the segment map is right.
 * The position has @num_segments segments, @parts is the set of lit segments, and @shape is the
 * nearest character. A match scores higher the less likely a wrong map is to produce it by chance:
 *
 * - An exact match that uses diagonal or inner segments is rare by chance, and scores most.
 * - An exact match on only the segments a to g is weaker, because a third of their patterns
 *   resemble some character. It scores above 0 only for a numeral, or for a letter that radios
 *   really draw on 7 segments.
 * - An inexact match scores below 0, because it suggests a wrong map.
 */
static int weigh_match(const struct glyph_shape *shape, uint64_t parts, int num_segments)
{
	int wrong = __builtin_popcountll(parts ^ shape->parts);

	if (wrong)
		return wrong == 1 && num_segments >= 11 ? -2 : -4;
	if (!is_alnum(shape->code))
		return 0;
	if (num_segments >= 11 && __builtin_popcountll(parts) < 3)
		return 1;
	if (parts & ~OUTLINE)
		return 4;
	if (isdigit(shape->code))
		return 3;

	return strchr("ABCDEFGHJLNOPRSTU", toupper(shape->code)) ? 2 : -1;
}

/* Return the character that is nearest to the lit @parts of a position, or UNREADABLE. */
struct letter glyphs_read(const struct glyphs *glyphs, uint64_t parts)
{
	int num_segments = __builtin_popcountll(glyphs->counted), allowed, least = INT_MAX;
	const struct glyph_shape *shape, *best = NULL;

	if (parts & PIXELS)
		return glyphs_read_dots(parts >> PIXEL);
	parts &= glyphs->counted;
	if (!parts)
		return (struct letter) { .code = ' ' };

	/*
	 * A pattern is still read as a letter or a digit if up to two segments are wrong. Allow
	 * fewer wrong segments if few segments are lit or the position has few segments. Otherwise
	 * almost any pattern would match some character.
	 */
	allowed = __builtin_popcountll(parts) < 3 ? 0 :
		  __builtin_popcountll(parts) < 5 || num_segments < 11 ? 1 : 2;
	for (shape = glyphs->shapes; shape < glyphs->shapes + glyphs->count; shape++) {
		int missing = __builtin_popcountll(shape->parts & ~parts);
		int extra = __builtin_popcountll(parts & ~shape->parts);
		/*
		 * A lit segment that the character does not have costs more than a missing segment.
		 * So a 9 that lacks its bottom segment is read as a 9, and not as a 4 with an extra
		 * top segment.
		 */
		int cost = 4 * missing + 5 * extra + rank(shape->code);

		if (missing + extra > (is_alnum(shape->code) ? allowed : 0) || cost >= least)
			continue;
		least = cost;
		best = shape;
	}
	if (!best)
		return (struct letter) { .code = UNREADABLE, .evidence = -6 };

	return (struct letter) { .code = best->code, .ambiguous = !(parts & ~OUTLINE),
				 .evidence = weigh_match(best, parts, num_segments) };
}
