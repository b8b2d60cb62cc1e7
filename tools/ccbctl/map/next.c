// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>

#include "../panel/digit.h"
#include "../panel/panel.h"
#include "../panel/segments.h"
#include "guess.h"
#include "keys.h"
#include "main-line.h"
#include "map.h"
#include "meters.h"
#include "next.h"
#include "plain.h"
#include "question.h"
#include "scope.h"
#include "survey.h"
#include "verdict.h"

/* In D numbers. */
#define NEAR	4

/* Such a D number is most likely more of that digit. */
static bool is_beside_begun(const struct map *map, int segment)
{
	const struct digit *digit = &map->panel.lines[map->last.line].digits[map->last.digit];
	struct span span = digit_span(digit);

	return span.low && !digit_is_whole(digit) && segment >= span.low - NEAR &&
	       segment <= span.high + NEAR;
}

static struct next next_on_glass(const struct map *map, const struct scope *scope, int first)
{
	struct next next = { .kind = NEXT_GUESS, .stage = STAGE_REST, .number = first };
	int line, size;

	for (line = 0; line < map->panel.num_lines && !next.guess; line++)
		next.guess = guess_digits(map, scope, line);
	next.guess = next.guess ?: guess_meters(map, scope);
	if (next.guess)
		return next;

	size = meter_next_step(map, first) || is_beside_begun(map, first) ? 1 :
	       plain_block(map, scope, &next.segments);
	next.kind = size < 2 ? NEXT_SEGMENT :
		    map->unnamed_icons && size <= MAX_COUNTED ? NEXT_ICONS : NEXT_BLOCK;

	return next;
}

/* While a segment has no D number, the next cannot be the test bit, which follows all data. */
static struct next next_doubtful(const struct map *map, const struct scope *scope, int first)
{
	struct next next = { .stage = STAGE_REST, .number = first };
	int segment;

	next.kind = map->live.has[first] ? NEXT_SEGMENT : NEXT_DOUBTFUL;
	for (segment = first; segment <= MAX_SEGMENT && scope->doubtful.has[segment]; segment++)
		next.segments.has[segment] = true;

	return next;
}

/* Guesses are checked even if the rest is skipped, since they go into the overlay. */
static bool rest_next(const struct map *map, const struct scope *scope, struct next *next)
{
	int i;

	for (i = 1; i <= MAX_SEGMENT && !scope->skipped[STAGE_REST]; i++) {
		if (map_is_open(map, scope, i)) {
			*next = next_on_glass(map, scope, i);
			return true;
		}
	}

	*next = (struct next) { .kind = NEXT_CHECK, .stage = STAGE_REST };
	if (luck_has_pattern(&map->luck, &next->segments))
		return true;

	for (i = 1; i <= MAX_SEGMENT && !scope->skipped[STAGE_REST]; i++) {
		if (scope->doubtful.has[i] && !map->known.has[i]) {
			*next = next_doubtful(map, scope, i);
			return true;
		}
	}

	next->kind = NEXT_LABEL;
	for (i = 0; i < map->panel.num_lines && !scope->skipped[STAGE_REST]; i++) {
		next->number = i;
		if (map->panel.lines[i].num_digits && !(map->labelled >> i & 1))
			return true;
	}

	return false;
}

static bool has_code(const unsigned int *codes, int count, unsigned int code)
{
	while (count-- && codes[count] != code)
		;

	return count >= 0;
}

/* Those that the recipes use come first. */
static struct next next_key(const struct map *map)
{
	const struct recipe_key *key;

	for (key = recipe_keys; key->code; key++) {
		if (!has_code(map->keys, NUM_KEYS, key->code) &&
		    !has_code(map->no_keys, map->num_no_keys, key->code))
			break;
	}

	return (struct next) { .kind = NEXT_KEY, .stage = STAGE_KEYS, .number = key->code };
}

/* Whether a guess that has not been checked is about the main line. */
static bool main_is_unchecked(const struct map *map)
{
	const struct line *line = map->panel.lines;
	int digit, part;

	for (digit = 0; map->main.digits && digit < line->num_digits; digit++) {
		for (part = 0; part < NUM_PARTS; part++) {
			if (map->luck.guess[line->digits[digit].parts[part]] > map->luck.checked)
				return true;
		}
	}

	return false;
}

struct next map_next(const struct map *map, const struct scope *scope)
{
	struct next next;

	if (!scope->skipped[STAGE_MAIN] && main_line_next(map, scope, &next))
		return next;

	next = (struct next) { .kind = NEXT_CHECK, .stage = STAGE_MAIN };
	if (main_is_unchecked(map) && luck_has_pattern(&map->luck, &next.segments))
		return next;
	if (rest_next(map, scope, &next))
		return next;
	if (!scope->skipped[STAGE_KEYS] && !map->keys_done)
		return next_key(map);

	return (struct next) { .kind = NEXT_NOTHING, .stage = NUM_STAGES };
}
