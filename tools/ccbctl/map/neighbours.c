// SPDX-License-Identifier: GPL-2.0

#include <sys/param.h>

#include "strategy.h"

/* How much that is something else may lie between two D numbers of a digit. */
#define WHOLE_REACH	1
#define REACH		6

struct span digit_span(const struct digit *digit)
{
	struct span span = { };
	int part, segment;

	for (part = 0; part < NUM_PARTS; part++) {
		segment = P(part) & MARKS ? 0 : digit->parts[part];
		if (!segment)
			continue;
		span.low = MIN(span.low ?: segment, segment);
		span.high = MAX(span.high, segment);
	}

	return span;
}

/* With its pixels, and without its dot and colon. */
uint64_t digit_glyph_parts(const struct digit *digit)
{
	return parts_wired(digit->parts) & ~MARKS;
}

/* It can show any figure. There may be more to it. */
bool digit_is_whole(const struct digit *digit)
{
	uint64_t strokes = digit_glyph_parts(digit);

	return strokes & PIXELS ? strokes == PIXELS : digit_kind(digit) == '8';
}

static bool is_guessed(const struct map *map, const struct digit *digit)
{
	int part;

	for (part = 0; part < NUM_PARTS; part++) {
		if (map->guesses.guess[digit->parts[part]])
			return true;
	}

	return false;
}

static bool is_glyph_part(const struct panel *panel, int segment)
{
	const struct digit *digit;
	const struct line *line;
	int part;

	for (line = panel->lines; line < panel->lines + panel->num_lines; line++) {
		for (digit = line->digits; digit < line->digits + line->num_digits; digit++) {
			for (part = 0; part < NUM_PARTS; part++) {
				if (digit->parts[part] == segment && !(P(part) & MARKS))
					return true;
			}
		}
	}

	return false;
}

/* The first open D number beyond @segment, with the @cost of getting there; or 0. */
static int walk(const struct map *map, const struct scope *scope, int segment, int step, int *cost)
{
	for (*cost = 0; *cost <= REACH; *cost += is_glyph_part(&map->panel, segment) ? 2 : 1) {
		segment += step;
		if (map_is_open(map, scope, segment))
			return segment;
		if (segment < 1 || segment > MAX_SEGMENT || !scope->usable.has[segment])
			break;
	}

	return 0;
}

/* It is wired from two places, such as the glass's upper and lower edge. */
bool digit_is_scattered(const struct digit *digit)
{
	struct span span = digit_span(digit);

	return !(digit_glyph_parts(digit) & PIXELS) && span.high - span.low >= 2 * DOT;
}

/* An open D number with at most one other between it and @segment, or 0. */
int open_near_segment(const struct map *map, const struct scope *scope, int segment)
{
	int cost, up = walk(map, scope, segment, 1, &cost), down;

	if (up && cost <= WHOLE_REACH)
		return up;
	down = walk(map, scope, segment, -1, &cost);

	return cost <= WHOLE_REACH ? down : 0;
}

/* The open D number that most likely belongs to it, or 0 if none is near. */
int open_near_digit(const struct map *map, const struct scope *scope, const struct digit *digit)
{
	struct span span = digit_span(digit);
	bool whole = digit_is_whole(digit);
	int segment, up, down, cost_up, cost_down, reach = whole ? WHOLE_REACH : REACH;

	if (!span.low || (whole && (is_guessed(map, digit) || digit_glyph_parts(digit) & PIXELS)))
		return 0;

	/* Pixels have icons between them, and are found sooner from two in a row. */
	for (segment = span.low; segment < span.high && !digit_is_scattered(digit); segment++) {
		if (map_is_open(map, scope, segment) && !(digit_glyph_parts(digit) & PIXELS))
			return segment;
	}

	up = walk(map, scope, span.high, 1, &cost_up);
	down = walk(map, scope, span.low, -1, &cost_down);
	if (up && cost_up <= reach && (!down || cost_up <= cost_down))
		return up;

	return cost_down <= reach ? down : 0;
}
