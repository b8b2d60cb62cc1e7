// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "../base/array.h"
#include "../driver/row.h"
#include "../panel/panel.h"
#include "glyphs.h"

#define DEGREE		0xb0
#define OUTLINE		(P(H) - 1)
/* Strokes for the other signs are stand-ins, which no factory means as such. */
#define SIGNS		"-_=+/\\<>[]'\""
#define MAX_DISTANCE	11

static const struct {
	uint16_t code;
	uint8_t rows[PIXEL_ROWS];
} font[] = {
#include "drivers/auxdisplay/text/glyphs.h"
};

/*
 * Forms on 14 segments that the drivers never draw, and whose nearest is another character
 * or none. The strokes are named as in the binding; g is g1, and G is g2.
 */
static const struct {
	char code;
	const char *strokes;
} variants[] = {
	{ '3', "abcdgG" }, { '7', "abcf" }, { '7', "ajk" }, { '7', "ajl" }, { '9', "abcfgG" },
	{ 'E', "adefgG" }, { 'F', "aefgG" }, { 'I', "il" }, { 'J', "bcde" }, { 'V', "bchm" },
	{ 'Y', "hjl" }, { 'Y', "bfgGl" }, { 'Y', "bcdfgG" },
};

struct glyphs {
	/* One part for each D number, so that a bar or a tie counts once. */
	uint64_t counted;
	int count;
	struct form {
		uint32_t code;
		uint64_t parts;
	} forms[2 * ARRAY_SIZE(font) + ARRAY_SIZE(variants)];
};

/* Append a code point below 0x10000 as UTF-8, and return the new end. */
char *put_code(char *text, uint32_t code)
{
	int more = (code >= 0x80) + (code >= 0x800);

	*text++ = more ? 0xff80 >> more | code >> 6 * more : code;
	while (more--)
		*text++ = 0x80 | (code >> 6 * more & 0x3f);
	*text = '\0';

	return text;
}

/* Of characters that look the same, the lowest is read. */
static int rank(uint32_t code)
{
	return code > '~' ? 3 : isdigit(code) ? 0 : isupper(code) || code == '-' ? 2 : 3;
}

static bool is_alnum(uint32_t code)
{
	return code <= '~' && isalnum(code);
}

/* Add what the driver draws on the parts of @digit that are in @usable. */
static void learn_forms(struct glyphs *glyphs, const struct digit *digit, uint64_t usable)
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
		glyphs->forms[glyphs->count] =
			(struct form) { code, digit_lit(digit, &lit) & glyphs->counted };
		glyphs->count += !!glyphs->forms[glyphs->count].parts;
	}
}

static void learn_variant(struct glyphs *glyphs, const struct digit *digit, char code,
			  const char *strokes)
{
	/* In the order of the parts. */
	static const char names[] = "aabcddefgGhijklm";
	struct segments lit = { };
	int part;

	for (part = 0; part < DOT; part++) {
		if (!strchr(strokes, names[part]))
			continue;
		if (!digit->parts[part])
			return;
		lit.has[digit->parts[part]] = true;
	}
	glyphs->forms[glyphs->count++] =
		(struct form) { code, digit_lit(digit, &lit) & glyphs->counted };
}

/* To free(). */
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
		learn_forms(glyphs, digit, STROKES);
	if (!(glyphs->counted & OUTLINE && glyphs->counted & ~OUTLINE))
		return glyphs;

	/* Factories often draw on 14 segments as on 7. */
	learn_forms(glyphs, digit, OUTLINE);
	for (i = 0; i < ARRAY_SIZE(variants); i++)
		learn_variant(glyphs, digit, variants[i].code, variants[i].strokes);

	return glyphs;
}

/* A stroke is sooner left out than added: a 9 without its tail is no 4. */
static int cost(uint64_t lit, uint64_t form, uint32_t code)
{
	return 4 * __builtin_popcountll(form & ~lit) + 5 * __builtin_popcountll(lit & ~form) +
	       rank(code);
}

/* A dot that has moved sideways by one counts half. */
static int row_distance(unsigned int a, unsigned int b)
{
	return __builtin_popcount(a ^ b) + __builtin_popcount(a & ~(b | b << 1 | b >> 1)) +
	       __builtin_popcount(b & ~(a | a << 1 | a >> 1));
}

/* Fonts differ in the height of their bars and bends, so a row may match one above or below. */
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

/* Bit n of @dots is pixel n. */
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

		/* A sign or an accent must not win over another font's serif. */
		off = dots_distance(rows, font[i].rows);
		if (off > (is_alnum(code) ? MAX_DISTANCE : 2) ||
		    off >= __builtin_popcountll(dots) || 2 * off + rank(code) >= least)
			continue;
		least = 2 * off + rank(code);
		best = (struct letter) { code, off <= MAX_DISTANCE / 2 ? 3 : -1, true };
	}

	return best;
}

/*
 * Return the evidence that a digit gives by showing the segments @parts, which are read as @form.
 * An exact character with diagonal or inner segments is rare by chance. But a third of all patterns
 * of the seven outer segments are characters, so only those that radios draw in that way count.
 * A near miss is more common on a wrong map than on the right one.
 */
static int weigh_match(const struct form *form, uint64_t parts, int num_segments)
{
	int wrong = __builtin_popcountll(parts ^ form->parts);

	if (wrong)
		return wrong == 1 && num_segments >= 11 ? -2 : -4;
	if (!is_alnum(form->code))
		return 0;
	if (num_segments >= 11 && __builtin_popcountll(parts) < 3)
		return 1;
	if (parts & ~OUTLINE)
		return 4;
	if (isdigit(form->code))
		return 3;

	return strchr("ABCDEFGHJLNOPRSTU", toupper(form->code)) ? 2 : -1;
}

/* From the parts that are lit. */
struct letter glyphs_read(const struct glyphs *glyphs, uint64_t parts)
{
	int off, strokes = __builtin_popcountll(glyphs->counted), allowed;
	const struct form *form, *best = NULL;

	if (parts & PIXELS)
		return glyphs_read_dots(parts >> PIXEL);
	parts &= glyphs->counted;
	if (!parts)
		return (struct letter) { .code = ' ' };

	/* A few strokes are near to anything. */
	allowed = __builtin_popcountll(parts) < 3 ? 0 :
		  __builtin_popcountll(parts) < 5 || strokes < 11 ? 1 : 2;
	for (form = glyphs->forms; form < glyphs->forms + glyphs->count; form++) {
		off = __builtin_popcountll(parts ^ form->parts);
		if (off > (is_alnum(form->code) ? allowed : 0))
			continue;
		if (!best || cost(parts, form->parts, form->code) <
			     cost(parts, best->parts, best->code))
			best = form;
	}
	if (!best)
		return (struct letter) { .code = UNREADABLE, .evidence = -6 };

	return (struct letter) { best->code, weigh_match(best, parts, strokes), !(parts & ~OUTLINE) };
}
