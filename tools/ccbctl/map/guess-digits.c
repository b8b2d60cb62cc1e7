// SPDX-License-Identifier: GPL-2.0
/*
 * Guesses the wiring of digits from digits that are mapped already, so that the user can confirm
 * many segments with one answer. The terms are:
 *
 * - Shape: the D number of each segment of a digit. On most displays all digits have the same
 *   shape, except that a constant, the "shift", is added to every D number.
 * - Stride: the shift from one digit to the next.
 * - Model: the mapped digit whose shape is copied.
 * - Mirror: one of several ways in which a digit can be wired in the reverse order of its model.
 * - Common line: one of an LCD's COM electrodes. Consecutive D numbers cycle through the common
 *   lines of one segment pin, and then continue on the next pin.
 * - Scattered digit: a digit whose D numbers form groups ("pieces") that lie far apart.
 * - Open D number: a D number of which the user has not yet said what it lights.
 */

#include "strategy.h"

/* The number of ways to mirror a shape. Mirror 0 leaves the shape unchanged. */
#define NUM_MIRRORS	6

/*
 * Mirroring negates D numbers, so this offset is added to keep them positive. The offset is a
 * multiple of 12, and so leaves each D number on its common line, whether there are 1, 2, 3 or 4.
 */
#define FAR	(12 * 2 * MAX_SEGMENT)

/* The wiring of a digit without its dot and colon, which other digits may repeat. */
struct digit_shape {
	/* The D number of each part, or 0 if absent. After a shift, it may be out of range. */
	int parts[NUM_PARTS];
};

/*
 * For each mirror, the number of common lines, and so of D numbers for each segment pin, that the
 * mirror assumes. Mirrors 1 to 4 reverse the order of the pins and keep the order within each pin,
 * as is usual for digits on the other half of a display. Mirror 0 changes nothing, and mirror 5
 * swaps the digit's left and right segments; both have 0 here.
 */
static const int commons[NUM_MIRRORS] = { 0, 3, 4, 2, 1, 0 };

/* Return the shape of @digit. */
static struct digit_shape shape_of(const struct digit *digit)
{
	struct digit_shape shape;
	int part;

	for (part = 0; part < NUM_PARTS; part++)
		shape.parts[part] = P(part) & MARKS ? 0 : digit->parts[part];

	return shape;
}

/* Return @shape with @shift added to each of its D numbers. */
static struct digit_shape shape_move(const struct digit_shape *shape, int shift)
{
	struct digit_shape moved;
	int part;

	/* A D number that is moved to 0 must not be mistaken for an absent part. */
	for (part = 0; part < NUM_PARTS; part++)
		moved.parts[part] = shape->parts[part] ? shape->parts[part] + shift ?: -1 : 0;

	return moved;
}

/* Return the part that takes the place of @part when a digit is flipped from left to right. */
static int opposite(int part)
{
	static const enum part flipped[] = { A2, A1, F, E, D2, D1, C, B, G2, G1, J, I, H, M, L, K };
	int column = (part - PIXEL) % PIXEL_COLUMNS;

	return part < DOT ? (int)flipped[part] : part < PIXEL ? part :
	       part + PIXEL_COLUMNS - 1 - 2 * column;
}

/* Return @shape as the mirror numbered @mirror changes it. */
static struct digit_shape shape_mirror(const struct digit_shape *shape, int mirror)
{
	int part, bit, n = commons[mirror];
	struct digit_shape image = *shape;

	for (part = 0; mirror && part < NUM_PARTS; part++) {
		bit = shape->parts[part] - 1;
		if (!n)
			image.parts[part] = shape->parts[opposite(part)];
		else if (shape->parts[part])
			image.parts[part] = FAR - bit / n * n + bit % n + 1;
	}

	return image;
}

/*
 * Return whether adding one constant to the D numbers of @shape gives all mapped segments of
 * @digit. If so, *@shift is set to that constant.
 */
static bool shape_matches(const struct digit_shape *shape, const struct digit *digit, int *shift)
{
	struct digit_shape known = shape_of(digit);

	return shift_between(shape->parts, known.parts, NUM_PARTS, shift);
}

