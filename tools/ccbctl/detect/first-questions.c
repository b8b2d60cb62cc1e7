// SPDX-License-Identifier: GPL-2.0
/*
 * Scripted first questions for the LC75725, which the random search would be unlikely to find.
 *
 * The likely layouts differ only in the length and the direction data of the control frame. One
 * test pattern can give each of them a different brightness, however the chip treats frames of the
 * wrong length, so three answers identify the layout. Three or four more rule out the unlikely
 * layouts.
 */

#include "detect-internal.h"

/* The scripted questions, in order. WHICH_BITS asks which bits the chip keeps of a long frame. */
enum {
	ANY_LIGHT, WHICH_DIRECTION, WHICH_LENGTH, WHICH_BITS, SIX_GRIDS, FIVE_GRIDS, SPARE_BITS,
	NUM_SCRIPTED
};

/* The possible lengths of the control frame. A COMBINED frame also has the first grid's data. */
#define SHORT		24
#define LONG		48
#define COMBINED		64
#define DIRECTION_BITS	4
/*
 * This bit makes the first 24 bits of a longer frame end in direction data that is not a control
 * frame's, so that a chip that keeps the first 24 bits does not take them as its control fields.
 */
#define NOT_CONTROL	0x400000ULL

/* A value of the direction data that no layout uses. */
#define NO_FRAME	12

/* Three dimmer values that the user can tell apart. */
#define DIM		64
#define MEDIUM		128
#define BRIGHT		256
#define ALL_GRIDS	(MAX_GRIDS << DIMMER_BITS)

/* The direction data that the control frame may have. */
static const int directions[] = { 0, 11, 15 };

static struct frame *add_frame(struct test_pattern *pattern, int len, int direction, uint64_t bits)
{
	struct frame *frame = &pattern->frames[pattern->count++];

	*frame = frame_make(len, direction);
	frame_set(frame, 0, len - DIRECTION_BITS, bits);

	return frame;
}

/* Put the control fields @bits where a chip that keeps the last @len bits of @frame finds them. */
static void set_tail(struct frame *frame, int len, uint64_t bits)
{
	frame_set(frame, frame->len - len, SHORT - DIRECTION_BITS, bits);
}

/*
 * Return the control fields that question @number sends to a chip whose control frame has @len bits
 * and the direction data directions[@way]. In a COMBINED frame, the fields for @way 0 also serve as
 * NOT_CONTROL.
 */
static uint64_t controls(int number, int len, int way)
{
	if (number == WHICH_DIRECTION)
		return ALL_GRIDS | DIM << way;
	if (number == WHICH_LENGTH && len == LONG)
		return ALL_GRIDS | (way ? BRIGHT : DIM);

	return ALL_GRIDS | MEDIUM;
}

/*
 * Build the pattern for question @number, with a control frame for each likely layout. The shortest
 * frames go first, so that a longer frame overwrites the bits that a short frame leaves
 * unpredictable.
 */
static void tell_forms_apart(int number, struct test_pattern *pattern)
{
	struct frame *frame;
	int way;

	for (way = 0; way < (int)ARRAY_SIZE(directions); way++)
		add_frame(pattern, SHORT, directions[way], controls(number, SHORT, way));
	add_frame(pattern, LONG, 3, MANY_LIT | NOT_CONTROL);
	for (way = 0; way < (int)ARRAY_SIZE(directions); way++) {
		frame = add_frame(pattern, LONG, directions[way],
				  controls(number, LONG, way) | NOT_CONTROL);
		set_tail(frame, SHORT, controls(number, SHORT, way));
	}

	/* Keep the display dark if the control fields share a frame with the first grid. */
	add_frame(pattern, COMBINED, 1, NOT_CONTROL | NOT_CONTROL << SHORT);
	frame = add_frame(pattern, COMBINED, 0, 0);
	set_tail(frame, LONG, controls(number, LONG, 0));
	set_tail(frame, SHORT, controls(number, SHORT, 0));
}

