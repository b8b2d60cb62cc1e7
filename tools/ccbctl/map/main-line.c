// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses the questions that find the main line with few answers: first the segments of its
 * digits, and then its dots and colons, which are together called marks.
 */

#include "strategy.h"

/* After this many answers in a row about other things, a binary search takes over. */
#define MAX_UNRELATED	4
/* For a dot or colon, up to MARK_TRIES D numbers within MARK_REACH of its digit are tried alone. */
#define MARK_TRIES	8
#define MARK_REACH	12

/* Return whether the D number @segment is open and may light a segment of the main line. */
static bool may_be_on_main(const struct map *map, const struct scope *scope, int segment)
{
	return map_is_open(map, scope, segment) && !map->main.lacks.has[segment];
}

/*
 * Return the D numbers that may light a segment of the main line. If a block is known to light
 * one, only the D numbers of that block are returned.
 */
static struct segments candidates(const struct map *map, const struct scope *scope)
{
	struct segments all, held;
	int segment;

	for (segment = 0; segment <= MAX_SEGMENT; segment++) {
		all.has[segment] = may_be_on_main(map, scope, segment);
		held.has[segment] = all.has[segment] && map->main.holds.has[segment];
	}

	return segments_count(&held) ? held : all;
}

/*
 * Return a D number in the middle of the longest run of candidates. The main line has the most D
 * numbers, so it is likely to be there. Each failed try shifts the choice by one, which moves it
 * to another common (COM) line of the display.
 */
static int middle_of_longest_run(const struct map *map, const struct scope *scope)
{
	int segment, length = 0, longest = 0, middle = 0;
	struct segments set = candidates(map, scope);

	for (segment = 1; segment <= MAX_SEGMENT; segment++) {
		length = set.has[segment] ? length + 1 : 0;
		if (length > longest) {
			longest = length;
			middle = segment - (length / 2 + map->main.unrelated) % length;
		}
	}

	return middle;
}

/*
 * If a digit is scattered, return an open D number beside the segment that was named last;
 * otherwise 0. The rest of such a digit lies there rather than at the ends of its range.
 */
static int beside_recent(const struct map *map, const struct scope *scope)
{
	const struct line *line = map->panel.lines;
	int i, segment = open_near_segment(map, scope, map->main.recent);

	for (i = 0; i < line->num_digits && map->main.unrelated < 2; i++) {
		if (digit_is_scattered(&line->digits[i]) && may_be_on_main(map, scope, segment))
			return segment;
	}

	return 0;
}

/*
 * Return an open D number beside the digit that has the most segments mapped, or 0. Finishing that
 * digit first gives the guesses a model sooner.
 */
static int on_begun_digit(const struct map *map, const struct scope *scope)
{
	const struct line *line = map->panel.lines;
	int i, segment, count, most = 0, best = 0;

	for (i = 0; i < line->num_digits; i++) {
		count = __builtin_popcountll(digit_glyph_parts(&line->digits[i]));
		segment = count > most ? open_near_digit(map, scope, &line->digits[i]) : 0;
		if (segment) {
			most = count;
			best = segment;
		}
	}

	return best;
}

/*
 * Return the D number of @digit that another digit is most likely to repeat. It lies near the
 * middle of the digit's range, on the common line with the most segments. Icons often have a
 * common line to themselves, and a gap of whole segment pins does not change the common line.
 */
static int typical_segment(const struct digit *digit, int commons)
{
	struct span span = digit_span(digit);
	int part, segment, score, best = 0, most = INT_MIN, on_common[4] = { };

	for (part = 0; part < NUM_PARTS; part++)
		on_common[digit->parts[part] % commons] += digit_glyph_parts(digit) >> part & 1;
	for (part = 0; part < NUM_PARTS; part++) {
		segment = digit_glyph_parts(digit) >> part & 1 ? digit->parts[part] : 0;
		score = MIN(on_common[segment % commons], 3) * MAX_SEGMENT -
			abs(2 * segment - span.low - span.high);
		if (segment && score > most) {
			most = score;
			best = segment;
		}
	}

	return best;
}

/*
 * Return an open D number that may belong to the unmapped neighbour of @digit, or 0. @side is 1
 * for the right and -1 for the left. If the expected D number is taken, there may be a gap in the
 * wiring, so a few places further on are tried.
 */
static int beside(const struct map *map, const struct scope *scope, int digit, int side)
{
	const struct line *line = map->panel.lines;
	int i, segment, commons, step, stride = 0;

	if (!digit_glyph_parts(&line->digits[digit]) || digit + side < 0 ||
	    digit + side >= map->main.digits || digit_glyph_parts(&line->digits[digit + side]) ||
	    !line_stride(line, digit, side, &stride))
		return 0;

	commons = stride % 4 == 0 ? 4 : stride % 3 == 0 ? 3 : 1;
	step = 3 * stride / 4 / commons * commons ?: stride;
	segment = typical_segment(&line->digits[digit], commons) + stride;
	for (i = 0; i < 4; i++, segment += step) {
		if (may_be_on_main(map, scope, segment))
			return segment;
	}

	return 0;
}

/* Return an open D number that may belong to an unmapped neighbour of a begun digit, or 0. */
static int on_new_digit(const struct map *map, const struct scope *scope)
{
	int i, segment = 0;

	for (i = 0; i < map->main.digits && !segment; i++)
		segment = beside(map, scope, i, 1) ?: beside(map, scope, i, -1);

	return segment;
}

/*
 * Return whether every digit of the main line has been begun. With @alike, every digit must also
 * be able to show all numerals, and have the same segments as the first digit.
 */
