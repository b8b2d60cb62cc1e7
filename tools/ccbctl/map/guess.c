// SPDX-License-Identifier: GPL-2.0

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>

#include "../panel/digit.h"
#include "../panel/panel.h"
#include "../panel/segments.h"
#include "draft.h"
#include "guess.h"
#include "map.h"
#include "place.h"
#include "scope.h"
#include "shape.h"
#include "survey.h"

/* Digits that lie closer than this have their D numbers run across them. */
#define INTERLEAVED	4

struct guesser {
	struct draft draft;
	const struct luck *luck;
	int number;
	/* The line as it would be if the guess so far were right. */
	struct line line;
	/* For how many more digits there is room in it. */
	int room;
};

/* The distance from digit @first to the next, if the two are alike as far as they are known. */
static bool pair_stride(const struct line *line, int first, int *stride)
{
	struct shape left, right;

	if (first < 0 || first + 1 >= line->num_digits)
		return false;

	left = shape_of(&line->digits[first]);
	right = shape_of(&line->digits[first + 1]);
	if (shape_distance(&left, &line->digits[first + 1], stride))
		return true;
	if (!shape_distance(&right, &line->digits[first], stride))
		return false;
	*stride = -*stride;

	return true;
}

/*
 * How far the digit on that @side of @digit, which is 1 or -1, is likely to be from it: as
 * far as most are apart, and in the opposite direction where cells are mirrored.
 */
bool line_stride(const struct line *line, int digit, int side, int *stride)
{
	int i, j, one, other, votes, most = 0, pair = 0;
	struct shape shape = shape_of(&line->digits[digit]);

	for (i = 0; i < line->num_digits; i++) {
		if (!pair_stride(line, i, &one))
			continue;
		for (j = 0, votes = 0; j < line->num_digits; j++)
			votes += pair_stride(line, j, &other) && abs(other) == abs(one);
		/* A gap only ever adds to it. Of equals, the nearest pair knows the direction. */
		if ((votes - most ?: abs(*stride) - abs(one) ?:
		     abs(pair - digit) - abs(i - digit)) > 0) {
			most = votes;
			*stride = one;
			pair = i;
		}
	}
	if (!most)
		return false;

	if (!shape_distance(&shape, &line->digits[pair], &one) &&
	    !shape_distance(&shape, &line->digits[pair + 1], &one) &&
	    digit_strokes(&line->digits[digit]) == digit_strokes(&line->digits[pair]))
		side = -side;
	*stride *= side;

	return true;
}

/* Add what @shape has and the digit lacks, unless a D number of it is not to be had. */
static bool add_digit(struct guesser *g, int number, const struct shape *shape)
{
	struct place place = { .line = g->number, .digit = number };
	struct digit *digit = &g->line.digits[number];
	int part, tied, segment, count = 0;
	size_t size;
	char *what;
	FILE *out;

	for (part = 0; part < NUM_PARTS; part++) {
		if (!shape->parts[part] || digit->parts[part])
			continue;
		if (!draft_is_free(&g->draft, shape->parts[part]))
			return false;
		count++;
	}
	if (!count || !g->room)
		return false;

	for (part = 0; part < NUM_PARTS; part++) {
		segment = digit->parts[part] ? 0 : shape->parts[part];
		if (!segment || !draft_is_free(&g->draft, segment))
			continue;
		for (place.parts = 0, tied = part; tied < NUM_PARTS; tied++)
			place.parts |= shape->parts[tied] == segment ? P(tied) : 0;
		digit_add(digit, place.parts, segment);

		out = open_memstream(&what, &size);
		place_print(out, &place);
		fclose(out);
		draft_take(&g->draft, segment, what);
	}
	g->line.num_digits = MAX(g->line.num_digits, number + 1);
	g->room--;

	return true;
}

/* How many different D numbers its strokes have. */
static int evidence(const struct digit *digit)
{
	struct segments set = { };

	digit_segments(digit, &set, true);
	set.has[digit->parts[DOT]] = false;
	set.has[digit->parts[COLON]] = false;

	return segments_count(&set);
}

/* One that is still being mapped serves only where the D numbers run across the digits. */
static bool fit_to(struct guesser *g, int number, const struct digit *model, int mirror, int apart)
{
	const struct digit *digit = &g->line.digits[number];
	struct shape shape = shape_of(model), fitted;
	int shift;

	if (!shape_fit(&shape, mirror, digit, &fitted))
		return false;
	if (digit_is_whole(model) && !digit_frontier(g->draft.map, g->draft.scope, model))
		return add_digit(g, number, &fitted);

	return !mirror && shape_distance(&shape, digit, &shift) &&
	       abs(shift) <= INTERLEAVED * apart && add_digit(g, number, &fitted);
}

/* A digit that is begun is like the nearest that it agrees with, or else one of another line. */
static bool fit_in_mirror(struct guesser *g, int number, int mirror)
{
	const struct panel *panel = &g->draft.map->panel;
	const struct line *line = &panel->lines[g->number];
	int apart, other;

	for (apart = 1; apart < line->num_digits; apart++) {
		for (other = number - apart; other <= number + apart; other += 2 * apart) {
			if (other >= 0 && other < line->num_digits &&
			    fit_to(g, number, &line->digits[other], mirror, apart))
				return true;
		}
	}
	for (line = panel->lines; !mirror && line < panel->lines + panel->num_lines; line++) {
		for (other = 0; other < line->num_digits; other++) {
			if (line != &panel->lines[g->number] &&
			    fit_to(g, number, &line->digits[other], 0, 0))
				return true;
		}
	}

	return false;
}