/* Add a 24-bit control frame, packed so that only a chip with @behaviour accepts it. */
static void add_short(struct test_pattern *pattern, int direction, enum length_behaviour behaviour,
		      uint64_t bits)
{
	uint64_t head = frame_make(SHORT, direction).word[0];

	if (behaviour == KEEPS_LAST)
		set_tail(add_frame(pattern, LONG, direction, 0), SHORT, bits);
	else if (behaviour == KEEPS_FIRST)
		add_frame(pattern, LONG, NO_FRAME, head | (bits & ones(SHORT - DIRECTION_BITS)));
	else
		add_frame(pattern, SHORT, direction, bits);
}

static void tell_behaviours_apart(const struct layout *layout, struct test_pattern *pattern)
{
	add_frame(pattern, LONG, 3, MANY_LIT | NOT_CONTROL);
	add_short(pattern, layout->control, IGNORES, ALL_GRIDS | DIM);
	add_short(pattern, layout->control, KEEPS_LAST, ALL_GRIDS | MEDIUM);
	add_short(pattern, layout->control, KEEPS_FIRST, ALL_GRIDS | BRIGHT);
}

static void add_control(struct test_pattern *pattern, const struct hypothesis *hyp, uint64_t bits)
{
	if (hyp->layout->len == SHORT)
		add_short(pattern, hyp->layout->control, hyp->behaviour, bits);
	else
		add_frame(pattern, LONG, hyp->layout->control, bits);
}

static void light_sixth_grid(const struct hypothesis *hyp, uint64_t bits,
			     struct test_pattern *pattern)
{
	size_t way;

	add_frame(pattern, LONG, hyp->layout->first_grid + SIXTH_GRID, MANY_LIT | NOT_CONTROL);
	add_control(pattern, hyp, bits);

	/*
	 * Switch off a chip with 48-bit control frames, which the short frame may have switched on.
	 */
	for (way = 0; way < ARRAY_SIZE(directions); way++) {
		if (hyp->layout->len == SHORT && hyp->behaviour == IGNORES)
			add_frame(pattern, LONG, directions[way], 0);
	}
}

static void light_spare_bits(const struct hypothesis *hyp, struct test_pattern *pattern)
{
	const struct family *family = hyp->layout->family;
	int grid;

	for (grid = 0; grid < family->grids; grid++)
		add_frame(pattern, LONG, hyp->layout->first_grid + grid, 1ULL << family->outputs);
	add_control(pattern, hyp, ALL_GRIDS | BRIGHT);
}

/*
 * Fill @question with scripted question @number, given the @likeliest hypothesis. Returns false if
 * the script has ended or does not apply to that hypothesis.
 */
bool scripted_question(const struct hypothesis *likeliest, int number, struct question *question)
{
	/*
	 * Plain STRIPES give GN = 5. These bits change phase in the middle of GN, and give GN = 6.
	 */
	uint64_t shifted = 0x5 << (DIMMER_BITS - 1) | STRIPES << (DIMMER_BITS + 2);
	const struct layout *layout = likeliest->layout;
	struct test_pattern *pattern = &question->pattern;

	number += number >= WHICH_BITS && layout->len != SHORT;
	if (layout->num_grids == ABSENT || number >= NUM_SCRIPTED ||
	    (number && (!layout->likely || layout->held)))
		return false;

	*question = (struct question) { .kind = number && number <= WHICH_BITS ? COMPARE : COUNT };
	if (number < WHICH_BITS)
		tell_forms_apart(number, pattern);
	else if (number == WHICH_BITS)
		tell_behaviours_apart(layout, pattern);
	else if (number == SPARE_BITS)
		light_spare_bits(likeliest, pattern);
	else
		light_sixth_grid(likeliest, number == SIX_GRIDS ? shifted : STRIPES, pattern);

	return pattern_make_safe(layout->family, pattern);
}
