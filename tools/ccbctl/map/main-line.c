// SPDX-License-Identifier: GPL-2.0
/*
 * Chooses the questions that map the main line, which is the row of digits for the clock or title,
 * with few answers. The segments of the digits come first, and then the dots and colons.
 *
 * A D number is one bit of the display data. It is "open" until the user has said what it lights,
 * and "known" from then on. The other terms are:
 *
 * - Candidate: an open D number that may still light a segment of the main line.
 * - Begun digit: a digit of which at least one segment is mapped.
 * - Scattered digit: a digit whose D numbers form groups that lie far apart.
 * - Stride: the difference between the D numbers of the same segment on neighbouring digits.
 * - Common line: one of an LCD's COM electrodes. Consecutive D numbers cycle through the common
 *   lines of one segment pin, and then continue on the next pin.
 * - Mark: a dot or a colon.
 */

#include "strategy.h"

/*
 * The search for the main line begins by lighting the most promising D numbers one at a time. Once
 * this many of them in a row have lit no part of the main line, it changes to a binary search.
 */
#define MAX_UNRELATED	4
/*
 * When searching for a digit's dot or colon, at most this many D numbers near the digit are lit one
 * at a time. A binary search follows.
 */
#define MARK_TRIES	8
/*
 * In the search for a dot or colon, a D number counts as near the digit if it is at most this far
 * below the digit's lowest D number or above its highest.
 */
#define MARK_REACH	12

/* Return whether the D number @segment is open and may light a segment of the main line. */
static bool may_be_on_main(const struct map *map, const struct scope *scope, int segment)
{
	return map_is_open(map, scope, segment) && !map->main.lacks.has[segment];
}

/*
 * Return the set of candidates. If the binary search has narrowed the choice down to main.holds,
 * return only the candidates that are in main.holds, provided that there are any.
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
 * Return a D number in the middle of the longest run of consecutive candidates. The main line uses
 * more D numbers than anything else on the display, so that D number has a good chance of lighting
 * one of its segments.
 *
 * The result moves down by one for each recent answer that missed the main line (main.unrelated).
 * Successive tries thus use different COM electrodes, in case one electrode drives only icons.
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
 * If the main line has a scattered digit, return a candidate close to the D number that the user
 * has most recently mapped to the main line. Returns 0 if there is none, or if the last two answers
 * named no part of the main line.
 *
 * The D numbers of a scattered digit form clusters, such as D5 to D8 and D61 to D63, and a missing
 * segment can be next to any of them. on_begun_digit() would only look below D5 and above D63.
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
 * Return an open D number that probably belongs to a begun digit, or 0. The digit with the most
 * mapped segments is preferred, because as soon as one digit is complete, the other digits can be
 * guessed from it.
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
 * Return the D number of @digit that is most likely to hit a segment of the neighbouring digit once
 * the stride is added. @commons is the assumed number of common lines.
 *
 * Prefer a common line that drives several of the digit's segments, because the other common lines
 * often drive icons. Then prefer the middle of the digit's range of D numbers, so that a slightly
 * wrong stride still hits the neighbour.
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
 * Return a candidate that may belong to the unmapped neighbour of the digit with index @digit, or 0
 * if there is none. @side is 1 for the right neighbour and -1 for the left.
 *
 * First try the result of typical_segment() plus the stride. If that is not a candidate, icons may
 * be wired between the two digits, so try up to three D numbers further on. They are about three
 * quarters of a stride apart, rounded so that they stay on the same common line. For example, from
 * D20 with a stride of 16, the D numbers tried are D36, D48, D60 and D72.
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
 * Return whether every digit of the main line has at least one segment mapped. If @alike is true,
 * every digit must also be able to show 0 to 9, and have the same set of segments as the first
 * digit.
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

/*
 * Take one step of the binary search: set @next to ask whether the lower half of the candidates
 * lights a segment of the main line. If that half is a single D number, the question is instead
 * what that D number lights. Returns false if there are no candidates.
 */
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
	/*
	 * If some digit has no segment mapped yet, try the single D number in the middle of the
	 * longest run of candidates. After MAX_UNRELATED failed tries in a row, the binary search
	 * below takes over. From then on, one more such try is made after every two steps of the
	 * binary search, because a lucky try saves the remaining steps.
	 */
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
 * Predict the D number of another digit's dot or colon, from the dot or colon that the user has
 * just identified. For example, if the dots of two digits are each 7 above their digit's lowest
 * D number, the dot of a third digit probably is too. Returns the first such D number that is open.
 * Returns 0 if there is none, or if fewer than two digits agree on the offset.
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
 * Choose the D numbers to light next in the search for map->main.sought, a segment, dot or colon
 * whose D number is unknown. This is a binary search. But a dot or colon is usually wired close to
 * its digit, so for those the nearest D numbers are first lit one at a time. Returns false if
 * nothing is being searched for, or if every D number has been ruled out.
 */
bool search_part(const struct map *map, const struct scope *scope, struct map_question *next)
{
	const struct main_line *main = &map->main;
	struct span span = digit_span(&map->panel.lines->digits[main->sought.digit]);
	int i, segment, size, count = 0, near = 0, order[MAX_SEGMENT];

	/*
	 * Fill order[] with the D numbers that may light the part that is sought, sorted by their
	 * distance from the D numbers of the part's digit, nearest first.
	 */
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
	/*
	 * The first question is how many digits the main line has. Answer files in the old formats
	 * 1 to 4 were written without that question. So if D numbers are known although the
	 * question was never asked, ask nothing here. The main line is then mapped together with
	 * the rest of the display.
	 */
	if (!map->main.asked)
		return !segments_count(&map->known);

	return map->main.digits && (digits_next(map, scope, next) || marks_next(map, scope, next));
}