/*
 * Return whether the mapped parts of @digit match @shape in the given @mirror. If so, @fitted is
 * set to the D numbers that all parts of @digit would have.
 */
static bool shape_fit(const struct digit_shape *shape, int mirror, const struct digit *digit,
		      struct digit_shape *fitted)
{
	struct digit_shape image = shape_mirror(shape, mirror);
	int shift;

	if (!shape_matches(&image, digit, &shift) || shift % (commons[mirror] ?: 1))
		return false;
	*fitted = shape_move(&image, shift);

	return true;
}

/*
 * Return the difference between the D numbers of two neighbouring pixels in a row, or with @down
 * in a column. Returns 0 if no 5 x 7 cell of @line has two such pixels mapped.
 */
static int pixel_step(const struct line *line, bool down)
{
	const uint16_t *pixels;
	int digit, a, b, rows, columns;

	for (digit = 0; digit < line->num_digits; digit++) {
		pixels = line->digits[digit].parts + PIXEL;
		for (a = 0; a < NUM_PIXELS; a++) {
			for (b = a + 1; pixels[a] && b < NUM_PIXELS; b++) {
				rows = b / PIXEL_COLUMNS - a / PIXEL_COLUMNS;
				columns = b % PIXEL_COLUMNS - a % PIXEL_COLUMNS;
				if (pixels[b] && !(down ? columns : rows))
					return (pixels[b] - pixels[a]) / (rows + columns);
			}
		}
	}

	return 0;
}

/*
 * Fill in the @shape of a 5 x 7 dot-matrix digit from one known pixel, assuming that the D numbers
 * are evenly spaced along rows and along columns. If @line reveals the spacing in only one
 * direction, @shape gets only that pixel's row or column. Returns false if @shape has no pixel, or
 * if no spacing is known.
 */
static bool shape_of_pixels(const struct line *line, struct digit_shape *shape)
{
	int down = pixel_step(line, true), across = pixel_step(line, false);
	int i, rows, columns, known = 0, *pixels = shape->parts + PIXEL;

	while (known < NUM_PIXELS && !pixels[known])
		known++;
	if (known == NUM_PIXELS || (!down && !across))
		return false;

	for (i = 0; i < NUM_PIXELS; i++) {
		rows = i / PIXEL_COLUMNS - known / PIXEL_COLUMNS;
		columns = i % PIXEL_COLUMNS - known % PIXEL_COLUMNS;
		pixels[i] = (down || !rows) && (across || !columns) ?
			    FAR + rows * down + columns * across : 0;
	}

	return true;
}

/*
 * Digits with a stride of at most this are interleaved: consecutive D numbers light the same
 * segment on different digits.
 */
#define INTERLEAVED	4

/* The state while a guess about one line is put together. */
struct guesser {
	struct draft draft;
	/* The index of the line. */
	int number;
	/* The line as it would be if the guess so far were right. */
	struct line line;
	/* How many more digits the guess may include. */
	int room;
};

/*
 * Set *@stride to the shift from digit number @first to its right neighbour. Returns false if the
 * two digits differ in shape. Either digit may be the less complete one, so both are tried as the
 * model.
 */
static bool pair_stride(const struct line *line, int first, int *stride)
{
	struct digit_shape left = shape_of(&line->digits[first]);
	struct digit_shape right = shape_of(&line->digits[first + 1]);

	if (shape_matches(&left, &line->digits[first + 1], stride))
		return true;
	if (!shape_matches(&right, &line->digits[first], stride))
		return false;
	*stride = -*stride;

	return true;
}

/*
 * Set @stride to the likely shift from @digit to its neighbour on @side, which is 1 for the right
 * and -1 for the left. The most frequent stride of the line is used, and is reversed if @digit is
 * mirrored. Returns false if the line has no two neighbours of the same shape.
 */
