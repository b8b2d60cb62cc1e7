// SPDX-License-Identifier: GPL-2.0

#include "keys.h"
#include "strategy.h"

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

static struct map_question next_on_glass(const struct map *map, const struct scope *scope, int first)
{
	struct map_question next = { .kind = ASK_GUESS, .stage = STAGE_REST, .number = first };
	int line, size;

	for (line = 0; line < map->panel.num_lines && !next.guess; line++)
		next.guess = guess_digits(map, scope, line);
	next.guess = next.guess ?: guess_meters(map, scope);
	if (next.guess)
		return next;

	size = meter_next_step(map, first) || is_beside_begun(map, first) ? 1 :
	       block_next(map, scope, &next.segments);
	next.kind = size < 2 ? ASK_SEGMENT :
		    map->unnamed_icons && size <= MAX_COUNTED ? ASK_ICONS : ASK_BLOCK;

	return next;
}

/* While a segment has no D number, the next cannot be the test bit, which follows all data. */
static struct map_question next_doubtful(const struct map *map, const struct scope *scope, int first)
{
	struct map_question next = { .stage = STAGE_REST, .number = first };
	int segment;

	next.kind = map->live.has[first] ? ASK_SEGMENT : ASK_DOUBTFUL;
	for (segment = first; segment <= MAX_SEGMENT && scope->doubtful.has[segment]; segment++)
		next.segments.has[segment] = true;

	return next;
}

/* Guesses are checked even if the rest is skipped, since they go into the overlay. */
static bool rest_next(const struct map *map, const struct scope *scope, struct map_question *next)
{
	int i;

	for (i = 1; i <= MAX_SEGMENT && !scope->skipped[STAGE_REST]; i++) {
		if (map_is_open(map, scope, i)) {
			*next = next_on_glass(map, scope, i);
			return true;
		}
	}

	*next = (struct map_question) { .kind = ASK_CHECK, .stage = STAGE_REST, .required = true };
	if (next_check_pattern(&map->guesses, &next->segments))
		return true;

	for (i = 1; i <= MAX_SEGMENT && !scope->skipped[STAGE_REST]; i++) {
		if (scope->doubtful.has[i] && !map->known.has[i]) {
			*next = next_doubtful(map, scope, i);
			return true;
		}
	}

	*next = (struct map_question) { .kind = ASK_LABEL, .stage = STAGE_REST };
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
static struct map_question next_key(const struct map *map)
{
	const struct player_key *key;

	for (key = player_keys; key->code; key++) {
		if (!has_code(map->keys, NUM_KEYS, key->code) &&
		    !has_code(map->absent_keys, map->num_absent_keys, key->code))
			break;
	}

	return (struct map_question) { .kind = ASK_KEY, .stage = STAGE_KEYS, .number = key->code };
}

/* Whether a guess that has not been checked is about the main line. */
static bool main_is_unchecked(const struct map *map)
{
	const struct line *line = map->panel.lines;
	int digit, part;

	for (digit = 0; map->main.digits && digit < line->num_digits; digit++) {
		for (part = 0; part < NUM_PARTS; part++) {
			if (map->guesses.guess[line->digits[digit].parts[part]] > map->guesses.checked)
				return true;
		}
	}

	return false;
}

struct map_question map_next(const struct map *map, const struct scope *scope)
{
	struct map_question next = { .kind = ASK_SEGMENT, .stage = STAGE_MAIN, .required = true };

	/* A correction must not leave a gap in the main line, whichever stages are skipped. */
	for (next.number = 1; next.number <= MAX_SEGMENT; next.number++) {
		if (map->main.withdrawn.has[next.number] && map_is_open(map, scope, next.number))
			return next;
	}
	if (map->main.seek_known && search_part(map, scope, &next))
		return next;

	if (!scope->skipped[STAGE_MAIN] && main_line_next(map, scope, &next))
		return next;

	next = (struct map_question) { .kind = ASK_CHECK, .stage = STAGE_MAIN, .required = true };
	if (main_is_unchecked(map) && next_check_pattern(&map->guesses, &next.segments))
		return next;
	if (rest_next(map, scope, &next))
		return next;
	if (!scope->skipped[STAGE_KEYS] && !map->keys_done)
		return next_key(map);

	return (struct map_question) { .kind = ASK_NOTHING, .stage = NUM_STAGES };
}
