// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses the next question: the main line first, then the rest of the display, then the keys.
 *
 * A D number is one bit of the display data. It is "open" until the user has said what it lights,
 * and "known" from then on. map.h defines the other terms.
 */

#include "keys.h"
#include "strategy.h"

/* A D number within this distance of an incomplete digit probably belongs to that digit. */
#define NEAR	4

/*
 * Return whether the digit that the user has named most recently still lacks segments, and the
 * D number @segment is within NEAR of that digit's range of D numbers.
 */
static bool near_incomplete_digit(const struct map *map, int segment)
{
	const struct digit *digit = &map->panel.lines[map->last.line].digits[map->last.digit];
	struct span span = digit_span(digit);

	return span.low && !digit_is_whole(digit) && segment >= span.low - NEAR &&
	       segment <= span.high + NEAR;
}

/*
 * Choose a question for STAGE_REST, which maps everything that is left after the main line. @first
 * is the lowest open D number.
 *
 * Questions that can identify more D numbers are preferred. The first choice is to have a guess
 * confirmed, the second is to light a block of D numbers, and the last is to light only @first. No
 * block is used if @first is probably the next step of a meter or a missing segment of a digit.
 */
static struct map_question next_in_rest(const struct map *map, const struct scope *scope, int first)
{
	struct map_question next = { .kind = ASK_GUESS, .stage = STAGE_REST, .number = first };
	int line, size;

	for (line = 0; line < map->panel.num_lines && !next.guess; line++)
		next.guess = guess_digits(map, scope, line);
	next.guess = next.guess ?: guess_meters(map, scope);
	if (next.guess)
		return next;

	size = meter_next_step(map, first) || near_incomplete_digit(map, first) ? 1 :
	       block_next(map, scope, &next.segments);
	next.kind = size < 2 ? ASK_SEGMENT :
		    map->unnamed_icons && size <= MAX_COUNTED ? ASK_ICONS : ASK_BLOCK;

	return next;
}

/*
 * Choose the next question of STAGE_REST. Returns false if there is none. Even if the user has
 * skipped the stage, the check patterns for earlier guesses are shown, because a wrong guess would
 * otherwise end up in the overlay.
 */
static bool rest_next(const struct map *map, const struct scope *scope, struct map_question *next)
{
	int i;

	for (i = 1; i <= MAX_SEGMENT && !scope->skipped[STAGE_REST]; i++) {
		if (map_is_open(map, scope, i)) {
			*next = next_in_rest(map, scope, i);
			return true;
		}
	}

	*next = (struct map_question) { .kind = ASK_CHECK, .stage = STAGE_REST, .required = true };
	if (next_check_pattern(&map->guesses, &next->segments))
		return true;
	if (scope->skipped[STAGE_REST])
		return false;

	/*
	 * A D number in scope->doubtful may really be the chip's factory test bit, which follows
	 * the display data and must not be set. So first light everything that is mapped, and ask
	 * whether any segment stays dark. A dark segment proves that there is more display data,
	 * and only then is the lowest doubtful D number safe to light.
	 */
	*next = (struct map_question) { .stage = STAGE_REST };
	for (i = 1; i <= MAX_SEGMENT; i++) {
		if (!scope->doubtful.has[i] || map->known.has[i])
			continue;
		next->kind = map->live.has[i] ? ASK_SEGMENT : ASK_DOUBTFUL;
		next->number = i;
		while (i <= MAX_SEGMENT && scope->doubtful.has[i])
			next->segments.has[i++] = true;
		return true;
	}

	next->kind = ASK_LABEL;
	for (i = 0; i < map->panel.num_lines; i++) {
		next->number = i;
		if (map->panel.lines[i].num_digits && !(map->labelled >> i & 1))
			return true;
	}

	return false;
}

/* Choose a question about a key. The keys that a music player needs are asked for first. */
static struct map_question next_key(const struct map *map)
{
	int i, key;

	for (i = 0; player_keys[i].code; i++) {
		for (key = 0; key < NUM_KEYS && map->keys[key] != player_keys[i].code; key++)
			;
		if (key == NUM_KEYS && !map->absent_keys[player_keys[i].code])
			break;
	}

	return (struct map_question) { .kind = ASK_KEY, .stage = STAGE_KEYS, .number = i };
}

/* Return the next question. The caller frees its member @guess. */
struct map_question map_next(const struct map *map, const struct scope *scope)
{
	struct map_question next = { .kind = ASK_SEGMENT, .stage = STAGE_MAIN, .required = true };

	/*
	 * If the user has taken back answers about the main line, first ask again what those
	 * D numbers light. Do so even if the user has skipped STAGE_MAIN, because the overlay would
	 * otherwise lack those segments.
	 */
	for (next.number = 1; next.number <= MAX_SEGMENT; next.number++) {
		if (map->main.withdrawn.has[next.number] && map_is_open(map, scope, next.number))
			return next;
	}
	if (map->main.seek_known && search_part(map, scope, &next))
		return next;

	if (!scope->skipped[STAGE_MAIN] && main_line_next(map, scope, &next))
		return next;

	next = (struct map_question) { .kind = ASK_CHECK, .stage = STAGE_MAIN, .required = true };
	if (map->main.digits && line_is_unchecked(map, 0) &&
	    next_check_pattern(&map->guesses, &next.segments))
		return next;
	if (rest_next(map, scope, &next))
		return next;
	if (!scope->skipped[STAGE_KEYS] && !map->keys_done)
		return next_key(map);

	return (struct map_question) { .kind = ASK_NOTHING, .stage = NUM_STAGES };
}
