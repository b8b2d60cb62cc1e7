// SPDX-License-Identifier: GPL-2.0
/*
 * Tells how far a digit has been mapped, and which open D number is likely to belong to it. The
 * segments of one digit are usually wired to neighbouring D numbers.
 *
 * A D number is one bit of the display data. It is "open" until the user has said what it lights,
 * and "known" from then on.
 */

#include "strategy.h"

/*
 * How far to look for the missing segments of a digit. The search moves outwards from the digit's
 * lowest and highest D numbers to the nearest open D number, and skips at most this many known
 * D numbers on the way. A skipped D number that belongs to a digit counts as two.
 */
#define REACH		6
/*
 * The same limit as REACH, but for a digit that can already show 0 to 9. Such a digit may have no
 * more segments, so fewer known D numbers are skipped.
 */
#define WHOLE_REACH	1

/* Return the range of the D numbers of @digit, without those of its dot and colon. */
struct span digit_span(const struct digit *digit)
{
	struct span span = { };
	int part, segment;

	for (part = 0; part < NUM_PARTS; part++) {
		segment = digit->parts[part];
		if (!segment || P(part) & MARKS)
			continue;
		span.low = MIN(span.low ?: segment, segment);
		span.high = MAX(span.high, segment);
	}

	return span;
}

/* Return the mapped parts of @digit that draw a character, which excludes the dot and colon. */
uint64_t digit_glyph_parts(const struct digit *digit)
{
	return parts_wired(digit->parts) & ~MARKS;
}

/* Return whether @digit can show 0 to 9. Its inner segments, h to m, may still be unmapped. */
bool digit_is_whole(const struct digit *digit)
{
	uint64_t parts = digit_glyph_parts(digit);

	return parts & PIXELS ? parts == PIXELS : digit_kind(digit) == '8';
}

/* Return the serial number of the latest guess that mapped a part of @digit, or 0 if none did. */
static int digit_last_guess(const struct map *map, const struct digit *digit)
{
	int part, last = 0;

	for (part = 0; part < NUM_PARTS; part++)
		last = MAX(last, map->guesses.guess[digit->parts[part]]);

	return last;
}

/* Return whether any D number of line @number comes from a guess that is not checked yet. */
bool line_is_unchecked(const struct map *map, int number)
{
	const struct line *line = &map->panel.lines[number];
	int i;

	for (i = 0; i < line->num_digits; i++) {
		if (digit_last_guess(map, &line->digits[i]) > map->guesses.checked)
			return true;
	}

	return false;
}

/* Add the D numbers that draw characters on @line to @set. */
void line_glyph_segments(const struct line *line, struct segments *set)
{
	int i;

	for (i = 0; i < line->num_digits; i++)
		digit_part_segments(&line->digits[i], ~MARKS, set);
}

/*
 * Return the first open D number above @segment if @step is 1, or below @segment if @step is -1.
 * Returns 0 if more than @reach known D numbers would have to be skipped to get there. A skipped
 * D number that belongs to a digit counts as two, because the D numbers of one digit seldom
 * continue on the far side of another digit's.
 */
static int walk(const struct map *map, const struct scope *scope, int segment, int step, int reach)
{
	struct segments on_digits = { };
	int i;

	for (i = 0; i < map->panel.num_lines; i++)
		line_glyph_segments(&map->panel.lines[i], &on_digits);
	for (; reach >= 0; reach -= on_digits.has[segment] ? 2 : 1) {
		segment += step;
		if (map_is_open(map, scope, segment))
			return segment;
		if (segment < 1 || segment > MAX_SEGMENT || !scope->usable.has[segment])
			break;
	}

	return 0;
}

/*
 * Return whether the D numbers of @digit lie far apart, as they do when the digit is wired from
 * both the upper and the lower edge of the display.
 */
bool digit_is_scattered(const struct digit *digit)
{
	struct span span = digit_span(digit);

	return !(digit_glyph_parts(digit) & PIXELS) && span.high - span.low >= 2 * DOT;
}

/*
 * Return an open D number at most 2 away from @segment, or 0 if there is none. For D10, the order
 * is D11, D12, D9, D8. But D12 is not tried if D11 belongs to a digit, nor D8 if D9 does.
 */
int open_near_segment(const struct map *map, const struct scope *scope, int segment)
{
	return walk(map, scope, segment, 1, WHOLE_REACH) ?:
	       walk(map, scope, segment, -1, WHOLE_REACH);
}

/* Return the open D number that most likely belongs to @digit, or 0 if none is near. */
int open_near_digit(const struct map *map, const struct scope *scope, const struct digit *digit)
{
	struct span span = digit_span(digit);
	bool whole = digit_is_whole(digit), pixels = digit_glyph_parts(digit) & PIXELS;
	int segment, reach, found = 0;

	if (!span.low || (whole && (pixels || digit_last_guess(map, digit))))
		return 0;

	/*
	 * First look for an open D number between the digit's lowest and highest D numbers. Skip
	 * this for a scattered digit, whose range includes much else, and for a 5 x 7 dot-matrix
	 * digit, where the gaps between the pixels' D numbers tend to be used for icons.
	 */
	for (segment = span.low; segment < span.high && !digit_is_scattered(digit); segment++) {
		if (map_is_open(map, scope, segment) && !pixels)
			return segment;
	}

	for (reach = 0; reach <= (whole ? WHOLE_REACH : REACH) && !found; reach++)
		found = walk(map, scope, span.high, 1, reach) ?:
			walk(map, scope, span.low, -1, reach);

	return found;
}
