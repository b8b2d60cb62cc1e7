// SPDX-License-Identifier: GPL-2.0
/*
 * Guesses the wiring of digits from digits that are mapped already, so that the user can confirm
 * many segments with one answer. The terms are:
 *
 * - D number: the index of one bit of the display data. It is "open" until the user has said what
 *   it lights, and "known" from then on.
 * - Shape: the list of a digit's D numbers, one for each segment. On most displays, adding a
 *   constant, the "shift", to the shape of one digit gives the shape of another.
 * - Stride: the shift from one digit to the next.
 * - Model: the mapped digit whose shape is copied.
 * - Mirror: a way of reversing a shape before it is copied. commons[] lists the mirrors.
 * - Common line: one of an LCD's COM electrodes. Each segment pin of the chip has one D number for
 *   each common line. With 3 common lines, the first pin has D1 to D3 and the second D4 to D6.
 */

#include "strategy.h"

/* The number of mirrors in commons[], including mirror 0, which leaves a shape unchanged. */
#define NUM_MIRRORS	6

/*
 * An offset that keeps calculated D numbers positive. shape_mirror() reverses the order of the
 * segment pins by subtracting from this value. It is a multiple of 12 so that every D number stays
 * on its common line, whether the LCD has 1, 2, 3 or 4 common lines.
 */
#define FAR	(12 * 2 * MAX_SEGMENT)

/* The D numbers of a digit's segments, without the dot and colon, for copying to other digits. */
struct digit_shape {
	/*
	 * The D number of each part, indexed by enum part, or 0 if the digit lacks that part. In a
	 * shifted or mirrored shape, a value may lie outside the range of valid D numbers.
	 */
	int parts[NUM_PARTS];
};

/*
 * The mirrors. The index into this array is the mirror's number:
 *
 * - Mirror 0 leaves the shape unchanged.
 * - Mirrors 1 to 4 reverse the order of the segment pins, because the two halves of a display are
 *   often wired in opposite directions. The array's value is the number of common lines to assume,
 *   and thus the number of D numbers per pin. With 3 per pin, for example, the D numbers
 *   1 2 3 4 5 6 become 4 5 6 1 2 3.
 * - Mirror 5 swaps the digit's left and right segments.
 *
 * Mirrors 0 and 5 do not depend on the common lines, so their value is 0.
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

	/* 0 means that a part is absent, so store -1 where the shifted D number happens to be 0. */
	for (part = 0; part < NUM_PARTS; part++)
		moved.parts[part] = shape->parts[part] ? shape->parts[part] + shift ?: -1 : 0;

	return moved;
}

/* Return the part that @part becomes when a digit is flipped left to right, such as F for B. */
static int opposite(int part)
{
	static const enum part flipped[] = { A2, A1, F, E, D2, D1, C, B, G2, G1, J, I, H, M, L, K };
	int column = (part - PIXEL) % PIXEL_COLUMNS;

	return part < DOT ? (int)flipped[part] : part < PIXEL ? part :
	       part + PIXEL_COLUMNS - 1 - 2 * column;
}

/* Return a mirrored copy of @shape. @mirror is an index into commons[], which lists the mirrors. */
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
 * Return whether @shape, mirrored as @mirror says and then shifted, agrees with every segment of
 * @digit that is mapped so far. If so, @fitted is set to the mirrored and shifted shape, which
 * predicts the D numbers of the segments that @digit still lacks.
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
 * Return how much the D number changes from one pixel of a 5 x 7 digit to the next pixel on its
 * right or, if @down is true, to the pixel below it. The result is calculated from the first two
 * mapped pixels on @line that share a row (or a column) of one digit. Returns 0 if there are no
 * such pixels.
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
 * Fill in the missing pixels of @shape, a partly mapped 5 x 7 digit. The D numbers are assumed to
 * be evenly spaced along rows and along columns, with the spacings that pixel_step() finds on
 * @line. If only one spacing is known, only one row or one column is filled in.
 *
 * The resulting D numbers are all off by the same constant, which the caller removes with
 * shape_fit(). Returns false if @shape has no mapped pixel, or if neither spacing is known.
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
 * Digits count as "interleaved" if the same segment on two neighbouring digits is at most this many
 * D numbers apart. On such a display, D1, D2 and D3 might light segment a of digits 1, 2 and 3.
 */
#define INTERLEAVED	4