static bool is_complete(const struct map *map, bool alike)
{
	const struct digit *digit, *first = map->panel.lines->digits;

	for (digit = first; digit < first + map->main.digits; digit++) {
		if (!digit_glyph_parts(digit) ||
		    (alike && (!digit_is_whole(digit) ||
			       digit_glyph_parts(digit) != digit_glyph_parts(first))))
			return false;
	}

	return true;
}

/* Ask about the first half of the candidates. Returns false if there are no candidates. */
static bool bisect(const struct map *map, const struct scope *scope, struct map_question *next)
{
	struct segments set = candidates(map, scope);
	int segment, count = 0, half = MAX(segments_count(&set) / 2, 1);

	for (segment = 1; segment <= MAX_SEGMENT && count < half; segment++) {
		if (!set.has[segment])
			continue;
		next->segments.has[segment] = true;
		next->number = segment;
		count++;
	}
	next->kind = count == 1 ? ASK_SEGMENT : ASK_SEARCH;

	return count;
}

/* Choose the next question about the segments of the digits. Returns false if there is none. */
static bool digits_next(const struct map *map, const struct scope *scope, struct map_question *next)
{
	const struct main_line *main = &map->main;
	int i;

	if (main->whole)
		return false;

	next->kind = ASK_GUESS;
	next->guess = guess_digits(map, scope, 0);
	if (next->guess)
		return true;

	next->kind = ASK_SEGMENT;
	next->number = beside_recent(map, scope) ?: on_begun_digit(map, scope);
	if (!next->number && main->unrelated < MAX_UNRELATED)
		next->number = on_new_digit(map, scope);
	/* After every second step of the binary search, try one D number in the middle. */
	if (!next->number && main->halvings > 2 * (main->unrelated - MAX_UNRELATED) + 1 &&
	    !is_complete(map, false))
		next->number = middle_of_longest_run(map, scope);
	if (next->number)
		return true;
	if (main->lacking || !is_complete(map, false))
		return bisect(map, scope, next);

	next->kind = ASK_WHOLE;
	for (i = 0; i < map->panel.lines->num_digits; i++)
		digit_segments(&map->panel.lines->digits[i], &next->segments, true);

	return !is_complete(map, true) && count_open(map, scope, &scope->usable);
}

/*
 * If the dot or colon that was named last is wired like one on another digit, return the open
 * D number where a further digit would have it. Otherwise return 0.
 */
static int repeated_mark(const struct map *map, const struct scope *scope)
{
	const struct digit *digit, *first = map->panel.lines->digits;
	int part = map->last.parts & P(DOT) ? DOT : COLON, alike = 0, found = 0, segment;
	int offset = map->main.recent - digit_span(first + map->last.digit).low;

	for (digit = first; digit < first + map->main.digits; digit++) {
		segment = digit_span(digit).low + offset;
		alike += digit->parts[part] && digit->parts[part] == segment;
		if (!found && !digit->parts[part] && map_is_open(map, scope, segment))
			found = segment;
	}

	return alike > 1 && !map->main.unrelated ? found : 0;
}

/*
 * Choose the D numbers to try next for the part that is being searched for. A dot or colon is
 * usually wired close to its digit, so the nearest D numbers are tried one by one before a binary
 * search. Returns false if there is no search, or if no candidate is left.
 */
bool search_part(const struct map *map, const struct scope *scope, struct map_question *next)
{
	const struct main_line *main = &map->main;
	struct span span = digit_span(&map->panel.lines->digits[main->sought.digit]);
	int i, segment, size, count = 0, near = 0, order[MAX_SEGMENT];

	/* Sort the candidates by their distance from the digit. */
	for (i = 0; i <= MAX_SEGMENT && main->sought.parts; i++) {
		for (segment = 1; segment <= MAX_SEGMENT; segment++) {
			if (MAX(MAX(span.low - segment, segment - span.high), 0) == i &&
			    scope->usable.has[segment] && !main->ruled_out.has[segment] &&
			    (main->seek_known || !map->known.has[segment]))
				order[count++] = segment;
		}
		near = i <= MARK_REACH && !main->seek_known ? count : near;
	}
	if (!count)
		return false;

	size = near && main->unrelated < MARK_TRIES ? 1 : MAX(count / 2, 1);
	for (i = 0; i < size; i++)
		next->segments.has[order[i]] = true;
	next->kind = size == 1 && !main->seek_known ? ASK_SEGMENT : ASK_PART;
	next->number = order[0];

	return true;
}

/* Choose the next question about the dots and colons. Returns false if there is none. */
static bool marks_next(const struct map *map, const struct scope *scope, struct map_question *next)
{
	int segment;

	*next = (struct map_question) { .kind = ASK_SEGMENT, .stage = STAGE_MAIN };
	if (map->main.marks_done)
		return false;
	if (search_part(map, scope, next))
		return true;
	next->number = repeated_mark(map, scope);
	if (next->number)
		return true;

	next->kind = ASK_MARK;
	for (segment = 1; segment <= MAX_SEGMENT; segment++)
		next->segments.has[segment] = map_is_open(map, scope, segment);

	return segments_count(&next->segments);
}

/* Choose the next question about the main line. Returns false if there is none. */
bool main_line_next(const struct map *map, const struct scope *scope, struct map_question *next)
{
	*next = (struct map_question) { .kind = ASK_DIGITS, .stage = STAGE_MAIN };
	/* Files of formats 1 to 4 have no number of digits. They are continued without one. */
	if (!map->main.asked)
		return !segments_count(&map->known);

	return map->main.digits && (digits_next(map, scope, next) || marks_next(map, scope, next));
}