bool line_stride(const struct line *line, int digit, int side, int *stride)
{
	int i, j, one, other, votes, most = 0, pair = 0;
	struct digit_shape shape = shape_of(&line->digits[digit]);

	for (i = 0; i + 1 < line->num_digits; i++) {
		if (!pair_stride(line, i, &one))
			continue;
		for (j = 0, votes = 0; j + 1 < line->num_digits; j++)
			votes += pair_stride(line, j, &other) && abs(other) == abs(one);
		/*
		 * Prefer the stride that the most pairs of neighbours have. In a tie, prefer the
		 * smaller stride, since icons between two digits can only enlarge a stride. After
		 * that, prefer the pair nearest to @digit, which is most likely to be wired in the
		 * same direction as @digit.
		 */
		if ((votes - most ?: abs(*stride) - abs(one) ?:
		     abs(pair - digit) - abs(i - digit)) > 0) {
			most = votes;
			*stride = one;
			pair = i;
		}
	}
	if (!most)
		return false;

	if (!shape_matches(&shape, &line->digits[pair], &one) &&
	    !shape_matches(&shape, &line->digits[pair + 1], &one) &&
	    digit_glyph_parts(&line->digits[digit]) == digit_glyph_parts(&line->digits[pair]))
		side = -side;
	*stride *= side;

	return true;
}

/*
 * Add to the guess those parts of @shape that digit @number lacks. Returns false if there are
 * none, if one of their D numbers is not open, or if the guess is full.
 */
static bool add_digit(struct guesser *g, int number, const struct digit_shape *shape)
{
	struct place place = { .line = g->number, .digit = number };
	struct digit *digit = &g->line.digits[number];
	int part, tied, segment, count = 0;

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
		draft_take(&g->draft, segment, place_text(&place));
	}
	g->line.num_digits = MAX(g->line.num_digits, number + 1);
	g->room--;

	return true;
}

/*
 * Try to guess the missing segments of digit @number by copying the shape of @model, which is
 * @apart digits away. Returns whether the guess has grown. An incomplete @model is normally not
 * used, since finishing it first gives a larger guess. The exception is interleaved digits, which
 * are mapped one segment at a time across the whole line.
 */
static bool fit_to(struct guesser *g, int number, const struct digit *model, int mirror, int apart)
{
	const struct digit *digit = &g->line.digits[number];
	struct digit_shape shape = shape_of(model), fitted;
	int shift;

	if (!shape_fit(&shape, mirror, digit, &fitted))
		return false;
	if (digit_is_whole(model) && !open_near_digit(g->draft.map, g->draft.scope, model))
		return add_digit(g, number, &fitted);

	return !mirror && shape_matches(&shape, digit, &shift) &&
	       abs(shift) <= INTERLEAVED * apart && add_digit(g, number, &fitted);
}

/*
 * Try to complete digit @number from the nearest digit that matches it in the given @mirror.
 * Digits of other lines are tried last, and only unmirrored.
 */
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

/*
 * Try to guess the missing segments of digit @number, which is partly mapped. Each wrong guess
 * raises by one how many of the digit's D numbers must be known before it is guessed again.
 * Mirrored shapes are tried only if at least two are known, because a single D number fits any
 * shape.
 */
static void fit_digit(struct guesser *g, int number)
{
	const struct digit *digit = &g->line.digits[number];
	int mirror, known, misses = g->draft.map->guesses.misses[g->number][number];
	struct digit_shape shape = shape_of(digit), fitted;
	struct segments mapped = { };

	digit_part_segments(digit, ~MARKS, &mapped);
	known = segments_count(&mapped);
	if (misses >= MAX_MISSES || known <= MAX(misses, g->draft.map->guesses.unlike) ||
	    (digit_is_whole(digit) && !open_near_digit(g->draft.map, g->draft.scope, digit)))
		return;

	/*
	 * After a wrong guess, skip mirror 0 while only a few D numbers are known. The unmirrored
	 * shape would still fit those, and the same wrong guess would be made again.
	 */
	mirror = misses && known <= INTERLEAVED;
	for (; mirror < (known > 1 ? NUM_MIRRORS : 1); mirror++) {
		if (fit_in_mirror(g, number, mirror))
			return;
	}
	if (shape_of_pixels(&g->draft.map->panel.lines[g->number], &shape) &&
	    shape_fit(&shape, 0, digit, &fitted))
		add_digit(g, number, &fitted);
}