/* The state while a guess about one text line (a row of digits) is put together. */
struct guesser {
	struct draft draft;
	/* The index of the text line that the guess is about, counted from 0. */
	int number;
	/*
	 * A copy of that text line, to which the segments that are guessed so far have been added.
	 */
	struct line line;
	/* How many more digits the guess may include. */
	int room;
};

/*
 * Set *@stride to the constant that turns the D numbers of the digit with index @first into those
 * of its right neighbour. Returns false if there is no such constant. One of the two digits may
 * have fewer segments mapped than the other, so the comparison is tried in both directions.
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
 * Estimate the stride from the digit with index @digit to its neighbour, and store it in *@stride.
 * @side is 1 for the right neighbour and -1 for the left. Returns false if no pair of neighbouring
 * digits on @line has a stride.
 *
 * The estimate is taken from a pair of mapped digits that has the most common stride. If @digit has
 * the same segments as that pair but is wired in another order, the stride is negated: @digit is
 * then probably on a half of the display where the D numbers run the other way.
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
		 * Prefer the stride that the most pairs of neighbouring digits have. In a tie,
		 * prefer the smaller stride, since the larger one may include icons that are wired
		 * between two digits. If that is a tie too, prefer the pair nearest to @digit,
		 * whose D numbers most likely run in the same direction as those around @digit.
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
 * Add to the guess each segment of @shape that the digit with index @number still lacks.
 *
 * Returns false, and adds nothing, in three cases: the digit lacks none of the segments; one of the
 * predicted D numbers is not open or is in the guess already; or g->room is 0.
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
 * Try to guess the missing segments of the digit with index @number, by copying the shape of the
 * digit @model with @mirror applied. @apart is the distance between the two digits, in character
 * positions, or 0 if they are on different text lines. Returns whether the guess has grown.
 *
 * @model must normally be completely mapped, so that one guess covers a whole digit. A partly
 * mapped @model is copied only if the digits are interleaved (see INTERLEAVED), because the user
 * then maps segment a of every digit before getting to the next segment.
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
 * Try to guess the missing segments of the digit with index @number, by copying the nearest digit
 * whose shape fits after @mirror is applied. If no digit on the same line fits and @mirror is 0 (no
 * mirroring), the digits of the other lines are tried. Returns whether anything was added to the
 * guess.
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
 * Try to guess the missing segments of the partly mapped digit with index @number.
 *
 * One mapped D number is enough for a first guess. After one wrong guess the digit needs two mapped
 * D numbers, after two wrong guesses three, and after MAX_MISSES it is not guessed any more.
 * Mirrored shapes are tried only if at least two D numbers are mapped, because a single D number
 * fits any shape.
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
	 * Skip mirror 0, the unchanged shape, if a guess about this digit was wrong and only a few
	 * of its D numbers are mapped. The unchanged shape would probably still fit those
	 * D numbers, and so produce the same wrong guess again.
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
 * Try to guess all segments of the digit with index @number, of which nothing is mapped yet, by
 * adding the stride to the D numbers of a neighbour. The left neighbour is used if @side is 1, and
 * the right neighbour if @side is -1.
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
 * Guess whole digits of which nothing is mapped yet, working outwards from the mapped digits. Only
 * the first @limit positions of the line are considered.
 *
 * If n digits have mapped segments, at most n new digits are guessed. Guesses thus start small, and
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
 * Predict some segments of @digit from @model, a digit whose D numbers form "pieces": groups that
 * lie far apart, such as D5 to D8 and D61 to D63. The piece of @model that contains the segment
 * @part is copied into @piece, with @shift added. Returns false if the copy contradicts a segment
 * of @digit that is mapped already.
 *
 * The piece consists of the segments whose D number is less than 16 away from the D number of
 * @part. DOT serves as that limit because it equals 16, the most segments that a digit can have.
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
 * Guess more segments on a text line whose digits consist of several pieces (see fit_piece()). Each
 * piece can have its own stride: from one digit to the next, the D numbers of the upper segments
 * might rise by 4 while those of the lower segments fall by 4.
 *
 * The stride of each piece is measured between the digit with index @from and its neighbour on
 * @side (1 for right, -1 for left). The piece is then copied to the other partly mapped digits.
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
 * Guess segments of the digits on the text line with index @line. Returns the text that follows the
 * word "guess" in a record, such as "17=1.3a 18=1.3b", for the caller to free. Returns NULL if
 * there is nothing to guess.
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