/* Each wrong guess asks for one more answer before the next, and a mirror takes two. */
static void fit_digit(struct guesser *g, int number)
{
	const struct digit *digit = &g->line.digits[number];
	int mirror, known = evidence(digit), misses = g->luck->misses[g->number][number];
	struct shape shape = shape_of(digit), fitted;

	if (misses >= MAX_MISSES || known <= MAX(misses, g->luck->unlike) ||
	    (digit_is_whole(digit) && !digit_frontier(g->draft.map, g->draft.scope, digit)))
		return;

	/* A few D numbers, as of one pin, fit the shape that has just failed all the same. */
	mirror = misses && known <= INTERLEAVED;
	for (; mirror < (known > 1 ? NUM_MIRRORS : 1); mirror++) {
		if (fit_in_mirror(g, number, mirror))
			return;
	}
	if (shape_of_pixels(&g->draft.map->panel.lines[g->number], &shape) &&
	    shape_fit(&shape, 0, digit, &fitted))
		add_digit(g, number, &fitted);
}

/* The digit beside one that is known, at the usual distance. */
static bool place_digit(struct guesser *g, int number, int side)
{
	const struct digit *beside = &g->line.digits[number - side];
	struct shape shape = shape_of(beside);
	int stride = 0, misplaced = g->luck->misplaced[g->number][number];

	if (digit_strokes(&g->line.digits[number]) || !digit_strokes(beside) ||
	    misplaced < 0 || !line_stride(&g->line, number - side, side, &stride) ||
	    misplaced == digit_span(beside).low + stride)
		return false;
	if (abs(stride) > INTERLEAVED &&
	    (g->luck->unlike || !digit_is_whole(beside) ||
	     (!g->draft.entries.count && digit_frontier(g->draft.map, g->draft.scope, beside))))
		return false;
	shape = shape_move(&shape, stride);

	return add_digit(g, number, &shape);
}

/* As many again as there are, outwards from those. */
static void place_digits(struct guesser *g, int limit)
{
	const struct line *known = &g->draft.map->panel.lines[g->number];
	int number, begun = 0, before;

	for (number = 0; number < known->num_digits; number++)
		begun += !!digit_strokes(&known->digits[number]);
	g->room = MIN(g->room, begun);

	do {
		before = g->room;
		for (number = limit - 1; number > 0; number--)
			place_digit(g, number, 1);
		for (number = 0; number + 1 < limit; number++)
			place_digit(g, number, -1);
	} while (g->room != before);
}

/* Those of @model that lie near this @part. Returns false if @digit has any of them elsewhere. */
static bool fit_piece(const struct digit *model, int part, int shift, const struct digit *digit,
		      struct shape *piece)
{
	struct shape shape = shape_of(model);
	int i;

	for (i = 0; i < NUM_PARTS; i++) {
		if (abs(shape.parts[i] - model->parts[part]) >= DOT)
			shape.parts[i] = 0;
	}
	*piece = shape_move(&shape, shift);
	for (i = 0; i < NUM_PARTS; i++) {
		if (piece->parts[i] && digit->parts[i] && digit->parts[i] != piece->parts[i])
			return false;
	}

	return true;
}

/* Each piece of a scattered digit has a distance of its own, which a neighbour gives away. */
static void repeat_pieces(struct guesser *g, int from, int side)
{
	const struct line *known = &g->draft.map->panel.lines[g->number];
	const struct digit *digit, *model = &known->digits[from], *next = model + side;
	int part, number, stride;
	struct shape piece;

	for (part = 0; part < DOT && digit_is_scattered(model); part++) {
		if (!model->parts[part] || !next->parts[part])
			continue;
		stride = (next->parts[part] - model->parts[part]) * side;
		for (number = 0; number < known->num_digits; number++) {
			digit = &g->line.digits[number];
			if (digit_strokes(digit) && !g->luck->misses[g->number][number] &&
			    fit_piece(model, part, stride * (number - from), digit, &piece))
				add_digit(g, number, &piece);
		}
	}
}

/* Returns the arguments of a guess record, to free(), or NULL. */
char *guess_digits(const struct map *map, const struct scope *scope, int line)
{
	static struct guesser g;
	int number, limit = !line && map->main.digits ? map->main.digits : MAX_DIGITS;

	g.draft = (struct draft) { .map = map, .scope = scope };
	g.luck = &map->luck;
	g.number = line;
	g.line = map->panel.lines[line];
	g.room = map->luck.cautious ? 1 : MAX_DIGITS;

	for (number = 0; number < g.line.num_digits; number++)
		fit_digit(&g, number);
	for (number = 1; number < g.line.num_digits && !g.draft.entries.count; number++) {
		repeat_pieces(&g, number - 1, 1);
		repeat_pieces(&g, number, -1);
	}
	place_digits(&g, limit);

	return draft_finish(&g.draft);
}