/*
 * Try to guess all segments of the unmapped digit @number, by shifting a neighbour's shape by the
 * line's stride. @side is 1 to copy the left neighbour, and -1 to copy the right neighbour.
 */
static void place_digit(struct guesser *g, int number, int side)
{
	const struct digit *beside = &g->line.digits[number - side];
	struct digit_shape shape = shape_of(beside);
	int stride = 0, misplaced = g->draft.map->guesses.misplaced[g->number][number];

	if (digit_glyph_parts(&g->line.digits[number]) || !digit_glyph_parts(beside) ||
	    misplaced < 0 || !line_stride(&g->line, number - side, side, &stride) ||
	    misplaced == digit_span(beside).low + stride)
		return;
	if (abs(stride) > INTERLEAVED &&
	    (g->draft.map->guesses.unlike || !digit_is_whole(beside) ||
	     (!g->draft.entries.count && open_near_digit(g->draft.map, g->draft.scope, beside))))
		return;
	shape = shape_move(&shape, stride);
	add_digit(g, number, &shape);
}

/*
 * Guess the unmapped digits among the first @limit digits, working outwards from the mapped ones.
 * The guess covers no more digits than have segments mapped already. Guesses thus start small, and
 * grow only while they turn out right.
 */
static void place_digits(struct guesser *g, int limit)
{
	const struct line *known = &g->draft.map->panel.lines[g->number];
	int number, begun = 0, before;

	for (number = 0; number < known->num_digits; number++)
		begun += !!digit_glyph_parts(&known->digits[number]);
	g->room = MIN(g->room, begun);

	do {
		before = g->room;
		for (number = limit - 1; number > 0; number--)
			place_digit(g, number, 1);
		for (number = 0; number + 1 < limit; number++)
			place_digit(g, number, -1);
	} while (g->room != before);
}

/*
 * Copy one piece of the scattered digit @model into @piece, and add @shift to its D numbers. The
 * piece consists of the segments whose D numbers are less than 16 (the value of DOT) away from that
 * of segment @part. Returns false if @digit has one of those segments on a different D number.
 */
static bool fit_piece(const struct digit *model, int part, int shift, const struct digit *digit,
		      struct digit_shape *piece)
{
	struct digit_shape shape = shape_of(model);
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

/*
 * Guess more segments on a line of scattered digits. Each piece of such a digit can have a
 * different stride. That stride is measured between digit @from and its neighbour on @side (1 for
 * right, -1 for left), and is then used to copy the piece to the other partly mapped digits.
 */
static void repeat_pieces(struct guesser *g, int from, int side)
{
	const struct line *known = &g->draft.map->panel.lines[g->number];
	const struct digit *digit, *model = &known->digits[from], *next = model + side;
	int part, number, stride;
	struct digit_shape piece;

	for (part = 0; part < DOT && digit_is_scattered(model); part++) {
		if (!model->parts[part] || !next->parts[part])
			continue;
		stride = (next->parts[part] - model->parts[part]) * side;
		for (number = 0; number < known->num_digits; number++) {
			digit = &g->line.digits[number];
			if (digit_glyph_parts(digit) &&
			    !g->draft.map->guesses.misses[g->number][number] &&
			    fit_piece(model, part, stride * (number - from), digit, &piece))
				add_digit(g, number, &piece);
		}
	}
}

/*
 * Return a guess about digits of @line as the arguments of a "guess" record, or NULL if there is
 * nothing to guess. The caller frees it.
 */
char *guess_digits(const struct map *map, const struct scope *scope, int line)
{
	struct guesser g = { .draft = { .map = map, .scope = scope }, .number = line,
			     .line = map->panel.lines[line],
			     .room = map->guesses.cautious ? 1 : MAX_DIGITS };
	int number, limit = !line && map->main.digits ? map->main.digits : MAX_DIGITS;

	for (number = 0; number < g.line.num_digits; number++)
		fit_digit(&g, number);
	for (number = 1; number < g.line.num_digits && !g.draft.entries.count; number++) {
		repeat_pieces(&g, number - 1, 1);
		repeat_pieces(&g, number, -1);
	}
	place_digits(&g, limit);

	return draft_finish(&g.draft);
}
